// Package template is a small template language with nested interpolation, which
// its lexer follows with modes.
//
// An expression is names and strings, which are joined, and then any filters:
//
//	Hello, ${"dear ${title | lower} " name | upper}! ${# a comment #}
package template

import (
	"fmt"
	"strings"
)

//go:generate go run ../../cmd/lexshrink gen template.lex --with reader

const maxDepth = 100

var filters = map[string]func(string) string{"upper": strings.ToUpper, "lower": strings.ToLower}

// Render fills in a template. Its errors start with line:column.
func Render(src string, values map[string]string) (string, error) {
	r := &renderer{src: src, lexer: NewLexer(src), values: values}
	return r.text(KindEOF, 0)
}

type renderer struct {
	src    string
	lexer  *Lexer
	values map[string]string
}

func (r *renderer) next() (Token, string) {
	t := r.lexer.Next()
	return t, r.src[t.Start:t.End]
}

func (r *renderer) fail(t Token, problem string) (string, error) {
	line, column := r.lexer.Position(t.Start)
	return "", fmt.Errorf("%d:%d: %s", line, column, problem)
}

// text renders the template or a string, up to the token that ends it.
func (r *renderer) text(end Kind, depth int) (string, error) {
	var out strings.Builder
	for {
		switch t, text := r.next(); t.Kind {
		case end:
			return out.String(), nil
		case KindText, KindChars:
			out.WriteString(text)
		case KindDollar, KindEscape:
			out.WriteString(text[1:])
		case KindOpen, KindInner:
			if depth == maxDepth {
				return r.fail(t, "nested too deep")
			}
			value, err := r.expression(depth + 1)
			if err != nil {
				return "", err
			}
			out.WriteString(value)
		default:
			return r.fail(t, "unexpected "+t.Kind.String())
		}
	}
}

func (r *renderer) expression(depth int) (string, error) {
	result := ""
	for {
		switch t, text := r.next(); t.Kind {
		case KindClose:
			return result, nil
		case KindName:
			value, ok := r.values[text]
			if !ok {
				return r.fail(t, "no value for "+text)
			}
			result += value
		case KindQuote:
			value, err := r.text(KindUnquote, depth)
			if err != nil {
				return "", err
			}
			result += value
		case KindPipe:
			t, text = r.next()
			if filters[text] == nil {
				return r.fail(t, "want a filter")
			}
			result = filters[text](result)
		default:
			return r.fail(t, "unexpected "+t.Kind.String())
		}
	}
}
