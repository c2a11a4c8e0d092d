package direct

// In (?i)class, an s also matches ſ, and a k matches the Kelvin sign. If a name cannot hold those, the
// first letters of such keywords keep states of their own, although over ASCII they do just what the name
// does. The block of the name then stands in for them, and leaves any other byte to the tables.

import (
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// isPlainName reports whether q accepts, and has no edge but a loop on ASCII.
func isPlainName(d *dfa.DFA, q dfa.State) bool {
	leaves := func(e dfa.Edge) bool { return e.To != q || e.Hi >= utf8.RuneSelf }
	return d.Kind(q) != dfa.None && !slices.ContainsFunc(d.Edges(q), leaves)
}

// actsAs reports whether no ASCII text, and not the end of the input, tells q from a plain name.
func actsAs(d *dfa.DFA, q, name dfa.State) bool {
	loop, seen := bytesTo(d, name, name), map[dfa.State]bool{q: true}
	for queue := []dfa.State{q}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		if d.Kind(at) != d.Kind(name) || bytesTo(d, at, dfa.Dead).not().ascii() != loop || d.Step(at, nfa.End) != dfa.Dead {
			return false
		}
		for _, e := range d.Edges(at) {
			if e.Lo < utf8.RuneSelf && !seen[e.To] {
				seen[e.To], queue = true, append(queue, e.To)
			}
		}
	}
	return true
}

// findStandIns returns the plain name that stands in for each state that leads to one, and acts as it does.
func findStandIns(d *dfa.DFA) map[dfa.State]dfa.State {
	standIns := map[dfa.State]dfa.State{}
	for q := range dfabuild.States(d) {
		for _, e := range d.Edges(q) {
			if name := e.To; standInNames.on() && name != q && d.Kind(q) == d.Kind(name) && isPlainName(d, name) {
				if heat.RunsLong(d, name) && actsAs(d, q, name) {
					standIns[q] = name
				}
				break
			}
		}
	}
	return standIns
}

// standsIn reports whether the block of a name is right for q too.
func (c *checker) standsIn(name, q dfa.State) bool {
	b := c.blocks[Action{Op: Enter, State: name}]
	if b == nil || c.m == nil || b.Guard == nil || !isPlainName(c.d, name) || !actsAs(c.d, q, name) {
		return false
	}
	// No way is for a byte beyond ASCII, so where the guard holds for one, the tables start over.
	for n := utf8.RuneSelf; n <= 0xff; n++ {
		if !b.Guard.Holds(n, c.tables.Class) {
			return false
		}
	}
	return true
}
