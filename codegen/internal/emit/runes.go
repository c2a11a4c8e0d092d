package emit

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
)

// Characters beyond ASCII. In Next, all blocks share two sections for them, since a
// call would make every token save its registers: "text" passes any character, and
// "wide" looks up classes. The variable from says which block goes on.

// A form is the UTF-8 of one length in the low bytes of w: the test for it, which
// also refuses overlong forms, surrogates and what is beyond Unicode, and its value.
type form struct{ test, value string }

var forms = []form{
	2: {"w&0xc0e0 == 0x80c0 && w&0x1e != 0", "w&0x1f<<6 | w>>8&0x3f"},
	3: {"w&0xc0c0f0 == 0x8080e0 && w&0x200f != 0 && w&0x200f != 0x200d", "w&0xf<<12 | w>>2&0xfc0 | w>>16&0x3f"},
	4: {"w&0xc0c0c0f8 == 0x808080f0 && (w&7<<2|w>>12&3)-1 < 16", "w&7<<18 | w&0x3f00<<4 | w>>10&0xfc0 | w>>24&0x3f"},
}

// classify sets class and size for the character in w, which is beyond ASCII. For
// bytes that are none, it leaves the loop.
func (w *writer) classify() jen.Code {
	t := w.m.Runes
	return w.x(`
		var r int
		if `+forms[2].test+` {
			r, size = int(`+forms[2].value+`), 2
		} else if `+forms[3].test+` {
			r, size = int(`+forms[3].value+`), 3
		} else if `+forms[4].test+` {
			r, size = int(`+forms[4].value+`), 4
		} else {
			class, size = 0, int(w>>7&1)
			break
		}
		if class = #; r < # {
			mid := #
			leaf := #
			class = #
		}`, num(t.Rest), hex(uint64(t.Limit)),
		w.cell("int", "runeTop", t.Top, "r>>#", num(t.MidBits+t.LeafBits)),
		w.cell("int", "runeMid", t.Mid, "mid<<#|r>>#&#", num(t.MidBits), num(t.LeafBits), hex(1<<t.MidBits-1)),
		w.cell("int", "runeLeaves", t.Leaves, "leaf<<#|r&#", num(t.LeafBits), hex(1<<t.LeafBits-1)))
}

// passCharacters returns the loop that moves i over the characters beyond ASCII whose
// classes have a bit in loop. It sets class and size for the one that it stops at:
// 0 and 1 for bytes that are not UTF-8, and 0 and 0 for ASCII or the end.
func (w *writer) passCharacters() jen.Code {
	return w.loop("; ; i += size",
		w.x(`
			var w uint32
			if i+4 <= len(s) {
				w = #
			} else {
				for j := len(s) - 1; j >= i && j >= 0; j-- {
					w = w<<8 | uint32(s[j])
				}
			}`, w.load(4, "s", "i")),
		w.classify(),
		w.when("loop>>"+w.classShift()+"&1 == 0", jen.Break()),
	)
}

func (w *writer) classShift() string {
	return pick(w.m.Runes.Classes <= 64, "(class&63)", "uint(class)")
}

func (w *writer) runes() {
	if w.plan.Alphabets.Width > 0 {
		w.function("$alphabet returns how many characters of two bytes at the start of w, up to four, lie in a range from $alphabets.",
			"$alphabet(w, low, high uint64) int", w.x("return @bits.TrailingZeros64("+word(direct.AlphabetStop)+") >> 4"))
	}
	if w.m.Runes != nil {
		w.function("$rune returns the class and the size of the character beyond ASCII at s[i:]. The class is 0 for bytes that are not UTF-8.",
			"$rune(s string, i int) (class, size int)",
			w.x("var loop uint64").Comment("no class is passed over"),
			w.passCharacters(),
			w.x("return class, size"),
		)
	}
}

func (n *nextWriter) enterText(q dfa.State) *jen.Statement {
	return only(len(n.texts) > 1, n.x("from = #", num(slices.Index(n.texts, q))))
}

// returnTo ends a shared section with the code of the block that it was entered for.
func (n *nextWriter) returnTo(s section, code []jen.Code, labels []string) {
	last := len(code) - 1
	for i := range last {
		s.code = append(s.code, jen.If(n.x("from == #", num(i))).Block(code[i], n.jump(labels[i])))
	}
	s.code, s.then = append(s.code, code[last]), labels[last]
	n.add(s)
}

// loadCharacter declares w, or leaves the loop at the end of the input.
func (n *nextWriter) loadCharacter() jen.Code {
	if !n.plan.Tails {
		return n.loadWord(n.jump("restart"))
	}
	return n.loadWord(lines(n.when("i < len(s)", n.jump("restart")), jen.Break()))
}

func (n *nextWriter) text() {
	if n.texts == nil {
		return
	}
	var labels []string
	for _, q := range n.texts {
		labels = append(labels, blockLabel(q))
	}
	n.returnTo(section{label: "text", remark: "Any characters beyond ASCII.", code: []jen.Code{jen.For().Block(
		n.loadCharacter(),
		n.x(`
			if w&0x80 == 0 {
				break
			} else if `+forms[2].test+` {
				i += 2
			} else if `+forms[3].test+` {
				i += 3
			} else if `+forms[4].test+` {
				i += 4
			} else {
				#
			}`, n.jump("restart")),
	)}}, make([]jen.Code, len(labels)), labels)
}

// wides returns the blocks that step on classes of characters.
func (n *nextWriter) wides() []*direct.Block {
	return slices.DeleteFunc(slices.Clone(n.plan.Blocks), func(b *direct.Block) bool { return b.Runes == nil })
}

// enterWide returns the statement and then the label for a Wide or a Reenter action.
func (n *nextWriter) enterWide(a direct.Action) (*jen.Statement, string) {
	wides := n.wides()
	i := slices.IndexFunc(wides, func(b *direct.Block) bool { return b.State == a.State && b.Start == (a.Op == direct.Reenter) })
	switch r := wides[i].Runes; {
	case r.Guess != dfa.Dead:
		return n.x("from = #", num(i)), fmt.Sprint("letters", r.Guess)
	case r.Quick != nil:
		return nil, fmt.Sprint("letters", a.State)
	}
	return n.x("loop, from = #, #", hex(wides[i].Runes.Loop), num(i)), "wide"
}

// letters adds the section in which a block passes its common characters.
func (n *nextWriter) letters(b *direct.Block, id int) {
	quick := b.Runes.Quick
	table := fmt.Sprint("$letters", quick.Letters)
	bit := func(first string) jen.Code { return n.x("#>>(w>>8&63)&1 != 0", n.load(8, table, first)) }
	var ends *jen.Statement
	if quick.Ends != nil {
		ends = jen.If(n.x("c = byte(w); #", n.test(*quick.Ends, true))).Block(n.do(b.Otherwise, 0))
	}
	var alphabet *jen.Statement
	if quick.Alphabets {
		alphabet = n.x(`
			if i+24 <= len(s) && s[i]&0xe0 == 0xc0 {
				// Up to 12 letters of one alphabet, with no branch on their number.
				cell := #
				low, high := cell&0xffff*#, cell>>16*#
				a, b, c := $alphabet(#, low, high), $alphabet(#, low, high), $alphabet(#, low, high)
				i += 2 * (a + (b+c&-(b>>2))&-(a>>2))
			}`, n.cell("uint64", "alphabets", n.plan.Alphabets, "int(s[i]&0x1f)"), hex(direct.EachPair), hex(direct.EachPair),
			n.load(8, "s", "i"), n.load(8, "s", "i+8"), n.load(8, "s", "i+16"))
	}
	onward := n.x("loop, from = #, #", hex(b.Runes.Loop), num(id))
	if slices.ContainsFunc(n.wides(), func(start *direct.Block) bool { return start.Runes.Guess == b.State }) {
		onward = n.when("loop = 0; i > start", onward)
	}
	n.add(section{label: fmt.Sprint("letters", b.State), remark: fmt.Sprintf("The common characters beyond ASCII, as after %q.", b.Example), then: "wide", code: []jen.Code{
		alphabet,
		n.x(`
			for i+4 <= len(s) {
				w := #
				if w&0xc0e0 == 0x80c0 && # {
					i += 2
				} else if w&0xc0c0f0 == 0x8080e0 && # {
					i += 3
				} else if w&0x80 == 0 {
					#
					#
				} else {
					break
				}
			}`, n.load(4, "s", "i"), bit("int(w&0x1f)*8"), bit("256+int(w&0xf)*8"), ends, n.jump(blockLabel(b.State))),
		onward,
	}})
}

func (n *nextWriter) wide() {
	if n.m.Runes == nil {
		return
	}
	var code []jen.Code
	var labels []string
	for id, b := range n.wides() {
		if b.Runes.Quick != nil {
			n.letters(b, id)
		}
		var ways []jen.Code
		for _, way := range b.Runes.Ways {
			test := fmt.Sprintf("uint64(%#x)>>%s&1 != 0", way.Classes, n.classShift())
			if bits.OnesCount64(way.Classes) == 1 {
				test = fmt.Sprint("class == ", bits.TrailingZeros64(way.Classes))
			}
			ways = append(ways, n.when(test, n.mark(way.Move), n.x("i += size"), n.do(way.Then, 0)))
		}
		other, label := b.GiveUp(), "restart"
		if b.Runes.Complete {
			other = b.Otherwise
		}
		if n.opt.Reader && other != b.GiveUp() { // a stream may have cut the character short
			ways = append(ways, n.when("class == 0 && size != 0", n.do(b.GiveUp(), 0)))
		}
		if !b.Start {
			ways, label = append(ways, n.when("size != 0", n.do(other, 0))), blockLabel(b.State)
		}
		code, labels = append(code, lines(ways...)), append(labels, label)
	}
	var cut *jen.Statement
	if n.opt.Reader {
		cut = n.when("l.more && !@utf8.FullRuneInString(s[i:])", n.jump("cut"))
	}
	tables := lines(n.doc("For the tables."), n.x("q = from"+plus(-len(code))), cut, n.when("q = $step(q, $runeClasses+class); q == 0", n.jump("back")), n.x("i += size"))
	n.returnTo(section{label: "wide", remark: "Characters beyond ASCII, while their classes have a bit in loop. At ASCII, size is 0.", code: []jen.Code{n.passCharacters()}},
		append(code, tables), append(labels, "slow"))
}
