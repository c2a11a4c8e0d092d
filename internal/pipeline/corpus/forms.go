package corpus

import (
	"slices"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// A corpus is lexed once, however many DFAs are measured on it. Pieces with the same
// text in the same situation have one form, and a DFA is tried on each form once.

// A form stands for the pieces that the exact lexer cannot tell apart.
type form struct {
	scan.Piece            // the first of them
	text       int        // that holds it
	before     scan.Place // where it starts
	seen       int        // all of them have the same text from From up to here
}

// A text is a file, as the forms of its pieces. In a corpus of lines it has none.
type text struct {
	path  string
	src   string
	forms []int32
	turns []turn
}

// A turn says that from some piece on, the modes or the pending text are different.
type turn struct {
	piece int
	scan.Place
}

// A situation is all that a lexer can know of a place, apart from the text ahead.
type situation struct {
	mode    int
	text    string // of its parameter
	pending bool
	side    neighbor.Side
	// below is 0 with nothing pushed. Otherwise it is 1, or where "else pop" may look
	// there, 2 more than the number of that situation.
	below int
}

// An index finds the form of a piece.
type index struct {
	situations map[situation]int
	numbered   map[*scan.Modes]int // the situations that have been seen below others
	forms      []map[string]int32  // by situation, and then by text
}

func newIndex() *index {
	return &index{situations: map[situation]int{}, numbered: map[*scan.Modes]int{}}
}

func (x *index) number(s situation) int {
	n, known := x.situations[s]
	if !known {
		n, x.situations[s], x.forms = len(x.forms), len(x.forms), append(x.forms, map[string]int32{})
	}
	return n
}

func (x *index) situation(m *scan.Modes, elsePop map[int]bool) situation {
	switch {
	case m.Below == nil:
		return situation{mode: m.Mode, text: m.Text}
	case !elsePop[m.Mode]:
		return situation{mode: m.Mode, text: m.Text, below: 1}
	}
	n, known := x.numbered[m.Below]
	if !known {
		n = x.number(x.situation(m.Below, elsePop))
		x.numbered[m.Below] = n
	}
	return situation{mode: m.Mode, text: m.Text, below: 2 + n}
}

// maxAhead bounds the text after a piece that is compared, so that this takes linear
// time. It is more than any lookahead, so what is read beyond it is read in vain.
const maxAhead = tagged.MaxAhead

// digest adds a text.
func (c *Corpus) digest(path, src string, x *index) {
	t, run, looksBehind := text{path: path, src: src, forms: make([]int32, 0, len(src)/4)}, c.lexer.Run(src), c.tokenMap.LooksBehind(c.exact)
	var tables [neighbor.Count]map[string]int32 // for the current modes
	var p scan.Piece
	for before := run.Place; run.Next(&p); before = run.Place {
		if n := len(t.turns); n == 0 || before.Modes != t.turns[n-1].Modes || before.Pending != t.turns[n-1].Pending {
			t.turns = append(t.turns, turn{len(t.forms), before})
			clear(tables[:])
		}
		var behind neighbor.Side
		if looksBehind {
			behind = c.tokenMap.Words.Before(src, p.From)
		}
		if tables[behind] == nil {
			s := x.situation(&before.Modes, c.tokenMap.Spec.ElsePop)
			s.pending, s.side = before.Pending > 0, behind
			n := x.number(s)
			tables[behind] = x.forms[n]
		}
		seen := min(max(p.Read, p.End+1), p.End+maxAhead)
		// A list of actions may look deeper into the stack than a situation tells.
		usesList := c.tokenMap.Outcome(p.Kind).Changes != nil || c.tokenMap.Spec.Else != nil && c.tokenMap.Else(before.Mode) != nil
		n, known, shared := int32(0), false, seen <= len(src) && !usesList
		if shared {
			n, known = tables[behind][src[p.From:seen]]
		}
		if !known {
			n = int32(len(c.forms))
			if int(n) == cap(c.forms) {
				c.forms = slices.Grow(c.forms, int(n)) // append would copy them five times as often
			}
			c.forms, c.counts = append(c.forms, form{Piece: p, text: len(c.texts), before: before, seen: seen}), append(c.counts, 0)
			if shared {
				tables[behind][src[p.From:seen]] = n
			}
		}
		t.forms = append(t.forms, n)
		c.counts[n]++
		if p.Returned {
			c.Total++
		}
		if p.Returned && p.Token == tokenmap.Invalid {
			c.invalid++
		}
	}
	c.texts = append(c.texts, t)
}
