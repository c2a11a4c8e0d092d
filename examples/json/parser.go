// Package json is a lexer for JSON, over a string or a stream, and a participle
// grammar on top of it. Shrinking does not pay here: true, false and null would
// cost more in a table than as states, so the lossless lexer is the minimal DFA.
package json

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

//go:generate go run ../../cmd/lexshrink gen json.lex --with reader,participle

// A Value is a JSON value. Strings and numbers are kept as they are written.
type Value struct {
	Pos, EndPos lexer.Position
	Scalar      string    `parser:"  @(String | Number | True | False | Null)"`
	Elements    []*Value  `parser:"| '[' (@@ (',' @@)*)? ']'"`
	Members     []*Member `parser:"| '{' (@@ (',' @@)*)? '}'"`
}

// A Member is a name and a value in an object.
type Member struct {
	Pos   lexer.Position
	Name  string `parser:"@String ':'"`
	Value *Value `parser:"@@"`
}

var parser = participle.MustBuild[Value](participle.Lexer(Definition{}))

// Parse parses a JSON text.
func Parse(filename, src string) (*Value, error) { return parser.ParseString(filename, src) }
