package emit

// The few shapes of Go that the writer needs again and again, in jennifer's terms.

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// newFile returns a file for declarations. Package tailor formats them later, with the skeleton's.
func newFile() *jen.File {
	f := jen.NewFile("p")
	f.NoFormat = true
	return f
}

// declare adds a declaration to a file, below the lines of its comment.
func declare(f *jen.File, comment string, declaration jen.Code) {
	f.Line()
	for line := range strings.Lines(comment) {
		f.Comment(strings.TrimSpace(line))
	}
	f.Add(declaration)
}

// statements stand one below the other.
type statements []jen.Code

// then returns the statements with some more after them.
func (s statements) then(more ...jen.Code) statements {
	return append(s[:len(s):len(s)], more...)
}

// formula returns a condition or some arithmetic, which is easier to read as text than as calls.
// No text of a spec may stand in it.
func formula(format string, operands ...any) *jen.Statement {
	return jen.Id(fmt.Sprintf(format, operands...))
}

// call returns a call whose arguments are names or formulas.
func call(function string, arguments ...string) *jen.Statement {
	return jen.Id(function).CallFunc(func(g *jen.Group) {
		for _, argument := range arguments {
			g.Id(argument)
		}
	})
}

func assign(variable string, value jen.Code) *jen.Statement {
	return jen.Id(variable).Op("=").Add(value)
}

func define(variable string, value jen.Code) *jen.Statement {
	return jen.Id(variable).Op(":=").Add(value)
}

// advance returns the statement that adds to i, or none for 0.
func advance(bytes int) statements {
	switch {
	case bytes == 0:
		return nil
	case bytes == 1:
		return statements{jen.Id("i").Op("++")}
	case bytes == -1:
		return statements{jen.Id("i").Op("--")}
	case bytes < 0:
		return statements{jen.Id("i").Op("-=").Lit(-bytes)}
	}
	return statements{jen.Id("i").Op("+=").Lit(bytes)}
}

// unsigned returns the narrowest unsigned type that holds n.
func unsigned(n int) jen.Code {
	switch {
	case n < 1<<8:
		return jen.Uint8()
	case n < 1<<16:
		return jen.Uint16()
	}
	return jen.Uint32()
}
