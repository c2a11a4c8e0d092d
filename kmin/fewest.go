package kmin

// Many DFAs are k-minimal. A state with in-level k or more is frozen: it must
// keep its words. The others are free, and form an acyclic part in which the
// kinds, the targets and the starts can be chosen.
//
// A pass goes through the free states from the starts on, and makes each choice
// the best one given all the others (see pass.go). At the hyper-minimal size the
// choices do not depend on each other, so one pass over all candidates is
// optimal, as in Maletti and Quernheim's "Optimal Hyper-Minimization". Below it
// the problem is NP-hard, and passes are the steps of a local search.

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/lexshrink/lexshrink/dfa"
)

// Options guide [Forest.FewestErrors].
type Options struct {
	// Corpus holds words that matter more than all others together.
	Corpus []Sample
	// MaxStates, if above the k-minimal size, lets the result use up to so many
	// states to remove errors.
	MaxStates int
}

// A Sample is a word, read from the start with index Start, and how often it occurs.
type Sample struct {
	Start  int
	Word   string
	Weight int
}

// The work of a search is counted in steps, not in time, so that its result is
// the same on every machine. A step is about one look at a pair of states.
const (
	baseWork     = 1 << 20
	workPerEdge  = 40
	wanderWork   = 1 << 17 // random turns pay on small automata only
	wanderTurns  = 48
	spendingWork = 12 // times the work of the search without spare states
)

// FewestErrors is like [Forest.Merge], but chooses the DFA that changes the
// fewest words. From MaxK on, and without spare states, the choice is exactly
// optimal among the DFAs that keep the promise for k. Otherwise it is a
// deterministic search of bounded work, never worse than Merge. Numbers of errors
// are compared to 4,096 bits.
func (f *Forest) FewestErrors(k int, opt Options) *dfa.DFA {
	if opt.MaxStates >= f.dfa.States() {
		return f.dfa
	}
	s := newSearch(f, k, opt.Corpus)
	if s.cost().words.isZero() {
		return s.build()
	}
	work := int64(baseWork)
	for q := range dfa.State(len(f.value)) {
		work += workPerEdge * int64(len(f.dfa.Edges(q)))
	}
	for _, w := range s.corpus {
		work += workPerEdge * int64(len(w.Word))
	}
	if k >= f.MaxK() {
		s.budget = math.MaxInt64
		s.pass(passOptions{width: math.MaxInt, exact: true})
	} else {
		s.budget = s.work + work
		s.descend()
		s.wander(wanderTurns, min(s.budget, wanderWork))
	}
	if opt.MaxStates > s.size() {
		s.budget = s.work + spendingWork*work
		s.spend(opt.MaxStates)
	}
	return s.build()
}

// Errors returns the number of words to which a and b give different kinds,
// added up over their starts, or nil if there are infinitely many.
func Errors(a, b *dfa.DFA) *big.Int {
	const changed = 1
	n, some := dfa.Product(a, b, func(x, y dfa.Kind) dfa.Kind {
		if x == y {
			return dfa.None
		}
		return changed
	}).Count()[changed]
	if !some {
		return new(big.Int)
	}
	return n
}

// A search improves a draft. The draft keeps the promise for k at all times.
type search struct {
	*Forest
	draft
	k                  int
	image              []dfa.State // the k-ancestors
	position           []int32     // see leafOrder
	corpus             []sample
	gaps               gapTable
	gapErrors, scratch tally // kept for their memory
	random             *rand.Rand
	work, budget       int64
}

type sample struct {
	Sample
	want dfa.Kind
}

func newSearch(f *Forest, k int, corpus []Sample) *search {
	s := &search{
		Forest: f, k: min(k, dfa.Infinite), image: f.ancestors(k), position: f.leafOrder(),
		random: rand.New(rand.NewPCG(1, 2)),
	}
	s.draft = f.merged(s.image)
	for _, w := range corpus {
		if len(w.Word) < k && w.Weight > 0 && w.Start >= 0 && w.Start < len(s.starts) {
			s.corpus = append(s.corpus, sample{w, f.dfa.Kind(f.dfa.Run(f.dfa.Starts()[w.Start], w.Word))})
		}
	}
	return s
}

func (s *search) frozen(t dfa.State) bool {
	return int(t) < len(s.inLevels) && int(s.inLevels[t]) >= s.k
}

func (s *search) restore(d draft) {
	s.draft = d.clone()
	s.gaps = gapTable{}
}

// descend makes passes over more and more candidates until none helps.
func (s *search) descend() {
	for width := 2; s.work < s.budget; width = min(4*width, len(s.states)) {
		if !s.pass(passOptions{width: width}) && width >= len(s.states) {
			return
		}
	}
}

// wander leaves a local optimum by passes that break ties at random and now and
// then take a worse choice. It ends with the best draft that it saw.
func (s *search) wander(turns int, until int64) {
	best, least := s.clone(), s.cost()
	for turn := 0; turn < turns && s.work < until && !least.words.isZero(); turn++ {
		s.pass(passOptions{width: len(s.states), ties: true, noise: turn % 3})
		s.pass(passOptions{width: len(s.states), ties: true})
		s.descend()
		switch c := s.cost(); c.compare(least) {
		case -1:
			best, least = s.clone(), c
		case 1:
			s.restore(best)
		}
	}
	s.restore(best)
}
