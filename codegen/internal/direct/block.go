package direct

import (
	"cmp"
	"maps"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// Filling in the block of a state.

const (
	// More tests in a row than this would be slower than the tables.
	maxWays = 12
	// A way that is at least this likely is tried before the test for the end of the token.
	likelyWay = 0.05
)

// into returns an action that enters a block, which New fills in later if it is new.
func (p *planner) into(op Op, q dfa.State) Action {
	a := Action{Op: op, State: q}
	if p.blocks[a] == nil {
		p.blocks[a] = &Block{State: q, Start: op == Reenter}
		p.Blocks = append(p.Blocks, p.blocks[a])
	}
	return a
}

// enter returns the action that goes on in q.
func (p *planner) enter(q dfa.State) Action {
	q = cmp.Or(p.standIns[q], q)
	switch {
	case p.leaf(q):
		return ending(p.m, p.d, q)
	case p.has[q]:
		return p.into(Enter, q)
	}
	return Action{Op: Restart}
}

func (p *planner) test(set Set) *ByteTest {
	t := newByteTest(set, p.tables.Class)
	return &t
}

// ending returns the action for a state from which the input leads nowhere.
func ending(m *machine.Machine, d *dfa.DFA, q dfa.State) Action {
	if !endsToken(m, d.Kind(q)) {
		return Action{Op: Restart}
	}
	return Action{Op: Accept, Kind: d.Kind(q)}
}

// endsToken reports whether direct code can end a token of a kind. The tables go on to a closing,
// do a list of actions, and join a match to a gap.
func endsToken(m *machine.Machine, k dfa.Kind) bool {
	return k != dfa.None && m.Kinds[k].Closing == nil && m.Kinds[k].Changes == nil && !m.Kinds[k].InGap
}

func (p *planner) fill(b *Block) {
	d, q := p.d, b.State
	restart := Action{Op: Restart}
	b.AtEnd, b.Otherwise = ending(p.m, d, q), ending(p.m, d, q)
	if d.Step(q, nfa.End) != dfa.Dead {
		b.AtEnd = restart
	}
	if b.Start {
		b.Runes, b.AtEnd, b.Otherwise = p.runeWays(b), restart, restart
		return
	}
	if c := p.chain(q); c != nil && p.reaches(c.end) {
		b.Chain = &Chain{c.sets, chainFails(c.sets), p.enter(c.end)}
		b.AtEnd, b.Otherwise = restart, restart
		return
	}
	passed := p.run(b, bytesTo(d, q, q))
	text := p.text(q)
	if text != dfa.Dead {
		b.Text, passed = &Action{Op: Text, State: p.enter(text).State}, passed.with(high)
	}
	live := bytesTo(d, q, dfa.Dead).not().without(passed)
	if slices.Contains(slices.Collect(maps.Values(p.standIns)), q) {
		live = live.with(high)
	}
	unhandled := live
	var targets []dfa.State
	for _, e := range d.Edges(q) {
		if e.Lo < nfa.End && p.reaches(e.To) && !slices.Contains(targets, e.To) && !bytesTo(d, q, e.To).without(passed).empty() {
			targets = append(targets, e.To)
		}
	}
	flow := func(to dfa.State) float64 {
		if to == q {
			return 0 // the run has taken the common bytes
		}
		return p.heat.Flow(q, to)
	}
	slices.SortStableFunc(targets, func(x, y dfa.State) int { return cmp.Compare(flow(y), flow(x)) })
	for _, to := range targets[:min(len(targets), maxWays)] {
		set := bytesTo(d, q, to).without(passed)
		b.Ways, unhandled = append(b.Ways, Way{*p.test(set), p.enter(to)}), unhandled.without(set)
	}
	tests := len(b.Ways)
	switch {
	case text != dfa.Dead || !runes.Reads(d, q):
	case p.spellsKeyword(q): // a character beyond ASCII seldom follows, so the tables take that
		live, unhandled = live.with(high), unhandled.with(high)
	default:
		b.Runes = p.runeWays(b)
	}
	if b.Text != nil || b.Runes != nil {
		live, tests = live.with(high), tests+1
	}
	// After a digit or a letter, another is likelier than the end of the token.
	for likelyWays.on() && b.Run == (Run{}) && b.Unguarded < len(b.Ways) && p.heat.Flow(q, targets[b.Unguarded]) >= likelyWay {
		live, tests = live.without(b.Ways[b.Unguarded].Test.Set), tests-1
		b.Unguarded++
	}
	if b.Otherwise != restart && (!unhandled.empty() || tests > 1) {
		if live != live.ascii() {
			live = live.with(high) // which is quicker to test
		}
		b.Guard = p.test(live)
	}
}

// spellsKeyword reports whether q accepts, has no loop, and goes on with every letter, but not to one state.
func (p *planner) spellsKeyword(q dfa.State) bool {
	targets := map[dfa.State]bool{}
	for letter := dfa.Label('a'); letter <= 'z'; letter++ {
		targets[p.d.Step(q, letter)] = true
	}
	return p.d.Kind(q) != dfa.None && !dfabuild.Loops(p.d, q) && len(targets) > 1 && !targets[dfa.Dead]
}

// run sets the run of a block, and returns the bytes that cannot follow it.
func (p *planner) run(b *Block, loop Set) Set {
	switch {
	case loop.empty():
	case loop.share() >= heat.LongRun && wordRuns.on():
		b.Run.Words = newWordTest(loop)
		if p.ReadsToEnd {
			b.Run.Last = p.test(b.Run.Words.Passes)
		}
		return b.Run.Words.Passes
	case loop[' '] && spaceRuns.on():
		b.Run = Run{Words: spaces, Bytes: p.test(loop)}
	default:
		b.Run.Bytes = p.test(loop)
	}
	return loop
}

func (p *planner) runeWays(b *Block) *RuneWays {
	q, r := b.State, &RuneWays{Complete: true}
	ways := map[dfa.State]int{}
	for class := range p.m.Runes.Classes {
		bit := uint64(1) << class
		switch to := p.d.Step(q, runes.Label(class)); {
		case to == dfa.Dead:
		case bit == 0 || !p.reaches(to):
			r.Complete = false
		case to == q && !b.Start:
			r.Loop |= bit
		default:
			if _, has := ways[to]; !has {
				then := p.enter(to)
				// After one such character, more are likely.
				if then.Op == Enter && p.d.Step(to, runes.Label(class)) == to && p.text(to) == dfa.Dead {
					then.Op = Wide
				}
				ways[to], r.Ways = len(r.Ways), append(r.Ways, RuneWay{Then: then})
			}
			r.Ways[ways[to]].Classes |= bit
		}
	}
	return r
}

// describe gives each block the likeliest of the shortest texts that lead to it.
func (p *planner) describe() {
	text, left := map[dfa.State]string{}, len(p.Blocks)
	for queue := slices.Clone(p.m.Starts()); left > 0 && len(queue) > 0; queue = queue[1:] {
		for _, e := range slices.SortedStableFunc(slices.Values(p.d.Edges(queue[0])), func(x, y dfa.Edge) int {
			return cmp.Compare(heat.Share(y.Lo, min(y.Hi, 0xff)), heat.Share(x.Lo, min(x.Hi, 0xff)))
		}) {
			if text[e.To] != "" || e.Lo == nfa.End || !p.has[e.To] && len(text) > maxCandidates {
				continue
			}
			next := "…"
			if e.Lo < nfa.End {
				next = string([]byte{byte(min(max(e.Lo, 'a'), e.Hi))})
			}
			text[e.To], queue = text[queue[0]]+next, append(queue, e.To)
			if b := p.blocks[Action{Op: Enter, State: e.To}]; b != nil {
				b.Example, left = text[e.To], left-1
			}
		}
	}
}
