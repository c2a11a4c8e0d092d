// Package tokenmap maps the kinds of a spec's DFA to tokens, and its starts to modes.
//
// The DFA is an ordinary one, and kmin treats it so. All that is special about
// context, shared names and modes is in how a lexer reads it.
package tokenmap

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A Token is a kind of token, with the value that it has in generated code.
type Token int

// The kinds of token that every lexer has. Those of the spec follow.
const (
	Invalid Token = iota
	EOF
)

// An Effect is what a match does besides being a token.
type Effect struct {
	Skip, More bool
	Action     regex.Action
	Target     int
}

// An Outcome is what a kind of the DFA means to a lexer. Two kinds with the same
// outcome lex alike. The zero value is that of None.
type Outcome struct {
	Token Token
	Back  int // the token ends so many labels before the state
	Effect
}

// A Map is for one spec.
type Map struct {
	Spec     *regex.Spec
	Names    []string   // of each Token
	Literals []string   // of each Token: its one word, if it has just one
	AtEnd    []dfa.Kind // of each mode: its \z rule, or None

	tokens []Token // of each rule
}

// New returns the map for a spec.
func New(spec *regex.Spec) *Map {
	l := &Map{Spec: spec, Names: []string{"Invalid", "EOF"}, Literals: []string{"", ""}, AtEnd: make([]dfa.Kind, len(spec.Modes))}
	named := map[string]Token{}
	for _, r := range spec.Rules {
		if t, known := named[r.Name]; known && l.Literals[t] != r.Literal {
			l.Literals[t] = ""
		} else if !known && r.Origin != regex.Included {
			named[r.Name] = Token(len(l.Names))
			l.Names, l.Literals = append(l.Names, r.Name), append(l.Literals, r.Literal)
		}
	}
	for i, r := range spec.Rules {
		if l.tokens = append(l.tokens, named[r.Name]); r.AtEnd && l.AtEnd[r.Mode] == dfa.None {
			l.AtEnd[r.Mode] = dfa.Kind(i + 1)
		}
	}
	return l
}

// Split returns the index of the rule of a kind, which is not None, and its Back.
func (l *Map) Split(k dfa.Kind) (rule, back int) {
	return int(k-1) % len(l.tokens), int(k-1) / len(l.tokens)
}

// Kind undoes Split.
func (l *Map) Kind(rule, back int) dfa.Kind { return dfa.Kind(1 + rule + back*len(l.tokens)) }

// Rule returns the rule of a kind, which is not None.
func (l *Map) Rule(k dfa.Kind) *regex.Rule {
	rule, _ := l.Split(k)
	return &l.Spec.Rules[rule]
}

// Outcome returns what a kind means.
func (l *Map) Outcome(k dfa.Kind) Outcome {
	if k == dfa.None {
		return Outcome{}
	}
	rule, back := l.Split(k)
	r := &l.Spec.Rules[rule]
	return Outcome{l.tokens[rule], back, Effect{r.Skip, r.More, r.Action, r.Target}}
}

// Name returns the name that a lexer gives a kind.
func (l *Map) Name(k dfa.Kind) string { return l.Names[l.Outcome(k).Token] }

// LooksBehind reports whether d has a start for each side before a token.
func (l *Map) LooksBehind(d *dfa.DFA) bool { return len(d.Starts()) > len(l.Spec.Modes) }

// Start returns the index of the start of d for a mode and the side before a token.
func (l *Map) Start(d *dfa.DFA, mode int, before neighbor.Side) int {
	if !l.LooksBehind(d) {
		return mode
	}
	return int(before)*len(l.Spec.Modes) + mode
}

// Situation undoes Start.
func (l *Map) Situation(start int) (mode int, before neighbor.Side) {
	return start % len(l.Spec.Modes), neighbor.Side(start / len(l.Spec.Modes))
}

// Goals returns, for each mode, the kind of token that "more" text read there is
// likely to become: that of the first other rule in the mode, or else in the nearest
// mode that it leads to or is entered from.
func (l *Map) Goals() []Token {
	goals, near := make([]Token, len(l.Spec.Modes)), make([][]int, len(l.Spec.Modes))
	fallback := Invalid
	for i, r := range l.Spec.Rules {
		switch {
		case r.More:
			if fallback = cmp.Or(fallback, l.tokens[i]); r.Action == regex.Push {
				near[r.Mode] = append(near[r.Mode], r.Target)
			}
			if r.Action == regex.Push || r.Action == regex.Switch {
				near[r.Target] = append(near[r.Target], r.Mode)
			}
			if r.Action == regex.Switch {
				near[r.Mode] = slices.Insert(near[r.Mode], 0, r.Target)
			}
		case !r.AtEnd && r.Origin != regex.Declared:
			goals[r.Mode] = cmp.Or(goals[r.Mode], l.tokens[i])
		}
	}
	for changed := true; changed; {
		changed = false
		for mode := range goals {
			for _, other := range near[mode] {
				if goals[mode] == Invalid && goals[other] != Invalid {
					goals[mode], changed = goals[other], true
				}
			}
		}
	}
	for mode := range goals {
		goals[mode] = cmp.Or(goals[mode], fallback)
	}
	return goals
}

// Match returns the kind of all of text, taken as the whole input.
func (l *Map) Match(d *dfa.DFA, text string) dfa.Kind {
	return l.MatchAt(d, d.Run(d.Starts()[0], text))
}

// MatchAt is Match for a text that leads to q.
func (l *Map) MatchAt(d *dfa.DFA, q dfa.State) dfa.Kind {
	kind, back := d.Kind(q), 0
	if last := d.Kind(d.Step(q, nfa.End)); last != dfa.None {
		kind, back = last, 1
	}
	if l.Outcome(kind).Back != back {
		return dfa.None
	}
	return kind
}
