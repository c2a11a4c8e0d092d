// Package tagged finds the groups of a token, the closing after an opening, and the matches
// that hold the text of a mode's parameter. So the lexer's DFA stays an ordinary one.
//
// The automata are the tagged DFAs of Trofimovich's "Tagged deterministic finite automata with
// lookahead". They read a span of the input, then the label Split, and then as much of what
// follows as the rule looks at. A state may copy offsets between registers as it is entered,
// so one pass gives the groups of the way that Go's regexp prefers.
//
//	tagged.go       the automata of a spec, as data
//	build.go        which automata a spec needs
//	determinize.go  one automaton from its NFA
//	registers.go    which threads share a register, and the moves between states
//	match.go        running them for the groups of a span
//	closing.go      running them for a closing
//	plain.go        a closing as a plain DFA
//	repetition.go   comparing a text that stands again
//	recall.go       the automaton of a rule that matches a parameter, and running it
//	contest.go      which rule wins, in a mode that has such rules
package tagged

import (
	"go/token"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// The labels after nfa.Split, for the tail of a closing. Enter plus a side says that a tail may
// start here, after that side.
const (
	Enter         = nfa.Split + 1
	closingLabels = Enter + int(neighbor.Count)
)

// The labels after nfa.Split, for a rule that matches a parameter. See nfa.CompileRecall and recall.go.
const (
	emptyText    = nfa.Split + 1
	someText     = nfa.Split + 2 // plus two sides
	headByte     = someText + dfa.Label(neighbor.Count*neighbor.Count)
	recallLabels = int(headByte) + 256
)

// The registers. Each holds an offset plus one, or 0.
const (
	Here       = iota // the offset of the label that is being read
	Unset             // always 0
	spare             // for moves that form a cycle
	TailStart         // with the next, a group around the tail of a closing
	_                 // its end
	FirstGroup        // the start and the end of each group in turn, and then the automaton's own
)

// A Move copies one register to another.
type Move struct{ To, From int }

// A Step is what it means to enter a state.
type Step struct {
	Moves   []Move // in this order
	Matched bool   // the state has no edges, and the groups are in their registers
	// Reports is for the DFA of a rule by itself. If it is not 0, the rule has matched up to
	// one label less than that ago.
	Reports int
	// Beyond is how many bytes after that match count towards the longest one.
	Beyond int
}

// An Automaton is one of those in a Set. The zero value is none.
type Automaton int

// A Way is one way for a text to be of a kind.
type Way struct {
	// Own, if there is one, is the lexer's DFA for the rule alone. Its match must be the
	// text, or for a rule with a closing, it is the opening.
	Own Automaton
	// Body finds the groups of the text, or of the opening.
	Body Automaton
	// Head matches any text that ends in the head of the closing. Tail is there if the
	// closing then repeats a text: the parameter of the mode, or else the group that starts at
	// the register Repeats. A way with no Head may give such a group to a mode.
	Head, Tail Automaton
	Repeats    int
	// Recalls says that the rule matches the parameter: in its closing if it has a Head, and otherwise in Own and Body.
	Recalls bool
	Folds   bool // the text that stands again may do so in any letter case

	// These are for the ways of a Contest, whose Own is in the form that recall.go describes.
	Rule    int  // its index
	Ordered bool // the rule matches what it prefers, which may not be the longest
	Stops   bool // if it matches, no later rule can win
}

// A Kind is a kind of token that has groups.
type Kind struct {
	Name   string
	Pos    token.Position // of its first rule that has any
	Groups []string
	// Its ways, in the order in which they are tried, are Set.Ways[FirstWay:PastWay].
	FirstWay, PastWay int
}

// A Set holds the automata of a spec.
type Set struct {
	// DFA has a start for each automaton and each side before a span. The kind of a state
	// is its index in Steps.
	DFA       *dfa.DFA
	Steps     []Step
	Registers int
	Ways      []Way // the first is none
	Kinds     []Kind
	Closings  map[*regex.Closing]int // the way of each
	Passes    map[*regex.Change]int  // the way of each that gives a group to a mode
	// The ways of a mode's Contest are those from Contenders[mode] up to Contenders[mode+1].
	// It is nil if no rule has a Recall.
	Contenders []int
	Labels     int // how many there are
	// MayEndInCharacter says that some closing has a \B, which holds between the bytes of a character.
	MayEndInCharacter bool

	words             *neighbor.Words
	first, readsBytes bool // the spec says "match first", and "encoding bytes"
}

// Start returns the first state of an automaton, after a side.
func (s *Set) Start(a Automaton, before neighbor.Side) dfa.State {
	return s.DFA.Starts()[int(a)*int(neighbor.Count)+int(before)]
}

// Step returns what it means to enter q.
func (s *Set) Step(q dfa.State) *Step { return &s.Steps[s.DFA.Kind(q)] }

// HasContest reports whether some rule of a mode matches its parameter. s may be nil.
func (s *Set) HasContest(mode int) bool {
	return s != nil && s.Contenders != nil && s.Contenders[mode] < s.Contenders[mode+1]
}

// LooksBehind reports whether the side before a span matters to some automaton.
func (s *Set) LooksBehind() bool {
	if s.Contenders != nil {
		return true
	}
	for starts := range slices.Chunk(s.DFA.Starts(), int(neighbor.Count)) {
		for before, q := range starts {
			if q != starts[0] || s.DFA.Step(q, Enter+dfa.Label(before)) != s.DFA.Step(q, Enter) {
				return true
			}
		}
	}
	return false
}
