package heat

// Which states a lexer will spend its time in is guessed from the shape of the
// DFA and from how often each sort of byte occurs in program text.

import (
	"container/heap"
	"math"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// share returns about what part of program text is the byte b.
func Share(b int) float64 {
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
	case strings.ContainsRune(`.,()="`, rune(b)):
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
var ShareBelow = func() (sums [257]float64) {
	for b := range 256 {
		sums[b+1] = sums[b] + Share(b)
	}
	return sums
}()

func EdgeShare(e dfa.Edge) float64 { return ShareBelow[e.Hi+1] - ShareBelow[e.Lo] }

// longRun is the share of a state's loop from which its runs tend to be long.
const LongRun = 0.35

func RunsLong(d *dfa.DFA, q dfa.State) bool {
	sum := 0.0
	for _, e := range d.Edges(q) {
		if e.To == q {
			sum += EdgeShare(e)
		}
	}
	return sum >= LongRun
}

// heat ranks the states of a DFA.
type Heat struct {
	Of    []float64   // about the part of all tokens that pass through each state
	Order []dfa.State // hottest first, without Dead
}

// measureHeat follows the likeliest path to each state. The ways out of a state
// are weighed by the square root of their bytes' share, since a rule that starts
// with a rare byte was still written to be used. A state with long runs counts
// for more, since a token spends many bytes in it.
func Measure(d *dfa.DFA) Heat {
	const longRunBonus, fade = 8, 0.7
	h := Heat{Of: make([]float64, machine.States(d))}
	bonus := make([]float64, machine.States(d))
	for q := range machine.States(d) {
		if bonus[q] = 1; RunsLong(d, q) {
			bonus[q] = longRunBonus
		}
	}
	done := make([]bool, machine.States(d))
	done[dfa.Dead] = true
	queue := &heatQueue{}
	for _, q := range d.Starts() {
		heap.Push(queue, warm{q, 1})
	}
	weight := make([]float64, machine.States(d))
	for queue.Len() > 0 {
		top := heap.Pop(queue).(warm)
		q := top.state
		if done[q] {
			continue
		}
		done[q], h.Of[q], h.Order = true, top.heat, append(h.Order, q)
		var targets []dfa.State
		ending := ShareBelow[256]
		for _, e := range d.Edges(q) {
			if ending -= EdgeShare(e); e.To != q {
				if weight[e.To] == 0 {
					targets = append(targets, e.To)
				}
				weight[e.To] += EdgeShare(e)
			}
		}
		total := 0.0
		if d.Kind(q) != dfa.None {
			total = math.Sqrt(max(0, ending))
		}
		for _, t := range targets {
			if way := math.Sqrt(weight[t]); bonus[q] > 1 && d.Kind(q) == dfa.None {
				total = max(total, fade*way) // a run that has begun must end
			} else {
				total += way
			}
		}
		for _, t := range targets {
			if !done[t] {
				heap.Push(queue, warm{t, top.heat * min(1, fade*bonus[t]*math.Sqrt(weight[t])/total)})
			}
			weight[t] = 0
		}
	}
	return h
}

type warm struct {
	state dfa.State
	heat  float64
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
