package tagged

// Each tag has a row of registers. The most preferred thread of a config keeps the tag in the
// first of them, the next thread that has another value in the second, and so on. So configs
// that differ only in where they keep their values are one, and a tag that all threads agree
// on is never moved.

import "slices"

// A history holds the register in which a thread has each tag.
type history []int

// An allocator numbers the registers of one automaton.
type allocator struct {
	rows  [][]int // of each tag
	count int
}

func newAllocator(tags int) *allocator {
	a := &allocator{count: TailStart + tags}
	for tag := range tags {
		a.rows = append(a.rows, []int{TailStart + tag})
	}
	return a
}

// first returns the history that has each tag in its first register.
func (a *allocator) first() (h history) {
	for _, row := range a.rows {
		h = append(h, row[0])
	}
	return h
}

// after returns the history of a thread of c, or of one that has entered, as it reads a label.
func (a *allocator) after(c *config, thread int) history {
	if thread == entered {
		return slices.Repeat(history{Unset}, len(a.rows))
	}
	t := c.threads[thread]
	h := slices.Clone(c.histories[t.history])
	for _, tag := range t.passed {
		h[tag] = Here
	}
	return h
}

// renumber puts histories in the registers that their order calls for. It returns them with
// the moves that take their values there.
func (a *allocator) renumber(histories []history) ([]history, []Move) {
	var moves []Move
	var values []int
	for tag := range a.rows {
		values = values[:0]
		for _, h := range histories {
			place := slices.Index(values, h[tag])
			if place < 0 {
				place, values = len(values), append(values, h[tag])
				if to := a.register(tag, place); to != h[tag] {
					moves = append(moves, Move{To: to, From: h[tag]})
				}
			}
			h[tag] = a.rows[tag][place]
		}
	}
	return histories, inTurn(moves)
}

// register returns one from the row of a tag, which grows by one if need be.
func (a *allocator) register(tag, place int) int {
	if place == len(a.rows[tag]) {
		a.rows[tag] = append(a.rows[tag], a.count)
		a.count++
	}
	return a.rows[tag][place]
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
