package codegen

// Next settles most tokens without the transition tables. The first byte picks a
// one-byte token or the code of a hot state. That code only ever moves forward,
// and returns a token only where the next byte leads nowhere. On anything else
// (a cold state, a need to back up, the end of the input) it hands the whole
// token to the tables, so it may leave out any transition and still be right.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

const (
	// A state costs 50 to 200 bytes of code, so only those that about one token
	// in a thousand passes through get any.
	directHeat   = 0.002
	directStates = 48
)

// A directPlan says which states have code of their own.
type directPlan struct {
	Machine
	heat   heat
	states []dfa.State // hottest first
	has    map[dfa.State]bool
	// first has a cell for each mode and byte. It is 0 for the tables, 1 plus an
	// index into entries, or, above those, the value of the kind of a one-byte
	// token less kindShift.
	first     cells
	entries   []dfa.State
	kindShift int
	// dropSpace says that a space at the start of a token can be stepped over.
	dropSpace bool
}

func planDirect(m Machine, h heat) *directPlan {
	p := &directPlan{Machine: m, heat: h, has: map[dfa.State]bool{}}
	p.chooseStates()
	p.fillFirst()
	p.dropSpace = p.first.width > 0 && !slices.ContainsFunc(m.DFA.Starts(), func(q dfa.State) bool { return !p.skipsSpace(q) })
	return p
}

// plain reports whether direct code may end a token in q.
func (p *directPlan) plain(q dfa.State) bool {
	return p.DFA.Kind(q) != dfa.None && p.rule(p.DFA.Kind(q)).Action == regex.Stay
}

func (p *directPlan) leaf(q dfa.State) bool { return len(p.DFA.Edges(q)) == 0 }

// reaches reports whether direct code goes on to q: to its code, or, for a leaf,
// straight to its token.
func (p *directPlan) reaches(q dfa.State) bool {
	return p.has[q] || p.leaf(q) && p.plain(q) && p.heat.of[q] >= directHeat
}

// chooseStates takes the hottest states, less those that direct code could not
// get to or could not finish a token from.
func (p *directPlan) chooseStates() {
	d := p.DFA
	var hot []dfa.State
	for _, q := range p.heat.order {
		if p.heat.of[q] >= directHeat && len(hot) < directStates && !p.leaf(q) {
			hot = append(hot, q)
		}
	}
	leadsOn := func(q dfa.State) bool {
		return slices.ContainsFunc(d.Edges(q), func(e dfa.Edge) bool { return p.reaches(e.To) })
	}
	for range hot {
		for _, q := range hot {
			p.has[q] = p.plain(q) || leadsOn(q)
		}
	}
	entered := map[dfa.State]bool{}
	for queue := slices.Clone(d.Starts()); len(queue) > 0; queue = queue[1:] {
		for _, e := range d.Edges(queue[0]) {
			if p.has[e.To] && !entered[e.To] {
				entered[e.To], queue = true, append(queue, e.To)
			}
		}
	}
	p.has, p.states = entered, slices.DeleteFunc(hot, func(q dfa.State) bool { return !entered[q] })
}

// oneByteToken reports whether a token that is in q after one byte needs no code.
func (p *directPlan) oneByteToken(q dfa.State) bool {
	kind := p.DFA.Kind(q)
	return p.leaf(q) && p.plain(q) && !p.rule(kind).Skip && !p.repaired(kind)
}

// repaired reports whether tokens of a kind must be looked up. Skipped ones need
// not be, since a repair leaves them skipped.
func (p *directPlan) repaired(kind dfa.Kind) bool {
	return !p.rule(kind).Skip && slices.ContainsFunc(p.Repairs, func(r Repair) bool { return r.From == kind })
}

func (p *directPlan) fillFirst() {
	d := p.DFA
	weight := map[dfa.State]float64{}
	var kinds []int
	for _, start := range d.Starts() {
		for _, e := range d.Edges(start) {
			if p.oneByteToken(e.To) {
				kinds = append(kinds, kindValue(d.Kind(e.To)))
			} else if p.reaches(e.To) {
				if weight[e.To] == 0 {
					p.entries = append(p.entries, e.To)
				}
				weight[e.To] += edgeShare(e)
			}
		}
	}
	if len(kinds)+len(p.entries) == 0 {
		return
	}
	slices.SortStableFunc(p.entries, func(a, b dfa.State) int { return cmp.Compare(weight[b], weight[a]) })
	if len(kinds) > 0 {
		p.kindShift = slices.Min(kinds) - len(p.entries) - 1
	}
	first := make([]int, 256*len(d.Starts()))
	for i := range first {
		q := d.Step(d.Starts()[i/256], dfa.Label(i%256))
		if first[i] = slices.Index(p.entries, q) + 1; p.oneByteToken(q) {
			first[i] = kindValue(d.Kind(q)) - p.kindShift
		}
	}
	p.first = packFast(first)
}

// skipsSpace reports whether a space read from start begins a token that is
// skipped however it goes on, and whose rest would be skipped in the same way.
func (p *directPlan) skipsSpace(start dfa.State) bool {
	d := p.DFA
	space := d.Step(start, ' ')
	if !p.plain(space) {
		return false
	}
	for e, to := range dfa.Zip(d.Edges(space), d.Edges(start)) {
		if e.To != dfa.Dead && e.To != to {
			return false
		}
	}
	rest := d.From(space)
	for q := range states(rest) {
		if kind := rest.Kind(q); kind != dfa.None && (!p.rule(kind).Skip || p.rule(kind).Action != regex.Stay) {
			return false
		}
	}
	return true
}

// check compares the first-byte table with the minimal DFA read from the others.
func (p *directPlan) check(d *dfa.DFA) error {
	for i := range 256 * len(d.Starts()) {
		q, cell := d.Step(d.Starts()[i/256], dfa.Label(i%256)), p.first.at(i)
		switch {
		case cell == 0:
		case cell <= len(p.entries) && p.entries[cell-1] == q:
		case cell > len(p.entries) && len(d.Edges(q)) == 0 && kindValue(d.Kind(q)) == cell+p.kindShift:
		default:
			return fmt.Errorf("codegen: the tables disagree on a token that starts with byte 0x%02x", i%256)
		}
	}
	return nil
}
