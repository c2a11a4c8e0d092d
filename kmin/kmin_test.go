package kmin_test

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/kmin"
)

func Example() {
	// "if" has kind 1, and every other word of letters kind 2.
	var b dfa.Builder
	b.Add(dfa.None, dfa.Edge{Lo: 'a', Hi: 'h', To: 4}, dfa.Edge{Lo: 'i', Hi: 'i', To: 2}, dfa.Edge{Lo: 'j', Hi: 'z', To: 4})
	b.Add(2, dfa.Edge{Lo: 'a', Hi: 'e', To: 4}, dfa.Edge{Lo: 'f', Hi: 'f', To: 3}, dfa.Edge{Lo: 'g', Hi: 'z', To: 4})
	b.Add(1, dfa.Edge{Lo: 'a', Hi: 'z', To: 4})
	b.Add(2, dfa.Edge{Lo: 'a', Hi: 'z', To: 4})
	d, err := b.Build(1)
	if err != nil {
		panic(err)
	}
	f := kmin.NewForest(d, []int{0, 1, 1}) // no word may be gained or lost
	fmt.Println(f.Sizes())
	small := f.FewestErrors(f.MaxK(), kmin.Options{})
	fmt.Print(kmin.Errors(d, small), " error\n", small)
	// Output:
	// [{0 4} {3 2}]
	// 1 error
	// start [1]
	// 1: a-z>2
	// 2: kind 2 a-z>2
}

// A problem is a minimal DFA over the first letters, with groups for its kinds.
type problem struct {
	*kmin.Forest
	m       *dfa.DFA
	letters []dfa.Label
	groups  []int
}

func drawProblem(r *rand.Rand, shape draw.Shape) problem {
	groups := make([]int, shape.Kinds+1)
	for i := range r.IntN(2) * len(groups) {
		groups[i] = r.IntN(2)
	}
	f := kmin.NewForest(draw.DFA(r, shape), groups)
	return problem{f, f.DFA(), []dfa.Label{'a', 'b', 'c'}[:shape.Labels], groups}
}

// distance follows the definition: it looks at the words of each length in turn.
// One that is as long as there are pairs can be pumped.
func (p problem) distance(x dfa.State, n *dfa.DFA, y dfa.State) int {
	pairs := (p.m.States() + 1) * (n.States() + 1)
	distance := 0
	layer := map[[2]dfa.State]bool{{x, y}: true}
	for length := range 2 * pairs {
		next := map[[2]dfa.State]bool{}
		for at := range layer {
			if old, now := p.m.Kind(at[0]), n.Kind(at[1]); p.groups[old] != p.groups[now] || old != now && length >= pairs {
				return dfa.Infinite
			} else if old != now {
				distance = length + 1
			}
			for _, a := range p.letters {
				next[[2]dfa.State{p.m.Step(at[0], a), n.Step(at[1], a)}] = true
			}
		}
		layer = next
	}
	return distance
}

func (p problem) similar(n *dfa.DFA, k int) bool {
	for i, start := range p.m.Starts() {
		if p.distance(start, n, n.Starts()[i]) > k {
			return false
		}
	}
	return true
}

// inLevels follows the definition too.
func (p problem) inLevels() []int {
	levels, n := make([]int, p.m.States()+1), p.m.States()+1
	layer := p.m.Starts()
	for length := range 2 * n {
		var next []dfa.State
		for _, q := range layer {
			levels[q] = length
			if length >= n {
				levels[q] = dfa.Infinite
			}
			for _, a := range p.letters {
				next = append(next, p.m.Step(q, a))
			}
		}
		slices.Sort(next)
		layer = slices.Compact(next)
	}
	levels[dfa.Dead] = dfa.Infinite
	return levels
}

var medium = draw.Shape{States: 10, Labels: 2, Kinds: 2, Starts: 2}

func TestForestAndSizesFollowThePaper(t *testing.T) {
	merged := 0
	draw.Check(t, 1000, func(t *rapid.T) {
		shape := medium
		shape.Labels = rapid.IntRange(1, 3).Draw(t, "labels")
		p := drawProblem(draw.Even(t), shape)
		n, levels := dfa.State(p.m.States()+1), p.inLevels()
		distance := map[[2]dfa.State]int{}
		for x := range n {
			for y := range x + 1 {
				want := p.distance(x, p.m, y)
				distance[[2]dfa.State{y, x}] = want
				if p.Distance(x, y) != want || p.Distance(y, x) != want {
					t.Fatalf("d(%d, %d) = %d; want %d, in\n%v", x, y, p.Distance(x, y), want, p.m)
				}
			}
		}
		var want []kmin.Size
		for k := range 2*int(n) + 1 {
			// Algorithm 1: while two states are k-similar, merge away the lower.
			left := slices.Repeat([]bool{true}, int(n))
			size := int(n) - 1
			for x := range n {
				for y := x + 1; y < n; y++ {
					if left[x] && left[y] && distance[[2]dfa.State{x, y}] <= k-min(k, levels[x], levels[y]) {
						left[x], left[y] = levels[x] >= levels[y], levels[x] < levels[y]
						size--
					}
				}
			}
			if k == 0 || size != want[len(want)-1].States {
				want = append(want, kmin.Size{K: k, States: size})
			}
		}
		merged += len(want) - 1
		if !slices.Equal(p.Sizes(), want) || p.MaxK() != want[len(want)-1].K {
			t.Fatalf("the sizes are %v; want %v, in\n%v", p.Sizes(), want, p.m)
		}
	})
	if merged < 500 {
		t.Errorf("only %d sizes were drops", merged)
	}
}

func TestResultsKeepThePromise(t *testing.T) {
	draw.Check(t, 400, func(t *rapid.T) {
		p := drawProblem(draw.Even(t), medium)
		sizes, next := p.Sizes(), 0
		for stage := range p.Sweep() {
			k := stage.Size().K
			if len(sizes) > 1 && sizes[1].K == k {
				sizes = sizes[1:]
			}
			plain, best := p.Merge(k), p.FewestErrors(k, kmin.Options{})
			if k != next || stage.Size().States != sizes[0].States || stage.DFA().String() != plain.String() {
				t.Fatalf("stage %d is %v:\n%v", next, stage.Size(), stage.DFA())
			}
			next++
			for w := range draw.Words("ab", 4) {
				q := stage.Start(0)
				for _, c := range w {
					q = stage.Step(q, dfa.Label(c))
				}
				if stage.Kind(q) != plain.Kind(plain.Run(plain.Starts()[0], w)) {
					t.Fatalf("at k = %d the stage differs on %q", k, w)
				}
			}
			if plain.States() != sizes[0].States || best.States() != plain.States() || !p.similar(plain, k) || !p.similar(best, k) {
				t.Fatalf("at k = %d,\n%vbecomes\n%vor\n%v", k, p.m, plain, best)
			}
			if kmin.Errors(p.m, best).Cmp(kmin.Errors(p.m, plain)) > 0 {
				t.Fatalf("at k = %d the search is worse than merging", k)
			}
		}
		if next != p.MaxK()+1 {
			t.Fatalf("%d stages", next)
		}
	})
}

func TestSpareStatesAndACorpusKeepThePromise(t *testing.T) {
	helped := 0
	draw.Check(t, 300, func(t *rapid.T) {
		p := drawProblem(draw.Even(t), medium)
		z := p.Sizes()[len(p.Sizes())-1-rapid.IntRange(0, len(p.Sizes())-1).Draw(t, "size")]
		var corpus []kmin.Sample
		for _, w := range rapid.SliceOfN(rapid.StringMatching(`[ab]{0,4}`), 0, 4).Draw(t, "corpus") {
			corpus = append(corpus, kmin.Sample{Word: w, Weight: 1 + len(corpus)})
		}
		opt := kmin.Options{Corpus: corpus, MaxStates: z.States + rapid.IntRange(1, 3).Draw(t, "spare")}
		tight, roomy := p.FewestErrors(z.K, kmin.Options{Corpus: corpus}), p.FewestErrors(z.K, opt)
		if tight.States() != z.States || roomy.States() > opt.MaxStates || !p.similar(tight, z.K) || !p.similar(roomy, z.K) {
			t.Fatalf("at k = %d,\n%vbecomes\n%vor\n%v", z.K, p.m, tight, roomy)
		}
		costs := [][]int64{p.cost(p.Merge(z.K), corpus), p.cost(tight, corpus), p.cost(roomy, corpus)}
		if slices.Compare(costs[0], costs[1]) < 0 || slices.Compare(costs[1], costs[2]) < 0 {
			t.Fatalf("merging, the search and spare states cost %v", costs)
		}
		helped += slices.Compare(costs[1], costs[2])
		if roomy.String() != p.FewestErrors(z.K, opt).String() {
			t.Fatalf("a second run differs")
		}
	})
	if helped < 50 {
		t.Errorf("spare states helped only %d times", helped)
	}
}

// cost returns the errors of n in a corpus, and among all words.
func (p problem) cost(n *dfa.DFA, corpus []kmin.Sample) []int64 {
	cost := []int64{0, kmin.Errors(p.m, n).Int64()}
	for _, s := range corpus {
		if p.m.Kind(p.m.Run(p.m.Starts()[0], s.Word)) != n.Kind(n.Run(n.Starts()[0], s.Word)) {
			cost[0] += int64(s.Weight)
		}
	}
	return cost
}

// chain accepts n-1 letters from a to last, and with a loop all longer words too.
func chain(t *testing.T, n int, last dfa.Label, loop bool) *dfa.DFA {
	var b dfa.Builder
	for q := 1; q < n; q++ {
		b.Add(dfa.None, dfa.Edge{Lo: 'a', Hi: last, To: dfa.State(q + 1)})
	}
	end := dfa.Edge{Lo: 'a', Hi: last}
	if loop {
		end.To = dfa.State(n)
	}
	b.Add(1, end)
	d, err := b.Build(1)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestNothingRecursesAlongTheAutomaton(t *testing.T) {
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	const n = 200_000
	for loop, want := range map[bool][3]int64{false: {n, 0, 1}, true: {n - 1, 1, n - 1}} {
		f := kmin.NewForest(chain(t, n, 'a', loop), nil)
		small := f.FewestErrors(f.MaxK(), kmin.Options{})
		if got := [3]int64{int64(f.MaxK()), int64(small.States()), kmin.Errors(f.DFA(), small).Int64()}; got != want {
			t.Errorf("with loop %t, k, states and errors are %v; want %v", loop, got, want)
		}
	}
}

func TestErrorsBeyond64Bits(t *testing.T) {
	f := kmin.NewForest(chain(t, 31, 'j', true), nil)
	if got := kmin.Errors(f.DFA(), f.FewestErrors(f.MaxK(), kmin.Options{})); got.String() != "111111111111111111111111111111" {
		t.Errorf("got %v", got)
	}
	if got := kmin.Errors(f.DFA(), chain(t, 31, 'j', false)); got != nil {
		t.Errorf("infinitely many errors count as %v", got)
	}
}
