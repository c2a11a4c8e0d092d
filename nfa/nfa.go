// Package nfa compiles the rules of a spec to a nondeterministic automaton over
// bytes.
//
// Context leaves it an ordinary automaton. What stands before a token picks the
// start. What stands after it is read like any input, with [End] for the end of
// the input, and the state that then accepts says how far to step back.
package nfa

import (
	"fmt"
	"strings"
)

// An ID is the index of a state in [NFA.States].
type ID int32

// Epsilon is the Lo and Hi of an edge that reads nothing.
const Epsilon = -1

// End is the label that is read once, after the last byte of the input.
const End = 256

// An Edge reads one label from Lo to Hi, both included.
type Edge struct {
	Lo, Hi int32
	To     ID
}

// A State is one state of an [NFA].
type State struct {
	First, End int32 // its edges are NFA.Edges[First:End], the preferred ones first
	Rule       int32 // the index of the rule that it is part of
	Accept     bool
	// Lazy marks the states of a rule that matches as Go's regexp does: a path
	// that accepts ends all less preferred paths of that rule.
	Lazy bool
	// Final marks a state that also ends the paths of all later rules.
	Final bool
	// Opens marks a state that ends the paths of all later rules, but none of its own.
	Opens bool
	// Void marks a state that ends paths as if it accepted, but does not accept.
	Void bool
	// The token of a state that accepts ends Back labels earlier. The last Late of
	// those do not count towards the longest match.
	Back, Late int16
}

// An NFA is an automaton with one start for each mode. A word belongs to the
// lowest rule that accepts it.
//
// If some rule looks behind, there are four starts for each mode: first those of
// all modes for the start of the input, then those for after a newline, after a
// word character, and after anything else.
type NFA struct {
	Rules  int // how many there are; needed only if some state has a Back
	Starts []ID
	States []State
	Edges  []Edge
}

// Out returns the edges of state s.
func (n *NFA) Out(s ID) []Edge { return n.Edges[n.States[s].First:n.States[s].End] }

// String lists the starts, then one state a line.
func (n *NFA) String() string {
	var b strings.Builder
	fmt.Fprintln(&b, "start", n.Starts)
	for i, s := range n.States {
		fmt.Fprintf(&b, "%d:", i)
		if s.Accept {
			fmt.Fprintf(&b, " accept %d", s.Rule)
		}
		if s.Back > 0 {
			fmt.Fprintf(&b, " back %d late %d", s.Back, s.Late)
		}
		for _, e := range n.Out(ID(i)) {
			switch {
			case e.Lo == Epsilon:
				fmt.Fprintf(&b, " >%d", e.To)
			case e.Lo == Tag:
				fmt.Fprintf(&b, " tag%d>%d", e.Hi, e.To)
			case e.Lo == e.Hi:
				fmt.Fprintf(&b, " %02x>%d", e.Lo, e.To)
			default:
				fmt.Fprintf(&b, " %02x-%02x>%d", e.Lo, e.Hi, e.To)
			}
		}
		b.WriteByte('\n')
	}
	return b.String()
}
