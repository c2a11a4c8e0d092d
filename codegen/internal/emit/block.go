package emit

// The direct code of one state.

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// A blockWriter writes the blocks of one function, which is nextToken or a cutter.
type blockWriter struct {
	*writer
	// action returns the statements for an action, after so many bytes that i has not yet passed, and
	// then its label. That is "" if the statements return.
	action func(a direct.Action, bytes int) (body statements, label string)
	// readsToEnd says that the last few bytes of s are not left to the tables.
	readsToEnd bool

	state    dfa.State // whose code is being written; Dead before the first
	sections []section
	jumps    map[string]bool // the labels in use
}

func blockLabel(q dfa.State) string { return fmt.Sprint("state", q) }

func (n *blockWriter) block(b *direct.Block) {
	n.state = b.State
	otherwise, label := n.action(b.Otherwise, 0)
	body := n.chain(b.Chain).then(n.wordLoop(b.Run)...).then(n.byteSteps(b)...).then(otherwise...)
	n.add(section{label: blockLabel(b.State), remark: asAfter(b.Example), body: body, then: label})
}

// asAfter returns the remark on a state that a text leads to.
func asAfter(example string) string {
	const longest = 20
	if text := []rune(example); len(text) > longest {
		example = "…" + string(text[len(text)-longest:])
	}
	return fmt.Sprintf("As after %q.", example)
}

// do returns an action with its jump.
func (n *blockWriter) do(a direct.Action, bytes int) statements {
	body, label := n.action(a, bytes)
	if label == "" {
		return body
	}
	return body.then(n.jump(label))
}

// leave returns the statements that leave the text to the tables.
func (n *blockWriter) leave() statements { return n.do(direct.Action{Op: direct.Restart}, 0) }

// readByte sets c to the next byte, or does something at the end of the input.
func readByte(atEnd statements) statements {
	return statements{jen.If(formula(noByteAhead)).Block(atEnd...), assign("c", formula("s[i]"))}
}

// chain returns the test of several bytes at once, if there is one.
func (n *blockWriter) chain(c *direct.Chain) statements {
	if c == nil {
		return nil
	}
	test := statements{define("w", call("load8", "s", "i"))}.
		then(compute("misfits", c.Fails)...).
		then(jen.If(formula("misfits == 0")).Block(n.do(c.Then, len(c.Sets))...))
	return statements{jen.Comment("At once: " + setText(c.Sets...)), jen.If(formula(wordAhead)).Block(test...)}
}

// byteSteps returns the part of a block that reads single bytes: its run, and then its ways.
func (n *blockWriter) byteSteps(b *direct.Block) statements {
	ways, atEnd := n.ways(b), n.atEnd(b)
	if run := b.Run.Bytes; run != nil {
		remark, stops := jen.Comment("One byte at a time: "+setText(run.Set)), n.test(*run, false)
		if atEnd != nil {
			step := readByte(atEnd).then(jen.If(stops).Block(jen.Break()))
			return statements{remark, jen.For(jen.Empty(), jen.Empty(), advance(1)[0]).Block(step...)}.then(ways...)
		}
		return statements{remark, byteLoop(stops, ways)}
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

// byteLoop returns the loop that moves i up to the end of the input, or to a byte c that stops it.
// At such a byte it first does atStop.
func byteLoop(stops jen.Code, atStop statements) jen.Code {
	step := statements{assign("c", formula("s[i]")), jen.If(stops).Block(atStop.then(jen.Break())...)}
	return jen.For(jen.Empty(), formula(byteAhead), advance(1)[0]).Block(step...)
}

// atEnd returns what a block does at the end of the input, if that is not its Otherwise.
func (n *blockWriter) atEnd(b *direct.Block) statements {
	if b.AtEnd == b.Otherwise {
		return nil
	}
	return n.do(b.AtEnd, 0)
}

// ways returns the tests on c. They fall through to the block's Otherwise.
func (n *blockWriter) ways(b *direct.Block) statements {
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
	guarded := classRemark(*b.Guard, " may go on.").then(tests[b.Unguarded:]...).then(n.leave()...)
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
func (n *blockWriter) wordLoop(run direct.Run) statements {
	if run.Words == nil {
		return nil
	}
	var goesOn jen.Code = jen.Empty()
	load := statements{define("w", call("load8", "s", "i"))}
	switch {
	case run.Bytes != nil: // that loop takes the end of the input
		goesOn = formula(wordAhead)
	case run.Last != nil:
		last := byteLoop(n.test(*run.Last, false), nil)
		load = statements{jen.If(formula(noWordAhead)).Block(last, jen.Break())}.then(load...)
	default:
		load = n.loadWord()
	}
	return statements{
		jen.Comment("Eight bytes at a time: " + setText(run.Words.Passes)),
		jen.For(jen.Empty(), goesOn, advance(8)[0]).Block(load.then(stopAt(run.Words)...)...),
	}
}

// loadWord declares w as the bytes from i on, within a loop. Near the end of the input it
// leaves the loop, or leaves the token to the tables.
func (n *blockWriter) loadWord() statements {
	if !n.readsToEnd {
		return statements{
			jen.If(formula(noWordAhead)).Block(n.leave()...),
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
