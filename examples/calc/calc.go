// Package calc is a calculator with a goyacc parser. The lower-case prefix keeps
// the lexer out of the package's API.
package calc

import (
	"fmt"
	"strconv"
)

//go:generate go run ../../cmd/lexshrink gen calc.lex --prefix calc
//go:generate go run golang.org/x/tools/cmd/goyacc -l -v "" -o calc_yacc.go calc.y

// Eval returns the value of an expression. Its errors start with line:column.
func Eval(src string) (float64, error) {
	t := &tokens{src: src, lexer: newCalcLexer(src)}
	yyParse(t)
	return t.result, t.err
}

// tokens is the lexer as goyacc wants it.
type tokens struct {
	src    string
	lexer  *calcLexer
	last   calcToken
	result float64
	err    error
}

func (t *tokens) Lex(value *yySymType) int {
	t.last = t.lexer.Next()
	text := t.src[t.last.Start:t.last.End]
	switch t.last.Kind {
	case calcKindNumber:
		var err error
		if value.value, err = strconv.ParseFloat(text, 64); err != nil {
			t.Error("number out of range")
		}
		return tokenNumber
	case calcKindSqrt:
		return tokenSqrt
	case calcKindOperator:
		return int(text[0])
	case calcKindInvalid:
		t.Error(fmt.Sprintf("unexpected %q", text))
	}
	return 0
}

func (t *tokens) Error(message string) {
	if t.err == nil {
		line, column := t.lexer.Position(t.last.Start)
		t.err = fmt.Errorf("%d:%d: %s", line, column, message)
	}
}
