package codegen

// The generated code that reads the tables, and the tables themselves.

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// kindOf returns the kind of the state q.
func (w *writer) kindOf() *jen.Statement {
	if w.tables.withKinds < w.tables.count {
		return w.x("$kindOf(q)")
	}
	return w.kindCell()
}

func (w *writer) kindCell() *jen.Statement { return w.cell("$Kind", "kinds", w.tables.kinds, "q") }

func (w *writer) kindSearch() {
	if t := w.tables; t.withKinds < t.count {
		w.function(w.doc("$kindOf returns the kind of a state. The last states have none."), "$kindOf(q int) $Kind",
			jen.If(w.x("uint(q) < #", num(t.withKinds))).Block(jen.Return(w.kindCell())),
			w.x("return $KindInvalid"),
		)
	}
}

// inRows is the condition under which the rows hold the step from q on class.
func (w *writer) inRows() string {
	if w.tables.columns == w.tables.classes {
		return "q < $leaves+$hot"
	}
	return "q < $leaves+$hot && class < $columns"
}

// fromRows assigns to a variable, as in "q =" or "next :=", the step from q on class.
func (w *writer) fromRows(assignment string) *jen.Statement {
	r := w.tables.rows
	switch {
	case r.spare > 0:
		return w.x(assignment+" #", w.cell("int", "rows", r.cells, "class*$states+q"))
	case !r.isComb():
		return w.x(assignment+" #", w.cell("int", "rows", r.cells, "class*$hot-$leaves+q"))
	}
	to, _, _ := strings.Cut(assignment, " ")
	return lines(
		w.x(assignment+" # ^ (q-$leaves)<<#", w.cell("int", "rows", r.cells, "#+class", w.cell("int", "base", r.base, "q-$leaves")), num(r.targetBits)),
		jen.If(w.x(to+" > #", hex(1<<r.targetBits-1))).Block(w.x(to+" = 0").Comment("another row's cell")),
	)
}

// step sets a variable to the state that follows q, which is no leaf, on a byte.
func (w *writer) step(to, b string) *jen.Statement {
	class := w.x("class := int($class[" + b + "])")
	if w.tables.lists == nil {
		return lines(class, w.fromRows(to+" ="))
	}
	return jen.If(class, w.x(w.inRows())).Block(w.fromRows(to + " =")).Else().Block(w.x(to + " = $search(q, class)"))
}

func (w *writer) listSearch() {
	l := w.tables.lists
	if l == nil {
		return
	}
	holds := w.x("class == #", w.cell("int", "lo", l.lo, "i-1"))
	if l.span.width > 0 {
		holds = w.x("class <= #+#", w.cell("int", "lo", l.lo, "i-1"), w.cell("int", "span", l.span, "i-1"))
	}
	search := []jen.Code{
		w.x("first, end := #, #", w.cell("int", "list", l.first, "q-$leaves"), w.cell("int", "list", l.first, "q-$leaves+1")),
		w.x("i := first"),
		w.loop("i < end",
			jen.If(w.x("m := (i + end) >> 1; # <= class", w.cell("int", "lo", l.lo, "m"))).Block(w.x("i = m + 1")).Else().Block(w.x("end = m")),
		),
		jen.If(w.x("i > first && #", holds)).Block(jen.Return(w.cell("int", "to", l.to, "i-1"))),
	}
	if l.like.width > 0 {
		search = []jen.Code{w.loop("q != 0", append(search,
			jen.If(w.x("q = #; q != 0 && "+w.inRows(), w.cell("int", "like", l.like, "q-$leaves"))).Block(w.fromRows("q ="), w.x("return q")),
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
		constant(true, "$leaves", t.leaves, "the states below this have no transitions"),
		constant(t.lists != nil || !t.rows.isComb() && t.rows.spare == 0, "$hot", t.hot, "so many of the next have rows"),
		constant(t.rows.spare > 0, "$states", t.count, "all of which have rows"),
		constant(t.columns < t.classes, "$columns", t.columns, "for so many classes"),
		constant(w.hasMemo(), "$risky", t.risky.first, "from here on, states lie on loops that never accept"),
		constant(w.hasMemo(), "$riskyCount", t.risky.count, "so many of them"),
	))
	table := func(name string, c cells, comment string) {
		if c.width > 0 {
			w.table(name, c.data, fmt.Sprintf("$%s holds, in cells of %d bits, %s.", name, c.width, comment))
		}
	}
	table("first", w.direct.first, "what each first byte of a token calls for")
	table("class", t.class, "the class of each byte")
	table("kinds", t.kinds, "the kind of each state")
	table("base", t.rows.base, "where each row starts")
	table("rows", t.rows.cells, "the next state, by hot state and class")
	if w.hasModes() {
		table("starts", packFast(t.starts), "the start state of each mode")
	}
	if l := t.lists; l != nil {
		table("list", l.first, "where the entries of each state begin")
		table("lo", l.lo, "the first class of each entry")
		table("span", l.span, "how many more classes each entry covers")
		table("to", l.to, "the next state of each entry")
		table("like", l.like, "the state to ask when no entry fits")
	}
	for i, t := range w.words {
		table(fmt.Sprint("scatter", i), t.scatter, "the displacement of each bucket")
		table(fmt.Sprint("slots", i), t.slots, "the length, kind and offset of each word")
		w.table(fmt.Sprint("text", i), t.text, fmt.Sprintf("$text%d holds the words, overlapping where they can.", i))
	}
	for _, m := range []struct{ name, data string }{{"masks", w.masks(false)}, {"foldMasks", w.masks(true)}} {
		if m.data != "" {
			w.table(m.name, m.data, "$"+m.name+" has, at offset 8-n, the mask for a word of n bytes.")
		}
	}
	names, ends := w.kindNames()
	w.table("names", names, "$names holds the names of the kinds.")
	table("nameEnds", ends, "where each name starts and ends")
}
