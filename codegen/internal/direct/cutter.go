package direct

// Direct code for the automata that find groups. It has the blocks of the lexer's code, with their
// chains, runs and ways. But where it knows no way on, the tables take over in the same state, and do
// not start again.
//
// States that differ only in the moves that enter them share a block. The code makes the moves of
// an action's state before it jumps.

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/nfa"
)

const (
	// An automaton that would take more blocks than this keeps the tables.
	maxCutterBlocks = 100
	// And so do all further ones, once a lexer has so many.
	maxBlocksForGroups = 4 * maxCutterBlocks
)

// A Cutter is the direct code of one automaton for groups. In its blocks, Restart stands for the tables,
// and Accept for a span that matches whatever follows it. The state of an Accept has the last moves.
type Cutter struct {
	Automaton tagged.Automaton
	Starts    []dfa.State
	Blocks    []*Block
	// BlockOf has the block for each state that is a start, or that an action enters.
	BlockOf map[dfa.State]*Block
}

// NewCutters plans the code for those automata of a set that are for groups, and small. Its tests may
// use the classes of the lexer's tables.
func NewCutters(set *tagged.Set, t *tables.Tables) (cutters []*Cutter) {
	p := &cutPlanner{set: set, tables: t, twin: twins(set.DFA)}
	room := maxBlocksForGroups
	for _, k := range set.Kinds {
		for _, way := range set.Ways[k.FirstWay:k.PastWay] {
			if slices.ContainsFunc(cutters, func(c *Cutter) bool { return c.Automaton == way.Body }) {
				continue
			}
			if c := p.plan(way.Body, min(room, maxCutterBlocks)); c != nil {
				cutters, room = append(cutters, c), room-len(c.Blocks)
			}
		}
	}
	return cutters
}

// twins returns, for each state, the one that stands for all with its edges. That has no moves if any
// of them has none.
func twins(d *dfa.DFA) []dfa.State {
	keys, first := make([]string, dfabuild.States(d)), map[string]dfa.State{}
	for q := range dfabuild.States(d) {
		keys[q] = fmt.Sprint(d.Edges(q))
		if _, known := first[keys[q]]; !known || d.Kind(q) == dfa.None {
			first[keys[q]] = q
		}
	}
	twin := make([]dfa.State, len(keys))
	for q, key := range keys {
		twin[q] = first[key]
	}
	return twin
}

type cutPlanner struct {
	*Cutter
	set    *tagged.Set
	tables *tables.Tables
	twin   []dfa.State
}

// plan returns the code for an automaton, or nil if it has no room for it.
func (p *cutPlanner) plan(a tagged.Automaton, room int) *Cutter {
	p.Cutter = &Cutter{Automaton: a, BlockOf: map[dfa.State]*Block{}}
	for before := range neighbor.Count {
		if q := p.set.Start(a, before); q != dfa.Dead && !slices.Contains(p.Starts, q) {
			p.Starts = append(p.Starts, p.enter(q, "").State)
		}
	}
	for i := 0; i < len(p.Blocks) && len(p.Blocks) <= room; i++ {
		p.fill(p.Blocks[i])
	}
	if p.Blocks == nil || len(p.Blocks) > room {
		return nil
	}
	return p.Cutter
}

// enter returns the action that goes on in q, which a text leads to. It adds the block if that is new.
func (p *cutPlanner) enter(q dfa.State, example string) Action {
	twin := p.twin[q]
	if p.BlockOf[twin] == nil {
		p.BlockOf[twin] = &Block{State: twin, Example: example}
		p.Blocks = append(p.Blocks, p.BlockOf[twin])
	}
	p.BlockOf[q] = p.BlockOf[twin]
	return Action{Op: Enter, State: q}
}

func (p *cutPlanner) fill(b *Block) {
	d, q := p.set.DFA, b.State
	if last := d.Step(q, nfa.Split); p.set.Step(last).Matched {
		b.AtEnd = Action{Op: Accept, State: last}
	}
	if c := chainFrom(d, q); c != nil {
		b.Chain = &Chain{c.sets, chainFails(c.sets), p.enter(c.end, b.Example+exampleOf(c.sets...))}
		return
	}
	// The length of a field is hard to predict, so even a short run is read as a word.
	var passed Set
	if loop := bytesTo(d, q, q); d.Kind(q) == dfa.None && !loop.ascii().empty() {
		b.Run.Words = newWordTest(loop)
		passed = b.Run.Words.Passes
	}
	var targets []dfa.State
	for _, e := range d.Edges(q) {
		if e.Lo < utf8.RuneSelf && !slices.Contains(targets, e.To) {
			targets = append(targets, e.To)
		}
	}
	bytes := func(to dfa.State) Set { return bytesTo(d, q, to).without(passed) }
	targets = slices.DeleteFunc(targets, func(to dfa.State) bool { return bytes(to).empty() })
	slices.SortStableFunc(targets, func(x, y dfa.State) int { return cmp.Compare(bytes(y).share(), bytes(x).share()) })
	for _, to := range targets[:min(len(targets), maxWays)] {
		b.Ways = append(b.Ways, Way{newByteTest(bytes(to), p.tables.Class), p.enter(to, b.Example+exampleOf(bytes(to)))})
	}
}

// exampleOf returns a text with a readable byte of each set, where there is one.
func exampleOf(sets ...Set) string {
	var text []byte
	for _, s := range sets {
		best := s.ranges()[0].Lo
		for b := byte('~'); b >= ' '; b-- {
			if s[b] && (!s['a'] || b == 'a') {
				best = int(b)
			}
		}
		text = append(text, byte(best))
	}
	return string(text)
}

// Check returns an error unless the code does what the automata of a set do.
func (c *Cutter) Check(set *tagged.Set, t *tables.Tables) error {
	d := set.DFA
	check := &checker{d: d, tables: t, blocks: map[Action]*Block{}, words: map[*WordTest]bool{}}
	for q, b := range c.BlockOf {
		if slices.Equal(d.Edges(q), d.Edges(b.State)) && slices.Contains(c.Blocks, b) {
			check.blocks[Action{Op: Enter, State: q}] = b
		}
	}
	for _, q := range c.Starts {
		if !check.enters(Action{Op: Enter, State: q}, q) {
			return fmt.Errorf("codegen: the direct code for groups has no block for the start %d", q)
		}
	}
	for _, b := range c.Blocks {
		last, reading := d.Step(b.State, nfa.Split), *b
		reading.AtEnd = Action{Op: Restart}
		part := check.wrongPart(&reading)
		switch {
		case b.AtEnd.Op != Restart && (b.AtEnd != Action{Op: Accept, State: last} || !set.Step(last).Matched):
			part = "its action at the end of the span"
		case b.Run != Run{} && d.Kind(b.State) != dfa.None:
			part = "its run, which would leave out moves"
		case b.Chain != nil && passesMoves(d, b):
			part = "its chain, which would leave out moves"
		}
		if part != "" {
			return fmt.Errorf("codegen: the direct code for groups, as after %+q, is wrong in %s", b.Example, part)
		}
	}
	return nil
}

// passesMoves reports whether a state within the chain of a block has moves.
func passesMoves(d *dfa.DFA, b *Block) bool {
	q, inner := b.State, b.Chain.Sets[:len(b.Chain.Sets)-1]
	for _, label := range []byte(exampleOf(inner...)) {
		if q = d.Step(q, dfa.Label(label)); d.Kind(q) != dfa.None {
			return true
		}
	}
	return false
}
