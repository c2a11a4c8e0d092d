// Package naive lexes in the slow and obvious way, for tests to compare with. Its
// matches come from a plain DFA, or from Go's regexp with no automaton of ours.
package naive

import (
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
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
	Action     regex.Action
	Target     int
}

// A Language is what a Lexer needs to know of a spec.
type Language struct {
	// Match returns the token at an offset. At the end of src it gives the \z rule.
	Match           func(mode int, src string, at int) Match
	ElsePop         map[int]bool
	Bytes, Anywhere bool
}

// A Lexer follows the manual, line by line.
type Lexer struct {
	Language
	src   string
	at    int
	modes []int
	ended bool
}

// Lexer returns a lexer for src.
func (l Language) Lexer(src string) *Lexer { return &Lexer{Language: l, src: src, modes: []int{0}} }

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
		top, from := len(l.modes)-1, l.at
		m := l.Match(l.modes[top], l.src, from)
		if m.Kind == Invalid && top > 0 && l.ElsePop[l.modes[top]] {
			l.modes = l.modes[:top]
			continue
		}
		l.ended = from == len(l.src)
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
		case m.Action == regex.Push:
			l.modes = append(l.modes, m.Target)
		case m.Action == regex.Switch:
			l.modes[top] = m.Target
		case m.Action == regex.Pop && top > 0:
			l.modes = l.modes[:top]
		case m.Action == regex.Pop:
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

// ByDFA returns the language of a DFA for a spec.
func ByDFA(l *tokenmap.Map, d *dfa.DFA) Language {
	return Language{ElsePop: l.Spec.ElsePop, Bytes: l.Spec.Bytes, Anywhere: l.Spec.Anywhere, Match: func(mode int, src string, at int) Match {
		kind, end := l.AtEnd[mode], at
		if at < len(src) {
			kind, end = Longest(d, d.Starts()[l.Start(d, mode, l.Words.Before(src, at))], src[at:])
			end += at - l.Outcome(kind).Back
		}
		o := l.Outcome(kind)
		if o.Closing != nil {
			var closed bool
			end, closed = l.Close(o.Closing, src, at, end)
			if !closed {
				end = -1
			}
		}
		return Match{int(o.Token), end, o.Skip, o.More, o.Action, o.Target}
	}}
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
