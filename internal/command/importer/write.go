package importer

import (
	"fmt"
	"go/scanner"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/comment"
	"github.com/lexshrink/lexshrink/regex"
)

// A writer writes one definition as a spec.
type writer struct {
	*definition
	site        *callSite
	errs, notes scanner.ErrorList

	names, modes map[string]string // in the spec, by participle's
	expressions  map[use]expression
	references   map[string]int  // the group that each state refers to
	parameter    string          // the name of that in the spec
	written      map[string]bool // the names that have a rule
}

// A use of a rule is its name, and the group that it gives to a mode.
type use struct {
	name  string
	group int
}

// skipped is participle's own test, which takes the first byte for a character.
func skipped(name string) bool { return name != "" && unicode.IsLower(rune(name[0])) }

// freeName returns a name for a spec that is like name, and that Go tells from those taken.
func freeName(name string, taken map[string]bool) string {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, name)
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) && first != '_' {
		name = "_" + name
	}
	for taken[casefold.Capitalize(name)] {
		name += "_"
	}
	taken[casefold.Capitalize(name)] = true
	return name
}

// chooseNames serves first the rules that a grammar can name, and among them those
// whose names can stay.
func (w *writer) chooseNames() (all []rule) {
	w.modes, w.names = map[string]string{rootState: "main"}, map[string]string{}
	taken := map[string]bool{"Main": true}
	for _, s := range w.states[1:] {
		w.modes[s.name] = freeName(s.name, taken)
		if w.modes[s.name] != s.name {
			w.notes.Add(s.pos, fmt.Sprintf("state %q is the mode %s in the spec", s.name, w.modes[s.name]))
		}
	}
	patterns := map[string]string{}
	for _, s := range w.states {
		for _, r := range s.rules {
			if r.include || r.returns {
				continue
			}
			if first, known := patterns[r.name]; !known {
				patterns[r.name], all = r.pattern, append(all, r)
			} else if first != r.pattern {
				w.errs.Add(r.pos, fmt.Sprintf("rule %q has another pattern elsewhere, which participle refuses", r.name))
			}
		}
	}
	rank := func(r rule) (n int) {
		if skipped(r.name) {
			n += 2
		}
		if freeName(r.name, map[string]bool{}) != r.name {
			n++
		}
		return n
	}
	taken = map[string]bool{"EOF": true, "Invalid": true}
	for _, r := range slices.SortedStableFunc(slices.Values(all), func(a, b rule) int { return rank(a) - rank(b) }) {
		w.names[r.name] = freeName(r.name, taken)
		if w.names[r.name] != r.name {
			w.notes.Add(r.pos, fmt.Sprintf("rule %q is %s in the spec; rename it wherever the Go code names it", r.name, w.names[r.name]))
		}
	}
	return all
}

func (w *writer) spec() string {
	all := w.chooseNames()
	w.expressions, w.written = map[use]expression{}, map[string]bool{}
	w.findReferences()
	for _, s := range w.states {
		for _, r := range s.rules {
			if _, known := w.expressions[use{r.name, w.givenGroup(r)}]; !known && !r.include && !r.returns {
				w.addExpression(r)
			}
		}
	}
	var body strings.Builder
	for i, s := range w.states {
		if i == 0 {
			body.WriteString(w.state(s))
		} else {
			head := w.modes[s.name]
			if w.references[s.name] != noGroup {
				head += "(" + w.parameter + ")"
			}
			fmt.Fprintf(&body, "\nmode %s {\n%s}\n", head, w.state(s))
		}
	}
	var idle []string
	for _, r := range all {
		if !w.written[r.name] {
			idle = append(idle, w.names[r.name])
		}
	}
	if idle != nil {
		body.WriteString("\ntoken " + strings.Join(idle, ", ") + "\n")
	}
	spec := w.header(all) + "match first\n\n" + body.String()
	if formatted, err := regex.Format("", []byte(spec)); err == nil {
		return string(formatted)
	}
	return spec // whose faults have been noted, or are found when it is parsed
}

func (w *writer) addExpression(r rule) {
	e, err := w.convertRule(r)
	w.expressions[use{r.name, w.givenGroup(r)}] = e
	switch {
	case err != nil:
		w.errs.Add(r.pos, fmt.Sprintf("rule %s: %v", w.names[r.name], err))
	case e.nothing:
		w.notes.Add(r.pos, fmt.Sprintf("rule %s can give no token, so the spec only declares its name", w.names[r.name]))
	case e.empty:
		w.notes.Add(r.pos, fmt.Sprintf("rule %s can match no text at all; participle then fails, and the spec tries the next rule", w.names[r.name]))
	}
}

func (w *writer) header(all []rule) string {
	lines := w.site.steps(slices.Collect(maps.Values(w.names)))
	for _, r := range all {
		if w.names[r.name] != r.name {
			lines = append(lines, fmt.Sprintf("The rule %q is now %s.", r.name, w.names[r.name]))
		}
	}
	header := ""
	for _, line := range lines {
		header += comment.Line(line) + "\n"
	}
	return strings.ReplaceAll(header, "// \t", "//\t")
}

// returns reports whether a state comes to a Return, in itself or in what it includes.
func (w *writer) returns(name string) bool {
	return slices.ContainsFunc(w.rulesOf(name, map[string]bool{}), func(r rule) bool { return r.returns })
}

// state returns the lines for a state.
func (w *writer) state(s state) (lines string) {
	seen := map[string]bool{}
	for _, r := range s.rules {
		target, known := w.modes[r.target]
		switch e := w.expressions[use{r.name, w.givenGroup(r)}]; {
		case (r.include || r.action == regex.Push) && !known:
			w.errs.Add(r.pos, fmt.Sprintf("there is no state %q", r.target))
		case r.include:
			lines += "include " + target + "\n"
		case !r.returns && !e.nothing && !seen[r.name]: // a second rule of one name has the same pattern
			head := w.names[r.name]
			if skipped(r.name) {
				head = "skip " + head
			}
			action := map[regex.Action]string{regex.Push: " -> push " + target + e.argument, regex.Pop: " -> pop"}[r.action]
			lines += head + " = " + e.text + action + "\n"
			seen[r.name], w.written[r.name] = true, true
		}
		// No rule after a Return is ever tried, and unlike "else pop" it is included.
		if r.returns || r.include && w.returns(r.target) {
			lines += "else pop\n"
			break
		}
	}
	if lines == "" {
		w.errs.Add(s.pos, fmt.Sprintf("state %q has no rule that can give a token", s.name))
	}
	return lines
}
