package regex

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"
)

// spaces holds the characters that part tokens.
const spaces = " \t\r\f\u00a0\ufeff"

// Every text has tokens: what is wrong with it is named by tokenProblem.
var specLexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: "[" + spaces + `]+|//[^\n]*`},
	{Name: "Newline", Pattern: `\n`},
	{Name: "Name", Pattern: `[\pL_][\pL\p{Nd}_]*`},
	{Name: "Punct", Pattern: `->|!/|\.\.\.|[-/=|()*+?{},:]`},
	{Name: "String", Pattern: `"(?:[^"\\\n]|\\.)*"`},
	{Name: "Pattern", Pattern: "`[^`\n]*`"},
	{Name: "Number", Pattern: `[0-9]+`},
	{Name: "Stray", Pattern: "[\"`“”„‘’'#].*|."},
	{Name: "Fold", Pattern: `i`},      // never lexed: statements makes it from a Name
	{Name: "Whole", Pattern: `whole`}, // the same
})

var (
	newlineToken = specLexer.Symbols()["Newline"]
	nameToken    = specLexer.Symbols()["Name"]
	stringToken  = specLexer.Symbols()["String"]
	strayToken   = specLexer.Symbols()["Stray"]
	foldToken    = specLexer.Symbols()["Fold"]
	wholeToken   = specLexer.Symbols()["Whole"]
)

// statements cuts the text into the tokens of its statements, each closed by an
// EOF token. A statement with a bad token is reported and left out.
func (p *parser) statements(text string) [][]lexer.Token {
	lex, err := specLexer.LexString(p.filename, text+"\n")
	var tokens []lexer.Token
	if err == nil {
		tokens, err = lexer.ConsumeAll(lex)
	}
	if err != nil {
		p.errorf(lexer.Position{Line: 1, Column: 1}, "%v", err)
		return nil
	}
	var (
		all     [][]lexer.Token
		current []lexer.Token
		open    []lexer.Position // parentheses not yet closed
		bad     bool
	)
	anyCase, whole := usesOf("i", tokens), usesOf("whole", tokens)
	fail := func(pos lexer.Position, message string) {
		if !bad {
			p.errorf(pos, "%s", message)
		}
		bad = true
	}
	finish := func() {
		if len(open) > 0 {
			fail(open[len(open)-1], "this ( is never closed")
		}
		if bad {
			p.giveUp(current)
		} else if len(current) > 0 {
			all = append(all, append(current, lexer.EOFToken(endOf(current[len(current)-1]))))
		}
		current, open, bad = nil, nil, false
	}
	for i, t := range tokens {
		switch {
		case t.EOF():
			finish()
			continue
		case t.Type == newlineToken:
			continues := len(open) > 0 || wantsOperand(current) || endsWith(current, ",")
			if !continues || startsDefinition(tokens[i+1:]) {
				finish()
			}
			continue
		case t.Value == "/" && wantsOperand(current) || t.Value == "/" && len(current) == 0:
			fail(t.Pos, `unexpected /; a comment starts with //, a pattern goes in backticks, and the character itself is written "/"`)
		case t.Type == strayToken:
			fail(t.Pos, tokenProblem(t.Value))
		case t.Value == "(":
			open = append(open, t.Pos)
			if len(open) > maxNesting {
				fail(t.Pos, fmt.Sprintf("parentheses nest more than %d deep", maxNesting))
			}
		case t.Value == ")" && len(open) == 0:
			fail(t.Pos, "this ) closes nothing")
		case t.Value == ")":
			open = open[:len(open)-1]
		case t.Value == "i" && (takesFold(current) || endsWith(current, ")") && anyCase.isFree(current)):
			if endOf(current[len(current)-1]) == t.Pos {
				t.Type = foldToken
			}
		case t.Value == "whole" && tokens[i+1].Value == "(" && whole.isFree(current) && inExpression(current):
			t.Type = wholeToken
		}
		current = append(current, t)
	}
	return all
}

// uses says what a spec calls by a name that is also an operator. No word is reserved, so the
// spec's own use comes first.
type uses struct{ fragment, group bool }

func usesOf(name string, tokens []lexer.Token) (u uses) {
	for i, t := range tokens {
		if t.Value == name {
			u.fragment = u.fragment || endsWith(tokens[:i], "let") && tokens[i+1].Value == "="
			u.group = u.group || tokens[i+1].Value == ":"
		}
		u.group = u.group || strings.HasPrefix(t.Value, "`") && strings.Contains(t.Value, "<"+name+">")
	}
	return u
}

// isFree reports whether the name is the operator after the first tokens of a statement. Only a
// closing can name a group.
func (u uses) isFree(before []lexer.Token) bool {
	return !u.fragment && (!u.group || !holds(before, "..."))
}

// inExpression reports whether the first tokens of a statement end in an expression, and not
// where a mode is named.
func inExpression(before []lexer.Token) bool {
	n := len(before)
	namesMode := n > 1 && (before[n-2].Value == "->" || before[n-2].Value == ",")
	return startsDefinition(before) && !namesMode
}

func endOf(t lexer.Token) lexer.Position {
	t.Pos.Advance(t.Value)
	return t.Pos
}

func endsWith(tokens []lexer.Token, value string) bool {
	return len(tokens) > 0 && tokens[len(tokens)-1].Value == value
}

func holds(tokens []lexer.Token, value string) bool {
	return slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Value == value })
}

// wantsOperand reports whether tokens end in something that an expression must follow.
func wantsOperand(tokens []lexer.Token) bool {
	return slices.ContainsFunc([]string{"=", "|", "(", "-", "/", "!/", ":", "..."}, func(op string) bool { return endsWith(tokens, op) })
}

// takesFold reports whether tokens end in a literal or in words(…).
func takesFold(tokens []lexer.Token) bool {
	n := len(tokens)
	return n > 0 && tokens[n-1].Type == stringToken ||
		n > 3 && tokens[n-1].Value == ")" && tokens[n-4].Value == "words"
}

// definedName returns the name that a statement starting with tokens defines.
func definedName(tokens []lexer.Token) string {
	for i := 1; i < len(tokens) && tokens[i-1].Type == nameToken; i++ {
		if tokens[i].Value == "=" {
			return tokens[i-1].Value
		}
	}
	return ""
}

// startsDefinition lets an unfinished rule end before the next one, so that one
// slip costs one error.
func startsDefinition(tokens []lexer.Token) bool { return definedName(tokens) != "" }

// tokenProblem explains a stray token.
func tokenProblem(text string) string {
	r := []rune(text)[0]
	switch {
	case r == '"':
		return `this literal is not closed on its line; write \n for a line break`
	case r == '`':
		return `this pattern is not closed on its line; write \n for a line break, and \x60 for a backtick`
	case strings.ContainsRune("“”„‘’", r):
		return fmt.Sprintf(`%c is a curly quote, as word processors make them; type a straight " or a backtick`, r)
	case r == '\'':
		return `a literal goes in double quotes, and a pattern in backticks`
	case r == '#':
		return "unexpected #; a comment starts with //"
	case r == ';':
		return `unexpected ;, since a statement ends with its line; drop it, or write ";" for the character itself`
	case r == '~':
		return "unexpected ~; for any character but some, write a class such as `[^a]`, and to take words away, x - y"
	case r == '!':
		return `unexpected !; "x !/ y" matches x where y does not follow`
	case strings.ContainsRune(`[].\^$`, r):
		return fmt.Sprintf("unexpected %c; regexp syntax goes in backticks, and the character itself is written %q", r, string(r))
	case unicode.IsPrint(r):
		return fmt.Sprintf("unexpected %c", r)
	}
	return fmt.Sprintf("unexpected character %U", r)
}

// A replay hands tokens to participle.
type replay []lexer.Token

func (r *replay) Next() (lexer.Token, error) {
	t := (*r)[0]
	if !t.EOF() {
		*r = (*r)[1:]
	}
	return t, nil
}
