package tagged

// Each tag has a row of registers. In a config, threads share one of them if they have the same
// value however the config is entered. The most preferred thread has the first of the row, the
// next that does not share it has the second, and so on. So a tag that all threads agree on is
// never moved.

import "slices"

// A sharing holds, for each thread of a config, its place in the row of one tag. It is nil if
// they all have the first.
type sharing []int

func (s sharing) place(thread int) int {
	if s == nil {
		return 0
	}
	return s[thread]
}

// The values that come from no place in a row.
const (
	valueHere = -1 - iota
	valueUnset
)

// value says what a thread after an arrow has for a tag: that from a place in the row, or one
// of the two above.
func (a *arrow) value(thread, tag int) int {
	switch origin := a.origins[thread]; {
	case origin == entered:
		return valueUnset
	case slices.Contains(a.from.threads[origin].passed, tag):
		return valueHere
	default:
		return a.from.rows[tag].place(origin)
	}
}

// stirredTags returns the tags whose values may differ between the threads after an arrow, or be new.
func (a *arrow) stirredTags() []bool {
	stirred := make([]bool, len(a.from.rows))
	for tag, s := range a.from.rows {
		stirred[tag] = s != nil || slices.Contains(a.origins, entered)
	}
	for _, origin := range a.origins {
		if origin != entered {
			for _, tag := range a.from.threads[origin].passed {
				stirred[tag] = true
			}
		}
	}
	return stirred
}

// refine parts the threads that share a register after an arrow, if it gives them different
// values. It reports whether it has parted any.
func (a *arrow) refine(tag int) bool {
	type class struct{ place, value int }
	var classes []class
	old, finer, places := a.to.rows[tag], make(sharing, len(a.origins)), 1
	for thread := range finer {
		c := class{old.place(thread), a.value(thread, tag)}
		finer[thread], places = slices.Index(classes, c), max(places, c.place+1)
		if finer[thread] < 0 {
			finer[thread], classes = len(classes), append(classes, c)
		}
	}
	if len(classes) <= places {
		return false
	}
	a.to.rows[tag] = finer
	return true
}

// shareRegisters sets the rows of each config that origin leads to. It starts with all threads
// sharing, and parts them until every arrow fits. It reports false if that is too much work.
func (d *determinizer) shareRegisters(origin *config) bool {
	waits := map[*config]bool{}
	for queue := []*config{origin}; len(queue) > 0 && d.work <= maxWork; queue = queue[1:] {
		waits[queue[0]] = false
		for _, a := range queue[0].arrows {
			changed := a.to.rows == nil
			if changed {
				a.to.rows = make([]sharing, len(origin.rows))
			}
			for tag, stirred := range a.stirredTags() {
				if stirred {
					changed = a.refine(tag) || changed
					d.work += len(a.origins)
				}
			}
			if changed && !waits[a.to] {
				waits[a.to], queue = true, append(queue, a.to)
			}
		}
	}
	return d.work <= maxWork
}

// findMoves gives each arrow the kind for its moves. It reports false if that is too much work.
func (d *determinizer) findMoves(origin *config) bool {
	tags := len(origin.rows)
	further := map[[2]int]int{} // the registers after the first of each row
	register := func(tag, place int) int {
		switch place {
		case valueHere:
			return Here
		case valueUnset:
			return Unset
		case 0:
			return TailStart + tag
		}
		if further[[2]int{tag, place}] == 0 {
			further[[2]int{tag, place}] = TailStart + tags + len(further)
		}
		return further[[2]int{tag, place}]
	}
	for _, c := range append(d.configs, origin) {
		for i := 0; c.rows != nil && i < len(c.arrows) && d.work <= maxWork; i++ {
			a := c.arrows[i]
			var moves []Move
			for tag, s := range a.to.rows {
				for thread, next := 0, 0; thread < len(a.origins); thread++ {
					if s.place(thread) != next {
						continue // an earlier thread has its register
					}
					if value := a.value(thread, tag); value != next {
						moves = append(moves, Move{To: register(tag, next), From: register(tag, value)})
					}
					next++
				}
			}
			a.kind = d.kind(Step{Moves: inTurn(moves), Matched: d.matched(a.to)})
			d.work += tags + len(moves)*len(moves)
		}
	}
	d.Registers = max(d.Registers, TailStart+tags+len(further))
	return d.work <= maxWork
}

// inTurn orders moves that are to happen at once, so that none overwrites what another reads.
func inTurn(moves []Move) (ordered []Move) {
	for len(moves) > 0 {
		ready := slices.IndexFunc(moves, func(m Move) bool {
			return !slices.ContainsFunc(moves, func(other Move) bool { return other.From == m.To })
		})
		if ready < 0 { // all that are left form cycles
			ordered = append(ordered, Move{To: spare, From: moves[0].From})
			moves[0].From = spare
			continue
		}
		ordered = append(ordered, moves[ready])
		moves = slices.Delete(moves, ready, ready+1)
	}
	return ordered
}
