// Package scan lexes with a DFA as it is, and gives the tokens that generated
// code gives.
package scan

import (
	"iter"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/legend"
	"github.com/lexshrink/lexshrink/internal/pipeline/side"
	"github.com/lexshrink/lexshrink/regex"
)

// A Piece is the text that one match takes, or a character that no rule matches.
// The pieces of an input follow each other without a gap.
type Piece struct {
	From, End int
	// Start is where its token starts: before From, if there is pending "more" text.
	Start int
	// Kind is what the DFA gave from the start with the index Entry.
	Kind  dfa.Kind
	Entry int
	// Read is where the DFA stopped: past the input if it looked at the end.
	Read int
	// Returned says that the piece ends a token that Next returns, of kind Token.
	Returned bool
	Token    legend.Token
}

// A Lexer runs one DFA.
type Lexer struct {
	legend *legend.Legend
	table  *table
}

// New returns a lexer for a DFA with the kinds and the starts of a legend.
func New(l *legend.Legend, d *dfa.DFA) *Lexer { return &Lexer{l, newTable(l, d)} }

// Pieces yields the pieces of src, in linear time.
func (l *Lexer) Pieces(src string) iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		r := l.Run(src)
		for p := new(Piece); r.Next(p) && yield(*p); {
		}
	}
}

// A Run is one pass over a text.
type Run struct {
	*Lexer
	Place
	src  string
	memo memo
}

// A Place is how far a run has come.
type Place struct {
	At      int
	Pending int // bytes of "more" text before At
	Mode    int
	Stack   *Stack
	ended   bool
}

// A Stack holds the modes to return to. It never changes, so places share it.
type Stack struct {
	mode  int
	below *Stack
}

// Run returns a run at the start of src.
func (l *Lexer) Run(src string) *Run { return &Run{Lexer: l, src: src} }

// Next sets p to the next piece, and reports whether there was one.
func (r *Run) Next(p *Piece) bool {
	spec := r.legend.Spec
	*p = Piece{From: r.At, End: r.At, Start: r.At - r.Pending, Read: r.At}
	var outcome *legend.Outcome
	for {
		p.Entry = r.Mode
		if r.At < len(r.src) {
			if r.table.looksBehind {
				p.Entry = r.legend.Start(r.table.dfa, r.Mode, side.Before(r.src, r.At))
			}
			q, end, read := r.table.longest(r.src, r.At, p.Entry, &r.memo)
			p.Kind, p.End, p.Read, outcome = r.table.dfa.Kind(q), end, max(p.Read, read), &r.table.outcomes[q]
		} else if !r.ended {
			atEnd := r.legend.Outcome(r.legend.AtEnd[r.Mode])
			p.Kind, outcome = r.legend.AtEnd[r.Mode], &atEnd
		} else {
			return false
		}
		if p.Kind != dfa.None || r.Stack == nil || !spec.ElsePop[r.Mode] {
			break
		}
		r.pop()
	}
	p.Token, p.Returned = outcome.Token, !outcome.Skip && !outcome.More
	pending := outcome.More
	switch r.ended = r.At == len(r.src); {
	case p.Kind == dfa.None && r.ended:
		return r.Pending > 0
	case p.Kind == dfa.None:
		if p.End = r.At + 1; !spec.Bytes && !spec.Anywhere { // no token starts inside a character
			_, size := utf8.DecodeRuneInString(r.src[r.At:])
			p.End = r.At + size
		}
		p.Read = max(p.Read, p.End)
		p.Returned, pending = !spec.Anywhere, spec.Anywhere && r.Pending > 0
	case outcome.Action == regex.Push:
		r.Mode, r.Stack = outcome.Target, &Stack{r.Mode, r.Stack}
	case outcome.Action == regex.Switch:
		r.Mode = outcome.Target
	case outcome.Action == regex.Pop && r.Stack != nil:
		r.pop()
	case outcome.Action == regex.Pop:
		p.Token, p.Returned, pending = legend.Invalid, true, false
	}
	if r.At, r.Pending = p.End, 0; pending {
		r.Pending = p.End - p.Start
	}
	return true
}

func (r *Run) pop() { r.Mode, r.Stack = r.Stack.mode, r.Stack.below }
