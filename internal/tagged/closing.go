package tagged

// A closing is a head, a text that stands again, and a tail. The automaton of the head says where
// one can end. If the text stands there, a tail enters the other automaton, which runs that
// many bytes ahead. So each reads the input once.

import (
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// What Close gives in place of the end of a closing.
const (
	Unclosed = -1
	TooLong  = -2 // the text to compare in any letter case has over MaxText bytes
)

// Close returns the end of the closing that ends first after the opening src[start:opened], in
// a mode whose parameter has some text.
func (s *Set) Close(closing *regex.Closing, parameter, src string, start, opened int) int {
	r, way := s.newRun(src, parameter), s.Ways[s.Closings[closing]]
	if way.Tail != 0 && !way.Recalls {
		r.matchSpan(way.Body, start, opened)
	}
	if way.Folds && len(r.repeated(way)) > MaxText {
		return TooLong
	}
	return r.findClosing(way, r.repeated(way), opened, len(src))
}

// repeated returns the text that the closing of a way repeats, once its opening has been matched.
func (r *run) repeated(way Way) string {
	switch {
	case way.Tail == 0:
		return ""
	case way.Recalls:
		return r.parameter
	}
	return r.group(way.Repeats)
}

// findClosing returns the first end of a closing from opened up to limit, or Unclosed, and sets
// the groups of its tail.
func (r *run) findClosing(way Way, repeated string, opened, limit int) int {
	head, tail := r.start(way.Head, opened), r.Start(way.Tail, 0)
	text := newRepetition(repeated, way.Folds)
	end := opened // how far the tail has read
	for at := opened; at+text.shortest <= limit; at++ {
		length, enters := 0, r.closesAt(head, at)
		if enters && way.Tail == 0 {
			return at
		} else if enters {
			length, enters = text.lengthAt(r.src[:limit], at)
		}
		for past := at + max(text.shortest, length); end < past && !r.closesAt(tail, end); end++ {
			tail = r.advance(tail, r.label(end), end)
		}
		if enters && end == at+length {
			tail = r.advance(tail, Enter+dfa.Label(r.words.Before(r.src, end)), end)
		}
		if r.closesAt(tail, end) {
			r.endsAt(tail, end, r.advance)
			return end
		}
		head = r.peek(head, r.label(at), at)
	}
	return Unclosed
}

// closesAt reports whether a head or a tail, in the state q, ends at an offset.
func (r *run) closesAt(q dfa.State, at int) bool {
	return r.endsAt(q, at, r.peek) && !(r.MayEndInCharacter && splitsCharacter(r.src, at))
}

// splitsCharacter reports whether an offset lies within a character of src.
func splitsCharacter(src string, at int) bool {
	for first := at - 1; first >= max(0, at-utf8.UTFMax+1); first-- {
		if _, size := utf8.DecodeRuneInString(src[first:]); first+size > at {
			return true
		}
	}
	return false
}

// matchClosing reports whether the first closing after an opening ends at end, and adds its
// groups to those of the opening.
func (r *run) matchClosing(way Way, opened, end int) bool {
	repeated, tail := r.repeated(way), r.newRun(r.src, r.parameter)
	if tail.findClosing(way, repeated, opened, end) != end {
		return false
	}
	headEnd := end
	if way.Tail != 0 {
		headEnd = startOfRepeat(r.src[:tail.registers[TailStart]-1], repeated)
	}
	r.matchSpan(way.Head, opened, headEnd)
	for i, offset := range tail.registers {
		if offset != 0 {
			r.registers[i] = offset
		}
	}
	return true
}
