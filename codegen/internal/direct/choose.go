package direct

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// Choosing the states that get a block.

const (
	// Only states that about one token in ten thousand passes through get code.
	minHeat = 0.0001
	// The room is the number of states that may get code. States with long runs gain most,
	// so up to maxRuns of them do not count against it.
	maxRuns = 32
	// The room for the others grows with the DFA, so that a small lexer stays small,
	// and is bounded, so that a word list does not turn into code.
	baseRoom           = 6
	statesPerRoom      = 4
	smallBaseRoom      = 4
	smallStatesPerRoom = 6
	maxRoom            = 96
	// The states that open free text, or a name after a sigil, may take so many more.
	openingRoom = 8
	// A fork spells a keyword that did not fold, beside the name that it may become. Its
	// block is large and its branch hard to predict, so where there are more than fewForks,
	// only the hottest get one.
	fewForks     = 16
	hottestForks = 1
	// Beside tables this small, of so few states, a few hundred bytes count. The first
	// byte is then looked up by its class, which takes one more load. The tables also
	// take the last bytes of the input.
	smallTables = 2 << 10
	smallStates = 64
	// The first byte is also looked up by its class if there are more modes than this, since
	// each mode would take 256 cells.
	fewModes = 3
	// A state that this many bytes take to one target starts a name or a number.
	wideEdge = 11
	// Of the bytes above ASCII, only so many in a row are worth a way: the usual first
	// bytes of a character, but not the odd ones.
	wideHighEdge = 12
)

type planner struct {
	*Plan
	m      *machine.Machine
	d      *dfa.DFA
	heat   *heat.Heat
	tables *tables.Tables

	small    bool
	anyTo    map[dfa.State]dfa.State // see onAny
	standIns map[dfa.State]dfa.State // see standins.go
	has      map[dfa.State]bool      // a block
	blocks   map[Action]*Block       // those made so far
}

// New plans the direct code. The lexer's tables take so many bytes in all.
func New(m *machine.Machine, h *heat.Heat, t *tables.Tables, tableBytes int) *Plan {
	switch m.Aim {
	case machine.LinkedBytes:
		return &Plan{Blanks: blanks(m), Gaps: newGaps(m)}
	case machine.TableBytes:
		return &Plan{Gaps: newGaps(m)}
	}
	small := tableBytes < smallTables && t.Count <= smallStates
	p := &planner{
		Plan: &Plan{ByClass: small || m.Modes() > fewModes, ReadsToEnd: !small && lastBytes.on(), LookupInPlace: lookupInPlace.on()},
		m:    m, d: m.DFA, heat: h, tables: t, small: small,
		anyTo: map[dfa.State]dfa.State{}, blocks: map[Action]*Block{}, standIns: findStandIns(m.DFA),
	}
	if inner := t.Count - t.Leaves; small {
		p.chooseStates(smallBaseRoom + inner/smallStatesPerRoom)
	} else {
		p.chooseStates(min(maxRoom, baseRoom+inner/statesPerRoom))
	}
	if directCode.on() {
		p.dispatch()
	}
	for i := 0; i < len(p.Blocks); i++ {
		p.fill(p.Blocks[i])
	}
	p.HasAllRuns = p.hasAllRuns()
	p.describe()
	p.quicken()
	p.guardLookups()
	p.Gaps = newGaps(m)
	if m.TokenMap.Spec.Anywhere {
		p.chooseSearch(tableBytes)
	}
	return p.Plan
}

func (p *planner) chooseSearch(tableBytes int) {
	p.Sieve = newSieve(p.m, tableBytes)
	if p.Sieve.leaks > maxLeaks {
		p.Openings = newOpenings(p.m)
	}
	if p.Openings != nil {
		p.Sieve = nil
	}
}

func (p *planner) hasAllRuns() bool {
	for q := range dfabuild.States(p.d) {
		if heat.RunsLong(p.d, q) && p.blocks[Action{Op: Enter, State: q}] == nil {
			return false
		}
	}
	return p.First.Width > 0
}

func (p *planner) leaf(q dfa.State) bool { return len(p.d.Edges(q)) == 0 }

// reaches reports whether direct code goes on to q: to its block, or, for a leaf,
// straight to its token.
func (p *planner) reaches(q dfa.State) bool {
	return p.has[cmp.Or(p.standIns[q], q)] || p.leaf(q) && endsToken(p.m, p.d.Kind(q))
}

// next returns the states that the block of q could go on to.
func (p *planner) next(q dfa.State) []dfa.State {
	if c := p.chain(q); c != nil {
		return []dfa.State{c.end}
	}
	return p.successors(q)
}

func (p *planner) successors(q dfa.State) (targets []dfa.State) {
	all := p.onAny(q)
	if all != dfa.Dead && p.onAny(all) == all {
		targets = append(targets, all)
	}
	for _, e := range p.d.Edges(q) {
		if e.Lo < utf8.RuneSelf || (all == dfa.Dead || runes.Reads(p.d, q)) && (e.Hi > nfa.End || e.Width() >= wideHighEdge || p.heat.Observed()) {
			targets = append(targets, cmp.Or(p.standIns[e.To], e.To))
		}
	}
	return targets
}

// onAny returns the one state to which every character beyond ASCII takes q, or Dead.
func (p *planner) onAny(q dfa.State) dfa.State {
	if _, known := p.anyTo[q]; !known {
		p.anyTo[q] = p.m.Runes.Any(p.d, q)
	}
	return p.anyTo[q]
}

// text returns the state that onAny does, if it has a block and loops on every character
// beyond ASCII. Otherwise it returns Dead.
func (p *planner) text(q dfa.State) dfa.State {
	if to := p.onAny(q); p.has[to] && p.onAny(to) == to && anyText.on() {
		return to
	}
	return dfa.Dead
}

// candidates returns the states that are hot enough for code, and for each the
// one before it on the hottest way there, or Dead if that is a start.
func (p *planner) candidates() (candidates []dfa.State, before map[dfa.State]dfa.State) {
	before = map[dfa.State]dfa.State{}
	for _, q := range p.m.Starts() {
		for _, to := range p.successors(q) {
			before[to] = dfa.Dead
		}
	}
	waiting := slices.DeleteFunc(slices.Clone(p.heat.Order), func(q dfa.State) bool { return p.leaf(q) || p.heat.Of[q] < minHeat })
	for len(candidates) < maxCandidates {
		i := slices.IndexFunc(waiting, func(q dfa.State) bool { _, entered := before[q]; return entered })
		if i < 0 {
			break
		}
		for _, t := range p.next(waiting[i]) {
			if _, entered := before[t]; !entered {
				before[t] = waiting[i]
			}
		}
		candidates, waiting = append(candidates, waiting[i]), slices.Delete(waiting, i, i+1)
	}
	return candidates, before
}

// opensText reports whether q leads from outside into free text, by one of the states that are next.
// Such text may have several openings, as a comment after "#" or "rem" does. Without code for one,
// the tables would read all that follows it.
func (p *planner) opensText(q dfa.State, next []dfa.State, before map[dfa.State]dfa.State) bool {
	isText := func(q dfa.State) bool { return heat.IsFreeText(p.d, q) }
	for t := q; t != dfa.Dead; t = before[t] {
		if isText(t) {
			return false
		}
	}
	return slices.ContainsFunc(next, isText)
}

// isSigil reports whether q is a first byte, such as "$", that leads to a long run which no token starts with.
func (p *planner) isSigil(q dfa.State, next []dfa.State, before map[dfa.State]dfa.State) bool {
	isInnerRun := func(to dfa.State) bool { return heat.RunsLong(p.d, to) && before[to] != dfa.Dead }
	return before[q] == dfa.Dead && slices.ContainsFunc(next, isInnerRun)
}

// maxCandidates bounds the time that choosing takes.
const maxCandidates = 1000

// chooseStates picks the states that get a block, until the room is used up. A block is of use
// only if the code can reach it and end a token from it, so states are picked as whole paths.
// Each round takes the path with the most heat for each state that it adds.
func (p *planner) chooseStates(room int) {
	candidates, before := p.candidates()
	long, opens, next := map[dfa.State]bool{}, map[dfa.State]bool{}, map[dfa.State][]dfa.State{}
	for _, q := range candidates {
		long[q], next[q] = heat.RunsLong(p.d, q), p.next(q)
		opens[q] = p.opensText(q, next[q], before) || p.isSigil(q, next[q], before)
	}
	hasRun := func(path []dfa.State) bool {
		return slices.ContainsFunc(path, func(q dfa.State) bool { return long[q] })
	}
	fork, forks := map[dfa.State]bool{}, 0
	for _, q := range candidates {
		toName := func(e dfa.Edge) bool { return e.Width() >= wideEdge && long[e.To] }
		if !long[q] && p.d.Kind(q) != dfa.None && len(next[q]) > 1 && slices.ContainsFunc(p.d.Edges(q), toName) {
			fork[q], forks = true, forks+1
		}
	}
	if forks > fewForks {
		forks = hottestForks
	}
	p.has = map[dfa.State]bool{}
	for runs := maxRuns; ; {
		var best, path []dfa.State
		candidates = slices.DeleteFunc(candidates, func(q dfa.State) bool { return p.has[q] })
		for _, q := range candidates {
			path = path[:0]
			for t := q; t != dfa.Dead && !p.has[t]; t = before[t] {
				path = append(path, t)
			}
			isBest := best == nil || p.heat.Of[q]*float64(len(best)) > p.heat.Of[best[0]]*float64(len(path))
			hasRoom := room > 0 || runs > 0 && hasRun(path) || room > -openingRoom && opens[q]
			if isBest && hasRoom && (forks > 0 || !fork[q]) && (endsToken(p.m, p.d.Kind(q)) || slices.ContainsFunc(next[q], p.reaches)) {
				best = slices.Clone(path)
			}
		}
		if best == nil {
			return
		}
		if runs > 0 && hasRun(best) {
			runs--
		} else {
			for _, q := range best {
				room--
				if c := p.chain(q); c != nil && !c.literal {
					room-- // its test has two constants for each range
				}
			}
		}
		for _, q := range best {
			p.has[q] = true
			if fork[q] {
				forks--
			}
		}
	}
}
