package skeleton

// Package tagged says how a closing is found. Here the search can also stop at the end of a
// stream's window, and go on when that has grown.

import "unicode/utf8"

// What a search gives in place of the end of a closing.
const (
	unclosed  = -1
	undecided = -2 // it takes more of a stream to tell
)

// A repeated text of up to this many bytes is simply compared at each offset.
const shortRepeat = 32

// closingSearch looks for the closing that ends first after an opening.
type closingSearch struct {
	way   int
	start int // of the opening
	at    int // how far the head has been read; the tail is further by the repeated text

	begun      bool
	head, tail int        // the states of their automata
	tailGroups *registers // nil if they are not wanted
	sawEnd     bool       // in this run, an assertion has seen the end of the text

	repeatStart, repeatLength int // of the text in the opening
	// borders holds, for each prefix of a long text, the length of the longest shorter one
	// that it ends in. The input before the offset compared ends in so many bytes of the text.
	borders          []int
	compared, agreed int
}

// findClosing returns the end of the closing after the opening s[start:opened]. With
// more, s is only the start of the input.
func findClosing(way int, s string, start, opened int, more bool) int {
	search := closingSearch{way: way, start: start, at: opened}
	return search.run(s, len(s), more)
}

// run goes on with the search, for a closing that ends in s[:limit]. With more, it stops
// where the end of s would decide.
func (c *closingSearch) run(s string, limit int, more bool) int {
	c.sawEnd = false
	if !c.begun {
		c.begin(s, more)
	}
	end := unclosed
	if hasRepeats && c.begun && wayCell(c.way, tailCell) != 0 {
		end = c.findTail(s, limit, more)
	} else if c.begun {
		end = c.findHead(s, limit, more)
	}
	if hasReader && more && end == unclosed {
		return undecided
	}
	return end
}

// begin finds the text to repeat, and the first states, unless that takes more of a stream.
func (c *closingSearch) begin(s string, more bool) {
	if hasRepeats && wayCell(c.way, tailCell) != 0 {
		var r registers
		if matchSpan(&r, wayCell(c.way, bodyCell), s, c.start, c.at).sawEnd && more {
			return
		}
		group := wayCell(c.way, repeatsCell)
		if r[group] != 0 {
			c.repeatStart, c.repeatLength = r[group]-1, r[group+1]-r[group]
		}
		if c.repeatLength > shortRepeat {
			c.borders = findBorders(s[c.repeatStart:][:c.repeatLength])
		}
		c.tail = spanStart(wayCell(c.way, tailCell), s, 0)
	}
	c.head, c.begun = spanStart(wayCell(c.way, headCell), s, c.at), true
}

// ends reports whether the head or the tail, in the state q, ends at s[i].
func (c *closingSearch) ends(q int, s string, i int) bool {
	v := endsAt(nil, q, s, i)
	c.sawEnd = c.sawEnd || v.sawEnd
	if mayEndInCharacter && v.matches {
		return !c.splitsCharacter(s, i)
	}
	return v.matches
}

// splitsCharacter reports whether the offset i lies within a character, where \B holds too.
func (c *closingSearch) splitsCharacter(s string, i int) bool {
	for first := i - 1; first >= 0 && first > i-utf8.UTFMax; first-- {
		if utf8.RuneStart(s[first]) {
			c.sawEnd = c.sawEnd || !utf8.FullRuneInString(s[first:])
			_, size := utf8.DecodeRuneInString(s[first:])
			return first+size > i
		}
	}
	return false
}

// findHead is run for a closing that is only a head.
func (c *closingSearch) findHead(s string, limit int, more bool) int {
	for ; ; c.at++ {
		c.passToHead(s[:limit])
		found := c.ends(c.head, s, c.at)
		if more && c.sawEnd || !found && c.at == limit {
			return unclosed
		}
		if found {
			return c.at
		}
		c.head = advance(nil, c.head, int(s[c.at]), c.at)
	}
}

// passToHead moves on to the next offset in s at which a head may end.
func (c *closingSearch) passToHead(s string) {
	q, i := c.head, c.at
	for uint(i) < uint(len(s)) {
		if split := spanStep(q, splitLabel); split != 0 {
			break
		}
		next := spanStep(q, int(s[i]))
		i++
		if spansHaveRuns && next == q && q != 0 && q < firstMoving {
			i = passSpanRun(s, i, q)
		}
		q = next
	}
	c.head, c.at = q, i
}

// findTail is run for a closing that repeats a group. Where it has stopped, it does the
// same offset again, which changes nothing: a tail that enters twice is there once.
func (c *closingSearch) findTail(s string, limit int, more bool) int {
	idle := spanStart(wayCell(c.way, tailCell), s, 0)
	for ; c.at+c.repeatLength <= limit; c.at++ {
		if c.tail == idle {
			c.passToHead(s[:limit-c.repeatLength])
		}
		end, enters := c.at+c.repeatLength, c.ends(c.head, s, c.at)
		if more && c.sawEnd {
			break
		}
		if enters && c.repeatsHere(s) {
			label := enterLabel
			if spansLookBehind {
				label += sideBefore(s, end)
			}
			c.tail = advance(c.tailGroups, c.tail, label, end)
		}
		found := c.ends(c.tail, s, end)
		if more && c.sawEnd || !found && end == limit {
			break
		}
		if found {
			return end
		}
		c.head = advance(nil, c.head, int(s[c.at]), c.at)
		c.tail = advance(c.tailGroups, c.tail, int(s[end]), end)
	}
	return unclosed
}

// repeatsHere reports whether the repeated text stands at c.at. It compares a long one as
// Knuth, Morris and Pratt do, which takes linear time in all.
func (c *closingSearch) repeatsHere(s string) bool {
	text := s[c.repeatStart:][:c.repeatLength]
	if c.borders == nil {
		return s[c.at:][:len(text)] == text
	}
	if c.compared < c.at {
		c.compared, c.agreed = c.at, 0
	}
	for c.compared-c.agreed < c.at {
		c.agreed = c.borders[c.agreed]
	}
	if c.compared-c.agreed > c.at {
		return false
	}
	for c.agreed < len(text) && s[c.compared] == text[c.agreed] {
		c.compared++
		c.agreed++
	}
	return c.agreed == len(text)
}

// findBorders returns the borders for a text.
func findBorders(text string) []int {
	borders := make([]int, len(text)+1)
	for length := 2; length <= len(text); length++ {
		border := borders[length-1]
		for border > 0 && text[border] != text[length-1] {
			border = borders[border]
		}
		if text[border] == text[length-1] {
			borders[length] = border + 1
		}
	}
	return borders
}

// withClosing returns the kind and the end of the token at the start of s, whose opening
// ends at an offset. Without a closing, those are [KindInvalid] and 0.
func withClosing(s string, kind Kind, opened int) (Kind, int) {
	end := findClosing(closingWays[int(kind)], s, 0, opened, false)
	if end == unclosed {
		return KindInvalid, 0
	}
	return kind, end
}
