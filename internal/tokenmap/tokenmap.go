// Package tokenmap maps the kinds of a spec's DFA to tokens, and its starts to modes.
//
// The DFA is an ordinary one, and kmin treats it so. All that is special about
// context, shared names and modes is in how a lexer reads it.
//
// What stands before a token picks the start. Each mode has four: for the start of the input, a
// newline, a word character and anything else. What stands after a token is read like any input,
// with the label 256 for the end, and the kind of the state says how far to step back. Under
// "boundary", a character may take four bytes to show its side, so the step back is longer.
package tokenmap

import (
	"cmp"
	"slices"
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tagged"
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
	Closing    *regex.Closing // the match is only an opening, and this must follow
	Changes    *regex.Change  // as in regex.Rule
	InGap      bool           // it is part of the text of its mode's "else Name"
}

// List returns its actions, or nil.
func (e Effect) List() *regex.Change {
	if e.Changes != nil || e.Action == regex.Stay {
		return e.Changes
	}
	return &regex.Change{Action: e.Action, Target: e.Target}
}

// ActionsOf returns the list of a rule's actions, or nil.
func ActionsOf(r *regex.Rule) *regex.Change {
	return Effect{Action: r.Action, Target: r.Target, Changes: r.Changes}.List()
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
	Gaps     []dfa.Kind // of each mode: the rule that its "else Name" makes, or None

	Words *neighbor.Words // for assertions
	// Tagged returns the automata that a lexer needs beside its DFA.
	Tagged func() (*tagged.Set, error)

	tokens []Token // of each rule
}

// New returns the map for a spec.
func New(spec *regex.Spec) *Map {
	m := &Map{Spec: spec, Names: []string{"Invalid", "EOF"}, Literals: []string{"", ""}, AtEnd: make([]dfa.Kind, len(spec.Modes))}
	m.Words = tagged.WordsOf(spec)
	m.Gaps = make([]dfa.Kind, len(spec.Modes))
	m.Tagged = sync.OnceValues(func() (*tagged.Set, error) { return tagged.ForLexing(spec) })
	named := map[string]Token{}
	for _, r := range spec.Rules {
		if t, known := named[r.Name]; known && m.Literals[t] != r.Literal {
			m.Literals[t] = ""
		} else if !known && r.Origin != regex.Included {
			named[r.Name] = Token(len(m.Names))
			m.Names, m.Literals = append(m.Names, r.Name), append(m.Literals, r.Literal)
		}
	}
	for i, r := range spec.Rules {
		m.tokens = append(m.tokens, named[r.Name])
		if r.AtEnd && m.AtEnd[r.Mode] == dfa.None {
			m.AtEnd[r.Mode] = dfa.Kind(i + 1)
		}
		if r.Origin == regex.Gap {
			m.Gaps[r.Mode] = dfa.Kind(i + 1)
		}
	}
	return m
}

// Split returns the index of the rule of a kind, which is not None, and its Back.
func (m *Map) Split(k dfa.Kind) (rule, back int) {
	return int(k-1) % len(m.tokens), int(k-1) / len(m.tokens)
}

// Kind undoes Split.
func (m *Map) Kind(rule, back int) dfa.Kind { return dfa.Kind(1 + rule + back*len(m.tokens)) }

// Rule returns the rule of a kind, which is not None.
func (m *Map) Rule(k dfa.Kind) *regex.Rule {
	rule, _ := m.Split(k)
	return &m.Spec.Rules[rule]
}

// Outcome returns what a kind means.
func (m *Map) Outcome(k dfa.Kind) Outcome {
	if k == dfa.None {
		return Outcome{}
	}
	rule, back := m.Split(k)
	r := &m.Spec.Rules[rule]
	gap := m.Gaps[r.Mode]
	inGap := gap != dfa.None && m.tokens[gap-1] == m.tokens[rule] && r.Action == regex.Stay && r.Origin != regex.Gap && !r.AtEnd
	return Outcome{m.tokens[rule], back, Effect{r.Skip, r.More, r.Action, r.Target, r.Closing, r.Changes, inGap}}
}

var justPop = &regex.Change{Action: regex.Pop}

// Else returns the actions of a mode for where no rule matches, or nil.
func (m *Map) Else(mode int) *regex.Change {
	if m.Spec.ElsePop[mode] {
		return justPop
	}
	return m.Spec.Else[mode]
}

// HasGaps reports whether some mode says "else Name".
func (m *Map) HasGaps() bool { return slices.Max(m.Gaps) != dfa.None }

// Name returns the name that a lexer gives a kind.
func (m *Map) Name(k dfa.Kind) string { return m.Names[m.Outcome(k).Token] }

// LooksBehind reports whether d has a start for each side before a token.
func (m *Map) LooksBehind(d *dfa.DFA) bool { return len(d.Starts()) > len(m.Spec.Modes) }

// Start returns the index of the start of d for a mode and the side before a token.
func (m *Map) Start(d *dfa.DFA, mode int, before neighbor.Side) int {
	if !m.LooksBehind(d) {
		return mode
	}
	return int(before)*len(m.Spec.Modes) + mode
}

// Situation undoes Start.
func (m *Map) Situation(start int) (mode int, before neighbor.Side) {
	return start % len(m.Spec.Modes), neighbor.Side(start / len(m.Spec.Modes))
}

// Goals returns, for each mode, the kind of token that "more" text read there is
// likely to become: that of the first other rule in the mode, or else in the nearest
// mode that it leads to or is entered from.
func (m *Map) Goals() []Token {
	goals, near := make([]Token, len(m.Spec.Modes)), make([][]int, len(m.Spec.Modes))
	fallback := Invalid
	for i, r := range m.Spec.Rules {
		switch {
		case r.More:
			fallback = cmp.Or(fallback, m.tokens[i])
			if r.Action == regex.Push {
				near[r.Mode] = append(near[r.Mode], r.Target)
			}
			if r.Action == regex.Push || r.Action == regex.Switch {
				near[r.Target] = append(near[r.Target], r.Mode)
			}
			if r.Action == regex.Switch {
				near[r.Mode] = slices.Insert(near[r.Mode], 0, r.Target)
			}
		case !r.AtEnd && r.Origin != regex.Declared:
			goals[r.Mode] = cmp.Or(goals[r.Mode], m.tokens[i])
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

// HasClosings reports whether some rule has one.
func (m *Map) HasClosings() bool {
	return slices.ContainsFunc(m.Spec.Rules, func(r regex.Rule) bool { return r.Closing != nil })
}

// NeedsTagged reports whether a lexer needs any automata beside its DFA.
func (m *Map) NeedsTagged() bool {
	return slices.ContainsFunc(m.Spec.Rules, func(r regex.Rule) bool {
		passesGroup := false
		for c := r.Changes; c != nil; c = c.Next {
			passesGroup = passesGroup || c.Group != ""
		}
		return passesGroup || r.Closing != nil || r.Recall != nil
	})
}

// Automata returns what Tagged does, for a spec for which that is known to succeed.
func (m *Map) Automata() *tagged.Set {
	automata, err := m.Tagged()
	if err != nil {
		panic(err)
	}
	return automata
}

// Match returns the kind of all of text, taken as the whole input.
func (m *Map) Match(d *dfa.DFA, text string) dfa.Kind {
	if kind, opened := m.Longest(d, d.Starts()[0], text); m.Outcome(kind).Closing != nil {
		if m.Automata().Close(m.Outcome(kind).Closing, "", text, 0, opened) == len(text) {
			return kind
		}
		return dfa.None
	}
	return m.MatchAt(d, d.Run(d.Starts()[0], text))
}

// MatchAt is Match for a text that leads to q, and has no opening.
func (m *Map) MatchAt(d *dfa.DFA, q dfa.State) dfa.Kind {
	kind, back := d.Kind(q), 0
	if last := d.Kind(d.Step(q, nfa.End)); last != dfa.None {
		kind, back = last, 1
	}
	if m.Outcome(kind).Back != back {
		return dfa.None
	}
	return kind
}

// Longest returns the kind and the length of the token at the start of text, for a
// lexer that starts in q. The text is taken to end the input.
func (m *Map) Longest(d *dfa.DFA, q dfa.State, text string) (kind dfa.Kind, length int) {
	for i := 0; i <= len(text) && q != dfa.Dead; i++ {
		label := dfa.Label(nfa.End)
		if i < len(text) {
			label = dfa.Label(text[i])
		}
		q = d.Step(q, label)
		if d.Kind(q) != dfa.None {
			kind, length = d.Kind(q), i+1
		}
	}
	return kind, length - m.Outcome(kind).Back
}

var oneRule = New(&regex.Spec{Modes: []string{""}, Rules: make([]regex.Rule, 1)})

// MatchAlone returns how many bytes at the start of text the DFA of a single rule matches, after a side.
func MatchAlone(d *dfa.DFA, before neighbor.Side, text string) int {
	_, length := oneRule.Longest(d, d.Starts()[oneRule.Start(d, 0, before)], text)
	return length
}

// Winners reports for each rule whether d gives it some token.
func (m *Map) Winners(d *dfa.DFA) []bool {
	wins := make([]bool, len(m.Spec.Rules))
	for q := range dfabuild.States(d) {
		for _, e := range d.Edges(q) {
			for _, kind := range []dfa.Kind{d.Kind(e.To), d.Kind(d.Step(e.To, nfa.End))} {
				if kind != dfa.None && e.Lo != nfa.End {
					rule, _ := m.Split(kind)
					wins[rule] = true
				}
			}
		}
	}
	for _, kind := range m.AtEnd {
		if kind != dfa.None {
			wins[kind-1] = true
		}
	}
	for i, r := range m.Spec.Rules {
		wins[i] = wins[i] || r.Origin == regex.Gap || r.Recall != nil // which no DFA has
	}
	return wins
}

// Text returns the bytes that labels stand for. The end of the input has none.
func Text(labels []dfa.Label) string {
	var b []byte
	for _, a := range labels {
		if a != nfa.End {
			b = append(b, byte(a))
		}
	}
	return string(b)
}
