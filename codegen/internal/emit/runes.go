package emit

// Characters beyond ASCII. In the direct code, all blocks share two sections for them: "text" passes
// any character, and "wide" looks up classes. The variable from says which block goes on.

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// setFrom returns the statement that names one of so many blocks, if there is a choice.
func setFrom(index, count int) statements {
	if count == 1 {
		return nil
	}
	return statements{assign("from", jen.Lit(index))}
}

func (n *nextWriter) enterText(q dfa.State) statements {
	return setFrom(slices.Index(n.texts, q), len(n.texts))
}

// addShared adds a shared section, which ends with the return for the block that it was entered for.
func (n *nextWriter) addShared(s section, returns []section) {
	last := len(returns) - 1
	for i, r := range returns[:last] {
		s.body = s.body.then(jen.If(formula("from == %d", i)).Block(r.body.then(n.jump(r.then))...))
	}
	s.body, s.then = s.body.then(returns[last].body...), returns[last].then
	n.add(s)
}

func (n *nextWriter) text() {
	if n.texts == nil {
		return
	}
	step := jen.If(formula(startsWithASCII)).Block(jen.Break())
	for i, test := range []string{"isTwoBytes", "isThreeBytes", "isFourBytes"} {
		step.Else().If(call(test, "uint32(w)")).Block(advance(2 + i)...)
	}
	step.Else().Block(n.jump("restart"))
	var returns []section
	for _, q := range n.texts {
		returns = append(returns, section{then: blockLabel(q)})
	}
	loop := jen.For().Block(n.loadWord().then(step)...)
	n.addShared(section{label: "text", remark: "Any characters beyond ASCII.", body: statements{loop}}, returns)
}

// wides returns the blocks that step on classes of characters.
func (n *nextWriter) wides() []*direct.Block {
	return slices.DeleteFunc(slices.Clone(n.plan.Blocks), func(b *direct.Block) bool { return b.Runes == nil })
}

func lettersLabel(q dfa.State) string { return fmt.Sprint("letters", q) }

// enterWide returns the statements and then the label for a Wide or a Reenter action.
func (n *nextWriter) enterWide(a direct.Action) (body statements, label string) {
	wides := n.wides()
	i := slices.IndexFunc(wides, func(b *direct.Block) bool { return b.State == a.State && b.Start == (a.Op == direct.Reenter) })
	switch r := wides[i].Runes; {
	case r.Guess != dfa.Dead:
		return setFrom(i, len(wides)), lettersLabel(r.Guess)
	case r.Quick != nil:
		return nil, lettersLabel(a.State)
	}
	return n.prepareWide(i), "wide"
}

// prepareWide returns the statements that make the section wide work for one of wides.
func (n *nextWriter) prepareWide(index int) statements {
	wides := n.wides()
	return statements{assign("loop", formula("%#x", wides[index].Runes.Loop))}.then(setFrom(index, len(wides))...)
}

// letters adds the section in which one of wides passes its common characters.
func (n *nextWriter) letters(index int) {
	b := n.wides()[index]
	var body statements
	if b.Runes.Quick.Alphabets {
		body = body.then(passAlphabet())
	}
	body = body.then(n.passLetters(b))
	if slices.ContainsFunc(n.wides(), func(start *direct.Block) bool { return start.Runes.Guess == b.State }) {
		// A start has come here on a guess. If it has passed no letter, it is still the start.
		body = body.then(assign("loop", jen.Lit(0)), jen.If(formula("i > start")).Block(n.prepareWide(index)...))
	} else {
		body = body.then(n.prepareWide(index)...)
	}
	remark := fmt.Sprintf("The common characters beyond ASCII, as after %.20q.", b.Example)
	n.add(section{label: lettersLabel(b.State), remark: remark, body: body, then: "wide"})
}

// passAlphabet returns the statement that passes the start of a word in one alphabet.
func passAlphabet() jen.Code {
	count := func(offset string) jen.Code { return call("countLetters", "load8(s, "+offset+")", "low", "high") }
	return jen.If(formula("i >= 0 && i <= len(s)-24 && s[i]&^twoByteLeadBits == twoByteForm&0xff")).Block(
		jen.Comment("Up to 12 letters of one alphabet, with no branch on their number."),
		define("low, high", call("alphabetBounds", "uint32(alphabets[int(s[i]&twoByteLeadBits)])")),
		define("head", count("i")),
		define("middle", count("i+8")),
		define("tail", count("i+16")),
		jen.Id("i").Op("+=").Lit(2).Op("*").Add(call("addIfFour", "head", "addIfFour(middle, tail)")),
	)
}

// passLetters returns the loop over the characters that have a bit in the table of a block.
func (n *nextWriter) passLetters(b *direct.Block) jen.Code {
	quick := b.Runes.Quick
	var atASCII statements
	if quick.Ends != nil {
		ends := classRemark(*quick.Ends, "").then(n.do(b.Otherwise, 0)...)
		atASCII = statements{assign("c", formula("byte(w)")), jen.If(n.test(*quick.Ends, true)).Block(ends...)}
	}
	isLetter := func(size, cell string) jen.Code {
		return formula("w&%sMask == %[1]sForm && uint64(letters%d[%s])>>(w>>8&tailBits)&1 != 0", size, quick.Letters, cell)
	}
	return jen.For(formula("i >= 0 && i <= len(s)-4")).Block(
		define("w", call("load4", "s", "i")),
		jen.If(isLetter("twoByte", "int(w&twoByteLeadBits)")).Block(advance(2)...).
			Else().If(isLetter("threeByte", "32+int(w&threeByteLeadBits)")).Block(advance(3)...).
			Else().If(formula(startsWithASCII)).Block(atASCII.then(n.jump(blockLabel(b.State)))...).
			Else().Block(jen.Break()),
	)
}

func (n *nextWriter) wide() {
	var returns []section
	for index, b := range n.wides() {
		n.state = b.State
		if b.Start {
			n.state = dfa.Dead
		}
		if b.Runes.Quick != nil {
			n.letters(index)
		}
		returns = append(returns, n.afterWide(b))
	}
	if returns == nil {
		return
	}
	loop := jen.For(jen.Empty(), jen.Empty(), jen.Id("i").Op("+=").Id("size")).Block(
		assign("class, size", call("classAt", "s", "i")),
		jen.If(formula("loop>>%s&1 == 0", shiftCount("class", n.m.Runes.Classes))).Block(jen.Break()),
	)
	n.addShared(section{label: "wide", remark: "Characters beyond ASCII, by their classes.", body: statements{loop}}, returns)
}

// afterWide returns how a block goes on from the first character on which it does not loop.
func (n *nextWriter) afterWide(b *direct.Block) section {
	s := section{then: "restart"}
	for _, way := range b.Runes.Ways {
		step := statements{jen.Id("i").Op("+=").Id("size")}.then(n.do(way.Then, 0)...)
		s.body = s.body.then(jen.If(n.classTest(way.Classes)).Block(step...))
	}
	other := direct.Action{Op: direct.Restart}
	if b.Runes.Complete {
		other = b.Otherwise
	}
	if n.opt.Reader && other.Op != direct.Restart { // a stream may have cut the character short
		s.body = s.body.then(jen.If(formula("class == 0 && size != 0")).Block(n.jump("restart")))
	}
	if !b.Start {
		s.body, s.then = s.body.then(jen.If(formula("size != 0")).Block(n.do(other, 0)...)), blockLabel(b.State)
	}
	return s
}

// classTest returns the condition that class has a bit in a set.
func (n *nextWriter) classTest(classes uint64) jen.Code {
	if bits.OnesCount64(classes) == 1 {
		return formula("class == %d", bits.TrailingZeros64(classes))
	}
	return formula("%s != 0", bitOf(classes, "class", n.m.Runes.Classes))
}
