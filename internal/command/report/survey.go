package report

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/kmin"
)

// SurveyOptions say what to survey.
type SurveyOptions struct {
	Corpora
	Repair    bool
	Details   bool             // note what each result changes, for the page
	Directive func(Row) string // gives the go:generate line for a row
}

// A Survey is the result at each size, and the lossless one.
type Survey struct {
	SurveyOptions
	Source   *shrink.Source
	HasBytes bool  // false if no tables can be made for the labels
	Rows     []Row // for each k
	Curve    []Row // with Repair: for each budget, the smallest first
	Lossless Row
	// Unlisted says which large lists of words the lossless lexer holds as states, and why.
	Unlisted []string
}

// NoK is the K of the lossless row.
const NoK = -1

// A Row describes one result.
type Row struct {
	K, States, Transitions, Bytes int
	Listed                        int // words in the lookup table
	Errors                        *big.Int
	Lossless, OnCurve             bool
	Beaten                        bool  // another is no larger, and no less accurate
	FailedTests                   []int // the lines of those in the spec that it fails
	*Measure
	// Only with Details:
	Diff   *Diff
	Misses []corpus.Miss
}

// Name is what stands for the row in the column of k.
func (r Row) Name() string {
	if r.K == NoK {
		return "lossless"
	}
	return strconv.Itoa(r.K)
}

// Failure says which tests the row fails, or is empty.
func (r Row) Failure() string {
	switch len(r.FailedTests) {
	case 0:
		return ""
	case 1:
		return fmt.Sprintf("fails the test on line %d", r.FailedTests[0])
	}
	return fmt.Sprintf("fails %d tests, from line %d", len(r.FailedTests), r.FailedTests[0])
}

func (r Row) fails() bool { return r.FailedTests != nil }

// examplesPerRow is how many changes of each sort the page shows for one row.
const examplesPerRow = 10

// NewSurvey builds every result.
func NewSurvey(s *shrink.Shrinker, opt SurveyOptions) (*Survey, error) {
	if err := s.CanSurvey(s.Sizes()); err != nil {
		return nil, err
	}
	v := &Survey{SurveyOptions: opt, Source: s.Source, HasBytes: s.Source.NeedBytes() == nil}
	go s.Lossless() // beside the rows; it keeps its result
	var err error
	if opt.Repair {
		err = v.addRepaired(s)
	} else {
		v.Rows, err = parallel.Map(s.Sizes(), func(z kmin.Size) (Row, error) { return v.row(s.At(z.K), nil) })
	}
	if err != nil {
		return nil, err
	}
	lossless, err := s.Lossless()
	v.Lossless, err = v.row(lossless, err)
	if err != nil {
		return nil, err
	}
	if v.HasBytes {
		v.Unlisted = lossless.Unlisted()
	}
	v.Lossless.K = NoK
	rivals := slices.Concat([]Row{v.Lossless}, v.Rows, v.Curve)
	for i, r := range v.Rows {
		v.Rows[i].Beaten = slices.ContainsFunc(rivals, func(other Row) bool {
			size, worse := v.size(other)-v.size(r), cmp.Or(cmp.Compare(r.Accuracy, other.Accuracy), other.Errors.Cmp(r.Errors))
			return len(other.FailedTests) <= len(r.FailedTests) && size <= 0 && worse <= 0 && (size < 0 || other.Accuracy > r.Accuracy || other.Lossless)
		})
	}
	return v, nil
}

func (v *Survey) addRepaired(s *shrink.Shrinker) error {
	describe := func(results []*shrink.Result, err error) ([]Row, error) {
		if err != nil {
			return nil, err
		}
		return parallel.Map(results, func(r *shrink.Result) (Row, error) { return v.row(r, nil) })
	}
	var err error
	v.Rows, err = describe(s.RepairedRows())
	if err == nil {
		v.Curve, err = describe(s.Curve())
	}
	for i := range v.Curve {
		v.Curve[i].OnCurve = true
		if v.Curve[i].Lossless {
			v.Curve[i].K = NoK
		}
	}
	return err
}

func (v *Survey) row(r *shrink.Result, err error) (Row, error) {
	if err != nil {
		return Row{}, err
	}
	row := Row{
		K: r.K, States: r.DFA.States(), Transitions: r.DFA.Transitions(),
		Errors: r.Changes().Count(), Lossless: r.Lossless, Measure: v.Measure(r),
	}
	for _, failure := range r.FailedTests() {
		row.FailedTests = append(row.FailedTests, failure.Pos.Line)
	}
	if v.HasBytes {
		layout, err := r.Layout()
		if err != nil {
			return row, err
		}
		row.Bytes, row.Listed = layout.Bytes(), r.Listed()
	}
	if v.Details {
		row.Diff = NewDiff(r, examplesPerRow)
		if v.Steering != nil {
			row.Misses = cmp.Or(v.Test, v.Steering).CommonMisses(r.Trial(), examplesPerRow)
		}
	}
	return row, nil
}

// AllRows returns the baseline for k = 0, and then the curve that falls from the lossless row.
func (v *Survey) AllRows() []Row { return slices.Insert(slices.Clone(v.Rows), 1, v.Lossless) }

// size is what bars and plots show.
func (v *Survey) size(r Row) int {
	if v.HasBytes {
		return r.Bytes
	}
	return r.States
}

func (v *Survey) largest() int {
	n := 1
	for _, r := range v.AllRows() {
		n = max(n, v.size(r))
	}
	return n
}

// Pick returns the row to start from: the first of the curve that gets the whole
// corpus right, if it saves a tenth of the bytes, or else the lossless one.
func (v *Survey) Pick() Row {
	if i := slices.IndexFunc(v.Curve, func(r Row) bool { return r.Accuracy == 1 }); i >= 0 && v.savesATenth(v.Curve[i]) {
		return v.Curve[i]
	}
	return v.Lossless
}

// savesATenth reports whether a row is enough smaller than the lossless one to be worth any errors.
func (v *Survey) savesATenth(r Row) bool { return 10*r.Bytes <= 9*v.Lossless.Bytes }

// firstThatPays returns the least k that saves a tenth and passes the tests, or 0.
func (v *Survey) firstThatPays() int {
	return v.Rows[max(0, slices.IndexFunc(v.Rows, func(r Row) bool { return v.savesATenth(r) && !r.fails() }))].K
}

// ks lists the k of the rows that are such, as in "0 to 4, 7".
func (v *Survey) ks(such func(Row) bool) string {
	var runs []string
	for i := 0; i < len(v.Rows); i++ {
		if first := i; such(v.Rows[i]) {
			for i+1 < len(v.Rows) && such(v.Rows[i+1]) {
				i++
			}
			runs = append(runs, v.Rows[first].Name())
			if i > first {
				runs[len(runs)-1] += " to " + v.Rows[i].Name()
			}
		}
	}
	return strings.Join(runs, ", ")
}

// Advice says which rows are worth choosing. Its last line introduces the Pick.
func (v *Survey) Advice() []string {
	worth, quality := []string{"lossless"}, "errors"
	if len(v.Curve) > 1 {
		worth = append(worth, fmt.Sprintf("--max-bytes from %d to %d", v.Curve[0].Bytes, v.Curve[len(v.Curve)-2].Bytes))
	}
	if ks := v.ks(func(r Row) bool { return !r.Beaten && !r.fails() }); ks != "" {
		worth = append(worth, "k = "+ks)
	}
	if v.Steering != nil {
		quality = "accuracy"
	}
	lines := []string{"Worth choosing: " + strings.Join(worth, "; ") + "."}
	if ks := v.ks(func(r Row) bool { return r.Beaten && !r.fails() }); ks != "" {
		lines = append(lines, fmt.Sprintf("Beaten on both size and %s: k = %s.", quality, ks))
	}
	failing := v.ks(Row.fails)
	if v.Lossless.fails() {
		lines = append(lines, "Even the lossless lexer "+v.Lossless.Failure()+", so gen writes none; run lexshrink test.")
	} else if failing != "" {
		lines = append(lines, fmt.Sprintf("Failing a test of the spec, unless you add --repair: k = %s.", failing))
	}
	if v.Steering != nil && !v.Repair && v.HasBytes {
		lines = append(lines, "Add --repair to put back the short words that the corpus needs.")
	}
	switch k := v.firstThatPays(); {
	case !v.HasBytes || v.Repair:
	case k > 0:
		lines = append(lines, fmt.Sprintf("The first to save a tenth of the lossless bytes is k = %d.", k))
	case len(v.Rows) > 1 && failing == "":
		lines = append(lines, "No k saves a tenth of the lossless bytes.")
	case len(v.Rows) > 1:
		lines = append(lines, "No k that passes the tests saves a tenth of the lossless bytes.")
	}
	lines = append(lines, v.Unlisted...)
	switch pick := v.Pick(); {
	case !pick.Lossless && v.Steering == nil:
		return append(lines, fmt.Sprintf("This passes the tests in %s bytes, where lossless takes %s:", number.Grouped(pick.Bytes), number.Grouped(v.Lossless.Bytes)))
	case !pick.Lossless:
		return append(lines, fmt.Sprintf("This gets the whole corpus right in %s bytes, where lossless takes %s:", number.Grouped(pick.Bytes), number.Grouped(v.Lossless.Bytes)))
	case !v.HasBytes:
		return append(lines, "With no -k nothing changes.")
	case pick.Listed > 0:
		return append(lines, fmt.Sprintf("With no -k nothing changes, since a lookup table holds %s:", number.Plural(pick.Listed, "word")))
	}
	return append(lines, "With no -k nothing changes:")
}
