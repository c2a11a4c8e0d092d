package direct

import (
	"cmp"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
)

// Text in one script keeps to a few blocks of letters. So a state that loops on them
// first tries one bit, which the first two bytes of a character select, and looks up
// a class only if that fails.

const (
	// Each table takes 384 bytes, and one serves a language's names.
	maxLetterTables = 2
	// A table is worth its bytes if it holds this many characters, as one small alphabet does.
	minLetterBits = 32
	// The length of a word is hard to predict. To find it without a branch takes some 600
	// bytes, which pay in a lexer for prose: one with at most so many blocks.
	proseBlocks = 16
	// The first bytes that a table covers.
	firstLead, lastLead = 0xc0, 0xef
)

// startingWith yields the characters that begin with two bytes, of which the second
// is given by its low bits. It yields none if any such bytes are not UTF-8.
func startingWith(lead, second int) iter.Seq[rune] {
	lo, count, size := rune(lead&0x1f<<6|second), rune(1), 2
	if lead >= 0xe0 {
		lo, count, size = rune(lead&0xf<<12|second<<6), 64, 3
	}
	return func(yield func(rune) bool) {
		for r := lo; r < lo+count && utf8.RuneLen(lo) == size && yield(r); r++ {
		}
	}
}

// letters returns the table for some classes, and how many bits it has.
func letters(t *runes.Table, classes uint64) (table cells.Table, n int) {
	words := make([]uint64, lastLead+1-firstLead)
	for i := range words {
		for second := range 64 {
			all := false
			for r := range startingWith(firstLead+i, second) {
				all = classes>>t.Class(r)&1 != 0
				if !all {
					break
				}
			}
			if all {
				words[i], n = words[i]|1<<second, n+1
			}
		}
	}
	return cells.Pack(words, 64), n
}

func hasLetter(letters cells.Table, r int) bool { return r < 0x800 && letters.Get(r/64)>>(r%64)&1 != 0 }

func alphabets(letters cells.Table) cells.Table {
	ranges, longest := make([]int, 32), make([]int, 32)
	for lo := 0; lo < 0x800; lo++ {
		end := lo
		for hasLetter(letters, end) {
			end++
		}
		for lead := lo / 64; end > lo && lead <= (end-1)/64; lead++ {
			if inside := min(end, lead*64+64) - max(lo, lead*64); inside >= longest[lead] {
				ranges[lead], longest[lead] = (0x8000-lo)|(0x8000-end)<<16, inside
			}
		}
		lo = end
	}
	return cells.Pack(ranges, 32)
}

// alphabets reports whether each range holds only characters that the first table of letters does.
func (c *checker) alphabets() bool {
	for lead := 0; c.Alphabets.Width > 0 && lead < 32; lead++ {
		cell := c.Alphabets.At(lead)
		low, high := cell&0xffff, cell>>16
		if low > 0x8000 || high > 0x8000 { // the sum could carry into the next character
			return false
		}
		for r := range 0x800 {
			if r+low >= 0x8000 && r+high < 0x8000 && !hasLetter(c.Letters[0], r) {
				return false
			}
		}
	}
	return true
}

// quicken gives a Quick to the hottest blocks that loop on many characters.
func (p *planner) quicken() {
	blocks := slices.DeleteFunc(slices.Clone(p.Blocks), func(b *Block) bool { return b.Runes == nil || b.Runes.Loop == 0 || !commonLetters.on() })
	slices.SortStableFunc(blocks, func(a, b *Block) int { return cmp.Compare(p.heat.Of[b.State], p.heat.Of[a.State]) })
	var sets []uint64 // of each table
	for _, b := range blocks {
		// With only the classes that also start such a token, the start can use it too.
		classes := b.Runes.Loop
		var starts []*RuneWays
		for _, start := range p.Blocks {
			for i := 0; start.Start && start.Runes.Guess == dfa.Dead && i < len(start.Runes.Ways); i++ {
				if way := start.Runes.Ways[i]; way.Then.State == b.State && way.Classes&classes != 0 {
					classes, starts = classes&way.Classes, append(starts, start.Runes)
				}
			}
		}
		index := slices.IndexFunc(sets, func(set uint64) bool { return set&^classes == 0 })
		if index < 0 {
			table, n := letters(p.m.Runes, classes)
			// Beside a first table, one for digits or spaces is not worth its bytes.
			if len(sets) == maxLetterTables || n < minLetterBits || len(sets) > 0 && !heat.RunsLong(p.d, b.State) {
				continue
			}
			index, sets, p.Letters = len(sets), append(sets, classes), append(p.Letters, table)
		}
		b.Runes.Quick = &Quick{Letters: index}
		if index == 0 && len(p.Blocks) <= proseBlocks && !p.small && alphabetRanges.on() {
			b.Runes.Quick.Alphabets, p.Alphabets = true, alphabets(p.Letters[0])
		}
		if ends := bytesTo(p.d, b.State, dfa.Dead).ascii(); b.Otherwise.Op == Accept && !ends.empty() {
			b.Runes.Quick.Ends = p.test(ends)
		}
		for _, start := range starts {
			start.Guess = b.State
		}
	}
}

// quick checks the Quick that a block has or guesses.
func (c *checker) quick(b *Block) bool {
	loop := b
	if b.Runes.Guess != dfa.Dead {
		loop = c.blocks[Action{Op: Enter, State: b.Runes.Guess}]
		if !b.Start || loop == nil || loop.Runes == nil || loop.Runes.Quick == nil {
			return false
		}
	}
	quick := loop.Runes.Quick
	if quick == nil {
		return true
	}
	if quick.Alphabets && quick.Letters != 0 {
		return false
	}
	for i := range (lastLead + 1 - firstLead) * 64 {
		if c.Letters[quick.Letters].Get(i/64)>>(i%64)&1 == 0 {
			continue
		}
		right := false
		for r := range startingWith(firstLead+i/64, i%64) {
			right = c.d.Step(b.State, runes.Label(c.m.Runes.Class(r))) == loop.State
			if !right {
				break
			}
		}
		if !right {
			return false
		}
	}
	for n := 0; quick.Ends != nil && n < utf8.RuneSelf; n++ {
		if quick.Ends.Holds(n, c.tables.Class) && !c.stays(loop.Otherwise, loop, dfa.Label(n)) {
			return false
		}
	}
	return true
}
