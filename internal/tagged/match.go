package tagged

// The skeleton of generated code has the same steps, on its tables.

import (
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// MaxAhead is how far a rule can look beyond its text: a lookahead, and the character that
// an assertion at its end reads.
const MaxAhead = 255 + 4

// A Group is where a group lies in the input. Both ends are -1 if it took no part.
type Group struct{ Start, End int }

// A run is the automata at work on one input.
type run struct {
	*Set
	src       string
	parameter string // the text of the mode's
	registers []int
}

func (s *Set) newRun(src, parameter string) *run {
	return &run{s, src, parameter, make([]int, s.Registers)}
}

// Passed returns the text of the group that an action gives to its mode, from the token or the opening
// src[start:end]. That was read in a mode whose parameter has some text.
func (s *Set) Passed(c *regex.Change, parameter, src string, start, end int) string {
	r, way := s.newRun(src, parameter), s.Ways[s.Passes[c]]
	r.matchBody(way, start, end)
	return r.group(way.Repeats)
}

// group returns the text of the group that starts at a register.
func (r *run) group(register int) string {
	if r.registers[register] == 0 {
		return ""
	}
	return r.src[r.registers[register]-1 : r.registers[register+1]-1]
}

// Groups returns the groups of src[start:end] as a text of a kind, or false if it is none. It
// was read in a mode whose parameter has some text.
func (s *Set) Groups(k Kind, parameter, src string, start, end int) ([]Group, bool) {
	for _, way := range s.Ways[k.FirstWay:k.PastWay] {
		r := s.newRun(src, parameter)
		if !r.matchWay(way, start, end) {
			continue
		}
		groups := make([]Group, len(k.Groups))
		for i := range groups {
			groups[i] = Group{r.registers[FirstGroup+2*i] - 1, r.registers[FirstGroup+2*i+1] - 1}
		}
		return groups, true
	}
	return nil, false
}

func (r *run) matchWay(way Way, start, end int) bool {
	bodyEnd := end
	if way.Own != 0 {
		bodyEnd = r.ownEnd(way.Own, start, end)
		if bodyEnd == start || bodyEnd > end {
			return false
		}
	}
	if !r.matchBody(way, start, bodyEnd) {
		return false
	}
	if way.Head == 0 {
		return bodyEnd == end
	}
	return r.matchClosing(way, bodyEnd, end)
}

// matchBody is matchSpan for the Body of a way.
func (r *run) matchBody(way Way, start, end int) bool {
	if !way.Recalls || way.Head != 0 {
		return r.matchSpan(way.Body, start, end)
	}
	c := r.newCursors(way.Body, way.Folds, start, end)
	for c.step() {
	}
	return r.endsAt(c.state, end, r.advance)
}

// start returns the first state of an automaton for a span at an offset.
func (r *run) start(a Automaton, at int) dfa.State { return r.Start(a, r.words.Before(r.src, at)) }

// label returns what is read at an offset.
func (r *run) label(at int) dfa.Label {
	if at == len(r.src) {
		return nfa.End
	}
	return dfa.Label(r.src[at])
}

// ownEnd returns the end of a rule's own match from start, or start if it has none. It
// looks no further than a match up to end could.
func (r *run) ownEnd(own Automaton, start, end int) int {
	last, q := start, r.start(own, start)
	for at := start; q != dfa.Dead && at <= min(len(r.src), end+MaxAhead); at++ {
		q = r.DFA.Step(q, r.label(at))
		if reports := r.Step(q).Reports; reports > 0 {
			last = at + 2 - reports
		}
	}
	return last
}

// advance returns the state that follows q on a label at an offset, and makes its moves.
func (r *run) advance(q dfa.State, label dfa.Label, at int) dfa.State {
	q = r.DFA.Step(q, label)
	r.registers[Here] = at + 1
	for _, m := range r.Step(q).Moves {
		r.registers[m.To] = r.registers[m.From]
	}
	return q
}

// matchSpan reports whether an automaton matches from start to end, and sets its groups.
func (r *run) matchSpan(a Automaton, start, end int) bool {
	q := r.start(a, start)
	for at := start; at < end && q != dfa.Dead; at++ {
		q = r.advance(q, r.label(at), at)
	}
	return r.endsAt(q, end, r.advance)
}

// peek is advance without the moves.
func (r *run) peek(q dfa.State, label dfa.Label, _ int) dfa.State { return r.DFA.Step(q, label) }

// endsAt reports whether a span that has led to q matches, if it ends at an offset.
func (r *run) endsAt(q dfa.State, end int, step func(dfa.State, dfa.Label, int) dfa.State) bool {
	q = step(q, nfa.Split, end)
	for at := end; q != dfa.Dead && !r.Step(q).Matched; at++ {
		q = step(q, r.label(at), at)
	}
	return q != dfa.Dead
}
