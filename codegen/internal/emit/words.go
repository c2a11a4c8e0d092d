package emit

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/tailor"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
)

// wordSettings returns the settings that make the skeleton's lookup one for a table.
func (w *writer) wordSettings(index int, inPlace bool) tailor.Settings {
	t := w.words[index]
	s := tailor.Settings{Tables: w.settings.Tables, Renames: map[string]string{"wordsMasks": "masks"}, Features: map[string]bool{
		"inPlace":       inPlace,
		"hasLongWords":  t.Longest > cells.WordBytes && !inPlace,
		"hashesEnd":     t.Form == wordhash.KeyEnds,
		"hashesAll":     t.Form == wordhash.KeyAll,
		"hasBuckets":    t.Scatter.Width > 0,
		"foldsExactly":  t.Fold && !t.Coarse,
		"foldsCoarsely": t.Coarse,
	}}
	if t.Coarse {
		s.Renames["wordsMasks"] = "foldingMasks"
	}
	for name := range strings.FieldsSeq(
		"lookUp wordsChunk wordsLongest wordsMultiplier wordsTopBits wordsSlotCount wordsLengthBits wordsValueBits wordsScatter wordsSlots wordsText") {
		s.Renames[name] = fmt.Sprint(name, index)
	}
	return s
}

// lookups adds the function for each table, and the one that picks the tables for a kind.
func (w *writer) lookups() {
	var c code
	c.printf(`
		// lookUpKind puts right the kind of s[start:end], where shrinking has changed it.
		//
		//tailor:paste
		func lookUpKind(kind Kind, s string, start, end int) Kind {
		switch kind {`)
	for i, t := range w.words {
		if i == 0 || w.words[i-1].From != t.From {
			c.printf("case %s:\nvalue := int(%s)", w.kind(t.From), w.token(t.From))
		}
		c.printf("value = lookUp%d(value, s, start, end)", i)
		if i+1 == len(w.words) || w.words[i+1].From != t.From {
			c.add("kind = Kind(value)")
		}
	}
	c.printf(`}
		return kind
		}

		// wordClass returns the class of s[start:end] among the words with shortcuts, or 0.
		//
		//tailor:paste
		func wordClass(s string, start, end int) int {
			return %s
		}`, w.lookupChain(dfa.None, "0", "end"))
	w.write(c.String())
	lookup := skeletonFile("lookup")
	if w.hasDirect() { // which calls it too, so one copy is smaller
		lookup = tailor.Unmarked(lookup, "lookUp")
	}
	for i := range w.words {
		w.fold(lookup, w.wordSettings(i, false))
	}
}

// lookupCalls returns the right kind for a token from start to an end, to which the DFA
// gives the kind from.
func (w *writer) lookupCalls(from dfa.Kind, end string) string {
	return "Kind(" + w.lookupChain(from, "int("+w.token(from)+")", end) + ")"
}

// lookupChain returns the calls that ask each table for a kind in turn, starting from a value.
func (w *writer) lookupChain(from dfa.Kind, value, end string) string {
	for i, t := range w.words {
		if t.From == from {
			value = fmt.Sprintf("lookUp%d(%s, s, start, %s)", i, value, end)
		}
	}
	return value
}

// lookupInPlace returns the direct code that sets the kind of a token. Only a long one, or
// one at the end of the input, takes a call.
func (n *nextWriter) lookupInPlace(from dfa.Kind) string {
	var c code
	test := n.plan.Listed[from]
	if test != nil || n.plan.LookupInPlace {
		c.printf("kind = %s", n.token(from))
	}
	if test != nil {
		c.when("c := s[start]; "+n.test(*test, false), n.jump("done"))
	}
	call := fmt.Sprintf("return l.emit(%s, start, i)", n.lookupCalls(from, "i"))
	if !n.plan.LookupInPlace {
		c.add(call)
		return c.String()
	}
	c.when("i-start > 8 || start+8 > len(s)", call)
	for i, t := range n.words {
		if t.From == from {
			body, err := tailor.FoldBody(skeletonFile("lookup"), "lookUp", n.wordSettings(i, true))
			n.err = cmp.Or(n.err, err)
			c.printf("{\nvalue, end := int(kind), i%skind = Kind(value)\n}", body)
		}
	}
	c.add(n.jump("done"))
	return c.String()
}
