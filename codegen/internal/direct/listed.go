package direct

import (
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// rareListed is the share of the first bytes of some words below which a test for
// those bytes is easy to predict, and saves most lookups. Capitals are below it.
const rareListed = 0.15

func firstBytes(r machine.Repair) []int {
	if b := int(r.Word[0]); r.Fold && b >= 'a' && b <= 'z' {
		return []int{b, b - casefold.Bit}
	}
	return []int{int(r.Word[0])}
}

// guardLookups sets Listed. The test has ranges alone, from the lowest byte to the
// highest, since the classes no longer tell the words apart.
func (p *planner) guardLookups() {
	ranges := map[dfa.Kind]Range{}
	for _, r := range p.m.Repairs {
		for _, b := range firstBytes(r) {
			bytes, known := ranges[r.From]
			if !known {
				bytes = Range{b, b}
			}
			ranges[r.From] = Range{min(bytes.Lo, b), max(bytes.Hi, b)}
		}
	}
	p.Listed = map[dfa.Kind]*ByteTest{}
	for kind, bytes := range ranges {
		if bytes.share() <= rareListed && guardedLookup.on() {
			p.Listed[kind] = p.test(setOf(func(b int) bool { return bytes.Lo <= b && b <= bytes.Hi }))
		}
	}
}
