package shrink

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/kmin"
)

// The results of --repair. Each is a lossy DFA with some words put back (see
// restore.go), and then made small as the lossless result is, which chooses between
// states and the lookup table. The lossless result is always among them. Of equally
// accurate ones that fit a budget, that which changes the fewest words is taken.

// repaired returns base with some patches. It has no DFA until it is laid out.
func (s *Shrinker) repaired(base *Result, patches []*patch) *Result {
	r := &Result{Source: s.Source, K: base.K, shrinker: s, language: s.Source.withLanguage(s.Source.restore(base.DFA, patches))}
	r.Accuracy = 1
	if s.Corpus != nil {
		r.Accuracy = s.Corpus.Accuracy(r.Trial())
	}
	return r
}

// patchesFor returns what base lacks for a corpus, which may be nil.
func (s *Shrinker) patchesFor(c *corpus.Corpus, base *Result) []*patch {
	if c == nil {
		return nil
	}
	return s.Source.patches(c, base.Trial())
}

// layOut lays out those of some results that are not yet.
func layOut(results []*Result) error {
	_, err := parallel.Map(results, (*Result).Layout)
	return err
}

// RepairedAt returns the smallest result found that keeps the promise for k and
// gets the whole corpus and the tests right.
func (s *Shrinker) RepairedAt(k int) (*Result, error) {
	lossless, err := s.Lossless()
	if err := cmp.Or(s.Source.NeedBytes(), err); err != nil {
		return nil, err
	}
	var found []*Result
	if k >= s.MaxK() {
		found = s.patched()
	} else {
		base := s.At(k)
		found = []*Result{s.repaired(base, slices.Concat(s.patchesFor(s.tests, base), s.patchesFor(s.Corpus, base)))}
	}
	right := slices.DeleteFunc(slices.Clone(found), func(r *Result) bool { return r.Accuracy < 1 || !s.passesTests(r) })
	if err := layOut(right); err != nil {
		return nil, err
	}
	best := *slices.MinFunc(append([]*Result{lossless}, right...), bySize) // which wins a tie
	best.K = k
	return &best, nil
}

// RepairedRows returns RepairedAt for each of the sizes.
func (s *Shrinker) RepairedRows() (rows []*Result, err error) {
	if s.repairedRows == nil {
		s.repairedRows, err = parallel.Map(s.Sizes(), func(z kmin.Size) (*Result, error) { return s.RepairedAt(z.K) })
	}
	return s.repairedRows, err
}

// patchedAtMaxK returns the smallest DFA with ever more of the words put back.
func (s *Shrinker) patchedAtMaxK() []*Result {
	base := s.At(s.MaxK())
	forTests, patches := s.patchesFor(s.tests, base), s.patchesFor(s.Corpus, base)
	total := 0
	for _, p := range patches {
		total += p.cost
	}
	counts, spent, next := []int{0}, 0, 0
	for i, p := range patches {
		spent += p.cost
		if spent >= next || i == len(patches)-1 {
			counts, next = append(counts, i+1), spent+max(spent/curveStep, total/curveParts)
		}
	}
	for _, p := range s.Source.byLength(min(spareLength, base.K-1)) {
		patches = append(patches, p)
		counts = append(counts, len(patches))
	}
	all, _ := parallel.Map(counts, func(n int) (*Result, error) {
		return s.repaired(base, slices.Concat(forTests, patches[:n])), nil
	})
	return all
}

// candidates returns the results that a budget chooses from. They do not depend on
// the bytes in the budget, so more bytes never give less accuracy.
func (s *Shrinker) candidates(lowerKs bool) ([]*Result, error) {
	lossless, err := s.Lossless()
	if err := cmp.Or(s.Source.NeedBytes(), err); err != nil {
		return nil, err
	}
	all := slices.Clone(s.patched())
	if lowerKs && s.surveyWork(s.Sizes()) <= maxRowsWork {
		var rows []*Result
		rows, err = s.RepairedRows()
		all = append(all, slices.DeleteFunc(slices.Clone(rows), func(r *Result) bool { return r.Lossless })...)
	}
	all = slices.DeleteFunc(all, func(r *Result) bool { return !s.passesTests(r) })
	return append([]*Result{lossless}, all...), err // which wins a tie
}

// Curve returns the results of --repair that no other beats, the smallest first.
// Each is more accurate than the last, or as accurate and changes fewer words.
func (s *Shrinker) Curve() ([]*Result, error) {
	all, err := s.candidates(true)
	if err == nil {
		err = layOut(all)
	}
	if err != nil {
		return nil, err
	}
	slices.SortStableFunc(all, func(a, b *Result) int { return cmp.Or(bySize(a, b), byAccuracy(a, b)) })
	curve := all[:1]
	for _, r := range all[1:] {
		if byAccuracy(r, curve[len(curve)-1]) < 0 {
			curve = append(curve, r)
		}
	}
	return curve, nil
}

func bySize(a, b *Result) int { return cmp.Compare(tableBytes(a), tableBytes(b)) }

// byAccuracy puts the more accurate first.
func byAccuracy(a, b *Result) int {
	if c := cmp.Compare(b.Accuracy, a.Accuracy); c != 0 {
		return c
	}
	return a.Changes().Count().Cmp(b.Changes().Count())
}

// ChooseRepaired is Choose for --repair. Limits on size alone take the most accurate
// result that fits. A limit on errors or accuracy takes the fewest bytes that meet it.
func (s *Shrinker) ChooseRepaired(b Budget) (*Result, error) {
	// A lower k only adds words that the corpus lacks, which is of no use if accuracy is all that counts.
	all, err := s.candidates(b != Budget{MinAccuracy: b.MinAccuracy})
	if err != nil {
		return nil, err
	}
	right := slices.DeleteFunc(slices.Clone(all), func(r *Result) bool { return !b.rightEnough(r) })
	if err := layOut(right); err != nil {
		return nil, err
	}
	var meeting []*Result
	for _, r := range right {
		if fitted := b.Fit(r); fitted != nil {
			meeting = append(meeting, fitted)
		}
	}
	if len(meeting) == 0 {
		if err := layOut(all); err != nil {
			return nil, err
		}
		return nil, s.unmet(b, "with --repair, the nearest is "+s.describe(b.nearest(all)))
	}
	return slices.MinFunc(meeting, func(x, y *Result) int {
		faster := cmp.Compare(x.Machine().Aim, y.Machine().Aim)
		if b.MaxErrors == nil && b.MinAccuracy == nil {
			return cmp.Or(cmp.Compare(y.Accuracy, x.Accuracy), faster, byAccuracy(x, y), bySize(x, y))
		}
		return cmp.Or(faster, bySize(x, y), byAccuracy(x, y))
	}), nil
}
