package tagged

// A closing is a head, the text of a group, and a tail. The automaton of the head says where
// one can end. If the group's text stands there, a tail enters the other automaton, which
// runs that many bytes ahead. So each reads the input once, and the text is compared as
// Knuth, Morris and Pratt do.

import (
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// Close returns the end of the closing that ends first after the opening src[start:opened],
// or false if there is none.
func (s *Set) Close(closing *regex.Closing, src string, start, opened int) (int, bool) {
	r, way := s.newRun(src), s.Ways[s.Closings[closing]]
	if way.Tail != 0 {
		r.matchSpan(way.Body, start, opened)
	}
	return r.findClosing(way, r.repeated(way), opened, len(src))
}

// repeated returns the text that the closing of a way repeats, once its opening has been matched.
func (r *run) repeated(way Way) string {
	if way.Tail == 0 || r.registers[way.Repeats] == 0 {
		return ""
	}
	return r.src[r.registers[way.Repeats]-1 : r.registers[way.Repeats+1]-1]
}

// findClosing returns the first end of a closing from opened up to limit, and sets the groups
// of its tail.
func (r *run) findClosing(way Way, repeated string, opened, limit int) (int, bool) {
	head, tail := r.start(way.Head, opened), r.Start(way.Tail, 0)
	text := newRepetition(repeated)
	for at := opened; at+len(repeated) <= limit; at++ {
		end := at + len(repeated)
		if r.closesAt(head, at) && text.standsAt(r.src, at) {
			if way.Tail == 0 {
				return end, true
			}
			tail = r.advance(tail, Enter+dfa.Label(r.words.Before(r.src, end)), end)
		}
		if r.closesAt(tail, end) {
			return end, r.endsAt(tail, end, r.advance)
		}
		head, tail = r.peek(head, r.label(at), at), r.advance(tail, r.label(end), end)
	}
	return 0, false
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
	repeated, tail := r.repeated(way), r.newRun(r.src)
	if found, ok := tail.findClosing(way, repeated, opened, end); !ok || found != end {
		return false
	}
	headEnd := end
	if way.Tail != 0 {
		headEnd = tail.registers[TailStart] - 1 - len(repeated)
	}
	r.matchSpan(way.Head, opened, headEnd)
	for i, offset := range tail.registers {
		if offset != 0 {
			r.registers[i] = offset
		}
	}
	return true
}

// A repetition is a text that is looked for at rising offsets of one input.
type repetition struct {
	text string
	// borders holds, for each prefix of text, the length of the longest shorter one that it ends in.
	borders []int
	// The input before the offset compared ends in so many bytes of text.
	compared, agreed int
}

// shortText is the length up to which a text is simply compared at each offset.
const shortText = 32

func newRepetition(text string) *repetition {
	r := &repetition{text: text}
	if len(text) <= shortText {
		return r
	}
	r.borders = make([]int, len(text)+1)
	for length := 2; length <= len(text); length++ {
		border := r.borders[length-1]
		for border > 0 && text[border] != text[length-1] {
			border = r.borders[border]
		}
		if text[border] == text[length-1] {
			r.borders[length] = border + 1
		}
	}
	return r
}

// standsAt reports whether src has the text at an offset, where there is room for it.
func (r *repetition) standsAt(src string, at int) bool {
	if r.borders == nil {
		return strings.HasPrefix(src[at:], r.text)
	}
	if r.compared < at {
		r.compared, r.agreed = at, 0
	}
	for r.compared-r.agreed < at {
		r.agreed = r.borders[r.agreed]
	}
	for r.compared-r.agreed == at && r.agreed < len(r.text) && src[r.compared] == r.text[r.agreed] {
		r.compared++
		r.agreed++
	}
	return r.compared-r.agreed == at && r.agreed == len(r.text)
}
