package scan

// Why a token is invalid, in the words of the generated Err.

import (
	"fmt"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/text/position"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// An Explainer is for the pieces of one text.
type Explainer struct {
	*Lexer
	Positions *position.Index
	src       string
	goals     []tokenmap.Token
	stops     map[visit]visit // where the attempts end that pass some checkpoints
	nearest   map[dfa.State]tokenmap.Token
}

// Explainer returns one for src.
func (l *Lexer) Explainer(src string) *Explainer {
	return &Explainer{l, position.NewIndex(src), src, l.tokenMap.Goals(), map[visit]visit{}, map[dfa.State]tokenmap.Token{}}
}

// Explain says why a piece ends an invalid token. The message is about the token's start.
func (e *Explainer) Explain(p Piece) string {
	unfinished := func(kind tokenmap.Token, stop int) string {
		return fmt.Sprintf("unfinished %s: %s at %v", e.tokenMap.Names[kind], e.unexpected(stop), e.Positions.At(stop))
	}
	switch {
	case p.Fault == Unclosed:
		return unfinished(e.tokenMap.Outcome(p.Kind).Token, len(e.src))
	case p.Fault == TooLong:
		return fmt.Sprintf("%s has a text of over %d bytes to remember", e.tokenMap.Name(p.Kind), tagged.MaxText)
	case p.Fault == NothingPushed:
		return fmt.Sprintf("unmatched %q", e.src[p.From:p.End])
	}
	last := e.attempt(p.From, e.table.dfa.Starts()[p.Entry])
	stop := last.offset
	for i := stop - 1; !e.tokenMap.Spec.Bytes && i >= p.From && i > last.offset-utf8.UTFMax; i-- {
		if !utf8.FullRuneInString(e.src[i:last.offset]) {
			stop = i // it stopped inside this character
			break
		}
	}
	switch mode, _ := e.tokenMap.Situation(p.Entry); {
	case stop == p.Start:
		return e.unexpected(stop)
	case p.Start < p.From:
		return unfinished(e.goals[mode], stop)
	}
	return unfinished(e.nearestToken(last.state), stop)
}

func (e *Explainer) unexpected(at int) string {
	if at == len(e.src) {
		return "unexpected end of input"
	}
	return fmt.Sprintf("unexpected %q", e.CharacterAt(at))
}

// CharacterAt returns the character that starts at an offset of the text. That is one byte if it is
// not UTF-8, or if the spec reads bytes.
func (e *Explainer) CharacterAt(offset int) string {
	size := 1
	if !e.tokenMap.Spec.Bytes {
		_, size = utf8.DecodeRuneInString(e.src[offset:])
	}
	return e.src[offset : offset+size]
}

// attempt returns how far the DFA reads from a state at an offset, and its last state. All
// attempts together take linear time.
func (e *Explainer) attempt(from int, q dfa.State) visit {
	at := visit{from, q}
	var trail []visit
	for at.offset < len(e.src) {
		if at.offset%checkpoint == 0 && at.offset > from {
			if stop, known := e.stops[at]; known {
				at = stop
				break
			}
			trail = append(trail, at)
		}
		next := e.table.step(at.state, e.src[at.offset])
		if next == dfa.Dead {
			break
		}
		at = visit{at.offset + 1, next}
	}
	for _, passed := range trail {
		e.stops[passed] = at
	}
	return at
}

// nearestToken returns the kind that the fewest further steps lead to from a state.
func (e *Explainer) nearestToken(from dfa.State) tokenmap.Token {
	if token, known := e.nearest[from]; known {
		return token
	}
	seen := map[dfa.State]bool{from: true}
	for queue := []dfa.State{from}; len(queue) > 0; queue = queue[1:] {
		if e.table.accepts[queue[0]] {
			e.nearest[from] = e.table.outcomes[queue[0]].Token
			break
		}
		for _, edge := range e.table.dfa.Edges(queue[0]) {
			if !seen[edge.To] {
				seen[edge.To], queue = true, append(queue, edge.To)
			}
		}
	}
	return e.nearest[from]
}
