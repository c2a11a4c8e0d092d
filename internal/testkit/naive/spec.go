package naive

// A spec as data, and its text.

import (
	"fmt"
	"strings"

	"github.com/lexshrink/lexshrink/regex"
)

// A Spec is a spec as data, which gives both its text and its meaning.
type Spec struct {
	First, Anywhere bool
	Boundary        string // the class of the word characters, or empty
	Modes           []Mode // the first is main, and mode i is called Mi
}

// Parameter is the name of every mode's parameter.
const Parameter = "p"

// A Mode holds rules and includes. It has at most one of ElsePop, Else and Gap.
type Mode struct {
	Rules        []Rule
	HasParameter bool
	ElsePop      bool
	Else         []Change
	Gap          *Rule // has only a Modifier and a Name
}

// A Rule is "Modifier Name = Pattern - Minus / Ahead -> Action", or an include.
// Empty patterns are left out. A rule in order of preference has no Minus, and is
// not Negative, since Go's regexp could not follow it.
type Rule struct {
	Modifier, Name        string
	Pattern, Minus, Ahead string
	Negative              bool
	Closing               *Closing // in place of Ahead
	Action                regex.Action
	Target                int
	Include               bool // of the mode Target, with an Action whose target is main

	Changes []Change // in place of Action
	Recall  *Closing // has no Head, and stands after Pattern; the rule then has no Minus or Closing
	Whole   bool     // all that stands before Minus is in whole(…)
}

// changes returns the actions of a rule.
func (r Rule) changes() []Change {
	switch {
	case r.Changes != nil || r.Action == regex.Stay:
		return r.Changes
	case r.Include:
		return []Change{{Action: r.Action}}
	}
	return []Change{{Action: r.Action, Target: r.Target}}
}

// elseChanges returns the actions after the "else" of a mode.
func (m Mode) elseChanges() []Change {
	if m.ElsePop {
		return []Change{{Action: regex.Pop}}
	}
	return m.Else
}

func modeName(mode int) string {
	if mode == 0 {
		return "main"
	}
	return fmt.Sprint("M", mode)
}

// when returns some formatted text if it is wanted.
func when(wanted bool, format string, args ...any) string {
	if !wanted {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

// String returns the text of the spec.
func (s Spec) String() string {
	text := when(s.First, "match first\n") + when(s.Anywhere, "match anywhere\n") + when(s.Boundary != "", "boundary `%s`\n", s.Boundary)
	for i, mode := range s.Modes {
		text += when(i > 0, "mode %s%s {\n", modeName(i), when(mode.HasParameter, "(%s)", Parameter))
		for _, r := range mode.Rules {
			text += r.spell() + when(r.changes() != nil, " -> %s", spellChanges(r.changes())) + "\n"
		}
		if mode.Gap != nil {
			text += fmt.Sprintf("%s else %s\n", mode.Gap.Modifier, mode.Gap.Name)
		}
		text += when(mode.elseChanges() != nil, "else %s\n", spellChanges(mode.elseChanges())) + when(i > 0, "}\n")
	}
	return text
}

// spell returns the text of a rule, up to its actions.
func (r Rule) spell() string {
	if r.Include {
		return "include " + modeName(r.Target)
	}
	body := "`" + r.Pattern + "`" + r.Recall.spellRest()
	if r.Whole {
		body = "whole(" + body + ")"
	}
	body += when(r.Minus != "", " - `%s`", r.Minus) + when(r.Ahead != "", " %s/ `%s`", when(r.Negative, "!"), r.Ahead)
	if r.Closing != nil {
		body += " ... `" + r.Closing.Head + "`" + r.Closing.spellRest()
	}
	return fmt.Sprintf("%s %s = %s", r.Modifier, r.Name, body)
}

// spellRest returns the text of what follows the Head. c may be nil.
func (c *Closing) spellRest() string {
	switch {
	case c == nil || c.Repeats == "":
		return ""
	case c.Fold:
		return fmt.Sprintf(" (%s)i `%s`", c.Repeats, c.Tail)
	}
	return fmt.Sprintf(" %s `%s`", c.Repeats, c.Tail)
}

func spellChanges(changes []Change) string {
	var all []string
	for _, c := range changes {
		verb := map[regex.Action]string{regex.Push: "push", regex.Switch: "switch", regex.Pop: "pop"}[c.Action]
		all = append(all, verb+when(c.Action != regex.Pop, " %s", modeName(c.Target))+when(c.Text != "", "(%s)", c.Text))
	}
	return strings.Join(all, ", ")
}
