// Package direct plans the code with which Next lexes most tokens without the loop
// over the tables. A Plan is plain data: the writer prints it, and Check holds it
// against the DFA.
//
//	first byte ─ First ─┬─ a token of one byte
//	                    └─ an Entry ─→ Block ─→ Block ─→ Accept
//	                                     └─→ Restart: the tables lex the token from its start
//
// A block is the code of one state. It may leave out any transition and still be
// right, since it can always leave the token to the tables. The transitions that it has are
// its ways. The bytes on which it loops are its run. The flow of a way is the chance that it
// is taken, and the heat of a state is the share of tokens that pass through it; both come
// from package heat.
//
// A loop with one dependent lookup for each byte is bound by the latency of that load, so the code
// avoids it. Runs, and fixed chains such as dates, are tested eight bytes at a time. A keyword of up to
// eight bytes is looked up without a branch, and a common letter beyond ASCII is tested by one bit.
// Changes of mode and short steps back stay in the code. With --small there is no direct code.
package direct

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/cost"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// A Plan is all the direct code of one lexer. With no First there is none, and the plan only
// says what text to pass over before the tables start.
type Plan struct {
	// First has a cell for each mode and byte, or with ByClass for each mode and
	// class. From 0 up, its values stand for: the tables; each of Entries; and the
	// kinds of one-byte tokens, less KindShift.
	First         cells.Table
	ByClass       bool
	PerMode       int // cells
	Entries       []Entry
	KindShift     int
	OneByteTokens bool // there are some
	// SpaceModes has a bit for each mode in which a space before a token is stepped over.
	SpaceModes uint64
	// SpaceInLine says that this holds only if the space does not start a line.
	SpaceInLine bool

	// Blanks stands in for that where there is no direct code. It has a cell for each mode, with a bit for
	// each byte up to the space that is stepped over before a token.
	Blanks cells.Table

	Sieve    *Sieve    // under "match anywhere"; it needs no First
	Openings *Openings // in place of a Sieve
	Gaps     *Gaps     // if some mode says "else Name"
	Blocks   []*Block
	// Letters holds tables of 64-bit cells, one for each first byte from 0xc0 to 0xef.
	// A second byte has its bit if all characters that start so are in some set.
	Letters []cells.Table
	// Alphabets holds, for each first byte of two, the longest range of such letters that
	// it reaches into: 0x8000 less the first, and above that 0x7fff less the last.
	Alphabets cells.Table
	// Listed has, for some kinds that are looked up, the rare first bytes of their words.
	Listed map[dfa.Kind]*ByteTest
	// LookupInPlace says that a short word is looked up with no call.
	LookupInPlace bool
	// HasAllRuns says that each state with long runs has a block, so that the tables in Next can do
	// without runs.
	HasAllRuns bool
	// ReadsToEnd says that the code also reads the last few bytes of the input, where no word
	// can be loaded. Otherwise the tables take them.
	ReadsToEnd bool
}

// Texts returns the states that Text actions name.
func (p *Plan) Texts() (states []dfa.State) {
	add := func(a Action) {
		if a.Op == Text && !slices.Contains(states, a.State) {
			states = append(states, a.State)
		}
	}
	for _, b := range p.Blocks {
		if b.Text != nil {
			add(*b.Text)
		}
	}
	for _, e := range p.Entries {
		for _, a := range e {
			add(a)
		}
	}
	return states
}

// Target returns the state in which an action may go on to read much text, or Dead.
func (p *Plan) Target(a Action) dfa.State {
	if a.Op != Reenter {
		return a.State
	}
	start := slices.IndexFunc(p.Blocks, func(b *Block) bool { return b.Entrance() == a })
	return p.Blocks[start].Runes.Guess
}

// An Entry is what a first byte calls for, by the side before the token.
type Entry [neighbor.Count]Action

// LooksBehind reports whether that side matters.
func (e Entry) LooksBehind() bool { return e != Entry{e[0], e[0], e[0], e[0]} }

// An Action is where the code goes next.
type Action struct {
	Op    Op
	State dfa.State // for the ops that name it
	Kind  dfa.Kind  // for Accept
}

// An Op is a sort of action.
type Op uint8

// The ops.
const (
	Restart Op = iota // the tables lex the token from its start
	Enter             // the block of State goes on
	Text              // all characters beyond ASCII are passed, and then the block of State goes on
	Wide              // the block of State goes on with its RuneWays
	Reenter           // the Start block of State reads the first byte again
	Accept            // the token is of Kind
	Leave             // no rule matches, and the mode says "else pop"
	Pass              // no rule matches, and the byte is part of the mode's "else Name"
)

// A Block is the code of one state. Its parts come in this order, and any may be missing.
type Block struct {
	State dfa.State
	// Start marks a second block for a start state, which only reads a first character
	// beyond ASCII.
	Start   bool
	Example string // a likely text that leads here

	Chain *Chain
	Run   Run
	// AtEnd is for the end of the input.
	AtEnd Action
	// Guard holds for every byte that may lead on. Most tokens end where it does not,
	// with Otherwise. Where it holds and no way fits, the tables start over.
	// The first Unguarded ways are likely, and are tried before it.
	Guard     *ByteTest
	Unguarded int
	Ways      []Way
	// At most one of these is for the bytes above ASCII. Text steps over no byte itself.
	Text  *Action
	Runes *RuneWays
	// Otherwise is for a byte that none of the above takes.
	Otherwise Action
}

// Entrance returns the action that enters the block.
func (b *Block) Entrance() Action {
	if b.Start {
		return Action{Op: Reenter, State: b.State}
	}
	return Action{Op: Enter, State: b.State}
}

// A Way is a step over one byte.
type Way struct {
	Test ByteTest
	Then Action
}

// A Chain is a step over several bytes, which are tested at once.
type Chain struct {
	Sets  []Set // of each byte
	Fails *Word // is 0 if each of the first bytes is in its set
	Then  Action
}

// A Run steps over the bytes on which a state loops: eight at a time, then one at a time.
type Run struct {
	Words *WordTest // may be nil
	Bytes *ByteTest // may be nil
	// Last, if not nil, passes what Words would in the last few bytes of the input. To read those
	// one at a time keeps the loop over words simple, which makes it quicker.
	Last *ByteTest
}

// RuneWays are for a byte above ASCII. The state loops on the classes of
// characters in Loop, and has ways for others. Each is a set of bits.
type RuneWays struct {
	Loop uint64
	Ways []RuneWay
	// Complete says that a character of any other class leads nowhere.
	Complete bool
	// Quick, if not nil, comes first.
	Quick *Quick
	// Guess, in a Start block, is a state whose Quick comes first, or Dead. All its
	// characters lead there.
	Guess dfa.State
}

// Quick passes common characters of a loop by their first two bytes, with no class.
type Quick struct {
	Letters int // the index of their table in the plan
	// Alphabets says that the run starts with up to 12 characters at once, by the table
	// of that name in the plan.
	Alphabets bool
	// Ends, if not nil, holds for ASCII after them that the block would end on.
	Ends *ByteTest
}

// A RuneWay is a step over one character.
type RuneWay struct {
	Classes uint64
	Then    Action
}

// Size returns the bytes of the plan's own tables.
func (p *Plan) Size() int {
	n := len(p.First.Data) + len(p.Blanks.Data) + len(p.Alphabets.Data)
	for _, t := range p.Letters {
		n += len(t.Data)
	}
	if s := p.Sieve; s != nil {
		n += len(s.Class.Data) + len(s.Next.Data) + len(s.Idle.Data) + len(s.Ends.Data)
	}
	if p.Gaps != nil {
		n += len(p.Gaps.Stops.Data) + len(p.Gaps.StopsAtText.Data)
	}
	if p.Openings != nil {
		n += p.Openings.Size()
	}
	return n
}

// Code estimates the bytes of code that the blocks take.
func (p *Plan) Code() int { return cost.Block * len(p.Blocks) }
