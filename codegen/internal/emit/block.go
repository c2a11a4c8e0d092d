package emit

// The direct code of one state.

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

func (n *nextWriter) block(b *direct.Block) {
	n.state = b.State
	otherwise, label := n.action(b.Otherwise, 0)
	body := n.chain(b.Chain).then(n.wordLoop(b.Run)...).then(n.byteSteps(b)...).then(otherwise...)
	n.add(section{label: blockLabel(b.State), remark: fmt.Sprintf("As after %.20q.", b.Example), body: body, then: label})
}

// chain returns the test of several bytes at once, if there is one.
func (n *nextWriter) chain(c *direct.Chain) statements {
	if c == nil {
		return nil
	}
	test := statements{define("w", call("load8", "s", "i"))}.
		then(compute("misfits", c.Fails)...).
		then(jen.If(formula("misfits == 0")).Block(n.do(c.Then, len(c.Sets))...))
	return statements{jen.Comment("At once: " + setText(c.Sets...)), jen.If(formula(wordAhead)).Block(test...)}
}

// byteSteps returns the part of a block that reads single bytes: its run, and then its ways.
func (n *nextWriter) byteSteps(b *direct.Block) statements {
	ways, atEnd := n.ways(b), n.atEnd(b)
	if run := b.Run.Bytes; run != nil {
		remark, stops := jen.Comment("One byte at a time: "+setText(run.Set)), n.test(*run, false)
		if atEnd != nil {
			step := readByte(atEnd).then(jen.If(stops).Block(jen.Break()))
			return statements{remark, jen.For(jen.Empty(), jen.Empty(), advance(1)[0]).Block(step...)}.then(ways...)
		}
		step := statements{assign("c", formula("s[i]")), jen.If(stops).Block(ways.then(jen.Break())...)}
		return statements{remark, jen.For(jen.Empty(), formula(byteAhead), advance(1)[0]).Block(step...)}
	}
	switch {
	case ways != nil && atEnd != nil:
		return readByte(atEnd).then(ways...)
	case ways != nil:
		return statements{jen.If(formula(byteAhead)).Block(statements{assign("c", formula("s[i]"))}.then(ways...)...)}
	case atEnd != nil:
		return statements{jen.If(formula("i >= len(s)")).Block(atEnd...)}
	}
	return nil
}

// atEnd returns what a block does at the end of the input, if that is not its Otherwise.
func (n *nextWriter) atEnd(b *direct.Block) statements {
	action := b.AtEnd
	if n.opt.Reader { // only the tables know whether a stream goes on
		action = direct.Action{Op: direct.Restart}
	}
	if action == b.Otherwise {
		return nil
	}
	return n.do(action, 0)
}

// ways returns the tests on c. They fall through to the block's Otherwise.
func (n *nextWriter) ways(b *direct.Block) statements {
	var tests statements
	for _, way := range b.Ways {
		tests = tests.then(jen.If(n.test(way.Test, true)).Block(classRemark(way.Test, "").then(n.do(way.Then, 1)...)...))
	}
	if b.Text != nil {
		tests = tests.then(jen.If(formula(beyondASCII)).Block(n.do(*b.Text, 0)...))
	} else if b.Runes != nil {
		tests = tests.then(jen.If(formula(beyondASCII)).Block(n.do(direct.Action{Op: direct.Wide, State: b.State}, 0)...))
	}
	if b.Guard == nil {
		return tests
	}
	guarded := classRemark(*b.Guard, " may go on.").then(tests[b.Unguarded:]...).then(n.jump("restart"))
	return tests[:b.Unguarded].then(jen.If(n.test(*b.Guard, true)).Block(guarded...))
}

// classRemark returns a comment with the set of a test, if the code does not show it.
func classRemark(t direct.ByteTest, rest string) statements {
	if t.Classes == 0 {
		return nil
	}
	return statements{jen.Comment(setText(t.Set) + rest)}
}

// wordLoop returns the loop of a run that takes eight bytes at a time, if there is one.
func (n *nextWriter) wordLoop(run direct.Run) statements {
	if run.Words == nil {
		return nil
	}
	// A loop over single bytes, if one follows, takes the end of the input.
	goesOn, load := formula(wordAhead), statements{define("w", call("load8", "s", "i"))}
	if run.Bytes == nil {
		goesOn, load = jen.Empty(), n.loadWord()
	}
	return statements{
		jen.Comment("Eight bytes at a time: " + setText(run.Words.Passes)),
		jen.For(jen.Empty(), goesOn, advance(8)[0]).Block(load.then(stopAt(run.Words)...)...),
	}
}

// loadWord declares w as the bytes from i on, within a loop. Near the end of the input it
// leaves the loop, or leaves the token to the tables.
func (n *nextWriter) loadWord() statements {
	if !n.plan.Tails {
		return statements{
			jen.If(formula(noWordAhead)).Block(n.jump("restart")),
			define("w", call("load8", "s", "i")),
		}
	}
	return statements{
		jen.Var().Id("w").Uint64(),
		jen.If(formula(wordAhead)).Block(assign("w", call("load8", "s", "i"))).
			Else().If(formula("i < len(s)")).Block(assign("w", call("loadLast", "s", "i"))).
			Else().Block(assign("i", formula("len(s)")), jen.Break()),
	}
}
