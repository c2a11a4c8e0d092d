package direct

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
)

// The check of a plan. It evaluates each test as generated code does, on every
// byte, and asks the DFA whether the action that follows is right.

type checker struct {
	*Plan
	m      *machine.Machine
	d      *dfa.DFA
	tables *tables.Tables
	blocks map[Action]*Block  // by their entrances
	words  map[*WordTest]bool // those that have passed
}

// Check returns an error unless the plan lexes as d does, which is the DFA that
// was read back from the tables.
func (p *Plan) Check(m *machine.Machine, t *tables.Tables, d *dfa.DFA) error {
	c := &checker{p, m, d, t, map[Action]*Block{}, map[*WordTest]bool{}}
	for _, b := range p.Blocks {
		c.blocks[b.Entrance()] = b
	}
	for mode := range m.Modes() {
		if p.SpaceModes>>mode&1 != 0 && !isSkipped(m, d, mode, ' ', p.SpaceInLine) {
			return fmt.Errorf("codegen: the direct code drops a space in mode %d, where it counts", mode)
		}
		for b := range byte(' ' + 1) {
			if p.Blanks.Get(mode)>>b&1 != 0 && !isSkipped(m, d, mode, b, false) {
				return fmt.Errorf("codegen: byte 0x%02x is dropped in mode %d, where it counts", b, mode)
			}
		}
		for b := 0; b < 256 && p.First.Width > 0; b++ {
			if !c.first(mode, b) {
				return fmt.Errorf("codegen: the direct code is wrong for a token that starts with byte 0x%02x", b)
			}
		}
	}
	for _, b := range p.Blocks {
		if part := c.wrongPart(b); part != "" {
			return fmt.Errorf("codegen: the direct code of state %d, as after %+q, is wrong in %s", b.State, b.Example, part)
		}
	}
	if !c.alphabets() {
		return errors.New("codegen: the direct code passes a character that is no letter")
	}
	for _, r := range m.Repairs {
		if test := p.Listed[r.From]; test != nil && slices.ContainsFunc(firstBytes(r), func(b int) bool { return !test.Holds(b, t.Class) }) {
			return fmt.Errorf("codegen: the direct code does not look up %q", r.Word)
		}
	}
	if p.Sieve != nil && !c.sieve(p.Sieve) || p.Openings != nil && !c.openings(p.Openings) || p.Gaps != nil && !c.gaps(p.Gaps) {
		return errors.New("codegen: the search could pass over a match")
	}
	return nil
}

func (c *checker) first(mode, b int) bool {
	cell := c.First.At(c.Cell(mode, b, c.tables.Class))
	for before, q := range firstSteps(c.m, c.d, mode, b) {
		start, right := c.m.Start(mode, neighbor.Side(before)), true
		switch {
		case cell == 0:
		case cell > len(c.Entries):
			right = c.enters(Action{Op: Accept, Kind: dfa.Kind(cell + c.KindShift)}, q) && c.m.Final(c.d.Kind(q))
		default:
			switch a := c.Entries[cell-1][before]; a.Op {
			case Restart:
			case Reenter:
				right = a.State == start && c.blocks[a] != nil
			case Text:
				right = b >= utf8.RuneSelf && c.enters(a, c.m.Runes.Any(c.d, start))
			case Leave, Pass:
				fits := a.Op == Leave && c.m.TokenMap.Spec.ElsePop[mode] || a.Op == Pass && returnsGaps(c.m, mode)
				right = q == dfa.Dead && fits && (b < utf8.RuneSelf || !runes.Reads(c.d, start))
			default:
				right = a.Op != Wide && c.enters(a, q) && c.m.Kinds[c.d.Kind(q)].Back == 0
			}
		}
		if !right {
			return false
		}
	}
	return true
}

// enters reports whether an action is right for having just come to q.
func (c *checker) enters(a Action, q dfa.State) bool {
	if a.Op == Enter && a.State != q {
		return c.standsIn(a.State, q)
	}
	switch b := c.blocks[Action{Op: Enter, State: q}]; a.Op {
	case Enter, Wide, Text:
		return a.State == q && b != nil && (a.Op != Wide || b.Runes != nil) && (a.Op != Text || c.m.Runes.Any(c.d, q) == q)
	case Accept:
		return a.Kind == c.d.Kind(q) && endsToken(c.m, a.Kind) && len(c.d.Edges(q)) == 0
	}
	return a.Op == Restart
}

// stays reports whether an action is right for a block before a label that it does not read.
func (c *checker) stays(a Action, b *Block, next dfa.Label) bool {
	return a.Op == Restart || !b.Start && c.d.Step(b.State, next) == dfa.Dead && a == ending(c.m, c.d, b.State)
}

// wrongPart returns the first part of a block that is wrong, if any.
func (c *checker) wrongPart(b *Block) string {
	q, class := b.State, c.tables.Class
	switch {
	case b.Text != nil && (b.Text.Op != Text || !c.enters(*b.Text, c.m.Runes.Any(c.d, q))):
		return "its text beyond ASCII"
	case b.Chain != nil && !c.chain(b):
		return "its chain"
	case b.Run.Words != nil && !c.wordTest(b.Run.Words):
		return "the test of its run"
	case !c.stays(b.AtEnd, b, nfa.End):
		return "its action at the end of the input"
	case b.Runes != nil && !c.runeWays(b):
		return "its ways beyond ASCII"
	}
	for n := range 256 {
		to := c.d.Step(q, dfa.Label(n))
		byWords, byBytes := b.Run.Words != nil && b.Run.Words.Passes[n], b.Run.Bytes != nil && b.Run.Bytes.Holds(n, class)
		way := slices.IndexFunc(b.Ways, func(w Way) bool { return w.Test.Holds(n, class) })
		right := true
		switch wide := n >= utf8.RuneSelf && runes.Reads(c.d, q); {
		case byWords && to != q || byBytes && to != q:
			right = false
		case b.Run.Last != nil && b.Run.Last.Holds(n, class) != byWords:
			right = false
		case byBytes || byWords && b.Run.Bytes == nil:
		case b.Guard != nil && !b.Guard.Holds(n, class) && (way < 0 || way >= b.Unguarded):
			right = !wide && c.stays(b.Otherwise, b, dfa.Label(n))
		case way >= 0:
			right = b.Ways[way].Then.Op != Text && c.enters(b.Ways[way].Then, to)
		case b.Text != nil && n >= utf8.RuneSelf:
		case b.Runes != nil && n >= utf8.RuneSelf:
			right = wide
		case b.Guard == nil:
			right = c.stays(b.Otherwise, b, dfa.Label(n)) && (!wide || b.Otherwise.Op == Restart)
		}
		if !right {
			return fmt.Sprintf("what it does with byte 0x%02x", n)
		}
	}
	return ""
}

func (c *checker) runeWays(b *Block) bool {
	for class := 0; c.m.Runes != nil && class < c.m.Runes.Classes; class++ {
		label, bit := runes.Label(class), uint64(1)<<class
		to := c.d.Step(b.State, label)
		way := slices.IndexFunc(b.Runes.Ways, func(w RuneWay) bool { return w.Classes&bit != 0 })
		switch loops := b.Runes.Loop&bit != 0; {
		case loops && to != b.State,
			!loops && way >= 0 && !c.enters(b.Runes.Ways[way].Then, to),
			!loops && way < 0 && b.Runes.Complete && !c.stays(b.Otherwise, b, label):
			return false
		}
	}
	return c.m.Runes != nil && c.quick(b)
}

// wordTest tries each byte after each that passes, in every place in turn.
func (c *checker) wordTest(t *WordTest) bool {
	if c.words[t] {
		return true
	}
	for filler, passes := range t.Passes {
		for b := 0; passes && b < 256; b++ {
			place := (filler + b) % cells.WordBytes
			want := place
			if t.Passes[b] {
				want = cells.WordBytes
			}
			if w := cells.Each(filler) ^ uint64(filler^b)<<(8*place); bits.TrailingZeros64(t.Stop.Eval(w))/8 != want {
				return false
			}
		}
	}
	c.words[t] = true
	return !t.Passes.empty()
}

// chain tries each byte in each place, with the lowest and then the highest bytes
// of the sets around it.
func (c *checker) chain(from *Block) bool {
	chain, q := from.Chain, from.State
	var lowest, highest uint64 = 0, math.MaxUint64
	for i, set := range chain.Sets {
		ranges := set.ranges()
		if len(ranges) == 0 {
			return false
		}
		to := c.d.Step(q, dfa.Label(ranges[0].Lo))
		if !set.without(bytesTo(c.d, q, to)).empty() {
			return false
		}
		q = to
		lowest, highest = lowest|uint64(ranges[0].Lo)<<(8*i), highest^uint64(0xff^ranges[len(ranges)-1].Hi)<<(8*i)
	}
	for i, set := range chain.Sets {
		for b, in := range set {
			for _, around := range []uint64{lowest, highest} {
				if w := around&^(0xff<<(8*i)) | uint64(b)<<(8*i); (chain.Fails.Eval(w) == 0) != in {
					return false
				}
			}
		}
	}
	return c.enters(chain.Then, q)
}
