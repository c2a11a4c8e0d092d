package direct

// The text of "else Name" is a search, like that of "match anywhere". But most modes with such text
// have few bytes with which a match can start, so it simply goes from one of those to the next.

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// Gaps says which text the modes with an "else Name" pass over without an attempt.
type Gaps struct {
	// Stops has a 1 for each mode and byte that may start a match within a line. If others may
	// start one at the start of a line, the newline is a stop too, and so is whatever follows it.
	Stops cells.Table
	// StopsAtText has a 1 for each mode in which a match may start with the text of the parameter.
	StopsAtText cells.Table
	Skips       []Skip
}

// A Skip is a quick way to the next stop, for some modes.
type Skip struct {
	Modes []int
	Test  *WordTest // if it is nil, there is just one Stop
	Stop  byte
}

// returnsGaps reports whether a mode has an "else Name" that is neither skip nor more. Direct code passes only those.
func returnsGaps(m *machine.Machine, mode int) bool {
	gap := m.Kinds[m.Gaps[mode]]
	return m.Gaps[mode] != dfa.None && !gap.Skip && !gap.More
}

// PassesGaps reports whether the direct code does, and so may come to a token with a gap before it.
func (p *Plan) PassesGaps() bool {
	return slices.ContainsFunc(p.Entries, func(e Entry) bool { return slices.Contains(e[:], Action{Op: Pass}) })
}

// gapStops returns the stops of a mode, and whether the text of its parameter is one too.
func gapStops(m *machine.Machine, mode int) (stops Set, atText bool) {
	starts := func(before neighbor.Side) (Set, bool) {
		index := m.StartIndex(mode, before)
		recalled, withText := m.Tagged.FirstBytes(mode, before)
		hasShortcuts := m.Shortcuts != nil && slices.Max(m.Shortcuts.Targets[index]) > 0
		listed := m.Shortcuts.Bytes()
		return setOf(func(b int) bool {
			return recalled[b] || hasShortcuts && listed.At(256+b) != 0 || m.Bytes.Step(m.Bytes.Starts()[index], dfa.Label(b)) != dfa.Dead
		}), withText
	}
	for _, before := range []neighbor.Side{neighbor.Word, neighbor.Other} {
		bytes, withText := starts(before)
		stops, atText = stops.with(bytes), atText || withText
	}
	if bytes, withText := starts(neighbor.Newline); withText && !atText || !bytes.without(stops).empty() {
		stops['\n'] = true
	}
	return stops, atText
}

// newGaps returns nil if no mode says "else Name".
func newGaps(m *machine.Machine) *Gaps {
	if !m.TokenMap.HasGaps() {
		return nil
	}
	g, skips := new(Gaps), map[Set]int{}
	table, stopsAtText := make([]int, 256*m.Modes()), make([]int, m.Modes())
	for mode, kind := range m.Gaps {
		if kind == dfa.None {
			continue
		}
		stops, atText := gapStops(m, mode)
		var members []byte
		for b, isStop := range stops {
			if isStop {
				table[256*mode+b], members = 1, append(members, byte(b))
			}
		}
		switch i, known := skips[stops]; {
		case atText:
			stopsAtText[mode] = 1
		case known:
			g.Skips[i].Modes = append(g.Skips[i].Modes, mode)
		case len(members) == 1:
			skips[stops], g.Skips = len(g.Skips), append(g.Skips, Skip{Modes: []int{mode}, Stop: members[0]})
		case len(members) > 0 && stops.not().share() >= heat.LongRun:
			skips[stops], g.Skips = len(g.Skips), append(g.Skips, Skip{Modes: []int{mode}, Test: newWordTest(stops.not())})
		}
	}
	g.Stops, g.StopsAtText = cells.Tight(table), cells.Tight(stopsAtText)
	return g
}

// gaps reports whether no stop is passed over.
func (c *checker) gaps(g *Gaps) bool {
	for mode, kind := range c.m.Gaps {
		if kind == dfa.None {
			continue
		}
		stops, atText := gapStops(c.m, mode)
		passes := setOf(func(b int) bool { return g.Stops.At(256*mode+b) == 0 })
		for _, skip := range g.Skips {
			switch {
			case !slices.Contains(skip.Modes, mode):
			case atText || skip.Test != nil && !c.wordTest(skip.Test):
				return false
			case skip.Test != nil:
				passes = passes.with(skip.Test.Passes)
			default:
				passes = passes.with(setOf(func(b int) bool { return b != int(skip.Stop) }))
			}
		}
		if stops.without(passes) != stops || atText && g.StopsAtText.At(mode) == 0 {
			return false
		}
	}
	return true
}
