package shrink

// The two cases in which a lexer gets TightTables. Each costs a little speed where the direct code leaves a
// token to the tables, and keeps one result from being larger than another that it should beat.

import (
	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
)

// tightened returns e with TightTables, if that saves bytes.
func (e *encoding) tightened() *encoding {
	m := e.Machine
	m.TightTables = true
	if tight, err := encode(m); err == nil && tight.layout.Bytes() < e.layout.Bytes() {
		return tight
	}
	return e
}

// orTightLookup returns best, or a better encoding of d if best has no lookup table. A few dozen keywords
// can take more bytes in that table than as states, which the promise on sizes forbids. But as states they
// keep most names out of the direct code. So tighter tables for the other states must make up for the bytes.
func (s *Source) orTightLookup(best *encoding, d *dfa.DFA) *encoding {
	if s.Aim != codegen.Speed || best.Repairs != nil || best.Shortcuts != nil {
		return best
	}
	m, ok := s.withKindTable(d, true)
	if !ok || m.DFA.States() >= best.DFA.States() {
		return best
	}
	m.TightTables = true
	e, err := encode(m)
	if err != nil || !e.isNoLargerThan(best) {
		return best
	}
	return e
}

// isNoLargerThan reports whether e meets every budget in bytes that a rival meets, for whatever aim.
func (e *encoding) isNoLargerThan(rival *encoding) bool {
	for aim := e.Aim; aim <= codegen.TableBytes; aim++ {
		ours, err1 := e.withAim(aim)
		theirs, err2 := rival.withAim(aim)
		if err1 != nil || err2 != nil || ours.layout.Bytes() > theirs.layout.Bytes() {
			return false
		}
	}
	return true
}
