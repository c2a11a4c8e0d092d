// Package regex reads a lexshrink spec into rules and expression trees.
//
// Errors about the text of a spec are a [go/scanner.ErrorList]. In their
// positions, lines and columns count from 1, and columns count characters.
package regex

import (
	"fmt"
	"go/scanner"
	"go/token"
	"regexp/syntax"
	"strings"
	"unicode"

	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/warning"
)

// A Spec is a parsed spec, with its fragments and word lists filled in.
type Spec struct {
	Rules    []Rule   // in the order written, which is their priority
	Modes    []string // Modes[0] is "main": the rules outside any mode
	Bytes    bool     // whether the spec says "encoding bytes"
	Warnings scanner.ErrorList

	First    bool         // whether it says "match first"
	Anywhere bool         // whether it says "match anywhere"
	ElsePop  map[int]bool // the modes that say "else pop"

	Boundary *Expr // the class of the word characters for \b and \B, or nil for those of ASCII
	Tests    []Test

	Parameters map[int]string  // of the modes that have one
	Else       map[int]*Change // the actions after "else", for the modes where that is not just "pop"

	typedWarnings
}

// typedWarnings holds Warnings with their codes, for the command.
type typedWarnings = warning.Carrier

// A Rule describes tokens. Rules with the same Name give the same kind of token.
type Rule struct {
	Name   string
	Pos    token.Position
	Expr   *Expr
	Mode   int  // the mode that holds the rule, as an index into Spec.Modes
	Skip   bool // the lexer drops its tokens
	Keep   bool // shrinking must not change its words; true with an Action, an assertion, a Lookahead or a Closing
	Action Action
	Target int // the mode that a Push or a Switch enters

	More      bool  // its text is the start of the next token
	Lookahead *Expr // what must follow the token, or nil
	Negative  bool  // Lookahead must not follow
	AtEnd     bool  // it gives a token at the end of the input; Expr is the empty word
	Origin    Origin
	Literal   string // its one word, as written, if it has just one of up to 255 bytes

	Closing *Closing // if not nil, Expr is only the opening

	// Changes lists its actions, if it has several or one gives a text. Action and Target are those of the first.
	Changes *Change
	// Recall, if not nil, is what it matches around the parameter of its mode. No automaton
	// can know that text, so Expr matches nothing.
	Recall *Closing
}

// A Change is an action in a list. One that enters a mode with a parameter gives it a Text, the
// text of a Group of the rule, or that of the Parameter of the mode in which the list began.
type Change struct {
	Action                 Action
	Target                 int
	Text, Group, Parameter string
	Next                   *Change
}

// A Closing is what follows the "..." of a rule. It matches Head, and if Group is not
// empty, then the text of that group of the opening, and Tail.
type Closing struct {
	Head  *Expr
	Group string
	Tail  *Expr

	Parameter bool // Group names the parameter of the mode, and no group
	Fold      bool // the text matches in any letter case
}

// An Origin says how a rule came to be in a spec.
type Origin uint8

// The origins.
const (
	Written  Origin = iota
	Included        // a copy that "include" made; Pos is that of the written rule
	Declared        // by "token"; it matches nothing
	Gap             // by "else Name"; it matches nothing, and is for the text that no other rule matches
)

// An Action is what a token does to the stack of modes.
type Action uint8

// The actions.
const (
	Stay Action = iota
	Push
	Pop
	Switch
)

// An Op says what an [Expr] matches.
type Op uint8

// The operators.
const (
	OpRunes      Op = iota // the UTF-8 of one character in Ranges
	OpBytes                // one byte in Ranges
	OpConcat               // each of Subs in turn; with none, the empty word
	OpAlternate            // any one of Subs
	OpRepeat               // Subs[0], from Min to Max times
	OpWords                // any one of Words
	OpAssert               // the empty word, where Assert holds
	OpDifference           // the words of Subs[0] that are not words of Subs[1]
	OpWhole                // the words that Subs[0] matches when they are the whole input
)

// Unbounded is the Max of a repetition that has no upper limit.
const Unbounded = -1

// An Expr is a node of an expression. The uses of a fragment share its nodes,
// so a walk that must be quick remembers the nodes it has seen.
type Expr struct {
	Op       Op
	Ranges   []Range // in order, not overlapping
	Subs     []*Expr
	Min, Max int
	Lazy     bool // the repetition prefers fewer
	Words    []string
	Fold     bool           // Words match in any letter case
	Assert   syntax.EmptyOp // one of the six, or a higher bit for an edge of whole(x)

	// Group names the text of an OpConcat that has one of Subs. No group lies within one
	// of the same name.
	Group string
	// LazyForGroups marks a lazy repetition in a pattern that is wrapped in anchors, where
	// it changes only what the groups hold.
	LazyForGroups bool
}

// A Range is the characters or bytes from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// String writes e much as a Go regexp, with every group spelled out.
func (e *Expr) String() string {
	var parts []string
	for _, sub := range e.Subs {
		parts = append(parts, sub.String())
	}
	switch e.Op {
	case OpConcat:
		if e.Group != "" {
			return "(?P<" + e.Group + ">" + parts[0] + ")"
		}
		return "(" + strings.Join(parts, "") + ")"
	case OpAlternate:
		return "(" + strings.Join(parts, "|") + ")"
	case OpDifference:
		return "(" + strings.Join(parts, " - ") + ")"
	case OpWhole:
		return "whole(" + parts[0] + ")"
	case OpAssert:
		if half, ok := map[syntax.EmptyOp]string{neighbor.NoWordBefore: "start", neighbor.NoWordAfter: "end"}[e.Assert]; ok {
			return `\b{` + half + "-half}"
		}
		for op, assert := range assertions {
			if assert == e.Assert {
				return (&syntax.Regexp{Op: op}).String()
			}
		}
	case OpRepeat:
		s := fmt.Sprintf("%s{%d,", parts[0], e.Min)
		if e.Max != Unbounded {
			s += fmt.Sprint(e.Max)
		}
		if e.Lazy {
			return s + "}?"
		}
		return s + "}"
	case OpWords:
		if e.Fold {
			return fmt.Sprintf("words%qi", e.Words)
		}
		return fmt.Sprintf("words%q", e.Words)
	}
	char := func(r rune) string {
		if r <= unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) {
			return string(r)
		}
		return fmt.Sprintf(`\x{%x}`, r)
	}
	for _, r := range e.Ranges {
		parts = append(parts, char(r.Lo))
		if r.Hi > r.Lo {
			parts = append(parts, "-", char(r.Hi))
		}
	}
	return "[" + strings.Join(parts, "") + "]"
}
