package shrink

import (
	"fmt"
	"go/token"
	"slices"
	"sort"
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
	"github.com/lexshrink/lexshrink/kmin"
)

// A Shrinker gives the lossy results for one source.
type Shrinker struct {
	Source         *Source
	Corpus         *corpus.Corpus // may be nil
	KeepBoundaries bool
	// Sizes returns the states at k = 0, and at each k that has another result than the one before.
	Sizes func() []kmin.Size
	// Working, if set, is told each k as work on it begins, maybe by several goroutines.
	Working func(k int)
	// Lossless returns the lossless result as gen makes it, to compare with.
	Lossless func() (*Result, error)

	groups       []int
	stages       []stage
	repairedRows []*Result
	patched      func() []*Result // see patchedAtMaxK
	tests        *corpus.Corpus   // their inputs, or nil if the spec has none
	// hopeless holds the places of the tests that the exact lexer fails too.
	hopeless map[token.Position]bool
}

// NewShrinker returns a shrinker whose groups are the keep rules, each alone, and
// the other kinds: together, or as none, skipped, more and returned.
func NewShrinker(s *Source, keepBoundaries bool, c *corpus.Corpus) *Shrinker {
	const none, skipped, pending, returned, firstKept = 0, 1, 2, 3, 4
	// Modes share states, so those that say "else Name" keep their boundaries only if all do.
	keepBoundaries = keepBoundaries || s.TokenMap.HasGaps()
	// --drop-words promises every long token, and a gained word could beat the short opening of one.
	mayGainWords := !s.DropsWords() || !s.TokenMap.HasClosings()
	groups := make([]int, s.kinds())
	for kind := 1; kind < len(groups); kind++ {
		switch rule := s.TokenMap.Rule(dfa.Kind(kind)); {
		case rule.Keep:
			groups[kind] = firstKept + kind
		case !keepBoundaries && !mayGainWords:
			groups[kind] = returned
		case !keepBoundaries:
			groups[kind] = none
		case rule.Skip:
			groups[kind] = skipped
		case rule.More:
			groups[kind] = pending
		default:
			groups[kind] = returned
		}
	}
	shrinker := &Shrinker{Source: s, Corpus: c, KeepBoundaries: keepBoundaries, groups: groups, stages: s.stages(groups, keepBoundaries)}
	shrinker.Sizes, shrinker.patched = sync.OnceValue(shrinker.sizes), sync.OnceValue(shrinker.patchedAtMaxK)
	shrinker.Lossless = sync.OnceValues(func() (*Result, error) {
		r, err := s.LosslessFor(c)
		if err == nil {
			r.Accuracy = 1
			// Goroutines share it, so nothing may be left to compute.
			_, _ = tableBytes(r), r.Changes().Count()
		}
		return r, err
	})
	if len(s.Spec.Tests) > 0 {
		shrinker.tests, shrinker.hopeless = corpus.OfTests(s.TokenMap, s.Exact), map[token.Position]bool{}
		for _, failure := range spectest.Run(s.TokenMap, s.Exact) {
			shrinker.hopeless[failure.Pos] = true
		}
	}
	return shrinker
}

// brokenTests returns the tests that r fails, and the exact lexer passes.
func (s *Shrinker) brokenTests(r *Result) []spectest.Failure {
	return slices.DeleteFunc(r.FailedTests(), func(f spectest.Failure) bool { return s.hopeless[f.Pos] })
}

func (s *Shrinker) passesTests(r *Result) bool { return len(s.brokenTests(r)) == 0 }

// At returns the result for k. It is that of the least k with the same size, so
// the rows of the size table describe every k.
func (s *Shrinker) At(k int) *Result {
	sizes := s.stageAt(k).sizes()
	row := sort.Search(len(sizes), func(i int) bool { return sizes[i].K > k }) - 1
	r := s.search(sizes[row].K, 0)
	r.K = k
	return r
}

// search returns the result with the fewest errors for k, with up to maxStates
// states if that is more than k needs.
func (s *Shrinker) search(k, maxStates int) *Result {
	best := s.unweighted(k, maxStates)
	if s.Corpus == nil || k == 0 {
		return best
	}
	// The search weighs words one by one, but a wrong token can also spoil those
	// after it. So the corpus itself picks among the results.
	weighted := s.Forest(k).FewestErrors(k, kmin.Options{Corpus: s.Corpus.Samples, MaxStates: maxStates})
	for _, d := range []*dfa.DFA{weighted, s.Forest(k).Merge(k)} {
		if r := s.result(k, d); r.Accuracy > best.Accuracy ||
			r.Accuracy == best.Accuracy && r.Changes().Count().Cmp(best.Changes().Count()) < 0 {
			best = r
		}
	}
	return best
}

func (s *Shrinker) unweighted(k, maxStates int) *Result {
	if s.Working != nil {
		s.Working(k)
	}
	if k == 0 {
		return s.result(0, s.Source.Exact)
	}
	return s.result(k, s.Forest(k).FewestErrors(k, kmin.Options{MaxStates: maxStates}))
}

func (s *Shrinker) result(k int, d *dfa.DFA) *Result {
	r := &Result{Source: s.Source, DFA: s.Source.withoutFalseEnds(d), K: k, shrinker: s, baseline: k == 0}
	if s.Corpus != nil {
		r.Accuracy = s.Corpus.Accuracy(r.Trial())
	}
	return r
}

// CanSurvey returns an error if building the result for each of sizes would take
// too long.
func (s *Shrinker) CanSurvey(sizes []kmin.Size) error {
	const always = 8 // no worse than a few runs of gen
	if len(sizes) > always && s.surveyWork(sizes) > maxSurveyWork {
		return fmt.Errorf("%s: %d sizes of a DFA with %d states are too many to build each; see them with sizes --quick, and pick one with -k or --max-states",
			s.Source.Path, len(sizes), s.Source.Exact.States())
	}
	return nil
}

func (s *Shrinker) surveyWork(sizes []kmin.Size) int64 {
	edges := int64(0)
	for q := range dfabuild.States(s.Source.Exact) {
		edges += int64(len(s.Source.Exact.Edges(q)))
	}
	return edges * int64(len(sizes))
}

// fitting returns the sizes with at most so many states.
func (s *Shrinker) fitting(maxStates int) []kmin.Size {
	return slices.DeleteFunc(slices.Clone(s.Sizes()), func(z kmin.Size) bool { return z.States > maxStates })
}
