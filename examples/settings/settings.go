// Package settings is a recursive-descent parser, written by hand, for this grammar:
//
//	settings = { Name ( "=" value | "{" settings "}" ) }
//	value    = Number | String | "[" [ value { "," value } ] "]"
//
// It needs no plumbing of its own: Accept, Expect and ErrorAt come with the lexer.
package settings

import "strconv"

//go:generate go run ../../cmd/lexshrink gen settings.lex

// A Value is a Number, a String, a List or a Section.
type Value interface{ isValue() }

// The sorts of value.
type (
	Number  float64
	String  string
	List    []Value
	Section map[string]Value
)

func (Number) isValue()  {}
func (String) isValue()  {}
func (List) isValue()    {}
func (Section) isValue() {}

// maxDepth keeps a deeply nested input from exhausting the stack.
const maxDepth = 100

// Parse returns the settings in src. Its errors are of the type *[SyntaxError].
func Parse(src string) (Section, error) {
	return section(NewLexer(src), KindEOF, 0)
}

// section parses settings, and the token that ends them.
func section(l *Lexer, end Kind, depth int) (Section, error) {
	settings := Section{}
	for {
		if _, ended := l.Accept(end); ended {
			return settings, nil
		}
		name, err := l.Expect(KindName)
		if err != nil {
			return nil, err
		}
		if settings[l.Text(name)] != nil {
			return nil, l.ErrorAt(name, l.Text(name)+" is set twice")
		}
		settings[l.Text(name)], err = setting(l, depth+1)
		if err != nil {
			return nil, err
		}
	}
}

// setting parses what follows a name.
func setting(l *Lexer, depth int) (Value, error) {
	if brace, opens := l.Accept(KindOpenBrace); opens && depth > maxDepth {
		return nil, l.ErrorAt(brace, "sections nest too deep")
	} else if opens {
		return section(l, KindCloseBrace, depth)
	}
	if _, err := l.Expect(KindIs); err != nil {
		return nil, err
	}
	return value(l, depth)
}

func value(l *Lexer, depth int) (Value, error) {
	switch t := l.Next(); t.Kind {
	case KindNumber:
		n, err := strconv.ParseFloat(l.Text(t), 64)
		if err != nil {
			return nil, l.ErrorAt(t, "the number is too large")
		}
		return Number(n), nil
	case KindString:
		text, _ := strconv.Unquote(l.Text(t)) // the spec allows only escapes that Go has too
		return String(text), nil
	case KindOpenBracket:
		if depth > maxDepth {
			return nil, l.ErrorAt(t, "lists nest too deep")
		}
		return list(l, depth+1)
	case KindInvalid:
		return nil, l.Err()
	default:
		return nil, l.ErrorAt(t, "expected a number, a string or a list")
	}
}

// list parses what follows an opening bracket.
func list(l *Lexer, depth int) (List, error) {
	values := List{}
	if _, empty := l.Accept(KindCloseBracket); empty {
		return values, nil
	}
	for {
		v, err := value(l, depth)
		if err != nil {
			return nil, err
		}
		values = append(values, v)
		if _, more := l.Accept(KindComma); !more {
			_, err := l.Expect(KindCloseBracket)
			return values, err
		}
	}
}
