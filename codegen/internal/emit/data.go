package emit

import (
	"fmt"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// The generated tables.

func (w *writer) data() {
	t := w.tables
	constant := func(wanted bool, name string, n int, comment string) jen.Code {
		return only(wanted, w.x(name+" = #", num(n)).Comment(w.spell(comment)))
	}
	top := 0
	if t.Stream != nil {
		top = t.Stream.Top
	}
	w.declare("How the states and the classes are numbered. State 0 is the dead state.", jen.Const().Defs(
		constant(true, "$leaves", t.Leaves, "the states below this have no transitions"),
		constant(t.Wide > 0, "$wide", t.Wide, "this one stands for: decode the character, and step on its class"),
		constant(w.rowName() == "$row" || !t.Rows.IsComb() && t.Rows.Spare == 0, "$hot", t.Hot, "how many states after the leaves have rows"),
		constant(t.Rows.Spare > 0, "$states", t.Count, "how many states there are; all have rows"),
		constant(t.Columns < t.Classes, "$columns", t.Columns, "the classes below this are in the rows"),
		constant(t.Stream != nil, "$top", top, "the state at the start of $stream"),
		constant(w.hasMemo(), "$risky", t.Risky.First, "the first state on a loop that never accepts"),
		constant(w.hasMemo(), "$riskyCount", t.Risky.Count, "how many there are"),
		constant(t.End > 0, "$end", t.End, "the class of the end of the input"),
		constant(t.Wide > 0, "$runeClasses", t.Runes, "add this to the class of a character"),
	))
	table := func(name string, c cells.Table, comment string) {
		if c.Width > 0 {
			w.table(name, c.Data, fmt.Sprintf("$%s holds, in cells of %d bits, %s.", name, c.Width, comment))
		}
	}
	table("first", w.plan.First, "what each first byte of a token calls for in Next")
	table("class", t.Class, "the class of each byte")
	table("kinds", t.Kinds, "the kind of each state")
	table("base", t.Rows.Base, "where each row starts")
	table("rows", t.Rows.Cells, "the next state, by hot state and class")
	if len(t.Starts) > 1 {
		table("starts", cells.Fast(t.Starts), "the state in which a token starts, by what stands before it and by mode")
	}
	table("sides", w.m.Sides(), "what each byte is for $before")
	plain, back := w.m.Variants()
	table("plain", plain, "the kind of token that each kind gives")
	table("backs", back, "the results of $back")
	if l := t.Lists; l != nil {
		table("list", l.First, "where the entries of each state begin")
		table("lo", l.Lo, "the first class of each entry")
		table("span", l.Span, "how many more classes each entry covers")
		table("to", l.To, "the next state of each entry")
		table("like", l.Like, "the state to ask when no entry fits")
	}
	if s := t.Stream; s != nil {
		table("ops", s.Ops, "the meaning of each opcode")
		w.table("stream", s.Data, "$stream holds the edges of the states that have no rows.")
	}
	if r := w.m.Runes; r != nil {
		table("runeTop", r.Top, "a block of $runeMid for the high bits of a character")
		table("runeMid", r.Mid, "a block of $runeLeaves for its middle bits")
		table("runeLeaves", r.Leaves, "its class for its low bits")
	}
	for i, letters := range w.plan.Letters {
		table(fmt.Sprint("letters", i), letters, "a bit for each second byte that makes a common letter, by the low 6 bits of the first")
	}
	table("alphabets", w.plan.Alphabets, "for each first byte of two, the numbers with which $alphabet tests a range of letters")
	if s := w.plan.Sieve; s != nil {
		table("idle", s.Idle, "the first state of the sieve for each mode, or 0 for none")
		table("sieveClass", s.Class, "the sieve's class of each byte")
		table("sieve", s.Next, "its next state by class and state, or 0 where a match may end")
	}
	if o := w.plan.Openings; o != nil {
		table("openings", o.Bits, "a bit for each hash of four bytes, which is set if a match may start so")
	}
	for i, t := range w.words {
		table(fmt.Sprint("scatter", i), t.Scatter, "the displacement of each bucket")
		table(fmt.Sprint("slots", i), t.Slots, "the length, kind and offset of each word")
		w.table(fmt.Sprint("text", i), t.Text, fmt.Sprintf("$text%d holds the words, overlapping where they can.", i))
	}
	for _, m := range []struct{ name, data string }{{"masks", wordhash.Masks(w.words, false)}, {"foldMasks", wordhash.Masks(w.words, true)}} {
		if m.data != "" {
			w.table(m.name, m.data, "$"+m.name+" has, at offset 8-n, the mask for a word of n bytes.")
		}
	}
	names, ends := joined(w.m.TokenMap.Names)
	w.table("names", names, "$names holds the names of the kinds.")
	table("nameEnds", ends, "where each name starts and ends")
}

// table declares a constant string, in lines of a fair length.
func (w *writer) table(name, data string, doc string) {
	const lineBytes, linesPerSum = 32, 500 // a long sum is slow to compile, and can be too deep
	var sums []jen.Code
	for rest := data; rest != "" || sums == nil; {
		sum := jen.Lit("")
		for n := 0; n < linesPerSum && rest != ""; n++ {
			line := rest[:min(lineBytes, len(rest))]
			sum, rest = sum.Op("+").Line().Op(quoteBytes(line)), rest[len(line):]
		}
		sums = append(sums, sum)
	}
	value := jen.Add(sums[0])
	for _, sum := range sums[1:] {
		value.Op("+").Parens(sum)
	}
	w.declare(doc, jen.Const().Id(w.name(name)).Op("=").Add(value))
}

// quoteBytes quotes text as text, and other data as hexadecimal throughout.
func quoteBytes(s string) string {
	const digits = "0123456789abcdef"
	quoted, isText := []byte{'"'}, true
	for _, c := range []byte(s) {
		quoted, isText = append(quoted, '\\', 'x', digits[c>>4], digits[c&15]), isText && c >= ' ' && c <= '~'
	}
	if isText {
		return strconv.Quote(s)
	}
	return string(append(quoted, '"'))
}
