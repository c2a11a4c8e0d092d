// Package naive lexes in the slow and obvious way, for tests to compare with. Its
// matches come from a plain DFA, or from Go's regexp with no automaton of ours.
package naive

import (
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A Token has the value that its kind has in generated code.
type Token struct{ Kind, Start, End int }

// The values of the kinds that every lexer has.
const (
	Invalid = iota
	EOF
)

// A Match is a rule that matches up to End. The zero value is none. End is -1 for an
// opening that has no closing.
type Match struct {
	Kind, End  int
	Skip, More bool
	Changes    []Change
	TooLong    bool // it is an opening whose text is too long to compare in any letter case
}

// A Change is an action. In a Spec, Text is as it is written between the parentheses. In a
// Language, it is the text itself.
type Change struct {
	Action regex.Action
	Target int
	Text   string
}

// A level of the stack is a mode, and the text of its parameter.
type level struct {
	mode int
	text string
}

// longestText is the most that a mode remembers.
const longestText = 255

// A Language is what a Lexer needs to know of a spec.
type Language struct {
	match           func(in level, src string, at int) Match
	elseChanges     func(in level) []Change
	gaps            map[int]Match // the "else Name" of some modes
	Bytes, Anywhere bool
}

// Match returns the token of a rule at an offset. At the end of src it gives the \z rule.
func (l Language) Match(mode int, src string, at int) Match {
	return l.match(level{mode: mode}, src, at)
}

// A Lexer follows the manual, line by line.
type Lexer struct {
	Language
	src   string
	at    int
	modes []level
	ended bool
}

// Lexer returns a lexer for src.
func (l Language) Lexer(src string) *Lexer { return &Lexer{Language: l, src: src, modes: []level{{}}} }

// Tokens returns the tokens of src, without the final EOF.
func (l Language) Tokens(src string) (all []Token) {
	lexer := l.Lexer(src)
	for t := lexer.Next(); t.Kind != EOF; t = lexer.Next() {
		all = append(all, t)
	}
	return all
}

// SetOffset is as in generated code.
func (l *Lexer) SetOffset(offset int) { l.at, l.ended = offset, false }

// Next is as in generated code.
func (l *Lexer) Next() Token {
	for start := l.at; !l.ended; {
		top, from := l.modes[len(l.modes)-1], l.at
		m := l.match(top, l.src, from)
		if changes := l.elseChanges(top); m.Kind == Invalid && changes != nil && l.change(changes) {
			continue
		}
		l.ended = from == len(l.src)
		if end := l.gapEnd(top, from); end > from {
			m = l.gaps[top.mode]
			m.End = end
		}
		if m.Kind == Invalid {
			_, size := utf8.DecodeRuneInString(l.src[from:])
			if l.Bytes {
				size = min(size, 1)
			}
			m.End, m.Skip = from+size, start == from && (l.ended || l.Anywhere)
			m.More = l.Anywhere && !l.ended && !m.Skip
		}
		switch {
		case m.End < 0:
			m = Match{End: len(l.src)}
		case m.TooLong || !l.change(m.Changes):
			m = Match{End: m.End}
		}
		l.at = m.End
		if m.Skip {
			start = l.at
		} else if !m.More {
			return Token{m.Kind, start, l.at}
		}
	}
	return Token{EOF, l.at, l.at}
}

// gapEnd returns where the text of a mode's "else Name" ends, that starts at an offset.
func (l *Lexer) gapEnd(in level, at int) int {
	gap, hasGap := l.gaps[in.mode]
	for hasGap && at < len(l.src) {
		switch m := l.match(in, l.src, at); {
		case m.Kind == gap.Kind && m.Changes == nil && m.End > at && !m.TooLong:
			at = m.End
		case m.Kind != Invalid:
			return at
		case l.Bytes:
			at++
		default:
			_, size := utf8.DecodeRuneInString(l.src[at:])
			at += size
		}
	}
	return at
}

// change does all of some actions, or reports false and does none.
func (l *Lexer) change(changes []Change) bool {
	modes := slices.Clone(l.modes)
	for _, c := range changes {
		if len(c.Text) > longestText || c.Action == regex.Pop && len(modes) == 1 {
			return false
		}
		if c.Action != regex.Push {
			modes = modes[:len(modes)-1]
		}
		if c.Action != regex.Pop {
			modes = append(modes, level{c.Target, c.Text})
		}
	}
	l.modes = modes
	return true
}

// ByDFA returns the language of a DFA for a spec.
func ByDFA(l *tokenmap.Map, d *dfa.DFA) Language {
	automata, gaps := l.Automata(), map[int]Match{}
	for mode, kind := range l.Gaps {
		if o := l.Outcome(kind); kind != dfa.None {
			gaps[mode] = Match{Kind: int(o.Token), Skip: o.Skip, More: o.More}
		}
	}
	changes := func(list *regex.Change, in level, src string, start, end int) (all []Change) {
		for c := list; c != nil; c = c.Next {
			text := c.Text
			if c.Parameter != "" {
				text = in.text
			} else if c.Group != "" {
				text = automata.Passed(c, in.text, src, start, end)
			}
			all = append(all, Change{c.Action, c.Target, text})
		}
		return all
	}
	match := func(in level, src string, at int) Match {
		kind, end := l.AtEnd[in.mode], at
		if at < len(src) {
			kind, end = Longest(d, d.Starts()[l.Start(d, in.mode, l.Words.Before(src, at))], src[at:])
			end += at - l.Outcome(kind).Back
		}
		if at < len(src) && automata.Contenders != nil {
			if recalled, _ := automata.NewContest(src).Winner(in.mode, in.text, at); recalled.End > 0 && recalled.Reach >= end {
				kind, end = l.Kind(recalled.Rule, 0), recalled.End
			}
		}
		o := l.Outcome(kind)
		m := Match{Kind: int(o.Token), End: end, Skip: o.Skip, More: o.More, Changes: changes(o.List(), in, src, at, end)}
		if o.Closing != nil {
			m.End = automata.Close(o.Closing, in.text, src, at, end)
		}
		if m.End == tagged.TooLong {
			m.End, m.TooLong = end, true
		}
		return m
	}
	elseChanges := func(in level) []Change { return changes(l.Else(in.mode), in, "", 0, 0) }
	return Language{match, elseChanges, gaps, l.Spec.Bytes, l.Spec.Anywhere}
}

// Longest returns the last kind on the way from q through src and its end, and the
// number of labels up to it. The kind of q itself does not count.
func Longest(d *dfa.DFA, q dfa.State, src string) (kind dfa.Kind, labels int) {
	for i := 0; i <= len(src) && q != dfa.Dead; i++ {
		label := dfa.Label(nfa.End)
		if i < len(src) {
			label = dfa.Label(src[i])
		}
		q = d.Step(q, label)
		if d.Kind(q) != dfa.None {
			kind, labels = d.Kind(q), i+1
		}
	}
	return kind, labels
}
