package emit

// The generated code that reads the tables, and the tables themselves.

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// kindOf returns the kind of the state q.
func (w *writer) kindOf() *jen.Statement {
	if w.tables.WithKinds < w.tables.Count {
		return w.x("$kindOf(q)")
	}
	return w.kindCell()
}

func (w *writer) kindCell() *jen.Statement { return w.cell("$Kind", "kinds", w.tables.Kinds, "q") }

func (w *writer) kindSearch() {
	if t := w.tables; t.WithKinds < t.Count {
		w.function(w.doc("$kindOf returns the kind of a state. The last states have none."), "$kindOf(q int) $Kind",
			jen.If(w.x("uint(q) < #", num(t.WithKinds))).Block(jen.Return(w.kindCell())),
			w.x("return $KindInvalid"),
		)
	}
}

// inRows is the condition under which the rows hold the step from q on class.
func (w *writer) inRows() string {
	if w.tables.Columns == w.tables.Classes {
		return "q < $leaves+$hot"
	}
	return "q < $leaves+$hot && class < $columns"
}

// fromRows assigns to a variable, as in "q =" or "next :=", the step from q on class.
func (w *writer) fromRows(assignment string) *jen.Statement {
	r := w.tables.Rows
	switch {
	case r.Spare > 0:
		return w.x(assignment+" #", w.cell("int", "rows", r.Cells, "class*$states+q"))
	case !r.IsComb():
		return w.x(assignment+" #", w.cell("int", "rows", r.Cells, "class*$hot-$leaves+q"))
	}
	to, _, _ := strings.Cut(assignment, " ")
	return lines(
		w.x(assignment+" # ^ (q-$leaves)<<#", w.cell("int", "rows", r.Cells, "#+class", w.cell("int", "base", r.Base, "q-$leaves")), num(r.TargetBits)),
		jen.If(w.x(to+" > #", hex(1<<r.TargetBits-1))).Block(w.x(to+" = 0").Comment("another row's cell")),
	)
}

// step sets a variable to the state that follows q, which is no leaf, on a byte.
func (w *writer) step(to, b string) *jen.Statement {
	class := w.x("class := int($class[" + b + "])")
	if w.tables.Lists == nil {
		return lines(class, w.fromRows(to+" ="))
	}
	return jen.If(class, w.x(w.inRows())).Block(w.fromRows(to + " =")).Else().Block(w.x(to + " = $search(q, class)"))
}

func (w *writer) listSearch() {
	l := w.tables.Lists
	if l == nil {
		return
	}
	holds := w.x("class == #", w.cell("int", "lo", l.Lo, "i-1"))
	if l.Span.Width > 0 {
		holds = w.x("class <= #+#", w.cell("int", "lo", l.Lo, "i-1"), w.cell("int", "span", l.Span, "i-1"))
	}
	search := []jen.Code{
		w.x("first, end := #, #", w.cell("int", "list", l.First, "q-$leaves"), w.cell("int", "list", l.First, "q-$leaves+1")),
		w.x("i := first"),
		w.loop("i < end",
			jen.If(w.x("m := (i + end) >> 1; # <= class", w.cell("int", "lo", l.Lo, "m"))).Block(w.x("i = m + 1")).Else().Block(w.x("end = m")),
		),
		jen.If(w.x("i > first && #", holds)).Block(jen.Return(w.cell("int", "to", l.To, "i-1"))),
	}
	if l.Like.Width > 0 {
		search = []jen.Code{w.loop("q != 0", append(search,
			jen.If(w.x("q = #; q != 0 && "+w.inRows(), w.cell("int", "like", l.Like, "q-$leaves"))).Block(w.fromRows("q ="), w.x("return q")),
		)...)}
	}
	w.function(w.doc("$search finds a transition that the rows do not hold."), "$search(q, class int) int", append(search, w.x("return 0"))...)
}

func (w *writer) loaders() {
	w.function(w.doc("$string returns b as a string, without a copy."), "$string(b []byte) string",
		w.x("return @unsafe.String(@unsafe.SliceData(b), len(b))"),
	)
	if !w.usesLoad {
		return
	}
	w.function(w.doc("$load returns the 8 bytes at s[i:], the first in the low bits. Each caller has", "checked that they are there, or reads a table that is padded for it."),
		"$load(s string, i int) uint64",
		w.x("b := (*[8]byte)(@unsafe.Add(@unsafe.Pointer(@unsafe.StringData(s)), i))"),
		w.x("return uint64(b[0]) | uint64(b[1])<<8 | uint64(b[2])<<16 | uint64(b[3])<<24 |").Line().
			Add(w.x("uint64(b[4])<<32 | uint64(b[5])<<40 | uint64(b[6])<<48 | uint64(b[7])<<56")),
	)
	if w.usesBits {
		w.function(w.doc("$bits returns the bits of s from bit i on."), "$bits(s string, i int) uint64",
			w.x("return $load(s, i>>3) >> (i & 7)"),
		)
	}
}

func (w *writer) data() {
	t := w.tables
	constant := func(wanted bool, name string, n int, comment string) jen.Code {
		if !wanted {
			return jen.Null()
		}
		return w.x(name+" = #", num(n)).Comment(comment)
	}
	w.declare(w.doc("How the states are numbered. State 0 is the dead state."), jen.Const().Defs(
		constant(true, "$leaves", t.Leaves, "the states below this have no transitions"),
		constant(t.Lists != nil || !t.Rows.IsComb() && t.Rows.Spare == 0, "$hot", t.Hot, "so many of the next have rows"),
		constant(t.Rows.Spare > 0, "$states", t.Count, "all of which have rows"),
		constant(t.Columns < t.Classes, "$columns", t.Columns, "for so many classes"),
		constant(w.hasMemo(), "$risky", t.Risky.First, "from here on, states lie on loops that never accept"),
		constant(w.hasMemo(), "$riskyCount", t.Risky.Count, "so many of them"),
	))
	table := func(name string, c cells.Table, comment string) {
		if c.Width > 0 {
			w.table(name, c.Data, fmt.Sprintf("$%s holds, in cells of %d bits, %s.", name, c.Width, comment))
		}
	}
	table("first", w.direct.First, "what each first byte of a token calls for")
	table("class", t.Class, "the class of each byte")
	table("kinds", t.Kinds, "the kind of each state")
	table("base", t.Rows.Base, "where each row starts")
	table("rows", t.Rows.Cells, "the next state, by hot state and class")
	if w.hasModes() {
		table("starts", cells.Fast(t.Starts), "the start state of each mode")
	}
	if l := t.Lists; l != nil {
		table("list", l.First, "where the entries of each state begin")
		table("lo", l.Lo, "the first class of each entry")
		table("span", l.Span, "how many more classes each entry covers")
		table("to", l.To, "the next state of each entry")
		table("like", l.Like, "the state to ask when no entry fits")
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
	names, ends := w.kindNames()
	w.table("names", names, "$names holds the names of the kinds.")
	table("nameEnds", ends, "where each name starts and ends")
}
