// Package position gives the lines and the columns of offsets in a text, as a generated
// lexer does: both count from 1, columns count runes, and only \n ends a line.
package position

import "fmt"

// A Position is a line and a column.
type Position struct{ Line, Column int }

func (p Position) String() string { return fmt.Sprintf("%d:%d", p.Line, p.Column) }

func (p Position) after(r rune) Position {
	if r == '\n' {
		return Position{p.Line + 1, 1}
	}
	return Position{p.Line, p.Column + 1}
}

// stride is the distance between the offsets that an Index holds.
const stride = 128

// An Index is for one text.
type Index struct {
	text  string
	marks []mark // the last start of a rune at or before each multiple of stride
}

type mark struct {
	offset int
	Position
}

// NewIndex reads a text once.
func NewIndex(text string) *Index {
	at := Position{1, 1}
	x := &Index{text, make([]mark, len(text)/stride+1)}
	x.marks[0].Position = at
	for offset, r := range text {
		if n := (offset + stride - 1) / stride; n < len(x.marks) {
			x.marks[n] = mark{offset, at}
		}
		at = at.after(r)
	}
	return x
}

// At returns the position of an offset, which may be the end of the text.
func (x *Index) At(offset int) Position {
	from := x.marks[offset/stride]
	for _, r := range x.text[from.offset:offset] {
		from.Position = from.after(r)
	}
	return from.Position
}
