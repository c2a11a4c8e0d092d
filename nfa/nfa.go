// Package nfa compiles the rules of a spec to a nondeterministic automaton over
// bytes.
package nfa

import (
	"fmt"
	"strings"
)

// An ID is the index of a state in [NFA.States].
type ID int32

// Epsilon is the Lo and Hi of an edge that reads nothing.
const Epsilon = -1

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
}

// An NFA is an automaton with one start for each mode. A word belongs to the
// lowest rule that accepts it.
type NFA struct {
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
		for _, e := range n.Out(ID(i)) {
			switch {
			case e.Lo == Epsilon:
				fmt.Fprintf(&b, " >%d", e.To)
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
