package direct

import (
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// What the first byte of a token calls for.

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
		case q == dfa.Dead && returnsGaps(p.m, mode):
			e[before] = Action{Op: Pass}
		case p.reaches(q) && p.m.Kind(q).Back == 0:
			e[before] = p.enter(q)
		}
	}
	return e
}

func (p *planner) dispatch() {
	p.PerMode = 256
	if p.ByClass {
		p.PerMode = p.tables.ByteClasses
	}
	// A cell is for a token of one byte, or else for an entry.
	tokens, entries := make([]dfa.Kind, p.m.Modes()*p.PerMode), make([]Entry, p.m.Modes()*p.PerMode)
	lowestKind := math.MaxInt
	for mode := range p.m.Modes() {
		for b := range 256 {
			steps, cell := firstSteps(p.m, p.d, mode, b), p.Cell(mode, b, p.tables.Class)
			q := steps[neighbor.Other]
			if steps == [...]dfa.State{q, q, q, q} && p.leaf(q) && p.m.Final(p.d.Kind(q)) {
				tokens[cell], lowestKind = p.d.Kind(q), min(lowestKind, int(p.d.Kind(q)))
				continue
			}
			entries[cell] = p.entry(mode, b)
			if entries[cell] != (Entry{}) && !slices.Contains(p.Entries, entries[cell]) {
				p.Entries = append(p.Entries, entries[cell])
			}
		}
	}
	p.OneByteTokens = lowestKind < math.MaxInt
	if p.OneByteTokens {
		p.KindShift = lowestKind - len(p.Entries) - 1
	} else if p.Entries == nil {
		return
	}
	first := make([]int, len(tokens))
	for cell, kind := range tokens {
		first[cell] = slices.Index(p.Entries, entries[cell]) + 1
		if kind != dfa.None {
			first[cell] = int(kind) - p.KindShift
		}
	}
	p.First = cells.Fast(first)
	for mode := range min(p.m.Modes(), 64) {
		if droppedSpace.on() && isSkipped(p.m, p.d, mode, ' ', true) {
			p.SpaceModes |= 1 << mode
			p.SpaceInLine = p.SpaceInLine || !isSkipped(p.m, p.d, mode, ' ', false)
		}
	}
}
