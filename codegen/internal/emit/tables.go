package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
)

// The generated code that reads the tables.

// load returns so many bytes at an offset in a string, as an unsigned number.
func (w *writer) load(size int, s, offset string, args ...jen.Code) *jen.Statement {
	w.loads[size] = true
	return w.x(fmt.Sprintf("$load%d(%s, %s)", size, s, offset), args...)
}

// cell returns a cell of the table with a base name, as a value of the type given.
func (w *writer) cell(typ, table string, c cells.Table, index string, args ...jen.Code) *jen.Statement {
	i := w.x(index, args...)
	if c.Width != 8 && strings.ContainsAny(index, "+-#|>") {
		i = jen.Parens(i)
	}
	var value *jen.Statement
	switch window := c.Window(); {
	case c.Width == 0:
		return jen.Lit(0)
	case c.Width == 8:
		value = w.x("$"+table+"[#]", i)
	case c.Width == 8*window:
		value = w.load(window, "$"+table, "#*#", i, num(window))
	case c.Width%8 == 0:
		value = w.x("# & #", w.load(window, "$"+table, "#*#", i, num(c.Width/8)), hex(c.Mask()))
	default:
		w.loads[-window] = true
		value = w.x(fmt.Sprintf("$bits%d($%s, #*#) & #", window, table), i, num(c.Width), hex(c.Mask()))
	}
	return w.x(typ+"(#)", value)
}

// stepSize is the bytes that step has read.
func (w *writer) stepSize() string { return pick(w.m.Runes == nil, "1", "size") }

// kindOf returns the kind of a state. A table of bytes needs no function to name it.
func (w *writer) kindOf(state string) string {
	if t := w.tables; t.Kinds.Width == 8 && t.WithKinds == t.Count && t.Stream == nil {
		return "$Kind($kinds[" + state + "])"
	}
	return "$kindOf(" + state + ")"
}

// stepOverEnd returns the statement that lets the end of the input complete a
// match, and puts its kind and end in two variables.
func (w *writer) stepOverEnd(variables string) *jen.Statement {
	return only(w.tables.End > 0, w.when("q >= $leaves",
		w.when("k := "+w.kindOf("$step(q, $end)")+"; k != $KindInvalid", w.x(variables+" = k, i+1")),
	))
}

// stepOnByte declares next as the state that follows q, which is no leaf, on s[i].
func (w *writer) stepOnByte() jen.Code {
	if w.rowName() == "$step" {
		return w.x("next := $step(q, int($class[s[i]]))")
	}
	return w.x(`
		var next int
		if class := int($class[s[i]]); ` + w.inRows() + ` {
			next = $row(q, class)
		} else {
			next = $search(q, class)
		}`)
}

// step is like stepOnByte, but takes a whole character where q does. If the condition
// cutShort holds before one, it leaves the loop.
func (w *writer) step(cutShort *jen.Statement) jen.Code {
	first := w.stepOnByte()
	if w.m.Runes == nil {
		return first
	}
	return lines(first, w.x("size := 1"), w.when("next == $wide",
		only(cutShort != nil, jen.If(cutShort).Block(jen.Break())),
		w.x("var class int\nclass, size = $rune(s, i)\nnext = $step(q, $runeClasses+class)"),
	))
}

// inRows is the condition under which the rows hold the step from q on class.
func (w *writer) inRows() string {
	return "q < $leaves+$hot" + pick(w.tables.Columns < w.tables.Classes, " && class < $columns", "")
}

// rowName is the function that takes a step in the rows.
func (w *writer) rowName() string {
	return pick(w.tables.Lists != nil || w.tables.Stream != nil, "$row", "$step")
}

func (w *writer) tableReaders() {
	t, r := w.tables, w.tables.Rows
	var body jen.Code
	switch {
	case r.Spare > 0:
		body = jen.Return(w.cell("int", "rows", r.Cells, "class*$states+q"))
	case !r.IsComb():
		body = jen.Return(w.cell("int", "rows", r.Cells, "class*$hot-$leaves+q"))
	default:
		base := w.cell("int", "base", r.Base, "q-$leaves")
		var read *jen.Statement
		if r.Cells.Width == 16 { // the usual case, which is worth a function less
			read = w.x(`
				cell := (*[2]byte)(@unsafe.Add(@unsafe.Pointer(@unsafe.StringData($rows)), 2*(#+class)))
				next := int(uint16(cell[0])|uint16(cell[1])<<8)`, base)
		} else {
			read = w.x("next := #", w.cell("int", "rows", r.Cells, "#+class", base))
		}
		body = w.x(`
			# ^ (q-$leaves)<<#
			if next > # {
				return 0 // the cell belongs to another row
			}
			return next`, read, num(r.TargetBits), hex(1<<r.TargetBits-1))
	}
	const stepDoc = "$step returns the state that follows q, which is no leaf, on a class."
	if w.rowName() == "$step" {
		w.function(stepDoc, "$step(q, class int) int", body)
	} else {
		w.function(stepDoc, "$step(q, class int) int", w.when(w.inRows(), w.x("return $row(q, class)")), w.x("return $search(q, class)"))
		w.function("$row is $step for the transitions that the rows hold.", "$row(q, class int) int", body)
	}
	kind := jen.Return(w.cell("$Kind", "kinds", t.Kinds, "q"))
	switch {
	case t.Stream != nil:
		w.streamSearch()
		kind = lines(w.when("q < $leaves+$hot", kind), w.x("return $Kind(#>># & 0xff)", w.streamOp("$stream[$top-q]"), num(tables.OpKindShift)))
	case t.WithKinds < t.Count:
		kind = lines(jen.If(w.x("uint(q) < #", num(t.WithKinds))).Block(kind), w.x("return $KindInvalid").Comment("the last states accept nothing"))
	}
	if t.Lists != nil {
		w.listSearch()
	}
	if w.kindOf("q") == "$kindOf(q)" {
		w.function("$kindOf returns the kind of the text that leads to a state.", "$kindOf(q int) $Kind", kind)
	}
	if _, back := w.m.Variants(); w.hasBack() {
		w.function("$back returns by how many steps a token of a kind has ended before it is seen.", "$back(kind $Kind) int",
			jen.Return(w.cell("int", "backs", back, "int(kind)")))
	}
	if w.m.TokenMap.LooksBehind(w.m.DFA) {
		w.function("$before returns what stands before s[i]: 0 for nothing, 1 for a newline, 2 for an ASCII word byte, 3 for another.",
			"$before(s string, i int) int", w.x(`
			if uint(i-1) >= uint(len(s)) {
				return 0
			}
			return int($sides[s[i-1]])`))
	}
}

const searchDoc = "$search is $step for the transitions that the rows do not hold."

func (w *writer) listSearch() {
	l := w.tables.Lists
	holds := w.x("class == #", w.cell("int", "lo", l.Lo, "i-1"))
	if l.Span.Width > 0 {
		holds = w.x("class <= #+#", w.cell("int", "lo", l.Lo, "i-1"), w.cell("int", "span", l.Span, "i-1"))
	}
	search := w.x(`
		first, end := #, #
		i := first
		for i < end {
			if m := (i + end) >> 1; # <= class {
				i = m + 1
			} else {
				end = m
			}
		}
		if i > first && # {
			return #
		}`, w.cell("int", "list", l.First, "q-$leaves"), w.cell("int", "list", l.First, "q-$leaves+1"),
		w.cell("int", "lo", l.Lo, "m"), holds, w.cell("int", "to", l.To, "i-1"))
	if l.Like.Width > 0 {
		search = w.loop("q != 0", search,
			jen.If(w.x("q = #; q != 0 && "+w.inRows(), w.cell("int", "like", l.Like, "q-$leaves"))).Block(w.x("return $row(q, class)")),
		)
	}
	w.function(searchDoc, "$search(q, class int) int", search, w.x("return 0"))
}

func (w *writer) streamOp(opcode string) jen.Code {
	return w.cell("uint32", "ops", w.tables.Stream.Ops, "int("+opcode+")")
}

func (w *writer) streamSearch() {
	w.function(searchDoc+" It reads the edges of q in turn.", "$search(q, class int) int", w.x(`
		for {
			edge := #
			op := #
			on, operand := byte(op>>#), uint32(edge>>8)
			if op&# != 0 { // the class follows the opcode
				on, operand = byte(operand), uint32(edge>>16)
			}
			q -= int(op & #)
			if int(on) == class {
				operand &= 1<<(op>>#&3*8) - 1
				if op&# != 0 { // the operand counts from the end of the edge
					return q - int(operand)
				}
				return int(op>># + operand)
			}
			if op&# != 0 { // it was the last
				return 0
			}
		}`, w.load(8, "$stream", "$top-q"), w.streamOp("byte(edge)"), num(tables.OpClassShift), hex(tables.OpNoClass), num(tables.OpSizeMask),
		num(tables.OpOperandShift), hex(tables.OpRelative), num(tables.OpBaseShift), hex(tables.OpLast)))
}

func (w *writer) loaders() {
	w.function("$string returns b as a string, without a copy.", "$string(b []byte) string",
		w.x("return @unsafe.String(@unsafe.SliceData(b), len(b))"),
	)
	for size := 1; size <= cells.WordBytes; size *= 2 {
		typ := pick(size == 8, "uint64", "uint32")
		if w.loads[-size] {
			first := w.x("uint32(s[i>>3])")
			if size > 1 {
				first = w.load(size, "s", "i>>3")
			}
			w.function(fmt.Sprintf("$bits%d returns the bits of s from bit i on, as far as %s them.", size, pick(size == 1, "one byte holds", fmt.Sprint(size, " bytes hold"))),
				fmt.Sprintf("$bits%d(s string, i int) %s", size, typ), w.x("return # >> (i & 7)", first))
		}
		if w.loads[size] {
			sum := typ + "(b[0])"
			for i := 1; i < size; i++ {
				sum += fmt.Sprintf(" |%s%s(b[%d])<<%d", pick(i == 4, "\n", " "), typ, i, 8*i)
			}
			w.function(fmt.Sprintf("$load%d returns the %[1]d bytes at s[i:], the first in the low bits. Each caller has checked that they are there, or reads a table that is padded for it.", size),
				fmt.Sprintf("$load%d(s string, i int) %s", size, typ),
				w.x(fmt.Sprintf("b := (*[%d]byte)(@unsafe.Add(@unsafe.Pointer(@unsafe.StringData(s)), i))", size)),
				w.x("return "+sum),
			)
		}
	}
}
