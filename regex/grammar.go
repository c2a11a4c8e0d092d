package regex

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

// The grammar of one statement. No word is reserved: a rule may be called skip.

type statement struct {
	Pos        lexer.Position
	Encoding   *name       `parser:"  (?= 'encoding' Name) 'encoding' @@"`
	Mode       *name       `parser:"| (?= 'mode' Name) 'mode' @@"`
	Parameter  *name       `parser:"  ('(' @@ ')')? '{'"`
	Match      *name       `parser:"| (?= 'match' Name) 'match' @@"`
	Boundary   *class      `parser:"| (?= 'boundary' Pattern) 'boundary' @@"`
	Include    *inclusion  `parser:"| (?= 'include' Name) 'include' @@"`
	Test       *testCase   `parser:"| (?= 'test' (String | Pattern)) 'test' @@"`
	Else       *fallback   `parser:"| (?= 'else' Name | Name 'else' Name) @@"`
	Tokens     []name      `parser:"| (?= 'token' Name) 'token' @@ (',' @@)*"`
	EndMode    bool        `parser:"| @'}'"`
	Definition *definition `parser:"| @@"`
}

type name struct {
	Pos  lexer.Position
	Text string `parser:"@Name"`
}

type class struct {
	Pos     lexer.Position
	Pattern string `parser:"@Pattern"`
}

type testCase struct {
	Input quotedText    `parser:"@@ '->'"`
	Want  []wantedToken `parser:"@@ (',' @@)*"`
}

type wantedToken struct {
	Kind name        `parser:"@@"`
	Text *quotedText `parser:"@@?"`
}

type quotedText struct {
	Pos  lexer.Position
	Text string `parser:"@(String | Pattern)"`
}

type inclusion struct {
	Mode    name      `parser:"@@"`
	Actions []*action `parser:"('->' @@ (',' @@)*)?"`
}

// In a fallback, the name of a kind reads as an action with only a verb.
type fallback struct {
	Modifier *name     `parser:"((?! 'else') @@)? 'else'"`
	Actions  []*action `parser:"@@ (',' @@)*"`
}

type definition struct {
	Words     []name       `parser:"@@+ '='"` // modifiers, then the name
	Body      *alternation `parser:"@@"`
	Closing   *closing     `parser:"( @@"`
	Lookahead *lookahead   `parser:"| @@ )?"`
	Actions   []*action    `parser:"('->' @@ (',' @@)*)?"`
}

type closing struct {
	Pos  lexer.Position
	Body *alternation `parser:"'...' @@"`
}

type lookahead struct {
	Pos    lexer.Position
	Symbol string       `parser:"@('/' | '!/')"`
	Body   *alternation `parser:"@@"`
}

type action struct {
	Verb     name      `parser:"@@"`
	Mode     *name     `parser:"( @@"`
	Argument *argument `parser:"  ('(' @@ ')')? )?"`
}

type argument struct {
	Pos     lexer.Position
	Name    *string `parser:"  @Name"`
	Literal *string `parser:"| @String"`
}

type alternation struct {
	Choices []*difference `parser:"@@ ('|' @@)*"`
}

type difference struct {
	Operands []*sequence `parser:"@@ ('-' @@)*"`
}

type sequence struct {
	Terms []*term `parser:"@@+"`
}

type term struct {
	Label  *name       `parser:"((?= Name ':') @@ ':')?"`
	Atom   *atom       `parser:"@@"`
	Repeat *repetition `parser:"@@?"`
}

type atom struct {
	Pos      lexer.Position
	List     *string      `parser:"( ( (?= 'words' '(') 'words' '(' @String ')'"`
	Literal  *string      `parser:"  | @String )"`
	Fold     bool         `parser:"  @Fold? )"`
	Pattern  *string      `parser:"| @Pattern"`
	Fragment *string      `parser:"| @Name"`
	Whole    *alternation `parser:"| Whole '(' @@ ')'"`
	Group    *alternation `parser:"| '(' @@ ')'"`
	AnyCase  bool         `parser:"  @Fold?"`
}

type repetition struct {
	Pos    lexer.Position
	Symbol string `parser:"( @('*' | '+' | '?')"`
	Min    string `parser:"| '{' @Number"`
	Comma  bool   `parser:"  (@','"`
	Max    string `parser:"   @Number?)? '}' )"`
	Lazy   bool   `parser:"@'?'?"`
}

// With no lookahead a branch that has taken a token cannot be left, so an error
// points at the first token that does not fit, and parsing is linear.
var grammar = participle.MustBuild[statement](participle.Lexer(specLexer), participle.UseLookahead(0))

// statement parses one statement, or reports why it cannot and returns nil.
func (p *parser) statement(tokens []lexer.Token) *statement {
	source := replay(tokens)
	peeker, err := lexer.Upgrade(&source)
	if err == nil {
		var s *statement
		s, err = grammar.ParseFromLexer(peeker)
		if err == nil {
			return s
		}
	}
	at := 0
	if e, ok := errors.AsType[participle.Error](err); ok {
		for at < len(tokens)-1 && tokens[at].Pos.Offset < e.Position().Offset {
			at++
		}
	}
	found := "end of line"
	if !tokens[at].EOF() {
		found = tokens[at].Value
	}
	p.errorf(tokens[at].Pos, "unexpected %s; %s", found, syntaxHint(tokens, at))
	p.giveUp(tokens)
	return nil
}

// syntaxHint says what should stand at tokens[at].
func syntaxHint(tokens []lexer.Token, at int) string {
	before, first := tokens[:at], tokens[0].Value
	inBraces := false
	for _, t := range before {
		inBraces = t.Value == "{" || inBraces && t.Value != "}"
	}
	switch {
	case first == "|":
		return "to continue a rule, put the | at the end of the line before"
	case first == "}":
		return "the } that ends a mode has a line to itself"
	case first == "token" && len(tokens) > 1 && tokens[1].Type == nameToken:
		return `"token A, B" names kinds that have no rule`
	case startsDefinition(tokens):
	case first == "-" || first == "!/" || first == "...":
		return fmt.Sprintf("to continue a rule, put the %s at the end of the line before", first)
	case first == "include":
		return `want "include Mode", one mode a line, perhaps with an action such as "-> pop"`
	case first == "boundary":
		return "want one class in backticks, as in boundary `[\\pL\\pN\\pM_]`"
	case first == "test":
		return `a test reads test "input" -> Kind, Kind "text", with its texts in double quotes or backticks, and EOF for no tokens`
	case holds(before[:min(at, 2)], "else") && tokens[at].Value == "->":
		return `the text of "else Name" has no action; give that to the rule which ends the text`
	case holds(before[:min(at, 2)], "else"):
		return `want "else Name" for the text up to the next token, or actions, as in "else pop" or "else switch Mode"`
	case first == "match":
		return `want "match first" or "match anywhere", each on a line of its own`
	case first == "mode":
		return `a mode opens with the line "mode Name {", or with one parameter, "mode Name(tag) {"`
	case first == "encoding":
		return `want "encoding bytes"`
	default:
		return `a rule reads "Name = expression"`
	}
	switch value := tokens[at].Value; {
	case inBraces:
		return "a count reads {n}, {n,} or {n,m}"
	case value == "(" && at > 1 && before[at-2].Value == "->":
		return `an action has no parentheses: it reads "push Mode", "switch Mode" or "pop"`
	case holds(before, "->") && (endsWith(before, "(") || at > 1 && before[at-2].Value == "("):
		return `a mode takes one text: the name of a group or of a parameter, or a literal in double quotes`
	case endsWith(before, "->") || holds(before, "->") && endsWith(before, ","):
		return `want "push Mode", "switch Mode" or "pop"`
	case holds(before, "->") && slices.Contains([]string{"push", "switch", "pop"}, value):
		return `a comma stands between two actions, as in "-> switch After, push List"`
	case endsWith(before, "words") || at > 1 && before[at-2].Value == "words" || at > 2 && before[at-3].Value == "words":
		return `a word list reads words("file")`
	case wantsOperand(before) && value == "...":
		return `"..." stands between an opening and a closing, as in "/*" ... "*/"`
	case wantsOperand(before) && !tokens[at].EOF() && strings.Contains("+*?-{},=|:", value):
		return fmt.Sprintf("want a literal, a pattern, a fragment or (; the character itself is written %q", value)
	case wantsOperand(before):
		return "want a literal, a pattern, a fragment or ("
	case value == ":":
		return `a label reads name:term, and a second one needs parentheses; the character itself is written ":"`
	case value == "..." && (holds(before, "/") || holds(before, "!/")), (value == "/" || value == "!/") && holds(before, "..."):
		return `a rule cannot have both "..." and a lookahead; an assertion such as \b or (?m)$ can stand on either side of the "..."`
	case value == "...":
		return `a rule has one "...", outside any parentheses; for another opening, write a second rule with the same name`
	case value == "/" || value == "!/":
		return "a rule has one lookahead, which stands after the whole expression and before any action; for another, write a second rule with the same name, and for a choice, write |"
	case value == "*" || value == "+" || value == "?" || value == "{":
		return fmt.Sprintf("to repeat a repetition, put it in parentheses before the %s", value)
	}
	return "each rule has a line to itself"
}
