package emit

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

// A writer builds one generated file. jennifer holds its structure, its imports
// and every literal from a spec; the fixed code within is written out, through x.
type writer struct {
	namer
	m      *machine.Machine
	tables *tables.Tables
	words  []*wordhash.Table
	plan   *direct.Plan
	opt    Options

	file  *jen.File
	loads map[int]bool // the sizes of load in use
}

func newWriter(l Lexer, opt Options) *writer {
	return &writer{newNamer(opt), l.Machine, l.Tables, l.Words, l.Plan, opt, jen.NewFile(opt.Package), map[int]bool{}}
}

var (
	ownName     = regexp.MustCompile(`\$\w+|\.[a-z]\w*|~[a-z]\w*`)
	placeholder = regexp.MustCompile(`@\w+\.\w+|#`)
)

// spell fills in the names in text. $Name is a name that the file declares; .name
// and ~name are a private field or method.
func (w *writer) spell(text string) string {
	return ownName.ReplaceAllStringFunc(text, func(m string) string {
		switch m[0] {
		case '$':
			return w.name(m[1:])
		case '.':
			return "." + w.member(m[1:])
		}
		return w.member(m[1:])
	})
}

// x returns a piece of Go. Its names are as for spell, @pkg.Name is from an imported
// package, and each # is the next of args. A line that is only a # with nothing to
// put there is left out.
func (w *writer) x(text string, args ...jen.Code) *jen.Statement {
	s, at := jen.Null(), 0
	text = w.spell(strings.TrimSpace(text))
	for _, m := range placeholder.FindAllStringIndex(text, -1) {
		s.Op(text[at:m[0]])
		if at = m[1]; text[m[0]] == '@' {
			pkg, name, _ := strings.Cut(text[m[0]+1:m[1]], ".")
			s.Qual(packages[pkg], name)
			continue
		}
		if s.Add(args[0]); isNothing(args[0]) && strings.HasPrefix(text[at:], "\n") {
			at++
		}
		args = args[1:]
	}
	return s.Op(text[at:])
}

func isNothing(c jen.Code) bool {
	s, ok := c.(*jen.Statement)
	return c == nil || ok && s == nil
}

// doc returns a comment, filled to the usual width. Its names are as for spell.
func (w *writer) doc(text string) *jen.Statement {
	const width = 80
	var all []jen.Code
	line := "//"
	for word := range strings.FieldsSeq(w.spell(text)) {
		if len(line)+len(word) >= width {
			all, line = append(all, jen.Comment(line)), "//"
		}
		line += " " + word
	}
	return lines(append(all, jen.Comment(line))...)
}

// declare adds a declaration under its comment.
func (w *writer) declare(doc string, declaration *jen.Statement) {
	w.file.Add(w.doc(doc))
	w.file.Add(declaration)
	w.file.Line()
}

// function declares a function with the signature given as for x.
func (w *writer) function(doc, signature string, body ...jen.Code) {
	w.declare(doc, jen.Func().Add(w.x(signature)).Block(body...))
}

// offer declares a newer function of the API, unless it must give way.
func (w *writer) offer(part, doc, signature string, body ...jen.Code) {
	if w.offers(part) {
		w.function(doc, signature, body...)
	}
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

// pick returns one of two texts.
func pick(first bool, a, b string) string {
	if first {
		return a
	}
	return b
}

// lines puts statements one below the other.
func lines(code ...jen.Code) *jen.Statement {
	var all *jen.Statement
	for _, c := range code {
		switch {
		case isNothing(c):
		case all == nil:
			all = jen.Add(c)
		default:
			all.Line().Add(c)
		}
	}
	return all
}

func num(n int) jen.Code    { return jen.Lit(n) }
func hex(n uint64) jen.Code { return jen.Op("0x" + strconv.FormatUint(n, 16)) }

// plus writes the addition of n.
func plus(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("%+d", n)
}

// unsigned returns the narrowest unsigned type that holds n.
func unsigned(n int) string {
	switch {
	case n < 1<<8:
		return "uint8"
	case n < 1<<16:
		return "uint16"
	}
	return "uint32"
}
