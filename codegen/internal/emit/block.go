package emit

import (
	"fmt"
	"math/bits"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// The generated code of one state.

func (n *nextWriter) block(b *direct.Block) {
	resume := direct.Action{Op: direct.Resume, State: b.State}
	atEnd := b.AtEnd
	if n.opt.Reader {
		atEnd = resume // only the tables know whether the stream goes on
	}
	s := section{label: blockLabel(b.Entrance()), remark: fmt.Sprintf("As after %q.", b.Example)}
	if b.Start {
		s.remark = "A token that starts beyond ASCII."
	}
	if c := b.Chain; c != nil {
		s.code = append(s.code,
			remark("At once: %s", setText(c.Sets...)),
			n.when("i+8 <= len(s)", jen.If(n.x("w := #; "+word(c.Fails)+" == 0", n.load(8, "s", "i"))).Block(n.move(c.Move, len(c.Sets)))),
		)
	}
	s.code = append(s.code, n.run(b.Run, resume, atEnd))
	switch {
	case b.Start:
	case b.Run.Bytes == nil && b.Reads():
		s.code = append(s.code, n.peek(n.do(atEnd, 0)))
	case b.Run.Bytes == nil && atEnd != b.Otherwise:
		s.code = append(s.code, n.when("i >= len(s)", n.do(atEnd, 0)))
	}
	var ways []jen.Code
	for _, way := range b.Ways {
		ways = append(ways, jen.If(n.test(way.Test, true)).Block(only(way.Test.Classes != 0, remark("%v", way.Test.Set)), n.move(way.Move, 1)))
	}
	if b.Start {
		ways = append(ways, jen.Block(n.runeWays(b, resume)))
	} else if b.Runes != nil {
		ways = append(ways, n.when("c >= 0x80", n.runeWays(b, resume)))
	}
	if b.Guard != nil {
		ways = []jen.Code{jen.If(n.test(*b.Guard, true)).Block(
			only(b.Guard.Classes != 0, remark("%v may go on.", b.Guard.Set)), lines(ways...), n.do(resume, 0))}
	}
	code, label := n.action(b.Otherwise, 0)
	s.code, s.then = append(append(s.code, ways...), code), label
	n.add(s)
}

func (n *nextWriter) move(m direct.Move, bytes int) jen.Code {
	return lines(n.mark(m), n.do(m.Then, bytes))
}

func (n *nextWriter) mark(m direct.Move) *jen.Statement {
	return only(m.Mark != dfa.None, n.x("l.mark, l.markEnd = #, i"+plus(m.MarkAt), n.kind(m.Mark)))
}

// run returns the loops of a run. That over single bytes leaves the next one in c.
func (n *nextWriter) run(r direct.Run, resume, atEnd direct.Action) *jen.Statement {
	var words, bytes *jen.Statement
	switch {
	case r.Words != nil && r.Bytes != nil:
		words = n.loop("; i+8 <= len(s); i += 8", n.x("w := #", n.load(8, "s", "i")), n.stopAt(r.Words))
	case r.Words != nil:
		words = n.loop("; ; i += 8", n.x(`
			var w uint64
			if i+8 <= len(s) {
				w = #
			} else if i < len(s) && len(s) >= 8 {
				w = # >> ((i - len(s)) * 8 & 63) // the last bytes, then zeros
			} else {
				#
			}`, n.load(8, "s", "i"), n.load(8, "s", "len(s)-8"), n.do(resume, 0)), n.stopAt(r.Words))
	}
	if r.Words != nil {
		words = lines(remark("Eight bytes at a time: %v", r.Words.Passes), words)
	}
	if r.Bytes != nil {
		bytes = lines(remark("One byte at a time: %v", r.Bytes.Set),
			n.loop("; ; i++", n.peek(n.do(atEnd, 0)), jen.If(n.test(*r.Bytes, false)).Block(jen.Break())))
	}
	return lines(words, bytes)
}

// runeWays returns the code for a byte above ASCII.
func (n *nextWriter) runeWays(b *direct.Block, resume direct.Action) jen.Code {
	r := b.Runes
	var ways []jen.Code
	for _, way := range r.Ways {
		test := n.x("uint64(#)>>class&1 != 0", hex(way.Classes))
		if bits.OnesCount64(way.Classes) == 1 {
			test = n.x("class == #", num(bits.TrailingZeros64(way.Classes)))
		} else if n.m.Runes.Classes <= 64 {
			test = n.x("uint64(#)>>(class&63)&1 != 0", hex(way.Classes))
		}
		ways = append(ways, jen.If(test).Block(n.mark(way.Move), n.x("i += size"), n.do(way.Then, 0)))
	}
	ends := r.Complete && b.Otherwise != resume && bits.OnesCount64(r.Loop)+1 < n.m.Runes.Classes
	results := pick(r.Loop != 0, "at", "_") + pick(ways != nil || ends, ", class", ", _") + pick(ways != nil, ", size", ", _")
	if results == "_, _, _" {
		return n.do(resume, 0)
	}
	code := []jen.Code{n.x(results+" := $runes(s, i, #)", hex(r.Loop))}
	if results == "at, _, _" {
		code = []jen.Code{n.x("if at, _, _ := $runes(s, i, #); at > i {\ni = at\n#\n}", hex(r.Loop), n.jump(blockLabel(b.Entrance())))}
	} else if r.Loop != 0 {
		code = append(code, n.x("moved := at > i\ni = at"))
	}
	code = append(code, ways...)
	if ends {
		code = append(code, n.when("class != 0", n.do(b.Otherwise, 0)))
	}
	if r.Loop != 0 && results != "at, _, _" {
		code = append(code, n.when("moved", n.jump(blockLabel(b.Entrance()))))
	}
	if b.Guard == nil && b.Otherwise != resume {
		code = append(code, n.do(resume, 0))
	}
	return lines(code...)
}
