package direct

import (
	"github.com/lexshrink/lexshrink/dfa"
)

// A token that may yet turn out to be the longest is marked as the code passes it,
// so that nothing is read twice if a longer one fails. A small lexer saves that
// code, and lets the tables start over.

// nearStart is how many bytes into a token a block is Near.
const nearStart = 4

func (p *planner) settleMarks() {
	levels := p.d.InLevels()
	for changed := p.small || !marks.on(); changed; {
		changed = false
		for _, b := range p.Blocks {
			for _, m := range b.Moves() {
				if to := m.Then.State; to != dfa.Dead && p.d.Kind(to) == dfa.None && (m.Mark != dfa.None || b.Unmarked) {
					target := p.blocks[Action{Op: Enter, State: to}]
					changed, target.Unmarked = changed || !target.Unmarked, true
				}
			}
		}
	}
	for _, b := range p.Blocks {
		for _, m := range b.Moves() {
			if p.small || !marks.on() {
				m.Mark, m.MarkAt = dfa.None, 0
			}
		}
		b.Near = b.Start || levels[b.State] <= nearStart
		for _, a := range []*Action{&b.AtEnd, &b.Otherwise} {
			if a.Op == Resume || a.Op == StepBack && b.Unmarked {
				*a = b.GiveUp()
			}
		}
	}
}
