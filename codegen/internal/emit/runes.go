package emit

// Characters beyond ASCII. In Next, all blocks share two sections for them: "text" passes
// any character, and "wide" looks up classes. The variable from says which block goes on.

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// setFrom returns the statement that names one of so many blocks, if there is a choice.
func setFrom(index, count int) string {
	if count == 1 {
		return ""
	}
	return fmt.Sprint("from = ", index)
}

func (n *nextWriter) enterText(q dfa.State) string {
	return setFrom(slices.Index(n.texts, q), len(n.texts))
}

// addShared adds a shared section, which ends with the return for the block that it was entered for.
func (n *nextWriter) addShared(s section, returns []section) {
	var c code
	c.add(s.code)
	last := len(returns) - 1
	for i, r := range returns[:last] {
		c.when(fmt.Sprint("from == ", i), lines(r.code, n.jump(r.then)))
	}
	c.add(returns[last].code)
	s.code, s.then = c.String(), returns[last].then
	n.add(s)
}

func (n *nextWriter) text() {
	if n.texts == nil {
		return
	}
	var c code
	c.printf(`
		for {
			%s
			if w&0x80 == 0 {
				break
			} else if isTwoBytes(uint32(w)) {
				i += 2
			} else if isThreeBytes(uint32(w)) {
				i += 3
			} else if isFourBytes(uint32(w)) {
				i += 4
			} else {
				%s
			}
		}`, n.loadWord(), n.jump("restart"))
	var returns []section
	for _, q := range n.texts {
		returns = append(returns, section{then: blockLabel(q)})
	}
	n.addShared(section{label: "text", remark: "Any characters beyond ASCII.", code: c.String()}, returns)
}

// wides returns the blocks that step on classes of characters.
func (n *nextWriter) wides() []*direct.Block {
	return slices.DeleteFunc(slices.Clone(n.plan.Blocks), func(b *direct.Block) bool { return b.Runes == nil })
}

// enterWide returns the statements and then the label for a Wide or a Reenter action.
func (n *nextWriter) enterWide(a direct.Action) (statements, label string) {
	wides := n.wides()
	i := slices.IndexFunc(wides, func(b *direct.Block) bool { return b.State == a.State && b.Start == (a.Op == direct.Reenter) })
	switch r := wides[i].Runes; {
	case r.Guess != dfa.Dead:
		return setFrom(i, len(wides)), fmt.Sprint("letters", r.Guess)
	case r.Quick != nil:
		return "", fmt.Sprint("letters", a.State)
	}
	return n.prepareWide(i), "wide"
}

// prepareWide returns the statements that make the section wide work for one of wides.
func (n *nextWriter) prepareWide(index int) string {
	return lines(fmt.Sprintf("loop = %#x", n.wides()[index].Runes.Loop), setFrom(index, len(n.wides())))
}

// letters adds the section in which one of wides passes its common characters.
func (n *nextWriter) letters(index int) {
	b := n.wides()[index]
	quick := b.Runes.Quick
	var c, atASCII code
	if quick.Alphabets {
		c.printf(`
			if i+24 <= len(s) && s[i]&0xe0 == 0xc0 {
				// Up to 12 letters of one alphabet, with no branch on their number.
				cell := uint64(alphabets[int(s[i]&0x1f)])
				low, high := cell&0xffff*%#x, cell>>16*%#[1]x
				first := countLetters(load8(s, i), low, high)
				second := countLetters(load8(s, i+8), low, high)
				third := countLetters(load8(s, i+16), low, high)
				i += 2 * (first + (second+third&-(second>>2))&-(first>>2))
			}`, direct.EachPair)
	}
	if quick.Ends != nil {
		atASCII.add("c = byte(w)")
		atASCII.when(n.test(*quick.Ends, true), n.do(b.Otherwise, 0))
	}
	atASCII.add(n.jump(blockLabel(b.State)))
	c.printf(`
		for i+4 <= len(s) {
			w := load4(s, i)
			if w&0xc0e0 == 0x80c0 && uint64(letters%d[int(w&0x1f)])>>(w>>8&63)&1 != 0 {
				i += 2
			} else if w&0xc0c0f0 == 0x8080e0 && uint64(letters%[1]d[32+int(w&0xf)])>>(w>>8&63)&1 != 0 {
				i += 3
			} else if w&0x80 == 0 {
				%s
			} else {
				break
			}
		}`, quick.Letters, lines(atASCII.String()))
	if slices.ContainsFunc(n.wides(), func(start *direct.Block) bool { return start.Runes.Guess == b.State }) {
		c.add("loop = 0")
		c.when("i > start", n.prepareWide(index))
	} else {
		c.add(n.prepareWide(index))
	}
	remark := fmt.Sprintf("The common characters beyond ASCII, as after %.20q.", b.Example)
	n.add(section{label: fmt.Sprint("letters", b.State), remark: remark, code: c.String(), then: "wide"})
}

func countLetters() string {
	return fmt.Sprintf(`
		// countLetters returns how many characters of two bytes at the start of w, up to four,
		// lie in a range from [alphabets].
		func countLetters(w, low, high uint64) int {
			stop := %s
			return bits.TrailingZeros64(stop) >> 4
		}`, word(direct.AlphabetStop))
}

func (n *nextWriter) wide() {
	var returns []section
	readsClass, readsOffset := false, false
	for index, b := range n.wides() {
		if b.Runes.Quick != nil {
			n.letters(index)
		}
		var c code
		for _, way := range b.Runes.Ways {
			c.when(n.classTest(way.Classes), lines("i += size", n.do(way.Then, 0)))
		}
		other, label := direct.Action{Op: direct.Restart}, "restart"
		if b.Runes.Complete {
			other = b.Otherwise
		}
		if n.opt.Reader && other.Op != direct.Restart { // a stream may have cut the character short
			c.when("class == 0 && size != 0", n.jump("restart"))
		}
		readsClass = readsClass || c.Len() > 0
		readsOffset = readsOffset || len(b.Runes.Ways) > 0 || !b.Start
		if !b.Start {
			c.when("size != 0", n.do(other, 0))
			label = blockLabel(b.State)
		}
		returns = append(returns, section{code: c.String(), then: label})
	}
	if returns == nil {
		return
	}
	call := "i, class, size = passRunes(s, i, loop)"
	if !readsOffset {
		call = "_, class, size = passRunes(s, i, loop)"
	}
	if !readsClass {
		call += "\n_, _ = class, size"
	}
	n.addShared(section{label: "wide", remark: "Characters beyond ASCII, while their classes have a bit in loop.", code: call}, returns)
}

// classTest returns the condition that class has a bit in a set.
func (n *nextWriter) classTest(classes uint64) string {
	switch {
	case bits.OnesCount64(classes) == 1:
		return fmt.Sprint("class == ", bits.TrailingZeros64(classes))
	case n.m.Runes.Classes <= 64:
		return fmt.Sprintf("uint64(%#x)>>(class&63)&1 != 0", classes)
	}
	return fmt.Sprintf("uint64(%#x)>>uint(class)&1 != 0", classes)
}
