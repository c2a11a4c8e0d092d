package emit

// The lookups in the tables of words.

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/tailor"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
)

// perTable holds the names in the skeleton's lookup that get the number of a table.
var perTable = strings.Fields(`lookUp wordsIndex wordsChunk wordsLongest wordsMultiplier wordsHashShift wordsSlotCount
	wordsLengthMask wordsValueShift wordsValueMask wordsOffsetShift wordsScatter wordsSlots wordsText`)

// wordSettings returns the settings that make the skeleton's lookup one for a table.
func (w *writer) wordSettings(index int) tailor.Settings {
	t := w.words[index]
	s := tailor.Settings{Tables: w.settings.Tables, Renames: map[string]string{"wordsMasks": masksOf(t)}, Features: map[string]bool{
		"readsToEnd":    w.plan.ReadsToEnd,
		"hasLongWords":  t.Longest > cells.WordBytes,
		"hashesEnd":     t.Form == wordhash.KeyEnds,
		"hashesAll":     t.Form == wordhash.KeyAll,
		"hasBuckets":    t.Scatter.Width > 0,
		"foldsExactly":  t.Fold && !t.Coarse,
		"foldsCoarsely": t.Coarse,
	}}
	for _, name := range perTable {
		s.Renames[name] = fmt.Sprint(name, index)
	}
	return s
}

// masksOf names the masks that a table of words takes.
func masksOf(t *wordhash.Table) string {
	if t.Coarse {
		return "foldingMasks"
	}
	return "masks"
}

// tablesFor returns the indexes of the tables for the words to which the DFA gives a kind.
func (w *writer) tablesFor(from dfa.Kind) (indexes []int) {
	for i, t := range w.words {
		if t.From == from {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// lookups declares the functions that pick the tables for a word.
func (w *writer) lookups(f *jen.File) {
	word := []jen.Code{jen.Id("s").String(), jen.List(jen.Id("start"), jen.Id("end")).Int()}
	var cases []jen.Code
	for i, t := range w.words {
		if t.From != dfa.None && w.tablesFor(t.From)[0] == i {
			asks := w.askTables(t.From, "int("+w.token(t.From)+")")
			cases = append(cases, jen.Case(jen.Id(w.kind(t.From))).Block(asks.then(assign("kind", call("Kind", "value")))...))
		}
	}
	declare(f, "lookUpKind puts right the kind of s[start:end], where shrinking has changed it."+tailor.PasteMark,
		jen.Func().Id("lookUpKind").Params(statements{jen.Id("kind").Id("Kind")}.then(word...)...).Id("Kind").Block(
			jen.Switch(jen.Id("kind")).Block(cases...),
			jen.Return(jen.Id("kind")),
		))
	if w.m.Shortcuts != nil {
		declare(f, "wordClass returns the class of s[start:end] among the words with shortcuts, or 0."+tailor.PasteMark,
			jen.Func().Id("wordClass").Params(word...).Int().Block(w.askTables(dfa.None, "0").then(jen.Return(jen.Id("value")))...))
	}
}

// askTables returns the statements that declare value as what the tables for a kind hold for
// s[start:end], or else as a formula.
func (w *writer) askTables(from dfa.Kind, otherwise string) (asks statements) {
	for _, index := range w.tablesFor(from) {
		lookUp := fmt.Sprint("lookUp", index)
		if asks == nil {
			asks = asks.then(define("value", call(lookUp, otherwise, "s", "start", "end")))
		} else {
			asks = asks.then(assign("value", call(lookUp, "value", "s", "start", "end")))
		}
	}
	return asks
}

// lookUp returns the direct code that sets the kind of a token, to which the DFA gives the kind from.
func (n *nextWriter) lookUp(from dfa.Kind) statements {
	body := statements{assign("kind", jen.Id(n.token(from)))}
	if test := n.plan.Listed[from]; test != nil {
		noWord := n.jump("done").Comment("no listed word starts so")
		body = body.then(jen.If(define("c", formula("s[start]")), n.test(*test, false)).Block(noWord))
	}
	short := statements{jen.Comment("A short word takes no call, and no branch that is hard to predict.")}
	var long statements
	for i, index := range n.tablesFor(from) {
		short = short.then(n.lookUpShort(index, i == 0)...)
		long = long.then(assign("kind", jen.Id("Kind").Call(call(fmt.Sprint("lookUp", index), "int(kind)", "s", "start", "i"))))
	}
	if n.plan.LookupInPlace {
		body = body.then(jen.If(define("n", formula("i - start")), formula("n >= 0 && n <= 8 && start >= 0 && start <= len(s)-8")).Block(short.then(n.jump("done"))...))
	}
	return body.then(long...)
}

// lookUpShort returns the steps of the skeleton's lookUp for a word of n bytes, where n is at most 8.
// The first table declares the variables.
func (n *nextWriter) lookUpShort(index int, isFirst bool) statements {
	t, set := n.words[index], assign
	if isFirst {
		set = define
	}
	head, key := "load8(s, start)", "head"
	if t.Fold && !t.Coarse {
		head = "toLower(" + head + ")"
	}
	if t.Form == wordhash.KeyAll {
		key += "+uint64(n)"
	}
	return statements{
		set("mask", call("load8", masksOf(t), "8-n")),
		set("head", formula("%s & mask", head)),
		set("slot", formula("uint64(wordsSlots%d[wordsIndex%[1]d(%s)])", index, key)),
		set("word", formula("load8(wordsText%d, int(slot>>wordsOffsetShift%[1]d)) & mask", index)),
		set("listed", formula("Kind(slot >> wordsValueShift%d & wordsValueMask%[1]d)", index)),
		jen.If(formula("(word^head)|(slot&wordsLengthMask%d^uint64(n)) == 0", index)).Block(assign("kind", jen.Id("listed"))),
	}
}
