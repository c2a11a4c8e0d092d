package shrink

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/kmin"
)

// A Budget holds limits on a result. Those that are nil do not apply.
type Budget struct {
	MaxBytes, MaxStates *int
	MaxErrors           *big.Int
	MinAccuracy         *float64
}

// Flags returns the budget as the command takes it.
func (b Budget) Flags() []string {
	var flags []string
	if b.MaxBytes != nil {
		flags = append(flags, "--max-bytes", strconv.Itoa(*b.MaxBytes))
	}
	if b.MaxStates != nil {
		flags = append(flags, "--max-states", strconv.Itoa(*b.MaxStates))
	}
	if b.MaxErrors != nil {
		flags = append(flags, "--max-errors", b.MaxErrors.String())
	}
	if b.MinAccuracy != nil {
		flags = append(flags, "--min-accuracy", strconv.FormatFloat(*b.MinAccuracy, 'f', -1, 64))
	}
	return flags
}

// Fit returns r in the fastest layout in which it is small enough, or nil if there is none.
func (b Budget) Fit(r *Result) *Result {
	if b.MaxStates != nil && r.DFA.States() > *b.MaxStates {
		return nil
	}
	if b.MaxBytes == nil {
		return r
	}
	for aim := r.Source.Aim; aim <= codegen.TableBytes; aim++ {
		if laidOut, err := r.withAim(aim); err == nil && tableBytes(laidOut) <= *b.MaxBytes {
			return laidOut
		}
	}
	return nil
}

func (b Budget) rightEnough(r *Result) bool {
	return (b.MaxErrors == nil || r.Changes().Count().Cmp(b.MaxErrors) <= 0) && (b.MinAccuracy == nil || r.Accuracy >= *b.MinAccuracy)
}

// tableBytes is for a source that is known to read bytes.
func tableBytes(r *Result) int {
	layout, err := r.Layout()
	if err != nil {
		return math.MaxInt
	}
	return layout.Bytes()
}

// What is known where a budget on states is not met.
const (
	noneExists = "no such DFA exists; "
	noneFound  = "none was found, though one may exist; "
)

// Choose returns the result for a budget. Limits on size alone take the least k
// that fits. A limit on errors or accuracy takes the fewest states that meet it.
func (s *Shrinker) Choose(b Budget) (*Result, error) {
	sizes, maxStates := s.Sizes(), 0
	if b.MaxStates != nil {
		sizes, maxStates = s.fitting(*b.MaxStates), *b.MaxStates
	}
	if len(sizes) == 0 {
		least, verdict := s.smallest(), noneExists
		if s.Source.DropsWords() { // which promises less than the fewest states
			verdict = noneFound
		}
		return nil, s.unmet(b, verdict+fmt.Sprintf("the nearest is %s, at k = %d", number.Plural(least.States, "state"), least.K))
	}
	sizeOnly := b.MaxErrors == nil && b.MinAccuracy == nil
	if b.MaxBytes != nil {
		if err := s.Source.NeedBytes(); err != nil {
			return nil, err
		}
	}
	if !sizeOnly || b.MaxBytes != nil {
		if err := s.CanSurvey(sizes); err != nil {
			return nil, err
		}
	}
	if sizeOnly {
		return s.leastK(b, sizes, maxStates)
	}
	return s.fewestStates(b, sizes, maxStates)
}

// smallest returns the size with the fewest states.
func (s *Shrinker) smallest() kmin.Size {
	return slices.MinFunc(s.Sizes(), func(a, b kmin.Size) int { return a.States - b.States })
}

// forBudget is like At, but even k = 0 gets a lookup table.
func (s *Shrinker) forBudget(k, maxStates int) *Result {
	r := s.search(k, maxStates)
	r.baseline = false
	return r
}

func (s *Shrinker) leastK(b Budget, sizes []kmin.Size, maxStates int) (*Result, error) {
	var tried []*Result
	for i, z := range sizes {
		if i == 1 && s.CanSurvey(sizes) != nil {
			break // with no limit on bytes, only a failed test leads here
		}
		var fitted *Result
		if b.MaxBytes != nil {
			r := s.forBudget(z.K, 0)
			tried, fitted = append(tried, r), b.Fit(r)
			if fitted == nil {
				continue
			}
		}
		if b.MaxBytes == nil || maxStates > z.States {
			spent := s.forBudget(z.K, maxStates)
			tried = append(tried, spent)
			if r := b.Fit(spent); r != nil && s.passesTests(r) {
				return r, nil
			}
		}
		if fitted != nil && s.passesTests(fitted) {
			return fitted, nil
		}
	}
	return nil, s.unmet(b, "the nearest is "+s.describe(b.nearest(tried)))
}

// fewestStates returns the smallest result that is right enough. With a limit on states, it spends spare
// ones only if no row of sizes meets the budget. Its error says whether no such DFA exists, or none was found.
func (s *Shrinker) fewestStates(b Budget, sizes []kmin.Size, maxStates int) (*Result, error) {
	var tried []*Result
	try := func(r *Result) *Result {
		tried = append(tried, r)
		if !b.rightEnough(r) || !s.passesTests(r) {
			return nil
		}
		return b.Fit(r)
	}
	// Where words are dropped, a higher k can take a few more states.
	byStates := slices.Clone(sizes)
	slices.SortStableFunc(byStates, func(a, b kmin.Size) int { return a.States - b.States })
	for _, z := range byStates {
		if r := try(s.forBudget(z.K, 0)); r != nil {
			return r, nil
		}
	}
	verdict := ""
	if b.MaxStates != nil {
		// Spend the spare states, then drop the limit on the length of an error too.
		if r := try(s.forBudget(sizes[0].K, maxStates)); r != nil {
			return r, nil
		}
		free := s.unweighted(dfa.Infinite, maxStates)
		free.K = free.Changes().Longest() + 1
		if r := try(free); r != nil {
			return r, nil
		}
		verdict = noneFound
		optimal := maxStates == s.smallest().States && !s.Source.DropsWords()
		if b.MaxErrors != nil && (optimal && free.Changes().Count().Cmp(b.MaxErrors) > 0 || b.MaxErrors.Sign() == 0 && sizes[0].K > 0) {
			verdict = noneExists
		}
	}
	return nil, s.unmet(b, verdict+"the nearest is "+s.describe(b.nearest(tried)))
}

// nearest returns the result that comes nearest to b, in its smallest layout if bytes count.
func (b Budget) nearest(results []*Result) *Result {
	results = slices.Clone(results)
	for i := 0; b.MaxBytes != nil && i < len(results); i++ {
		if smallest, err := results[i].withAim(codegen.TableBytes); err == nil {
			results[i] = smallest
		}
	}
	return slices.MinFunc(results, b.nearer)
}

// nearer orders results by how near they come to b: size first, then errors.
func (b Budget) nearer(x, y *Result) int {
	if b.MaxBytes != nil {
		if c := cmp.Compare(max(tableBytes(x), *b.MaxBytes), max(tableBytes(y), *b.MaxBytes)); c != 0 {
			return c
		}
	}
	if b.MinAccuracy != nil {
		if c := cmp.Compare(min(y.Accuracy, *b.MinAccuracy), min(x.Accuracy, *b.MinAccuracy)); c != 0 {
			return c
		}
	}
	return x.Changes().Count().Cmp(y.Changes().Count())
}

func (s *Shrinker) unmet(b Budget, why string) error {
	return fmt.Errorf("%s: cannot meet %s: %s", s.Source.Path, strings.Join(b.Flags(), " "), why)
}

func (s *Shrinker) describe(r *Result) string {
	text := fmt.Sprintf("k = %d, with %s", r.K, number.Plural(r.DFA.States(), "state"))
	if r.Lossless {
		text = "the lossless lexer, with " + number.Plural(r.DFA.States(), "state")
	}
	if layout, err := r.Layout(); err == nil {
		text += fmt.Sprintf(", %d bytes", layout.Bytes())
	}
	if s.Corpus != nil {
		text += fmt.Sprintf(", accuracy %.6f", math.Floor(r.Accuracy*1e6)/1e6)
	}
	text += fmt.Sprintf(" and %v changed words", r.Changes().Count())
	if broken := s.brokenTests(r); len(broken) > 0 {
		text += fmt.Sprintf(", but it fails the test on line %d; add --repair, or mark the rules that the test needs as keep", broken[0].Pos.Line)
	}
	return text
}
