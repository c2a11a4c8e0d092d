package scan

import (
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/nfa"
)

// A table is a DFA made quick to run.
type table struct {
	dfa         *dfa.DFA
	looksBehind bool
	outcomes    []tokenmap.Outcome // of each state
	accepts     []bool             // of each state
	class       [256]uint8
	classes     int
	next        []dfa.State // by state and class; nil if that would be too large
}

// maxCells keeps the table within 16 MiB.
const maxCells = 4 << 20

func newTable(l *tokenmap.Map, d *dfa.DFA) *table {
	t := &table{dfa: d, looksBehind: l.LooksBehind(d)}
	t.class, t.classes = d.ByteClasses()
	if d.States()*t.classes <= maxCells {
		t.next = make([]dfa.State, (d.States()+1)*t.classes)
	}
	for q := range dfabuild.States(d) {
		t.outcomes, t.accepts = append(t.outcomes, l.Outcome(d.Kind(q))), append(t.accepts, d.Kind(q) != dfa.None)
		for _, e := range d.Edges(q) {
			for b := e.Lo; b <= min(e.Hi, 0xff) && t.next != nil; b++ {
				t.next[int(q)*t.classes+int(t.class[b])] = e.To
			}
		}
	}
	return t
}

func (t *table) step(q dfa.State, b byte) dfa.State {
	if t.next == nil {
		return t.dfa.Step(q, dfa.Label(b))
	}
	return t.next[int(q)*t.classes+int(t.class[b])]
}

// A memo keeps a run linear. Once more has been read in vain than the text holds,
// it notes the states of failed attempts at regular offsets, and where they stopped.
type memo struct {
	wasted int
	failed map[visit]int
	trail  []visit // of the current attempt, since its last match
}

type visit struct {
	offset int
	state  dfa.State
}

// checkpoint is the distance between the offsets that a memo notes.
const checkpoint = 32

// longest returns the state that gives the token at from, or Dead, the end of that
// token, and where reading stopped.
func (t *table) longest(src string, from, entry int, m *memo) (last dfa.State, end, read int) {
	q, i := t.dfa.Starts()[entry], from
	end, m.trail = from, m.trail[:0]
	for i < len(src) && q != dfa.Dead {
		q = t.step(q, src[i])
		i++
		if t.accepts[q] {
			last, end = q, i
		} else if m.failed != nil && i%checkpoint == 0 && q != dfa.Dead {
			read = m.failed[visit{i, q}]
			if read > 0 {
				q = dfa.Dead
				break
			}
			m.trail = append(m.trail, visit{i, q})
		}
	}
	if q != dfa.Dead {
		i++
		q = t.dfa.Step(q, nfa.End)
		if t.accepts[q] {
			last, end = q, i
		}
	}
	read = max(read, i)
	for _, v := range m.trail {
		if v.offset > end {
			m.failed[v] = read
		}
	}
	m.wasted += i - end - 1
	if m.wasted > 2*len(src) && m.failed == nil {
		m.failed = map[visit]int{}
	}
	return last, end - t.outcomes[last].Back, read
}
