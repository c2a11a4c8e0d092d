package direct

// White space that can be stepped over before a token, with no token of its own.

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// blanks returns the table for [Plan].Blanks, which is empty if no mode has any.
func blanks(m *machine.Machine) cells.Table {
	members := make([]uint64, m.Modes())
	for mode := range members {
		for _, b := range []byte(" \t\r\n") {
			if isSkipped(m, m.DFA, mode, b, false) {
				members[mode] |= 1 << b
			}
		}
	}
	if slices.Max(members) == 0 {
		return cells.Table{}
	}
	return cells.Pack(members, 64)
}

// isSkipped reports whether, in a mode, a byte begins a token that is skipped however it goes on, and
// whose rest would be skipped in the same way. With inLine, that need not hold at the start of a line.
func isSkipped(m *machine.Machine, d *dfa.DFA, mode int, blank byte, inLine bool) bool {
	steps := firstSteps(m, d, mode, int(blank))
	after := steps[neighbor.Other]
	if inLine {
		steps[neighbor.Edge], steps[neighbor.Newline] = after, after
	}
	if m.Tagged.HasContest(mode) || d.Kind(after) == dfa.None || steps != [...]dfa.State{after, after, after, after} {
		return false
	}
	// A shortcut could start at the blank, or at a byte that would have gone on with it.
	for b, first := 0, m.Shortcuts.Bytes(); b < 256; b++ {
		if first.At(256+b) != 0 && (b == int(blank) || d.Step(after, dfa.Label(b)) != dfa.Dead) {
			return false
		}
	}
	for e, to := range dfa.Zip(d.Edges(after), d.Edges(m.Start(mode, m.TokenMap.Words.Of(blank)))) {
		if e.To != dfa.Dead && e.To != to {
			return false
		}
	}
	rest := d.From(after)
	for q := range dfabuild.States(rest) {
		if k := m.Kinds[rest.Kind(q)]; rest.Kind(q) != dfa.None && (k.Back > 0 || k.Effect != tokenmap.Effect{Skip: true}) {
			return false
		}
	}
	return true
}
