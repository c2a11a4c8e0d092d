package dfa

// A rule that looks ahead is known to match only some steps after its token has
// ended, and by then a longer token may have been reported. settle takes such
// beaten reports away, so that a lexer can simply keep the last one.

import (
	"cmp"
	"slices"
)

// A match is a rule that accepts, with the Late and the Back of its NFA state.
type match struct {
	rule       Kind // its index plus one, or None
	late, back int16
}

func (m match) kind(rules int) Kind { return m.rule + Kind(int(m.back)*rules) }

// beats reports whether m is at least as good as other: longer, then of an earlier
// rule, then with a longer token.
func (m match) beats(other match) bool {
	return m.rule != None && (other.rule == None || cmp.Or(int(m.late-other.late), int(m.rule-other.rule), int(m.back-other.back)) <= 0)
}

// settle runs d, whose states have the given matches, beside the best match so far.
// That is remembered only while a worse one may still be reported.
func settle(d *DFA, matches []match, rules, limit int) (*DFA, error) {
	// A match whose late is below horizon[q] in q can beat a report still to come.
	horizon := make([]int16, len(matches))
	var byLate [][]State
	for q, m := range matches {
		for len(byLate) <= int(m.late) {
			byLate = append(byLate, nil)
		}
		byLate[m.late] = append(byLate[m.late], State(q))
	}
	back := d.reverse()
	for late := len(byLate) - 1; late > 0; late-- {
		for _, q := range byLate[late] {
			for _, in := range back.into(q) {
				if horizon[in.from] == 0 {
					horizon[in.from], byLate[late-1] = int16(late), append(byLate[late-1], in.from)
				}
			}
		}
	}
	type standing struct {
		q       State
		best    match
		reports bool
	}
	standings, index := []standing{{}}, map[standing]State{{}: Dead}
	enter := func(q State, best match) State {
		p := standing{q, best, matches[q].beats(best)}
		if p.reports {
			p.best = matches[q]
		}
		if p.best.rule == None || p.best.late >= horizon[q] {
			p.best = match{}
		}
		if _, known := index[p]; !known {
			index[p], standings = State(len(standings)), append(standings, p)
		}
		return index[p]
	}
	var starts []State
	for _, q := range d.starts {
		starts = append(starts, enter(q, match{}))
	}
	var b Builder
	var row []Edge
	for i := 1; i < len(standings); i++ {
		p, kind := standings[i], None
		if len(standings) > limit+1 {
			latest := slices.MaxFunc(matches, func(x, y match) int { return int(x.late - y.late) })
			return nil, &LimitError{limit, int(latest.rule) - 1}
		}
		if p.reports {
			kind = matches[p.q].kind(rules)
		}
		row = row[:0]
		for _, e := range d.Edges(p.q) {
			row = append(row, Edge{e.Lo, e.Hi, enter(e.To, match{p.best.rule, p.best.late + 1, p.best.back + 1})})
		}
		b.Add(kind, row...)
	}
	return b.finish(starts), nil
}
