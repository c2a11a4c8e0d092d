package skeleton

// Package tagged says how a closing is found. Here the search can also stop at the end of a
// stream's window, and go on when that has grown.

import "unicode/utf8"

// What a search gives in place of the end of a closing, unless it is undecided.
const (
	unclosed      = -1
	tooLongToFold = -3 // the text that it repeats in any letter case
)

// closingSearch looks for the closing that ends first after an opening.
type closingSearch struct {
	way   int
	start int // of the opening
	at    int // how far the head has been read; the tail is further by the repeated text

	begun      bool
	head, tail int        // the states of their automata
	tailGroups *registers // nil if they are not wanted
	sawEnd     bool       // in this run, an assertion has seen the end of the text

	textStart, textEnd int    // of the group in the opening
	parameter          string // the text of the mode's, which may be repeated instead
	shortest           int    // the fewest bytes that can repeat the text
	tailAt             int    // how far the tail has read, if a repeat in another letter case has taken more bytes
	// borders holds, for each prefix of a long text, the length of the longest shorter one
	// that it ends in. The input before the offset compared ends in so many bytes of the text.
	borders          []int
	compared, agreed int
}

// findClosing returns the end of the closing after the opening from start to opened.
func (l *Lexer) findClosing(way, start, opened int) int {
	search := closingSearch{way: way, start: start, at: opened}
	if closingsRecall {
		search.parameter = l.modes.text()
	}
	return search.run(l.src, len(l.src), hasReader && l.streaming)
}

// text returns the one that the closing repeats.
func (c *closingSearch) text(s string) string {
	if closingsRecall && wayTraits[c.way]&recalls != 0 {
		return c.parameter
	}
	return s[c.textStart:c.textEnd]
}

// run goes on with the search, for a closing that ends in s[:limit]. With more, it stops
// where the end of s would decide.
func (c *closingSearch) run(s string, limit int, more bool) int {
	c.sawEnd = false
	if !c.begun {
		c.begin(s, more)
	}
	if closingsFold && wayTraits[c.way]&folds != 0 && len(c.text(s)) > longestText {
		return tooLongToFold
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
		if group := wayCell(c.way, repeatsCell); r[group] != 0 {
			c.textStart, c.textEnd = r[group]-1, r[group+1]-1
		}
		c.shortest = len(c.text(s))
		if closingsFold && wayTraits[c.way]&folds != 0 {
			c.shortest = utf8.RuneCountInString(c.text(s))
		} else if c.shortest > longestText {
			c.borders = findBorders(c.text(s))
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

// findTail is run for a closing that repeats a text. Where it has stopped, it does the
// same offset again, which changes nothing: a tail that enters twice is there once.
func (c *closingSearch) findTail(s string, limit int, more bool) int {
	idle := spanStart(wayCell(c.way, tailCell), s, 0)
	for ; c.at+c.shortest <= limit; c.at++ {
		if c.tail == idle {
			c.passToHead(s[:limit-c.shortest])
		}
		end, length := c.at+c.shortest, differs
		if c.ends(c.head, s, c.at) {
			length = c.repeatHere(s[:limit])
		}
		if more && c.sawEnd || closingsFold && more && length == undecided {
			break
		}
		if closingsFold {
			end = c.catchUp(s, end, c.at+length, more)
		}
		if end == c.at+length {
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
		if !closingsFold || end == c.at+c.shortest {
			c.tail = advance(c.tailGroups, c.tail, int(s[end]), end)
		}
	}
	return unclosed
}

// catchUp returns where the tail is, which is at least at an offset. It moves it on to the end of
// a repeat, unless it ends on the way, or may.
func (c *closingSearch) catchUp(s string, least, repeatEnd int, more bool) int {
	if c.tailAt < least {
		c.tailAt = least
	}
	for c.tailAt < repeatEnd && !c.ends(c.tail, s, c.tailAt) && !(more && c.sawEnd) {
		c.tail = advance(c.tailGroups, c.tail, int(s[c.tailAt]), c.tailAt)
		c.tailAt++
	}
	return c.tailAt
}

// repeatHere returns how many bytes at c.at repeat the text. It compares a long one as
// Knuth, Morris and Pratt do, which takes linear time in all.
func (c *closingSearch) repeatHere(s string) int {
	text := c.text(s)
	if c.borders == nil {
		return repeatLength(s[c.at:], text, c.way)
	}
	if c.compared < c.at {
		c.compared, c.agreed = c.at, 0
	}
	for c.compared-c.agreed < c.at {
		c.agreed = c.borders[c.agreed]
	}
	for c.compared-c.agreed == c.at && c.agreed < len(text) && s[c.compared] == text[c.agreed] {
		c.compared++
		c.agreed++
	}
	if c.compared-c.agreed > c.at || c.agreed < len(text) {
		return differs
	}
	return len(text)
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
	if !searchesClosings {
		return KindInvalid, 0
	}
	search := closingSearch{way: closingWays[int(kind)], at: opened}
	end := search.run(s, len(s), false)
	if end < 0 {
		return KindInvalid, 0
	}
	return kind, end
}
