// Package warning holds warnings as values that code can tell apart.
package warning

import (
	"cmp"
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
)

// A Code says what a warning is about.
type Code uint8

// The codes.
const (
	UnusedFragment  Code = iota
	UnusedMode           // no rule enters the mode
	NothingPushed        // a pop or an "else pop" can have no mode to return to
	SkippedPush          // a skip rule enters a mode in which the input may end unnoticed
	EmptySource          // a word list or an acceptor has no words
	ForeignSyntax        // the text would mean something else in another tool
	LoneAnchor           // a choice is only an anchor, and so gives no token
	NeverWins            // a rule gives no token at all
	ShadowedWord         // an earlier rule takes some of a rule's words
	BeatenChoice         // an earlier choice of the same rule cuts a later one short
	StopsShort           // a rule matches the start of a text that it was to refuse
	IdleDifference       // a difference takes nothing away
	ASCIIBoundary        // \b stands beside a letter that it does not know
	DroppedMore          // more text can only join skipped tokens
	SymbolBoundary       // \b stands beside a symbol at the edge of a word
	CaseRepeated         // a text that may be in any letter case must stand again in the same one
	IdleAction           // the action on an include reaches no rule
	HiddenLineStart      // a byte-order mark is a token, so no line starts after it
	RunsOver             // lazy text takes the token that it was to stop at
	LostRule             // shrinking has taken all of a rule's words
)

// A Warning is about a place in a spec.
type Warning struct {
	Code    Code
	Pos     token.Position
	Message string
	Mode    string // for UnusedMode, its name
}

// A List is some warnings.
type List []Warning

// Addf adds a warning.
func (l *List) Addf(code Code, pos token.Position, format string, args ...any) {
	*l = append(*l, Warning{Code: code, Pos: pos, Message: fmt.Sprintf(format, args...)})
}

// Sort puts the warnings in the order of their places.
func (l List) Sort() {
	slices.SortStableFunc(l, func(a, b Warning) int {
		return cmp.Or(a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column, cmp.Compare(a.Message, b.Message))
	})
}

// ErrorList returns the places and the messages, without the codes.
func (l List) ErrorList() scanner.ErrorList {
	var errs scanner.ErrorList
	for _, w := range l {
		errs.Add(w.Pos, w.Message)
	}
	return errs
}

// Clues are what the parser knows for the warnings that need an automaton.
type Clues struct {
	Else        map[int]token.Position // where each mode says "else"
	IdleActions []Include              // the includes whose action has reached no rule
}

// An Include is a statement that takes the rules of one mode into another.
type Include struct {
	Pos        token.Position
	Mode, Into int
}

// A Carrier lets a public type hold warnings and clues that are no part of its API. The type
// embeds the carrier under a private name, and only this package can reach into it.
type Carrier struct {
	list  List
	clues Clues
}

// Carry returns a carrier.
func Carry(list List, clues Clues) Carrier { return Carrier{list, clues} }

func (c Carrier) carrier() Carrier { return c }

// A Holder is a value that embeds a Carrier.
type Holder interface{ carrier() Carrier }

// Of returns the warnings that a value holds.
func Of(h Holder) List { return h.carrier().list }

// CluesOf returns the clues that a value holds.
func CluesOf(h Holder) Clues { return h.carrier().clues }
