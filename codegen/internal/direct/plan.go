// Package direct plans the code with which Next lexes most tokens without the loop
// over the tables. A Plan is plain data: the writer prints it, and Check holds it
// against the DFA.
//
//	first byte ─ First ─┬─ a token of one byte
//	                    ├─ an operator, which one step in the rows settles
//	                    └─ an Entry ─→ Block ─→ Block ─→ Accept
//	                                     └─→ Resume: the tables go on from there
//
// A block is the code of one state. It may leave out any transition and still be
// right, since it can always hand its state to the tables.
package direct

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// A Plan is all the direct code of one lexer. With no First, there is none.
type Plan struct {
	// First has a cell for each mode and byte, or with ByClass for each mode and
	// class. From 0 up, its values stand for: the tables; each of Entries; each of the
	// first OperatorRows rows; and the kinds of one-byte tokens, less KindShift.
	First         cells.Table
	ByClass       bool
	PerMode       int // cells
	Entries       []Entry
	OperatorRows  int
	KindShift     int
	OneByteTokens bool // there are some
	// Tested lists the values of First that get a branch of their own, in order, which
	// predicts better than the jump table for the rest. SmallTokens stands for all
	// one-byte tokens and operators.
	Tested []int
	// SpaceModes has a bit for each mode in which a space before a token is stepped over.
	SpaceModes uint64
	// SpaceInLine says that this holds only if the space does not start a line.
	SpaceInLine bool

	Sieve    *Sieve    // under "match anywhere"; it needs no First
	Openings *Openings // in place of a Sieve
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
	// Tails says that a run reads the last bytes of the input as a word too. Otherwise
	// the tables take them.
	Tails bool
}

// SmallTokens is a value in Plan.Tested.
const SmallTokens = -1

// LastRow is the highest value in First that does not stand for a kind.
func (p *Plan) LastRow() int { return len(p.Entries) + p.OperatorRows }

// HasMarks reports whether some move notes a token.
func (p *Plan) HasMarks() bool {
	return slices.ContainsFunc(p.Blocks, func(b *Block) bool {
		return slices.ContainsFunc(b.Moves(), func(m *Move) bool { return m.Mark != dfa.None })
	})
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
			add(b.Text.Then)
		}
	}
	for _, e := range p.Entries {
		for _, a := range e {
			add(a)
		}
	}
	return states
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
	Restart  Op = iota // the tables lex the token from its start
	Enter              // the block of State goes on
	Text               // all characters beyond ASCII are passed, and then the block of State goes on
	Wide               // the block of State goes on with its RuneWays
	Reenter            // the Start block of State reads the first byte again
	Resume             // the tables go on in State
	Accept             // the token is of Kind
	StepBack           // the token is the one last marked, if any
	Leave              // no rule matches, and the mode says "else pop"
)

// A Block is the code of one state. Its parts come in this order, and any may be missing.
type Block struct {
	State dfa.State
	// Start marks a second block for a start state, which only reads a first character
	// beyond ASCII.
	Start bool
	// Unmarked says that a shorter token may have been passed without a mark, so that
	// the tables can only start over.
	Unmarked bool
	// Near says that the token is so short here that to start over costs less than the
	// code for resuming.
	Near    bool
	Example string // a likely text that leads here

	Chain *Chain
	Run   Run
	// AtEnd is for the end of the input.
	AtEnd Action
	// Guard holds for every byte that may lead on. Most tokens end where it does not,
	// with Otherwise. Where it holds and no way fits, the tables resume.
	// The first Unguarded ways are likely, and are tried before it.
	Guard     *ByteTest
	Unguarded int
	Ways      []Way
	// At most one of these is for the bytes above ASCII. Text moves over no byte itself.
	Text  *Move
	Runes *RuneWays
	// Otherwise is for a byte that none of the above takes.
	Otherwise Action
}

// GiveUp returns the action for what a block has no code for.
func (b *Block) GiveUp() Action {
	if b.Unmarked || b.Near {
		return Action{Op: Restart}
	}
	return Action{Op: Resume, State: b.State}
}

// Entrance returns the action that enters the block.
func (b *Block) Entrance() Action {
	if b.Start {
		return Action{Op: Reenter, State: b.State}
	}
	return Action{Op: Enter, State: b.State}
}

// Reads reports whether the block looks at the byte after its run.
func (b *Block) Reads() bool {
	return b.Guard != nil || len(b.Ways) > 0 || b.Text != nil || b.Runes != nil
}

// Moves returns all moves of a block.
func (b *Block) Moves() (all []*Move) {
	if b.Chain != nil {
		all = append(all, &b.Chain.Move)
	}
	for i := range b.Ways {
		all = append(all, &b.Ways[i].Move)
	}
	if b.Text != nil {
		all = append(all, b.Text)
	}
	for i := 0; b.Runes != nil && i < len(b.Runes.Ways); i++ {
		all = append(all, &b.Runes.Ways[i].Move)
	}
	return all
}

// A Move steps over input.
type Move struct {
	// Mark, unless None, is a token to note first. It ends MarkAt bytes into the move.
	Mark   dfa.Kind
	MarkAt int
	Then   Action
}

// A Way is a move over one byte.
type Way struct {
	Test ByteTest
	Move
}

// A Chain is a move over several bytes, which are tested at once.
type Chain struct {
	Sets  []Set // of each byte
	Fails *Word // is 0 if each of the first bytes is in its set
	Move
}

// A Run steps over the bytes on which a state loops: eight at a time, then one at a time.
type Run struct {
	Words *WordTest // may be nil
	Bytes *ByteTest // may be nil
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

// A RuneWay is a move over one character.
type RuneWay struct {
	Classes uint64
	Move
}

// Size returns the bytes of the plan's own tables.
func (p *Plan) Size() int {
	n := len(p.First.Data) + len(p.Alphabets.Data)
	for _, t := range p.Letters {
		n += len(t.Data)
	}
	if s := p.Sieve; s != nil {
		n += len(s.Class.Data) + len(s.Next.Data) + len(s.Idle.Data) + len(s.Ends.Data)
	}
	if p.Openings != nil {
		n += len(p.Openings.Bits.Data)
	}
	return n
}

// Code estimates the bytes of code that the blocks take.
func (p *Plan) Code() int { return stateCode * len(p.Blocks) }
