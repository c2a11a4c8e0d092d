// Package heat says which states a lexer will spend its time in, and which ways it
// will take from them.
//
//	the DFA's shape, and how common each byte is in program text → Guess
//	that guess, and the tokens of a corpus                       → Observe
//
// Heat only ever decides what is fast. It cannot make a lexer wrong.
package heat

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/nfa"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// share returns about what part of program text is the byte b.
func share(b int) float64 {
	switch {
	case b >= 'a' && b <= 'z':
		return 0.40 / 26
	case b >= 'A' && b <= 'Z':
		return 0.12 / 26
	case b >= '0' && b <= '9':
		return 0.08 / 10
	case b == ' ':
		return 0.13
	case b == '\n' || b == '\t':
		return 0.02
	case b == '_':
		return 0.01
	case b == '.':
		return 0.03
	case strings.ContainsRune(`,()="`, rune(b)):
		return 0.02
	case strings.ContainsRune(`:;{}[]*/-'`, rune(b)):
		return 0.006
	case b > ' ' && b <= '~':
		return 0.001
	case b >= 0x80:
		return 0.001 / 128
	}
	return 0.00001
}

// shareBelow[b] is the share of the bytes below b.
var shareBelow = func() (sums [257]float64) {
	for b := range 256 {
		sums[b+1] = sums[b] + share(b)
	}
	return sums
}()

const (
	// classShare is the share of a class of characters beyond ASCII. It is far above
	// that of such bytes in program text, since some texts have nothing else.
	classShare = 0.01
	// LongRun is the share of a state's loop from which its runs tend to be long.
	LongRun = 0.35
	// freeText is the share from which a loop takes nearly anything, as that of a comment does.
	freeText = 0.9
	// A state with long runs counts this many times, since a token spends many bytes in it.
	longRunBonus = 8
	// And one with any other loop so many times.
	runBonus = 4
	// A set with this share, such as the digits, is likely to be followed by itself.
	countedSet = 0.05
	// Each further byte of a token is this much less likely, beside its own share.
	fade = 0.7
	// Each rule was written to be used, so the likeliest way to each kind has at least
	// its equal part of so much heat.
	ruleHeat = 0.1
	// Beside a corpus the guess keeps this weight, for text that the corpus lacks.
	guessWeight = 0.02
)

// Share returns about what part of a text is the labels from lo to hi.
func Share(lo, hi dfa.Label) float64 {
	sum := classShare * float64(max(0, hi-max(lo-1, nfa.End)))
	if lo < nfa.End {
		sum += shareBelow[min(hi+1, nfa.End)] - shareBelow[lo]
	}
	return sum
}

// RunsLong reports whether the loop of a state takes much of a text.
func RunsLong(d *dfa.DFA, q dfa.State) bool { return loopShare(d, q) >= LongRun }

// IsFreeText reports whether a state is the body of a comment, a string or the like.
func IsFreeText(d *dfa.DFA, q dfa.State) bool { return loopShare(d, q) >= freeText }

func loopShare(d *dfa.DFA, q dfa.State) (sum float64) {
	for _, e := range d.Edges(q) {
		if e.To == q {
			sum += Share(e.Lo, e.Hi)
		}
	}
	return sum
}

// Heat ranks the states of a DFA.
type Heat struct {
	Of    []float64   // about the part of all tokens that pass through each state
	Order []dfa.State // hottest first, without Dead

	dfa     *dfa.DFA
	steps   map[[2]dfa.State]float64 // in a corpus, for each of its tokens
	leaving []float64                // the sum of steps from each state
}

// Flow returns about the chance that q goes on to a target.
func (h *Heat) Flow(q, to dfa.State) float64 {
	sum := 0.0
	for _, e := range h.dfa.Edges(q) {
		if e.To == to {
			sum += Share(e.Lo, e.Hi)
		}
	}
	if h.steps == nil || h.leaving[q] == 0 {
		return sum
	}
	return guessWeight*sum + h.steps[[2]dfa.State{q, to}]/h.leaving[q]
}

// Observed reports whether h comes from a corpus.
func (h *Heat) Observed() bool { return h.steps != nil }

// Observe returns the heat that the words of a corpus give, with a little of h.
func (h *Heat) Observe(m *machine.Machine, corpus []kmin.Sample) *Heat {
	corpus = slices.DeleteFunc(slices.Clone(corpus), func(s kmin.Sample) bool {
		return s.Weight <= 0 || s.Start < 0 || s.Start >= m.StartCount
	})
	total := 0.0
	for _, s := range corpus {
		total += float64(s.Weight)
	}
	if total == 0 {
		return h
	}
	o := &Heat{Order: slices.Clone(h.Order), dfa: h.dfa, steps: map[[2]dfa.State]float64{}, leaving: make([]float64, len(h.Of))}
	for _, guess := range h.Of {
		o.Of = append(o.Of, guessWeight*guess)
	}
	loops := make([]float64, len(h.Of))
	for _, s := range corpus {
		q, weight := m.DFA.Starts()[s.Start], float64(s.Weight)/total
		for text := s.Word; text != "" && q != dfa.Dead; {
			next, size := m.Step(q, text)
			if next == q { // most steps, which a map would make slow
				loops[q] += weight
			} else {
				o.steps[[2]dfa.State{q, next}] += weight
			}
			o.leaving[q] += weight
			o.Of[next] += weight
			q, text = next, text[size:]
		}
	}
	for q, weight := range loops {
		if weight > 0 {
			o.steps[[2]dfa.State{dfa.State(q), dfa.State(q)}] = weight
		}
	}
	o.sort()
	return o
}

// Guess follows the likeliest path to each state.
func Guess(m *machine.Machine) *Heat {
	d := m.DFA
	h := &Heat{dfa: d, Of: make([]float64, dfabuild.States(d))}
	queue := &heatQueue{}
	for i, q := range d.Starts() {
		heat := 1.0
		if i >= m.StartCount {
			heat = ruleHeat / float64(len(d.Starts())) // it is the target of a shortcut
		}
		heap.Push(queue, warm{state: q, heat: heat})
	}
	g := newGuesser(d)
	from, hottest := make([]dfa.State, dfabuild.States(d)), map[dfa.Kind]dfa.State{}
	for queue.Len() > 0 {
		top := heap.Pop(queue).(warm)
		q := top.state
		if g.done[q] {
			continue
		}
		g.done[q], h.Of[q], h.Order, from[q] = true, top.heat, append(h.Order, q), top.from
		if hottest[d.Kind(q)] == dfa.Dead {
			hottest[d.Kind(q)] = q
		}
		for _, next := range g.waysOn(top) {
			heap.Push(queue, next)
		}
	}
	floor := ruleHeat / float64(len(hottest))
	for _, q := range hottest {
		for ; q != dfa.Dead; q = from[q] {
			h.Of[q] = max(h.Of[q], floor)
		}
	}
	h.sort()
	return h
}

// A guesser spreads heat over a DFA.
type guesser struct {
	dfa    *dfa.DFA
	done   []bool
	bonus  []float64 // of each state that loops
	weight []float64 // of the bytes that lead to each state; all 0 between calls
}

func newGuesser(d *dfa.DFA) *guesser {
	n := dfabuild.States(d)
	g := &guesser{dfa: d, bonus: make([]float64, n), done: make([]bool, n), weight: make([]float64, n)}
	g.done[dfa.Dead] = true
	for q := range n {
		if RunsLong(d, q) {
			g.bonus[q] = longRunBonus
		} else if dfabuild.Loops(d, q) {
			g.bonus[q] = runBonus
		}
	}
	return g
}

// waysOn shares out the heat of a state among those that follow it, and the end of its token.
// Each is weighed by the square root of its bytes' share, since a rule that starts with a rare
// byte was still written to be used.
func (g *guesser) waysOn(at warm) (ways []warm) {
	var targets []dfa.State
	ending := shareBelow[256]
	for _, e := range g.dfa.Edges(at.state) {
		ending -= Share(e.Lo, e.Hi)
		if e.To != at.state {
			if g.weight[e.To] == 0 {
				targets = append(targets, e.To)
			}
			g.weight[e.To] += Share(e.Lo, e.Hi) + share(0) // End has no share
		}
	}
	total := 0.0
	if g.dfa.Kind(at.state) != dfa.None {
		total = math.Sqrt(max(0, ending))
	}
	// A long run that does not accept, as in a string, must end. So its likeliest way out gets
	// all its heat. The others are escapes, and as rare as their bytes.
	mustEnd := g.bonus[at.state] == longRunBonus && g.dfa.Kind(at.state) == dfa.None
	for _, to := range targets {
		if way := math.Sqrt(g.weight[to]); mustEnd {
			total = max(total, fade*way)
		} else {
			total += way
		}
	}
	for _, to := range targets {
		weight := g.weight[to]
		g.weight[to] = 0
		part := fade * math.Sqrt(weight) / total
		if mustEnd {
			part *= part
		}
		if g.bonus[to] > 0 {
			part = min(1, g.bonus[to]*part)
		} else if weight == at.weight && weight >= countedSet {
			part = max(part, fade) // a count, as in \d{4}, is a loop written out
		}
		if !g.done[to] {
			ways = append(ways, warm{state: to, from: at.state, heat: at.heat * part, weight: weight})
		}
	}
	return ways
}

func (h *Heat) sort() {
	slices.SortStableFunc(h.Order, func(p, q dfa.State) int { return cmp.Compare(h.Of[q], h.Of[p]) })
}

type warm struct {
	state, from dfa.State
	heat        float64
	weight      float64 // of the bytes that lead here
}

type heatQueue []warm

func (h heatQueue) Len() int      { return len(h) }
func (h heatQueue) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (h heatQueue) Less(i, j int) bool {
	return h[i].heat > h[j].heat || h[i].heat == h[j].heat && h[i].state < h[j].state
}
func (h *heatQueue) Push(x any) { *h = append(*h, x.(warm)) }
func (h *heatQueue) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
