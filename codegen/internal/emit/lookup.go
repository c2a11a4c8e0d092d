package emit

// The generated code that reads the word tables; hash.go has the same steps.

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// repair returns kind put right, for the token that the arguments give.
func (w *writer) repair(kind jen.Code, token string) jen.Code {
	if len(w.words) == 0 {
		return kind
	}
	return w.x("$repair(#, "+token+")", kind)
}

// lookupCalls returns the right kind of a token that the DFA gives the kind from.
func (w *writer) lookupCalls(from dfa.Kind, token string) jen.Code {
	kind := w.kind(from)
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
	w.function(w.doc("$repair puts right the kind of s[start:end], where shrinking has changed it."),
		"$repair(kind $Kind, s string, start, end int) $Kind",
		jen.Switch(jen.Id("kind")).Block(cases...),
		w.x("return kind"),
	)
	for i, t := range w.words {
		probe, long := w.probes(i, false)
		if t.Longest > cells.WordBytes {
			probe = w.when("n <= 8", probe).Else().Block(long)
		}
		w.function(w.doc(fmt.Sprintf("$lookup%d returns the kind that a perfect hash holds for s[start:end], or else kind.", i)),
			fmt.Sprintf("$lookup%d(kind $Kind, s string, start, end int) $Kind", i),
			w.x("n := end - start"),
			jen.If(w.x("n == 0 || n > #", num(t.Longest))).Block(w.x("return kind")),
			w.x("var w uint64"),
			w.when("start+8 <= len(s)", w.x("w = #", w.load(jen.Id("s"), jen.Id("start")))).Else().Block(
				w.loop("i := end - 1; i >= start; i--", w.x("w = w<<8 | uint64(s[i])")),
			),
			probe,
			w.x("return kind"),
		)
	}
	if slices.ContainsFunc(w.words, func(t *wordhash.Table) bool { return t.Fold && !t.Coarse }) {
		w.function(w.doc("$lower returns 8 bytes with their ASCII letters in lower case."), "$lower(w uint64) uint64",
			w.x("x := w & #", hex(direct.EachByte(0x7f))),
			w.x("return w | ((x+#)&^(x+#)&^w&#)>>2", hex(direct.EachByte(0x80-'A')), hex(direct.EachByte(0x7f-'Z')), hex(direct.EachByte(0x80))),
		)
	}
}

// repairAll returns the statements that put right kind, which is that of all of s.
func (w *writer) repairAll() jen.Code {
	longest, short := 0, []jen.Code{w.x("from := kind")}
	for i, t := range w.words {
		probe, _ := w.probes(i, true)
		longest, short = max(longest, t.Longest), append(short, jen.Block(w.x("w := w"), probe))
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
	return repair
}

// probes returns statements that set kind if table i holds the n bytes at s[start:]:
// one sequence for up to 8 bytes, and one for more. They need w, which starts with
// the first bytes. The outcome is hard to predict, so the short one has no branch.
// With anyKind it is for a token of any kind, which the variable from holds.
func (w *writer) probes(i int, anyKind bool) (short, long jen.Code) {
	t := w.words[i]
	text := jen.Id(w.name(fmt.Sprint("text", i)))
	fold := func(word jen.Code) jen.Code { return word }
	masks, whole := "$masks", ""
	switch {
	case t.Coarse:
		masks, whole = "$foldMasks", fmt.Sprintf(" & %#x", ^direct.EachByte(casefold.Bit))
	case t.Fold:
		fold = func(word jen.Code) jen.Code { return w.x("$lower(#)", word) }
	}
	token := func(at string) jen.Code { return w.x("#"+whole, fold(w.load(jen.Id("s"), w.x(at)))) }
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
	// find returns the statements that hash key and compare the first bytes.
	find := func(mask string) jen.Code {
		key := "key"
		if t.Form == wordhash.KeyAll {
			key = "(key + uint64(n))"
		}
		return lines(
			w.x("h := "+key+" * #", hex(t.Multiplier)),
			only(t.Scatter.Width > 0, w.x("by := #", w.cell("uint32", fmt.Sprint("scatter", i), t.Scatter, "h>>#", num(64-t.TopBits)))),
			w.x("slot := #", w.cell(slotType, fmt.Sprint("slots", i), t.Slots, "#", slot)),
			w.x("at, listed := int(slot>>#), $Kind(slot>>#&#)", num(t.LenBits+t.KindBits), num(t.LenBits), hex(1<<t.KindBits-1)),
			w.x("diff := (#"+mask+" ^ w) | (uint64(slot&#) ^ uint64(n))", w.load(text, jen.Id("at")), hex(1<<t.LenBits-1)),
		)
	}
	short = lines(
		w.x("mask := #", w.load(w.x(masks), w.x("8-n"))),
		w.x("w = # & mask", fold(jen.Id("w"))),
		w.x("key := w"),
		find("&mask"),
		only(anyKind, w.x("diff |= uint64(from ^ #)", w.kind(t.From))),
		w.when("diff == 0", w.x("kind = listed")),
	)
	return short, lines(
		only(t.Fold, w.x("w = #"+whole, fold(jen.Id("w")))),
		w.x("key := w"),
		only(t.Form == wordhash.KeyEnds, mix("start+n-8")),
		only(t.Form == wordhash.KeyAll, w.loop("j := n - 8; j > 0; j -= 8", mix("start+j"))),
		find(whole),
		w.loop("j := n - 8; diff == 0; j -= 8",
			w.when("j <= 0", w.x("kind = listed"), jen.Break()),
			w.x("diff = # ^ #"+whole, token("start+j"), w.load(text, w.x("at+j"))),
		),
	)
}
