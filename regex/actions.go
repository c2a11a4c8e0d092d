package regex

// Lists of actions, and the texts that they give to modes.

import (
	"maps"
	"slices"
)

var verbs = map[string]Action{"push": Push, "pop": Pop, "switch": Switch}

// changes returns the list for some actions, which can pass on some groups and a parameter. It
// leaves out those that have errors.
func (p *parser) changes(actions []*action, groups []string, parameter string) (first *Change) {
	link := &first
	for _, a := range actions {
		if c := p.change(a); c != nil {
			if c.Action != Pop {
				p.giveText(c, a, groups, parameter)
			}
			*link, link = c, &c.Next
		}
	}
	return first
}

func (p *parser) change(a *action) *Change {
	action := verbs[a.Verb.Text]
	switch {
	case a.Verb.Text == "skip" || a.Verb.Text == "more" || a.Verb.Text == "keep":
		p.errorf(a.Verb.Pos, `%s is no action, and stands before the name, as in "%[1]s Name = expression"`, a.Verb.Text)
	case action == Stay:
		p.errorf(a.Verb.Pos, `unknown action %s; want "push Mode", "switch Mode" or "pop"%s`, a.Verb.Text, p.suggest(a.Verb.Text, maps.Keys(verbs)))
	case action == Pop && a.Mode != nil && verbs[a.Mode.Text] != Stay:
		p.errorf(a.Mode.Pos, `a comma stands between two actions, as in "pop, pop"`)
	case action == Pop && a.Mode != nil:
		p.errorf(a.Mode.Pos, "pop takes no mode: it returns to the one before")
	case action == Pop:
		return &Change{Action: Pop}
	case a.Mode == nil:
		p.errorf(a.Verb.Pos, "%s needs the name of a mode", a.Verb.Text)
	default:
		if mode, ok := p.findMode(*a.Mode); ok {
			return &Change{Action: action, Target: mode}
		}
	}
	return nil
}

// giveText says where the text comes from that a push or a switch gives to its mode.
func (p *parser) giveText(c *Change, a *action, groups []string, parameter string) {
	wanted, given := p.spec.Parameters[c.Target], a.Argument
	switch {
	case given == nil && wanted == "":
	case given == nil:
		p.errorf(a.Mode.Pos, `mode %s needs a text for its parameter %s; give it a group of the rule, as in %[1]s(%[2]s), or a literal, as in %[1]s("")`, a.Mode.Text, wanted)
	case wanted == "":
		p.errorf(given.Pos, `mode %s has no parameter; drop the text, or open the mode with "mode %[1]s(tag) {"`, a.Mode.Text)
	case given.Literal != nil:
		c.Text = p.literalText(*given.Literal, given.Pos)
		if len(c.Text) > maxRemembered {
			p.errorf(given.Pos, "a mode can remember at most %d bytes; give it a shorter text", maxRemembered)
		}
	case slices.Contains(groups, *given.Name):
		c.Group = *given.Name
	case *given.Name == parameter:
		c.Parameter = parameter
	default:
		p.errorf(given.Pos, `%s is neither the parameter of this mode, nor a group that stands before any lookahead or "..." of this rule; label a part of the rule, as in %[1]s:`+"`\\w+`, or give a literal%s",
			*given.Name, p.suggest(*given.Name, slices.Values(append(slices.Clone(groups), parameter))))
	}
}

// setChanges gives a rule a list of actions, which may be nil.
func (r *Rule) setChanges(c *Change) {
	if c != nil {
		r.Action, r.Target, r.Changes, r.Keep = c.Action, c.Target, c, true
	}
}

// list returns c and the changes after it.
func (c *Change) list() (all []*Change) {
	for ; c != nil; c = c.Next {
		all = append(all, c)
	}
	return all
}

// has reports whether a list has an action.
func (c *Change) has(action Action) bool {
	return slices.ContainsFunc(c.list(), func(c *Change) bool { return c.Action == action })
}

// neededParameter returns the name of the parameter that a rule matches or passes on, or "".
func (r *Rule) neededParameter() string {
	for _, around := range []*Closing{r.Recall, r.Closing} {
		if around != nil && around.Parameter {
			return around.Group
		}
	}
	for _, c := range r.Changes.list() {
		if c.Parameter != "" {
			return c.Parameter
		}
	}
	return ""
}

// dropPlainChanges leaves a list only to the rules for which Action and Target do not say it all.
func (p *parser) dropPlainChanges() {
	for i, r := range p.spec.Rules {
		if c := r.Changes; c != nil && c.Next == nil && (c.Action == Pop || p.spec.Parameters[c.Target] == "") {
			p.spec.Rules[i].Changes = nil
		}
	}
}
