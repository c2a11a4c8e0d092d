package direct

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// What the first byte of a token calls for.

const (
	// An entry that about this part of all tokens takes is tested for on its own.
	commonEntry = 0.15
)

// Cell returns where First has the cell for a mode and a byte.
func (p *Plan) Cell(mode, b int, class cells.Table) int {
	if p.ByClass {
		b = class.At(b)
	}
	return mode*p.PerMode + b
}

// firstSteps returns where a byte leads from the start of a mode, by the side before.
func firstSteps(m *machine.Machine, d *dfa.DFA, mode, b int) (steps [neighbor.Count]dfa.State) {
	for before := range neighbor.Count {
		steps[before] = d.Step(m.Start(mode, before), dfa.Label(b))
	}
	return steps
}

// entry returns the action for a first byte.
func (p *planner) entry(mode, b int) (e Entry) {
	// A cell for a class may also stand for ASCII.
	class := p.tables.Class.Data
	beyond := b >= utf8.RuneSelf && (!p.ByClass || strings.IndexByte(class, class[b]) >= utf8.RuneSelf)
	for before, q := range firstSteps(p.m, p.d, mode, b) {
		switch start := p.m.Start(mode, neighbor.Side(before)); {
		case beyond && p.text(start) != dfa.Dead:
			e[before] = Action{Op: Text, State: p.into(Enter, p.text(start)).State}
		case b >= utf8.RuneSelf && runes.Reads(p.d, start):
			e[before] = p.into(Reenter, start)
		case q == dfa.Dead && p.m.TokenMap.Spec.ElsePop[mode]:
			e[before] = Action{Op: Leave}
		case p.reaches(q) && p.m.Kind(q).Back == 0:
			e[before] = p.enter(q)
		}
	}
	return e
}

func (p *planner) dispatch() {
	if p.PerMode = 256; p.ByClass {
		p.PerMode = p.tables.ByteClasses
	}
	type choice struct {
		token, operator dfa.State
		entry           Entry
	}
	choices := make([]choice, p.m.Modes()*p.PerMode)
	flow, small, lowestKind := map[Entry]float64{}, 0.0, math.MaxInt
	for mode := range p.m.Modes() {
		counted := map[dfa.State]bool{}
		for b := range 256 {
			steps, c := firstSteps(p.m, p.d, mode, b), &choices[p.Cell(mode, b, p.tables.Class)]
			q, share := steps[neighbor.Other], 0.0
			if !counted[q] {
				counted[q], share = true, p.heat.Flow(p.m.Start(mode, neighbor.Other), q)
			}
			switch same := steps == [...]dfa.State{q, q, q, q}; {
			case same && p.leaf(q) && p.m.Final(p.d.Kind(q)):
				c.token, small, lowestKind = q, small+share, min(lowestKind, int(p.d.Kind(q)))
			case same && p.operators[q]:
				c.operator, small = q, small+share
			default:
				c.entry = p.entry(mode, b)
				if _, known := flow[c.entry]; !known && c.entry != (Entry{}) {
					p.Entries = append(p.Entries, c.entry)
				}
				flow[c.entry] += share
			}
		}
	}
	if lowestKind == math.MaxInt && p.LastRow() == 0 {
		return
	}
	slices.SortStableFunc(p.Entries, func(a, b Entry) int { return cmp.Compare(flow[b], flow[a]) })
	if p.OneByteTokens = lowestKind < math.MaxInt; p.OneByteTokens {
		p.KindShift = lowestKind - p.LastRow() - 1
	}
	first := make([]int, len(choices))
	for i, c := range choices {
		switch {
		case c.token != dfa.Dead:
			first[i] = int(p.d.Kind(c.token)) - p.KindShift
		case c.operator != dfa.Dead:
			first[i] = len(p.Entries) + 1 + p.tables.Row(c.operator)
		default:
			first[i] = slices.Index(p.Entries, c.entry) + 1
		}
	}
	p.First = cells.Fast(first)

	share := func(value int) float64 {
		if value == SmallTokens {
			return small
		}
		return flow[p.Entries[value-1]]
	}
	if slices.Max(first) > len(p.Entries) {
		p.Tested = append(p.Tested, SmallTokens)
	}
	for i := range p.Entries {
		if share(i+1) >= commonEntry && testedEntries.on() {
			p.Tested = append(p.Tested, i+1)
		}
	}
	slices.SortStableFunc(p.Tested, func(a, b int) int { return cmp.Compare(share(b), share(a)) })
	for mode := range min(p.m.Modes(), 64) {
		if droppedSpace.on() && skipsSpace(p.m, p.d, mode, true) {
			p.SpaceModes |= 1 << mode
			p.SpaceInLine = p.SpaceInLine || !skipsSpace(p.m, p.d, mode, false)
		}
	}
}

// skipsSpace reports whether, in a mode, a space begins a token that is skipped
// however it goes on, and whose rest would be skipped in the same way.
func skipsSpace(m *machine.Machine, d *dfa.DFA, mode int, inLine bool) bool {
	steps := firstSteps(m, d, mode, ' ')
	space := steps[neighbor.Other]
	if inLine {
		steps[neighbor.Edge], steps[neighbor.Newline] = space, space
	}
	if d.Kind(space) == dfa.None || steps != [...]dfa.State{space, space, space, space} {
		return false
	}
	for e, to := range dfa.Zip(d.Edges(space), d.Edges(m.Start(mode, neighbor.Other))) {
		if e.To != dfa.Dead && e.To != to {
			return false
		}
	}
	rest := d.From(space)
	for q := range dfabuild.States(rest) {
		if k := m.Kinds[rest.Kind(q)]; rest.Kind(q) != dfa.None && (k.Back > 0 || k.Effect != tokenmap.Effect{Skip: true}) {
			return false
		}
	}
	return true
}
