// Package scan lexes with a DFA as it is, and gives the tokens that generated
// code gives.
package scan

import (
	"iter"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A Token is a piece of the input. Its kind is None if it is invalid.
type Token struct {
	Kind       dfa.Kind
	Start, End int
	Mode       int
	Skipped    bool
}

// A Lexer runs one DFA.
type Lexer struct {
	spec    *regex.Spec
	dfa     *dfa.DFA
	class   [256]uint8
	classes int
	next    []dfa.State // by state and class; nil if that would be too large
}

const maxCells = 4 << 20

// New returns a lexer for a DFA with the kinds and the modes of spec.
func New(spec *regex.Spec, d *dfa.DFA) *Lexer {
	l := &Lexer{spec: spec, dfa: d}
	if l.class, l.classes = d.ByteClasses(); d.States()*l.classes <= maxCells {
		l.next = make([]dfa.State, (d.States()+1)*l.classes)
		for q := range dfa.State(d.States() + 1) {
			for _, e := range d.Edges(q) {
				for b := e.Lo; b <= min(e.Hi, 0xff); b++ {
					l.next[int(q)*l.classes+int(l.class[b])] = e.To
				}
			}
		}
	}
	return l
}

func (l *Lexer) step(q dfa.State, b byte) dfa.State {
	if l.next == nil {
		return l.dfa.Step(q, dfa.Label(b))
	}
	return l.next[int(q)*l.classes+int(l.class[b])]
}

// Tokens yields the tokens of src, skipped ones too, in linear time.
func (l *Lexer) Tokens(src string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		r := &run{Lexer: l, src: src}
		modes := []int{0}
		for at := 0; at < len(src); {
			t := r.longest(at, modes[len(modes)-1])
			if t.Kind != dfa.None {
				rule := &l.spec.Rules[t.Kind-1]
				t.Skipped = rule.Skip
				switch {
				case rule.Action == regex.Push:
					modes = append(modes, rule.Target)
				case rule.Action == regex.Pop && len(modes) > 1:
					modes = modes[:len(modes)-1]
				case rule.Action == regex.Pop:
					t.Kind, t.Skipped = dfa.None, false
				}
			}
			if at = t.End; !yield(t) {
				return
			}
		}
	}
}

// A run is one pass over a text. Once it has read more in vain than the text
// holds, it notes its state at regular offsets. To come to one again in the same
// state is to follow an attempt that found nothing more.
type run struct {
	*Lexer
	src    string
	wasted int
	seen   map[visit]bool
}

type visit struct {
	offset int
	state  dfa.State
}

const checkpoint = 32

func (r *run) longest(start, mode int) Token {
	t := Token{Start: start, End: start + 1, Mode: mode}
	i := start
	for q := r.dfa.Starts()[mode]; i < len(r.src) && q != dfa.Dead; {
		q = r.step(q, r.src[i])
		i++
		if kind := r.dfa.Kind(q); kind != dfa.None {
			t.Kind, t.End = kind, i
		} else if r.seen != nil && i%checkpoint == 0 {
			if r.seen[visit{i, q}] {
				break
			}
			r.seen[visit{i, q}] = true
		}
	}
	if r.wasted += i - t.End; r.wasted > 2*len(r.src) && r.seen == nil {
		r.seen = map[visit]bool{}
	}
	if t.Kind == dfa.None && !r.spec.Bytes {
		_, size := utf8.DecodeRuneInString(r.src[start:])
		t.End = start + size
	}
	return t
}
