package direct

// Next settles most tokens without the loop over the tables. The first byte picks
// a one-byte token, an operator that one step in the rows settles, or the code of
// a hot state. That code only ever moves forward, and returns a token only where
// the next byte leads nowhere. On anything else (a cold state, a need to back up,
// the end of the input) it hands the whole token to the tables, so it may leave
// out any transition and still be right.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
)

const (
	// Only states that about one token in ten thousand passes through get code.
	directHeat = 0.0001
	// States with long runs gain most, so up to maxRuns of them get code. The others
	// get it in step with the size of the tables, so that a small lexer stays small.
	maxRuns                             = 12
	baseStates, bytesPerState, maxSmall = 11, 8000, 32
	// stateCode is about the size of the code for one state.
	StateCode = 70
	// One step in the rows is less code than so many operators' own.
	minOperators = 3
	// Beside tables this small, 256 cells for the first byte cost too much; it is
	// looked up by its class instead, which takes one more load.
	smallTables = 1 << 10
)

// A directPlan says which states have code of their own.
type Plan struct {
	machine.Machine
	heat   heat.Heat
	tables *tables.Tables
	Has    map[dfa.State]bool
	// first has a cell for each mode and byte, or with byClass for each mode and
	// class. From 0 up, its values stand for:
	// the loop over the tables; each of entries; each of the first operatorRows
	// rows; and the kinds of one-byte tokens, less kindShift.
	First        cells.Table
	ByClass      bool
	Entries      []dfa.State
	operators    map[dfa.State]bool
	OperatorRows int
	KindShift    int
	// dropSpace says that a space at the start of a token can be stepped over.
	DropSpace bool
}

func New(m machine.Machine, h heat.Heat, t *tables.Tables, tableBytes int) *Plan {
	p := &Plan{Machine: m, heat: h, tables: t, ByClass: tableBytes < smallTables}
	p.chooseOperators()
	p.chooseStates(min(maxSmall, baseStates+tableBytes/bytesPerState))
	p.fillFirst()
	p.DropSpace = p.First.Width > 0 && !slices.ContainsFunc(m.DFA.Starts(), func(q dfa.State) bool { return !p.skipsSpace(q) })
	return p
}

// plain reports whether direct code may end a token in q.
func (p *Plan) Plain(q dfa.State) bool {
	return p.DFA.Kind(q) != dfa.None && p.Rule(p.DFA.Kind(q)).Action == regex.Stay
}

// repaired reports whether tokens of a kind must be looked up. Skipped ones need
// not be, since a repair leaves them skipped.
func (p *Plan) Repaired(kind dfa.Kind) bool {
	return !p.Rule(kind).Skip && slices.ContainsFunc(p.Repairs, func(r machine.Repair) bool { return r.From == kind })
}

// final reports whether a token that ends in q is returned with the kind of q.
func (p *Plan) final(q dfa.State) bool {
	kind := p.DFA.Kind(q)
	return p.Plain(q) && !p.Rule(kind).Skip && !p.Repaired(kind)
}

func (p *Plan) Leaf(q dfa.State) bool { return len(p.DFA.Edges(q)) == 0 }

// reaches reports whether direct code goes on to q: to its code, or, for a leaf,
// straight to its token.
func (p *Plan) Reaches(q dfa.State) bool { return p.Has[q] || p.Leaf(q) && p.Plain(q) }

// spelling returns the bytes, up to 8, that are the only way on from q to a token,
// and the state that they lead to. It returns none unless they are two or more.
func (p *Plan) Spelling(q dfa.State) (string, dfa.State) {
	var word []byte
	end := q
	for ; len(word) < cells.WordBytes && p.DFA.Kind(end) == dfa.None; end = p.DFA.Edges(end)[0].To {
		edges := p.DFA.Edges(end)
		if len(edges) != 1 || edges[0].Width() != 1 {
			break
		}
		word = append(word, byte(edges[0].Lo))
	}
	if len(word) < 2 {
		return "", q
	}
	return string(word), end
}

// next returns the states that the code of q could go on to.
func (p *Plan) next(q dfa.State) []dfa.State {
	if word, end := p.Spelling(q); word != "" {
		return []dfa.State{end}
	}
	// Of the bytes above ASCII, only whole runs are worth code: the usual first
	// bytes of a character, but not the odd ones, or those of single scripts.
	const wholeRun = 12
	var targets []dfa.State
	for _, e := range p.DFA.Edges(q) {
		if e.Lo < 0x80 || e.Width() >= wholeRun {
			targets = append(targets, e.To)
		}
	}
	return targets
}

// chooseOperators finds the tokens of one byte that a second may extend, but not
// to a run, such as = beside ==.
func (p *Plan) chooseOperators() {
	d := p.DFA
	p.operators = map[dfa.State]bool{}
	for _, start := range d.Starts() {
		for _, first := range d.Edges(start) {
			q := first.To
			if p.final(q) && !p.Leaf(q) && p.tables.Row(q) < p.tables.Hot && !slices.ContainsFunc(d.Edges(q), func(e dfa.Edge) bool {
				return e.To == q || e.Width() > 10 || p.Leaf(e.To) && !p.final(e.To) || heat.RunsLong(d, e.To)
			}) {
				p.operators[q] = true
			}
		}
	}
	if len(p.operators) < minOperators {
		clear(p.operators)
	}
	for q := range p.operators {
		p.OperatorRows = max(p.OperatorRows, p.tables.Row(q)+1)
	}
}

// candidates returns the states that are hot enough for code, and for each the
// one before it on the hottest way there, or Dead if that is a start.
func (p *Plan) candidates() (candidates []dfa.State, before map[dfa.State]dfa.State) {
	d := p.DFA
	before = map[dfa.State]dfa.State{}
	for _, q := range d.Starts() {
		for _, e := range d.Edges(q) {
			if e.Lo < 0x80 && !p.operators[e.To] {
				before[e.To] = dfa.Dead
			}
		}
	}
	waiting := slices.DeleteFunc(slices.Clone(p.heat.Order), func(q dfa.State) bool {
		endless := !p.Leaf(q) && d.Edges(q)[0] == dfa.Edge{Lo: 0, Hi: 0xff, To: q}
		return p.Leaf(q) || endless || p.heat.Of[q] < directHeat
	})
	for {
		i := slices.IndexFunc(waiting, func(q dfa.State) bool { _, entered := before[q]; return entered })
		if i < 0 {
			return candidates, before
		}
		for _, t := range p.next(waiting[i]) {
			if _, entered := before[t]; !entered {
				before[t] = waiting[i]
			}
		}
		candidates, waiting = append(candidates, waiting[i]), slices.Delete(waiting, i, i+1)
	}
}

// chooseStates takes one path at a time: a state that ends a token or goes on to
// code that does, with the states that lead to it, whichever has most heat for each
// state that is new. Paths with a long run take no room.
func (p *Plan) chooseStates(room int) {
	candidates, before := p.candidates()
	long := func(q dfa.State) bool { return heat.RunsLong(p.DFA, q) }
	p.Has = map[dfa.State]bool{}
	for runs := maxRuns; ; {
		var best []dfa.State
		for _, q := range candidates {
			var path []dfa.State
			for t := q; t != dfa.Dead && !p.Has[t]; t = before[t] {
				path = append(path, t)
			}
			if len(path) > 0 && (room > 0 || runs > 0 && slices.ContainsFunc(path, long)) &&
				(p.Plain(q) || slices.ContainsFunc(p.next(q), p.Reaches)) &&
				(best == nil || p.heat.Of[q]*float64(len(best)) > p.heat.Of[best[0]]*float64(len(path))) {
				best = path
			}
		}
		if best == nil {
			return
		}
		if runs > 0 && slices.ContainsFunc(best, long) {
			runs--
		} else {
			room -= len(best)
		}
		for _, q := range best {
			p.Has[q] = true
		}
	}
}

func (p *Plan) oneByteToken(q dfa.State) bool { return p.Leaf(q) && p.final(q) }

// lastRow is the highest value in first that does not stand for a kind.
func (p *Plan) LastRow() int { return len(p.Entries) + p.OperatorRows }

func (p *Plan) CellsPerMode() int {
	if p.ByClass {
		return p.tables.Classes
	}
	return 256
}

// index returns where first has the cell for a byte.
func (p *Plan) Index(mode, b int) int {
	if p.ByClass {
		b = p.tables.Class.At(b)
	}
	return mode*p.CellsPerMode() + b
}

func (p *Plan) fillFirst() {
	d := p.DFA
	weight := map[dfa.State]float64{}
	var kinds []int
	for _, start := range d.Starts() {
		for _, e := range d.Edges(start) {
			if p.oneByteToken(e.To) {
				kinds = append(kinds, machine.KindValue(d.Kind(e.To)))
			} else if p.Reaches(e.To) && !p.operators[e.To] {
				if weight[e.To] == 0 {
					p.Entries = append(p.Entries, e.To)
				}
				weight[e.To] += heat.EdgeShare(e)
			}
		}
	}
	if len(kinds)+p.LastRow() == 0 {
		return
	}
	slices.SortStableFunc(p.Entries, func(a, b dfa.State) int { return cmp.Compare(weight[b], weight[a]) })
	if len(kinds) > 0 {
		p.KindShift = slices.Min(kinds) - p.LastRow() - 1
	}
	first := make([]int, p.CellsPerMode()*len(d.Starts()))
	for n := range 256 * len(d.Starts()) {
		switch i, q := p.Index(n/256, n%256), d.Step(d.Starts()[n/256], dfa.Label(n%256)); {
		case p.oneByteToken(q):
			first[i] = machine.KindValue(d.Kind(q)) - p.KindShift
		case p.operators[q]:
			first[i] = len(p.Entries) + 1 + p.tables.Row(q)
		default:
			first[i] = slices.Index(p.Entries, q) + 1
		}
	}
	p.First = cells.Fast(first)
}

// skipsSpace reports whether a space read from start begins a token that is
// skipped however it goes on, and whose rest would be skipped in the same way.
func (p *Plan) skipsSpace(start dfa.State) bool {
	d := p.DFA
	space := d.Step(start, ' ')
	if !p.Plain(space) {
		return false
	}
	for e, to := range dfa.Zip(d.Edges(space), d.Edges(start)) {
		if e.To != dfa.Dead && e.To != to {
			return false
		}
	}
	rest := d.From(space)
	for q := range machine.States(rest) {
		if kind := rest.Kind(q); kind != dfa.None && (!p.Rule(kind).Skip || p.Rule(kind).Action != regex.Stay) {
			return false
		}
	}
	return true
}

// check compares the first-byte table with the DFA read from the other tables.
func (p *Plan) Check(d *dfa.DFA) error {
	for i := range 256 * len(d.Starts()) {
		q, cell := d.Step(d.Starts()[i/256], dfa.Label(i%256)), p.First.At(p.Index(i/256, i%256))
		agree := len(d.Edges(q)) == 0 && machine.KindValue(d.Kind(q)) == cell+p.KindShift
		switch {
		case cell == 0:
			continue
		case cell <= len(p.Entries):
			agree = p.tables.Number[p.Entries[cell-1]] == int(q)
		case cell <= p.LastRow():
			agree = cell-len(p.Entries)-1+p.tables.Leaves == int(q)
		}
		if !agree {
			return fmt.Errorf("codegen: the tables disagree on a token that starts with byte 0x%02x", i%256)
		}
	}
	return nil
}
