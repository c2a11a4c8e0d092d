package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// The generated code that reads the word tables; package wordhash has the same steps.

// finalKind returns the kind of token for the variable kind, whose text the
// arguments give.
func (w *writer) finalKind(text string) jen.Code {
	if len(w.words) > 0 {
		return w.x("$repair(kind, " + text + ")")
	}
	return w.plainKind()
}

func (w *writer) plainKind() jen.Code {
	if plain, _ := w.m.Variants(); w.hasVariants() {
		return w.cell("$Kind", "plain", plain, "int(kind)")
	}
	return jen.Id("kind")
}

// lookupInPlace sets the kind of a token in the direct code. Only a long one, or
// one at the end of the input, takes a call.
func (n *nextWriter) lookupInPlace(from dfa.Kind) []jen.Code {
	code := []jen.Code{n.x("kind = #", n.token(from))}
	if test := n.plan.Listed[from]; test != nil {
		code = append(code, jen.If(n.x("c := s[start]; #", n.test(*test, false))).Block(n.jump("done")))
	}
	code = append(code, n.when("i-start > 8 || start+8 > len(s)", n.give(n.lookupCalls(from, "s, start, i"), "i")))
	for i, t := range n.words {
		if t.From == from {
			short := n.probe(i, shortWord)
			code = append(code, jen.Block(n.x("n, w := i-start, #", n.load(8, "s", "start")), short))
		}
	}
	return code
}

// lookupCalls returns the right kind of a token that the DFA gives the kind from.
func (w *writer) lookupCalls(from dfa.Kind, token string) jen.Code {
	kind := w.token(from)
	for i, t := range w.words {
		if t.From == from {
			kind = w.x(fmt.Sprintf("$lookup%d(#, %s)", i, token), kind)
		}
	}
	return kind
}

func (w *writer) lookups() {
	if len(w.words) == 0 {
		return
	}
	var cases []jen.Code
	for i, t := range w.words {
		if i == 0 || w.words[i-1].From != t.From {
			cases = append(cases, jen.Case(w.kind(t.From)).Block(jen.Return(w.lookupCalls(t.From, "s, start, end"))))
		}
	}
	w.function("$repair puts right the kind of s[start:end], where shrinking has changed it.",
		"$repair(kind $Kind, s string, start, end int) $Kind",
		jen.Switch(jen.Id("kind")).Block(cases...),
		jen.Return(w.plainKind()),
	)
	for i, t := range w.words {
		probe := w.probe(i, anyLength)
		w.function(fmt.Sprintf("$lookup%d returns the kind that a perfect hash holds for s[start:end], or else kind.", i),
			fmt.Sprintf("$lookup%d(kind $Kind, s string, start, end int) $Kind", i),
			w.x("n := end - start"),
			jen.If(w.x("n == 0 || n > #", num(t.Longest))).Block(w.x("return kind")),
			w.x("var w uint64"),
			w.when("start+8 <= len(s)", w.x("w = #", w.load(8, "s", "start"))).Else().Block(
				w.loop("i := end - 1; i >= start; i--", w.x("w = w<<8 | uint64(s[i])")),
			),
			probe,
			w.x("return kind"),
		)
	}
	if slices.ContainsFunc(w.words, func(t *wordhash.Table) bool { return t.Fold && !t.Coarse }) {
		w.function("$lower returns 8 bytes with their ASCII letters in lower case.", "$lower(w uint64) uint64",
			w.x("x := w & #", hex(cells.Each(0x7f))),
			w.x("return w | ((x+#)&^(x+#)&^w&#)>>2", hex(cells.Each(0x80-'A')), hex(cells.Each(0x7f-'Z')), hex(cells.Each(0x80))),
		)
	}
}

// maxProbes is as many tables as Match asks in turn, to save a branch on the kind.
const maxProbes = 4

// repairAll returns the statements that return kind, which is that of all of s,
// put right.
func (w *writer) repairAll() jen.Code {
	if len(w.words) == 0 || len(w.words) > maxProbes || w.hasVariants() {
		return jen.Return(w.finalKind("s, 0, len(s)"))
	}
	longest, short := 0, []jen.Code{w.x("from := kind")}
	for i, t := range w.words {
		probe := w.probe(i, shortWordOfAnyKind)
		longest, short = max(longest, t.Longest), append(short, jen.Block(probe))
	}
	quad := func(s string) string {
		return fmt.Sprintf("uint64(uint32(%s[0]) | uint32(%[1]s[1])<<8 | uint32(%[1]s[2])<<16 | uint32(%[1]s[3])<<24)", s)
	}
	repair := jen.If(w.x("n := len(s); n > 0 && n <= #", num(min(longest, cells.WordBytes)))).Block(
		w.x("var w uint64"),
		w.when("n >= 4",
			w.x("tail := s[n-4:]"),
			w.x("w = "+quad("s")),
			w.x("w |= "+quad("tail")+" << ((n - 4) * 8 & 63)"),
		).Else().Block(w.x("w = uint64(s[0]) | uint64(s[n/2])<<(n/2*8&63) | uint64(s[n-1])<<((n-1)*8&63)")),
		lines(short...),
	)
	if longest > cells.WordBytes {
		repair.Else().If(w.x("n <= #", num(longest))).Block(w.x("kind = $repair(kind, s, 0, n)"))
	}
	return lines(repair, w.x("return kind"))
}

// A probeFor says what a probe must cope with.
type probeFor int

const (
	shortWord          probeFor = iota // up to 8 bytes
	shortWordOfAnyKind                 // the same, whose kind the variable from holds
	anyLength
)

// probe returns statements that set kind if table i holds the n bytes at s[start:].
// They need w, which starts with the first bytes. The outcome is hard to predict, so
// that for a short word has no branch.
func (w *writer) probe(i int, use probeFor) jen.Code {
	t := w.words[i]
	text := fmt.Sprint("$text", i)
	fold := func(word jen.Code) jen.Code { return word }
	masks, whole := "$masks", ""
	switch {
	case t.Coarse:
		masks, whole = "$foldMasks", fmt.Sprintf(" & %#x", ^cells.Each(casefold.Bit))
	case t.Fold:
		fold = func(word jen.Code) jen.Code { return w.x("$lower(#)", word) }
	}
	token := func(at string) jen.Code { return w.x("#"+whole, fold(w.load(8, "s", at))) }
	mix := func(at string) jen.Code {
		return w.x("key = @bits.RotateLeft64(key, #) + #", num(wordhash.KeyTurn), token(at))
	}
	slot := w.x("int(h >> #)", num(64-t.TopBits))
	if t.Scatter.Width > 0 {
		slot = w.x("int(uint64(uint32(h>>32)*(2*by+1)) * # >> 32)", num(t.SlotCount))
	}
	slotType := "uint64"
	if t.Slots.Width <= 32 {
		slotType = "uint32"
	}
	long := use == anyLength && t.Longest > cells.WordBytes
	found := w.when("diff == 0", w.x("kind = listed"))
	if long {
		found = w.loop("j := n - 8; diff == 0; j -= 8",
			w.when("j <= 0", w.x("kind = listed"), jen.Break()),
			w.x("diff = # ^ #"+whole, token("start+j"), w.load(8, text, "at+j")),
		)
	}
	key := pick(long && t.Form != wordhash.KeyHead, "key", "head")
	return lines(
		only(long, w.x("rest := 8 - n"), w.when("rest < 0", w.x("rest = 0"))),
		w.x("mask := #", w.load(8, masks, pick(long, "rest", "8-n"))),
		w.x("head := # & mask", fold(jen.Id("w"))),
		only(key == "key", w.x("key := head")),
		only(long && t.Form == wordhash.KeyEnds, w.when("n > 8", mix("start+n-8"))),
		only(long && t.Form == wordhash.KeyAll, w.loop("j := n - 8; j > 0; j -= 8", mix("start+j"))),
		w.x("h := "+pick(t.Form == wordhash.KeyAll, "("+key+" + uint64(n))", key)+" * #", hex(t.Multiplier)),
		only(t.Scatter.Width > 0, w.x("by := #", w.cell("uint32", fmt.Sprint("scatter", i), t.Scatter, "h>>#", num(64-t.TopBits)))),
		w.x("slot := #", w.cell(slotType, fmt.Sprint("slots", i), t.Slots, "#", slot)),
		w.x("at, listed := int(slot>>#), $Kind(slot>>#&#)", num(t.LenBits+t.KindBits), num(t.LenBits), hex(1<<t.KindBits-1)),
		w.x("diff := (#&mask ^ head) | (uint64(slot&#) ^ uint64(n))", w.load(8, text, "at"), hex(1<<t.LenBits-1)),
		only(use == shortWordOfAnyKind, w.x("diff |= uint64(from ^ #)", w.kind(t.From))),
		found,
	)
}
