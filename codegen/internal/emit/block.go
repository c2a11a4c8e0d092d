package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// The generated code of one state.

func (n *nextWriter) block(b *direct.Block) {
	s := section{label: blockLabel(b.State), remark: fmt.Sprintf("As after %q.", b.Example)}
	if c := b.Chain; c != nil {
		s.code = append(s.code,
			remark("At once: %s", setText(c.Sets...)),
			n.when("i+8 <= len(s)", jen.If(n.x("w := #; "+word(c.Fails)+" == 0", n.load(8, "s", "i"))).Block(n.move(c.Move, len(c.Sets)))),
		)
	}
	s.code = append(s.code, n.wordLoop(b))
	ways := n.ways(b)
	var atEnd *jen.Statement
	if a := b.AtEnd; n.opt.Reader && b.GiveUp() != b.Otherwise { // only the tables know whether a stream goes on
		atEnd = n.do(b.GiveUp(), 0)
	} else if a != b.Otherwise && !n.opt.Reader {
		atEnd = n.do(a, 0)
	}
	switch run := b.Run.Bytes; {
	case run != nil && atEnd != nil:
		s.code = append(s.code, remark("One byte at a time: %v", run.Set),
			n.loop("; ; i++", n.peek(atEnd), jen.If(n.test(*run, false)).Block(jen.Break())), ways)
	case run != nil:
		s.code = append(s.code, remark("One byte at a time: %v", run.Set),
			n.loop("; uint(i) < uint(len(s)); i++", jen.If(n.x("c = s[i]; #", n.test(*run, false))).Block(ways, jen.Break())))
	case ways != nil && atEnd != nil:
		s.code = append(s.code, n.peek(atEnd), ways)
	case ways != nil:
		s.code = append(s.code, n.when("uint(i) < uint(len(s))", n.x("c = s[i]"), ways))
	case atEnd != nil:
		s.code = append(s.code, n.when("i >= len(s)", atEnd))
	}
	code, label := n.action(b.Otherwise, 0)
	s.code, s.then = append(s.code, code), label
	n.add(s)
}

// ways returns the tests on c, or nil. They fall through to the block's Otherwise.
func (n *nextWriter) ways(b *direct.Block) *jen.Statement {
	var ways []jen.Code
	for _, way := range b.Ways {
		ways = append(ways, jen.If(n.test(way.Test, true)).Block(only(way.Test.Classes != 0, remark("%v", way.Test.Set)), n.move(way.Move, 1)))
	}
	if b.Text != nil {
		ways = append(ways, n.when("c >= 0x80", n.move(*b.Text, 0)))
	} else if b.Runes != nil {
		ways = append(ways, n.when("c >= 0x80", n.do(direct.Action{Op: direct.Wide, State: b.State}, 0)))
	}
	if b.Guard == nil {
		return lines(ways...)
	}
	return lines(lines(ways[:b.Unguarded]...), jen.If(n.test(*b.Guard, true)).Block(
		only(b.Guard.Classes != 0, remark("%v may go on.", b.Guard.Set)), lines(ways[b.Unguarded:]...), n.do(b.GiveUp(), 0)))
}

func (n *nextWriter) move(m direct.Move, bytes int) jen.Code {
	return lines(n.mark(m), n.do(m.Then, bytes))
}

func (n *nextWriter) mark(m direct.Move) *jen.Statement {
	return only(m.Mark != dfa.None, n.x("l.mark, l.markEnd = #, i"+plus(m.MarkAt), n.kind(m.Mark)))
}

// wordLoop returns the loop of a run that takes eight bytes at a time, or nil.
func (n *nextWriter) wordLoop(b *direct.Block) *jen.Statement {
	t := b.Run.Words
	if t == nil {
		return nil
	}
	about := remark("Eight bytes at a time: %v", t.Passes)
	if b.Run.Bytes != nil {
		return lines(about, n.loop("; i+8 <= len(s); i += 8", n.x("w := #", n.load(8, "s", "i")), n.stopAt(t)))
	}
	return lines(about, n.loop("; ; i += 8", n.loadWord(n.do(b.GiveUp(), 0)), n.stopAt(t)))
}

// loadWord declares w as the bytes from i on. Where it cannot, it does something else.
func (n *nextWriter) loadWord(otherwise jen.Code) jen.Code {
	if !n.plan.Tails {
		return lines(n.when("i+8 > len(s)", otherwise), n.x("w := #", n.load(8, "s", "i")))
	}
	return n.x(`
		var w uint64
		if i+8 <= len(s) {
			w = #
		} else if i < len(s) && len(s) >= 8 {
			w = # >> ((i - len(s)) * 8 & 63) // the last bytes, then zeros
		} else {
			#
		}`, n.load(8, "s", "i"), n.load(8, "s", "len(s)-8"), otherwise)
}
