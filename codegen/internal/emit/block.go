package emit

// The generated code of one state.

import (
	"fmt"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

func (n *nextWriter) block(b *direct.Block) {
	var c code
	if chain := b.Chain; chain != nil {
		c.printf(`
			// At once: %s
			if i+8 <= len(s) {
				w := load8(s, i)
				if misfits := %s; misfits == 0 {
					%s
				}
			}`, setText(chain.Sets...), word(chain.Fails), n.do(chain.Then, len(chain.Sets)))
	}
	c.add(n.wordLoop(b))
	ways, atEnd := n.ways(b), n.atEnd(b)
	switch run := b.Run.Bytes; {
	case run != nil && atEnd != "":
		c.printf("// One byte at a time: %s\nfor ; ; i++ {\n%s", setText(run.Set), readByte(atEnd))
		c.when(n.test(*run, false), "break")
		c.add("}")
		c.add(ways)
	case run != nil:
		c.printf("// One byte at a time: %s\nfor ; uint(i) < uint(len(s)); i++ {\nc = s[i]", setText(run.Set))
		c.when(n.test(*run, false), lines(ways, "break"))
		c.add("}")
	case ways != "" && atEnd != "":
		c.add(lines(readByte(atEnd), ways))
	case ways != "":
		c.when("uint(i) < uint(len(s))", lines("c = s[i]", ways))
	case atEnd != "":
		c.when("i >= len(s)", atEnd)
	}
	otherwise, label := n.action(b.Otherwise, 0)
	c.add(otherwise)
	n.add(section{label: blockLabel(b.State), remark: fmt.Sprintf("As after %.20q.", b.Example), code: c.String(), then: label})
}

// atEnd returns what a block does at the end of the input, if that is not its Otherwise.
func (n *nextWriter) atEnd(b *direct.Block) string {
	action := b.AtEnd
	if n.opt.Reader { // only the tables know whether a stream goes on
		action = direct.Action{Op: direct.Restart}
	}
	if action == b.Otherwise {
		return ""
	}
	return n.do(action, 0)
}

// ways returns the tests on c. They fall through to the block's Otherwise.
func (n *nextWriter) ways(b *direct.Block) string {
	var unguarded, guarded code
	for i, way := range b.Ways {
		c := &guarded
		if i < b.Unguarded {
			c = &unguarded
		}
		c.when(n.test(way.Test, true), lines(classRemark(way.Test, ""), n.do(way.Then, 1)))
	}
	if b.Text != nil {
		guarded.when("c >= 0x80", n.do(*b.Text, 0))
	} else if b.Runes != nil {
		guarded.when("c >= 0x80", n.do(direct.Action{Op: direct.Wide, State: b.State}, 0))
	}
	if b.Guard == nil {
		return lines(unguarded.String(), guarded.String())
	}
	unguarded.when(n.test(*b.Guard, true), lines(classRemark(*b.Guard, " may go on."), guarded.String(), n.jump("restart")))
	return lines(unguarded.String())
}

// classRemark returns a comment with the set of a test, if the code does not show it.
func classRemark(t direct.ByteTest, rest string) string {
	if t.Classes == 0 {
		return ""
	}
	return "// " + setText(t.Set) + rest
}

// wordLoop returns the loop of a run that takes eight bytes at a time, if there is one.
func (n *nextWriter) wordLoop(b *direct.Block) string {
	t := b.Run.Words
	if t == nil {
		return ""
	}
	head := "for ; i+8 <= len(s); i += 8 {\nw := load8(s, i)"
	if b.Run.Bytes == nil {
		head = "for ; ; i += 8 {\n" + n.loadWord()
	}
	return lines("// Eight bytes at a time: "+setText(t.Passes), head, stopAt(t), "}")
}

// loadWord declares w as the bytes from i on, within a loop. Near the end of the input it
// leaves the loop, or leaves the token to the tables.
func (n *nextWriter) loadWord() string {
	otherwise := n.jump("restart")
	if !n.plan.Tails {
		return fmt.Sprintf("if i+8 > len(s) {\n%s\n}\nw := load8(s, i)", otherwise)
	}
	return fmt.Sprintf(`var w uint64
		if i+8 <= len(s) {
			w = load8(s, i)
		} else if len(s) < 8 {
			%s
		} else if i < len(s) {
			w = load8(s, len(s)-8) >> ((i - len(s)) * 8 & 63) // the last bytes, then zeros
		} else {
			i = len(s)
			break
		}`, otherwise)
}
