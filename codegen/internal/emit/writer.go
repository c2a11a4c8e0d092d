package emit

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// A writer builds one generated file. jennifer holds its structure, its imports
// and every literal; the fixed expressions within are written out, through x.
type writer struct {
	machine machine.Machine
	tables  *tables.Tables
	words   []*wordhash.Table
	direct  *direct.Plan
	Options
	file               *jen.File
	usesLoad, usesBits bool
}

const participleLexer = "github.com/alecthomas/participle/v2/lexer"

// imports lists the packages that generated code may use, by the names that x knows.
var imports = map[string]string{
	"bits": "math/bits", "io": "io", "strconv": "strconv", "unsafe": "unsafe", "utf8": "unicode/utf8", "lexer": participleLexer,
}

var placeholder = regexp.MustCompile(`\$\w+|@\w+\.\w+|#`)

// x returns a piece of Go in which each # is the next of args, @pkg.Name is from
// an imported package, and $Name is a name that the file declares.
func (w *writer) x(text string, args ...jen.Code) *jen.Statement {
	s, at := jen.Null(), 0
	for _, m := range placeholder.FindAllStringIndex(text, -1) {
		s.Op(text[at:m[0]])
		switch word := text[m[0]+1 : m[1]]; text[m[0]] {
		case '#':
			s, args = s.Add(args[0]), args[1:]
		case '$':
			s.Id(w.name(word))
		default:
			pkg, name, _ := strings.Cut(word, ".")
			s.Qual(imports[pkg], name)
		}
		at = m[1]
	}
	return s.Op(text[at:])
}

// doc returns a comment, one line for each of lines, in which $Name is as for x.
func (w *writer) doc(lines ...string) *jen.Statement {
	s := jen.Null()
	for i, line := range lines {
		if i > 0 {
			s.Line()
		}
		s.Comment("// " + placeholder.ReplaceAllStringFunc(line, func(m string) string {
			if m[0] != '$' {
				return m
			}
			return w.name(m[1:])
		}))
	}
	return s
}

// declare adds a declaration under its comment.
func (w *writer) declare(doc, declaration *jen.Statement) {
	w.file.Add(doc)
	w.file.Add(declaration)
	w.file.Line()
}

// function declares a function with the signature given as for x.
func (w *writer) function(doc *jen.Statement, signature string, body ...jen.Code) {
	w.declare(doc, jen.Func().Add(w.x(signature)).Block(body...))
}

// when returns an if statement, with its condition as for x.
func (w *writer) when(condition string, body ...jen.Code) *jen.Statement {
	return jen.If(w.x(condition)).Block(body...)
}

// loop returns a for statement, with its clause as for x.
func (w *writer) loop(clause string, body ...jen.Code) *jen.Statement {
	return jen.For(w.x(clause)).Block(body...)
}

// only returns the code if it is wanted, and nothing otherwise.
func only(wanted bool, code ...jen.Code) *jen.Statement {
	if !wanted {
		return nil
	}
	return lines(code...)
}

// lines puts statements one below the other.
func lines(code ...jen.Code) *jen.Statement {
	var all *jen.Statement
	for _, c := range code {
		if s, ok := c.(*jen.Statement); ok && s == nil {
			continue
		}
		if all == nil {
			all = jen.Add(c)
		} else {
			all.Line().Add(c)
		}
	}
	return all
}

func num(n int) jen.Code    { return jen.Lit(n) }
func hex(n uint64) jen.Code { return jen.Op("0x" + strconv.FormatUint(n, 16)) }

func char(b int) jen.Code {
	if b < utf8.RuneSelf {
		return jen.LitRune(rune(b))
	}
	return hex(uint64(b))
}

// name returns the name that the file declares for a base name: a part of the API
// if that starts in upper case, and a private one otherwise.
func (w *writer) name(base string) string {
	if !unicode.IsUpper(rune(base[0])) {
		return "lex" + w.Prefix + casefold.Capitalize(base)
	}
	first, _ := utf8.DecodeRuneInString(w.Prefix)
	for _, verb := range [][2]string{{"New", "new"}, {"Err", "err"}} {
		if len(base) > 3 && base[:3] == verb[0] {
			if w.Prefix != "" && !unicode.IsUpper(first) {
				return verb[1] + casefold.Capitalize(w.Prefix) + base[3:]
			}
			return verb[0] + w.Prefix + base[3:]
		}
	}
	return w.Prefix + base
}

// kind returns the constant for a kind.
func (w *writer) kind(k dfa.Kind) *jen.Statement {
	return jen.Id(w.name("Kind" + casefold.Capitalize(w.machine.Rule(k).Name)))
}

// load returns the 8 bytes at an offset in a string, as a uint64.
func (w *writer) load(s, offset jen.Code) *jen.Statement {
	w.usesLoad = true
	return w.x("$load(#, #)", s, offset)
}

// cell returns a cell of the table with a base name, as a value of the type given.
func (w *writer) cell(typ, table string, c cells.Table, index string, args ...jen.Code) *jen.Statement {
	i, t := w.x(index, args...), jen.Id(w.name(table))
	if len(index) > 1 && c.Width != 8 {
		i = jen.Parens(i)
	}
	switch {
	case c.Width == 0:
		return jen.Lit(0)
	case c.Width == 8:
		return w.x(typ+"(#[#])", t, i)
	case typ == "uint32" && c.Width == 32:
		return w.x("uint32(#)", w.load(t, w.x("#*4", i)))
	case c.Width%8 == 0:
		return w.x(typ+"(# & #)", w.load(t, w.x("#*#", i, num(c.Width/8))), hex(c.Mask()))
	}
	w.usesLoad, w.usesBits = true, true
	return w.x(typ+"($bits(#, #*#) & #)", t, i, num(c.Width), hex(c.Mask()))
}

// table declares a constant string, in lines of a fair length.
func (w *writer) table(name, data string, comment ...string) {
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
	w.declare(w.doc(comment...), jen.Const().Id(w.name(name)).Op("=").Add(value))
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
