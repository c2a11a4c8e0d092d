// Package scan lexes with a DFA as it is, and gives the tokens that generated
// code gives.
package scan

import (
	"iter"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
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
	// ElsePops is how many modes were left by "else pop" before it.
	ElsePops int
	// Matched is where the DFA's match ends: before End, if it is an opening.
	Matched int
	// Unclosed says that it is an opening with no closing, which takes the rest of the input.
	Unclosed bool
	// Read is how far the lexer looked: past the input if it looked at the end.
	Read int
	// Returned says that the piece ends a token that Next returns, of kind Token.
	Returned bool
	Token    tokenmap.Token
}

// A Lexer runs one DFA.
type Lexer struct {
	tokenMap    *tokenmap.Map
	table       *table
	hasClosings bool
}

// New returns a lexer for a DFA with the kinds and the starts of a token map.
func New(l *tokenmap.Map, d *dfa.DFA) *Lexer { return &Lexer{l, newTable(l, d), l.HasClosings()} }

// Pieces yields the pieces of src, in linear time.
func (l *Lexer) Pieces(src string) iter.Seq[Piece] {
	return func(yield func(Piece) bool) {
		r := l.Run(src)
		for p := new(Piece); r.Next(p) && yield(*p); {
		}
	}
}

// Match returns the kind of token that all of text is.
func (l *Lexer) Match(text string) tokenmap.Token {
	if l.hasClosings {
		return l.tokenMap.Outcome(l.tokenMap.Match(l.table.dfa, text)).Token
	}
	q := l.table.dfa.Starts()[0]
	for i := 0; i < len(text) && q != dfa.Dead; i++ {
		q = l.table.step(q, text[i])
	}
	return l.tokenMap.Outcome(l.tokenMap.MatchAt(l.table.dfa, q)).Token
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
	Modes
	ended bool
}

// Modes are the current mode, and those to return to.
type Modes struct {
	Mode  int
	Depth int
	Below *Modes // never changes, so places share it
}

// Same reports whether lexing goes on alike from two places.
func (p *Place) Same(other *Place) bool {
	if p.At != other.At || p.Pending != other.Pending || p.ended != other.ended || p.Depth != other.Depth {
		return false
	}
	a, b := &p.Modes, &other.Modes
	for a != b && a.Mode == b.Mode {
		a, b = a.Below, b.Below
	}
	return a == b
}

// Run returns a run at the start of src.
func (l *Lexer) Run(src string) *Run { return &Run{Lexer: l, src: src} }

// Next sets p to the next piece, and reports whether there was one.
func (r *Run) Next(p *Piece) bool {
	spec := r.tokenMap.Spec
	*p = Piece{From: r.At, End: r.At, Start: r.At - r.Pending, Read: r.At}
	var outcome *tokenmap.Outcome
	for {
		p.Entry = r.Mode
		if r.At < len(r.src) {
			if r.table.looksBehind {
				p.Entry = r.tokenMap.Start(r.table.dfa, r.Mode, r.tokenMap.Words.Before(r.src, r.At))
			}
			q, end, read := r.table.longest(r.src, r.At, p.Entry, &r.memo)
			p.Kind, p.End, p.Read, outcome = r.table.dfa.Kind(q), end, max(p.Read, read), &r.table.outcomes[q]
		} else if !r.ended {
			atEnd := r.tokenMap.Outcome(r.tokenMap.AtEnd[r.Mode])
			p.Kind, outcome = r.tokenMap.AtEnd[r.Mode], &atEnd
		} else {
			return false
		}
		if p.Kind != dfa.None || r.Below == nil || !spec.ElsePop[r.Mode] {
			break
		}
		r.Modes = *r.Below
		p.ElsePops++
	}
	p.Token, p.Returned = outcome.Token, !outcome.Skip && !outcome.More
	pending := outcome.More
	r.ended, p.Matched = r.At == len(r.src), p.End
	if outcome.Closing != nil {
		r.close(p, outcome.Closing)
	}
	switch {
	case p.Unclosed:
		p.Token, p.Returned, pending = tokenmap.Invalid, true, false
	case p.Kind == dfa.None && r.ended:
		return r.Pending > 0
	case p.Kind == dfa.None:
		p.End = r.At + 1
		if !spec.Bytes && !spec.Anywhere { // no token starts inside a character
			_, size := utf8.DecodeRuneInString(r.src[r.At:])
			p.End = r.At + size
			if size == 1 && r.src[r.At] >= utf8.RuneSelf {
				p.Read = max(p.Read, min(r.At+utf8.UTFMax, len(r.src)+1))
			}
		}
		p.Read, p.Matched = max(p.Read, p.End), p.End
		p.Returned, pending = !spec.Anywhere, spec.Anywhere && r.Pending > 0
	case outcome.Action == regex.Push:
		r.Modes = Modes{outcome.Target, r.Depth + 1, new(r.Modes)}
	case outcome.Action == regex.Switch:
		r.Mode = outcome.Target
	case outcome.Action == regex.Pop && r.Below != nil:
		r.Modes = *r.Below
	case outcome.Action == regex.Pop:
		p.Token, p.Returned, pending = tokenmap.Invalid, true, false
	}
	r.At, r.Pending = p.End, 0
	if pending {
		r.Pending = p.End - p.Start
	}
	return true
}

// close takes an opening to the end of its closing.
func (r *Run) close(p *Piece, closing *regex.Closing) {
	end, closed := r.tokenMap.Close(closing, r.src, p.From, p.Matched)
	if !closed {
		end = len(r.src)
	}
	// An assertion at the end of a closing may have seen one more character.
	p.End, p.Unclosed, p.Read = end, !closed, max(p.Read, min(end+utf8.UTFMax, len(r.src)+1))
}
