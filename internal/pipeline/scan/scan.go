// Package scan lexes with a DFA as it is, and gives the tokens that generated
// code gives.
package scan

import (
	"iter"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A Piece is the text that one match takes, the text of an "else Name", or a character that no rule matches.
// The pieces of an input follow each other without a gap.
type Piece struct {
	From, End int
	// Start is where its token starts: before From, if there is pending "more" text.
	Start int
	// Kind is what the DFA gave from the start with the index Entry, or that of a rule that no DFA has.
	Kind  dfa.Kind
	Entry int
	// Parameter is the text of the mode in which it was read.
	Parameter string
	// Elses is how many lists of actions after "else" were done before it.
	Elses int
	// Matched is where the DFA's match ends: before End, if it is an opening.
	Matched int
	// Fault says why it is invalid though a rule has matched.
	Fault Fault
	// Read is how far the lexer looked: past the input if it looked at the end.
	Read int
	// Returned says that the piece ends a token that Next returns, of kind Token.
	Returned bool
	Token    tokenmap.Token
}

// A Fault is what makes a match invalid.
type Fault uint8

// The faults.
const (
	NoFault       Fault = iota
	Unclosed            // it is an opening with no closing, and takes the rest of the input
	NothingPushed       // it would pop
	TooLong             // it has a text to remember of over tagged.MaxText bytes
)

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
	src     string
	memo    memo
	contest *tagged.Contest // nil unless some rule matches a parameter
}

// A Place is how far a run has come.
type Place struct {
	At      int
	Pending int // bytes of "more" text before At
	Modes
	ended bool
}

// Same reports whether lexing goes on alike from two places.
func (p *Place) Same(other *Place) bool {
	if p.At != other.At || p.Pending != other.Pending || p.ended != other.ended || p.Depth != other.Depth {
		return false
	}
	a, b := &p.Modes, &other.Modes
	for a != b && a.Mode == b.Mode && a.Text == b.Text {
		a, b = a.Below, b.Below
	}
	return a == b
}

// Run returns a run at the start of src.
func (l *Lexer) Run(src string) *Run {
	r := &Run{Lexer: l, src: src}
	if automata := l.tokenMap.Automata(); automata.Contenders != nil {
		r.contest = automata.NewContest(src)
	}
	return r
}

// Next sets p to the next piece, and reports whether there was one.
func (r *Run) Next(p *Piece) bool {
	if r.ended {
		return false
	}
	spec := r.tokenMap.Spec
	*p = Piece{From: r.At, Start: r.At - r.Pending, Read: r.At}
	outcome := r.match(p)
	for p.Kind == dfa.None && r.Else(r.tokenMap) {
		p.Elses++
		outcome = r.match(p)
	}
	r.ended = r.At == len(r.src)
	if gap := r.tokenMap.Gaps[r.Mode]; gap != dfa.None && !r.ended && isInGap(p, outcome) {
		r.passGap(p)
		p.Kind, outcome = gap, new(r.tokenMap.Outcome(gap))
	}
	if outcome.Action != regex.Stay && p.Fault == NoFault {
		p.Fault = r.change(outcome.List(), func(c *regex.Change) string {
			return r.tokenMap.Automata().Passed(c, p.Parameter, r.src, p.From, p.Matched)
		})
	}
	p.Token, p.Returned = outcome.Token, !outcome.Skip && !outcome.More
	pending := outcome.More
	switch {
	case p.Fault != NoFault:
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
	}
	r.At, r.Pending = p.End, 0
	if pending {
		r.Pending = p.End - p.Start
	}
	return true
}

// match finds the rule that wins at p.From in the current mode, and the end of its token.
func (r *Run) match(p *Piece) *tokenmap.Outcome {
	p.Entry, p.Parameter, p.End, p.Matched = r.Mode, r.Text, p.From, p.From
	if p.From == len(r.src) {
		p.Kind = r.tokenMap.AtEnd[r.Mode]
		return new(r.tokenMap.Outcome(p.Kind))
	}
	if r.table.looksBehind {
		p.Entry = r.tokenMap.Start(r.table.dfa, r.Mode, r.tokenMap.Words.Before(r.src, p.From))
	}
	var recalled tagged.Match
	var outcome *tokenmap.Outcome
	if r.contest != nil {
		var read int
		recalled, read = r.contest.Winner(r.Mode, r.Text, p.From)
		p.Read = max(p.Read, read)
	}
	if recalled.Reach < len(r.src) {
		q, end, read := r.table.longest(r.src, p.From, p.Entry, &r.memo)
		p.Kind, p.End, p.Read, outcome = r.table.dfa.Kind(q), end, max(p.Read, read), &r.table.outcomes[q]
	}
	if recalled.End > 0 && recalled.Reach >= p.End {
		p.Kind, p.End = r.tokenMap.Kind(recalled.Rule, 0), recalled.End
		outcome = new(r.tokenMap.Outcome(p.Kind))
	}
	p.Matched = p.End
	if outcome.Closing != nil {
		r.close(p, outcome.Closing)
	}
	return outcome
}

// close takes an opening to the end of its closing.
func (r *Run) close(p *Piece, closing *regex.Closing) {
	switch end := r.tokenMap.Automata().Close(closing, p.Parameter, r.src, p.From, p.Matched); end {
	case tagged.TooLong:
		p.Fault = TooLong
	case tagged.Unclosed:
		p.End, p.Fault = len(r.src), Unclosed
	default:
		p.End = end
	}
	// An assertion at the end of a closing may have seen one more character.
	p.Read = max(p.Read, min(p.End+utf8.UTFMax, len(r.src)+1))
}

// isInGap reports whether what match has found is part of the text of an "else Name".
func isInGap(p *Piece, outcome *tokenmap.Outcome) bool {
	return p.Kind == dfa.None || outcome.InGap && p.Fault == NoFault
}

// passGap takes a piece that is part of a gap to the end of that.
func (r *Run) passGap(p *Piece) {
	for p.End = max(p.End, p.From+1); p.End < len(r.src); {
		next := Piece{From: p.End}
		outcome := r.match(&next)
		p.Read = max(p.Read, next.Read)
		if !isInGap(&next, outcome) {
			break
		}
		p.End = max(next.End, p.End+1)
	}
	p.Matched, p.Read = p.End, max(p.Read, p.End+1)
}
