package tagged

// The lexer's DFA knows nothing of the rules that match a parameter. Where one matches, it must still
// be weighed against the others, but the DFA tells only where its best token ends. That is
// enough for a later rule, which wins if it is longer. The rest are run here as well, one by
// one: the earlier rules, and those with a lookahead that counts, or with an opening.

import (
	"cmp"
	"errors"
	"fmt"
	"go/scanner"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// addContenders adds the ways of each mode's contest.
func (b *builder) addContenders() {
	byMode, lastRecall := make([][]int, len(b.spec.Modes)), slices.Repeat([]int{-1}, len(b.spec.Modes))
	for i, rule := range b.spec.Rules {
		if rule.Recall != nil {
			lastRecall[rule.Mode] = i
		}
		if !rule.AtEnd && (rule.Origin == regex.Written || rule.Origin == regex.Included) {
			byMode[rule.Mode] = append(byMode[rule.Mode], i)
		}
	}
	built := map[regex.Rule]Automaton{} // for the copies that includes make
	for mode, rules := range byMode {
		b.Contenders = append(b.Contenders, len(b.Ways))
		for _, i := range rules {
			rule := b.spec.Rules[i]
			hidesLength := !b.spec.First && (rule.Closing != nil || rule.Lookahead != nil && !rule.Negative)
			if i > lastRecall[mode] && (lastRecall[mode] < 0 || !hidesLength) {
				continue
			}
			words := regex.Rule{
				Name: rule.Name, Pos: rule.Pos, Expr: rule.Expr, Recall: rule.Recall, Lookahead: rule.Lookahead, Negative: rule.Negative, Closing: rule.Closing,
			}
			if built[words] == 0 {
				built[words] = b.contender(words)
			}
			b.Ways = append(b.Ways, Way{
				Own: built[words], Recalls: rule.Recall != nil, Folds: rule.Recall != nil && rule.Recall.Fold,
				Rule: i, Ordered: b.isOrdered(rule), Stops: b.spec.First || rule.Closing != nil,
			})
		}
	}
	b.Contenders = append(b.Contenders, len(b.Ways))
}

// isOrdered reports whether a lexer takes the match that a rule prefers.
func (b *builder) isOrdered(rule regex.Rule) bool {
	if rule.Negative {
		rule.Lookahead = nil
	}
	rule.Closing = nil
	return b.isLazy(rule)
}

// contender adds the automaton with two cursors for a rule.
func (b *builder) contender(rule regex.Rule) Automaton {
	if b.err != nil {
		return 0
	}
	n, err := nfa.CompileRecall(b.spec, rule)
	if err != nil {
		b.err = err
		return 0
	}
	// The labels of two cursors tell no offsets, so the DFA must not weigh one report against
	// another by them. Each state that accepts gets its rank in place of its Back.
	type delay struct{ late, back int16 }
	var delays []delay
	for _, s := range n.States {
		delays = append(delays, delay{s.Late, s.Back})
	}
	slices.SortFunc(delays, func(x, y delay) int { return cmp.Or(cmp.Compare(x.late, y.late), cmp.Compare(x.back, y.back)) })
	delays = slices.Compact(delays)
	for i, s := range n.States {
		n.States[i].Late, n.States[i].Back = 0, int16(slices.Index(delays, delay{s.Late, s.Back}))
	}
	d, err := dfa.Determinize(b.withTwoCursors(n, rule), maxStates-int(b.count))
	if _, isLimit := errors.AsType[*dfa.LimitError](err); isLimit {
		b.err = scanner.ErrorList{{Pos: rule.Pos, Msg: fmt.Sprintf("with rule %s, the rules that match a parameter, and those before them in their modes, take over %d states; "+
			"put those that match it first, and lower the counts in them", rule.Name, maxStates)}}
		return 0
	}
	return b.add(d.Minimize(), func(k dfa.Kind) dfa.Kind {
		if k == dfa.None {
			return k
		}
		return b.kind(Step{Reports: 1 + int(delays[k-1].back), Beyond: int(delays[k-1].back - delays[k-1].late)})
	})
}

// A Contest finds the rules that win with a parameter, at offsets of one input.
type Contest struct {
	*run
	// Once more has been read in vain than the input holds, failed notes the progress of attempts
	// that find nothing more, at regular offsets, and how far they read.
	wasted int
	failed map[progress]int
}

// noteStride is the distance between those offsets.
const noteStride = 32

// NewContest returns one for src.
func (s *Set) NewContest(src string) *Contest { return &Contest{run: s.newRun(src, "")} }

// A Match is the token of a rule that matches a parameter.
type Match struct {
	Rule, End int
	// Reach is where it ends for the longest match. The lexer's DFA wins only with a token that ends later.
	Reach int
}

// Winner returns the match at an offset that beats the other contenders of a mode, or the zero
// value, and how far it has looked: past the input if it looked at the end.
func (c *Contest) Winner(mode int, parameter string, start int) (winner Match, read int) {
	c.parameter = parameter
	reach := start
	for _, way := range c.Ways[c.Contenders[mode]:c.Contenders[mode+1]] {
		m, stop := c.attempt(way, start)
		// A text that was compared may have been read to its end.
		read = max(read, min(stop+utf8.UTFMax*len(parameter), len(c.src)+1))
		if m.Reach > reach {
			winner, reach = Match{}, m.Reach
			if way.Recalls {
				winner = m
			}
		}
		if m.Reach > start && way.Stops {
			break
		}
	}
	if c.first && winner.End > 0 {
		winner.Reach = math.MaxInt
	}
	return winner, read
}

// attempt returns the match of one rule, or the zero value, and where its tail has stopped.
func (c *Contest) attempt(way Way, start int) (best Match, stop int) {
	var trail []progress // since the last report
	x, reported := c.newCursors(way.Own, way.Folds, start, len(c.src)+1), start
	x.entered = func(s *Step) {
		end := x.tail + 1 - s.Reports
		if s.Reports == 0 || end == start {
			return
		}
		trail, reported = trail[:0], x.head
		if m := (Match{way.Rule, end, end + s.Beyond}); way.Ordered || m.Reach > best.Reach || m.Reach == best.Reach && m.End > best.End {
			best = m
		}
	}
	for before := start; stop == 0 && x.step(); before = x.head {
		if c.failed != nil && x.head/noteStride != before/noteStride {
			stop, trail = c.failed[x.progress], append(trail, x.progress)
		}
	}
	stop = max(stop, x.tail)
	for _, p := range trail {
		c.failed[p] = stop
	}
	c.wasted += x.head - reported
	// With ever new texts, the notes could outgrow the input.
	if c.wasted > 2*len(c.src) && (c.failed == nil || len(c.failed) > len(c.src)) {
		c.failed = map[progress]int{}
	}
	return best, stop
}

// FirstBytes returns the bytes with which a match of a mode's parameter may start after a side,
// and whether it may also start with the parameter itself.
func (s *Set) FirstBytes(mode int, before neighbor.Side) (bytes [256]bool, withText bool) {
	if !s.HasContest(mode) {
		return bytes, false
	}
	for _, way := range s.Ways[s.Contenders[mode]:s.Contenders[mode+1]] {
		if !way.Recalls {
			continue
		}
		q := s.Start(way.Own, before)
		for b := range bytes {
			bytes[b] = bytes[b] || s.DFA.Step(q, headByte+dfa.Label(b)) != dfa.Dead
		}
		for label := dfa.Label(emptyText); label < headByte; label++ {
			// A head that cannot end yet lets the label go by.
			withText = withText || s.DFA.Step(q, label) != dfa.Dead && s.DFA.Step(q, label) != q
		}
	}
	return bytes, withText
}
