package emit

// The section of Next that reads the first byte of a token.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

func (n *nextWriter) dispatch() {
	p := n.plan
	var c code
	c.printf(`
		if hasSieve && i >= l.sifted {
			i = l.sift(i)
		}
		if hasOpenings {
			i = nextOpening(s, i)
		}
		start = i
		if hasReader {
			l.pos = i
		}
		if hasLongFailures && l.memory != nil {
			if atomic.LoadUint32(&l.memory.notebook.owner) != 0 {
				%s // only the tables look for notes
			}
		}
		if uint(i) >= uint(len(s)) {
			%[1]s
		}
		c = s[i]`, n.jump("restart"))
	if p.SpaceModes != 0 {
		c.when(n.dropsSpace(), lines("i++\nstart = i", readByte(n.jump("restart"))))
	}
	c.printf(`
		if hasShortcuts && mayHaveShortcut(s, start, l.mode()) {
			%s
		}`, n.jump("restart"))
	index := "int(c)"
	if p.ByClass {
		index = "byteClasses[c]"
	}
	if n.m.Modes() > 1 {
		index = fmt.Sprintf("int(l.modes.current)*%d+%s", p.PerMode, index)
	}
	c.printf("i++\nswitch first := firstSteps[%s]; {", index)
	if p.OneByteTokens {
		c.printf("case first > %d:\nkind = Kind(first%s) // a token of one byte\n%s", len(p.Entries), plus(p.KindShift), n.jump("done"))
	}
	if p.Entries != nil {
		c.add("default:\nswitch first {")
		for i, e := range p.Entries {
			c.printf("case %d:\n%s", i+1, n.entry(e))
		}
		c.add("}")
	}
	c.add("}")
	n.add(section{label: "next", code: c.String(), then: "restart"})
}

// dropsSpace returns the condition under which c is a space that can be stepped over.
func (n *nextWriter) dropsSpace() string {
	p, condition := n.plan, "c == ' '"
	if n.m.Modes() > 64 {
		condition += fmt.Sprintf(" && uint64(%#x)>>l.modes.current&1 != 0", p.SpaceModes)
	} else if p.SpaceModes != 1<<n.m.Modes()-1 {
		condition += fmt.Sprintf(" && uint64(%#x)>>(l.modes.current&63)&1 != 0", p.SpaceModes)
	}
	if p.SpaceInLine {
		condition += ` && i > 0 && s[i-1] != '\n'`
	}
	if n.hasMore() {
		condition += " && l.pending == 0"
	}
	return condition
}

// entry returns the code for a first byte, which i has passed.
func (n *nextWriter) entry(e direct.Entry) string {
	if !e.LooksBehind() {
		return n.firstAction(e[0])
	}
	var c code
	c.add("switch sideBefore(s, start) {")
	for before, a := range e {
		if slices.Index(e[:], a) < before {
			continue
		}
		var sides []string
		for other := range e {
			if e[other] == a {
				sides = append(sides, fmt.Sprint(other))
			}
		}
		c.printf("case %s:\n%s", strings.Join(sides, ", "), n.firstAction(a))
	}
	c.add("}")
	return c.String()
}

func (n *nextWriter) firstAction(a direct.Action) string {
	if a.Op == direct.Reenter || a.Op == direct.Text || a.Op == direct.Leave {
		return lines("i = start", n.do(a, 0))
	}
	return n.do(a, 0)
}

// skipIdle returns the function with which a sieve passes over text that starts no match.
func (w *writer) skipIdle() string {
	if w.plan.Sieve == nil || w.plan.Sieve.Skip == nil {
		return ""
	}
	var c code
	c.printf(`
		// skipIdle moves i over text that leaves the sieve idle, but not onto the end.
		func skipIdle(s string, i int) int {
			for ; i+8 < len(s); i += 8 {
				w := load8(s, i)
				%s
			}
			return i
		}`, stopAt(w.plan.Sieve.Skip))
	return c.String()
}
