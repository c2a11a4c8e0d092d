package corpus

import (
	"iter"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/nfa"
)

// A Need is a stretch of the corpus where a DFA must do as the exact one does.
type Need struct {
	Entry  int         // the index of the start
	Labels []dfa.Label // that are read from there; the slice is reused
	// The words of Labels[:Decisive] and longer decide what is matched.
	Decisive int
	Count    int
}

// Needs yields what t gets wrong. If it had the exact kinds for the decisive words
// of them all, it would get the whole corpus right, unless it gains a word that goes
// on for over maxAhead bytes beyond a token.
func (c *Corpus) Needs(t Trial) iter.Seq[Need] {
	return func(yield func(Need) bool) {
		var labels []dfa.Label
		// read returns the labels of text, as far as they matter.
		read := func(text string) []dfa.Label {
			labels = labels[:0]
			for _, b := range []byte(text[:min(len(text), t.K+t.Ahead)]) {
				labels = append(labels, dfa.Label(b))
			}
			if len(text) < t.K+t.Ahead {
				labels = append(labels, nfa.End)
			}
			return labels
		}
		if c.Lines {
			for s := range c.wrongLines(t) {
				need := Need{0, read(s.Word), len(s.Word), s.Weight}
				if kind, opened := c.tokenMap.Longest(c.exact, c.exact.Starts()[0], s.Word); c.tokenMap.Outcome(kind).Closing != nil {
					need.Decisive = opened
				}
				if !yield(need) {
					return
				}
			}
			return
		}
		for i := range c.forms {
			f := &c.forms[i]
			if c.tooLongToChange(f, t.K) {
				continue
			}
			for entry := range c.attempts(f) {
				labels := read(c.texts[f.text].src[f.From:])
				need := Need{Entry: entry, Labels: labels[:min(len(labels), f.seen-f.From)], Decisive: 1, Count: int(c.counts[i])}
				if c.lacks(t.DFA, &need) && !yield(need) {
					return
				}
			}
		}
	}
}

// attempts yields the starts that the exact lexer tried for a form.
func (c *Corpus) attempts(f *form) iter.Seq[int] {
	return func(yield func(int) bool) {
		_, before := c.tokenMap.Situation(f.Entry)
		modes := f.before.Modes
		for left := f.Elses; yield(c.tokenMap.Start(c.exact, modes.Mode, before)) && left > 0; left-- {
			modes.Else(c.tokenMap)
		}
	}
}

// lacks reports whether d has another longest match than the exact DFA, and sets
// n.Decisive.
func (c *Corpus) lacks(d *dfa.DFA, n *Need) (differ bool) {
	p, q := c.exact.Starts()[n.Entry], d.Starts()[n.Entry]
	for i, a := range n.Labels {
		p, q = c.exact.Step(p, a), d.Step(q, a)
		want, got := c.tokenMap.Outcome(c.exact.Kind(p)), c.tokenMap.Outcome(d.Kind(q))
		if c.exact.Kind(p) != dfa.None {
			n.Decisive, differ = i+1, false
		}
		if (want.Skip || want.More) && got.Effect == want.Effect {
			got.Token = want.Token
		}
		differ = differ || got != want
	}
	if !differ && p == dfa.Dead && q != dfa.Dead {
		// What d goes on to read is not the same each time, and seldom a word of its.
		n.Count, differ = 1, true
	}
	return differ
}
