package report

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/internal/command/linked"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/kmin"
)

// SurveyOptions say what to survey.
type SurveyOptions struct {
	Corpora
	Repair    bool
	Details   bool             // note what each result changes, for the page
	Builder   *linked.Builder  // if not nil, it measures each row in a program
	Rules     *Rules           // to show beside the sizes
	Directive func(Row) string // gives the go:generate line for a row
}

// A Survey is the result at each size, and the lossless one.
type Survey struct {
	SurveyOptions
	Source   *shrink.Source
	HasBytes bool   // false if no tables can be made for the labels
	Target   string // the GOOS/GOARCH that the rows were built for, if they were
	Rows     []Row  // for each k
	Curve    []Row  // with Repair: for each budget, the smallest first
	Lossless Row
	// Unlisted says which large lists of words the lossless lexer holds as states, and why.
	Unlisted []string

	// droppingBytes is the size at the highest k with --drop-words, or 0 if the survey has that
	// flag already or the spec has no words to drop.
	droppingBytes int
}

// NoK is the K of the lossless row.
const NoK = -1

// A Row describes one result.
type Row struct {
	K, States, Transitions int
	Bytes                  int // of the tables
	Linked, LinkedSmall    int // the bytes in a program, if the survey has a Target
	Errors                 *big.Int
	Lossless, OnCurve      bool
	FailedTests            []int // the lines of those in the spec that it fails
	*Measure
	// Files and TestFiles are the shares of files with no mistake, for a corpus that has several.
	Files, TestFiles *float64
	// Only with Details:
	Diff   *Diff
	Misses []corpus.Miss

	result *shrink.Result // kept only for Details or a Builder, since it may be large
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
	v.Lossless.K = NoK
	if !v.HasBytes {
		return v, nil
	}
	v.Unlisted = lossless.Unlisted()
	if !s.Source.DropsWords() {
		v.droppingBytes = v.bytesDroppingWords(s)
	}
	if opt.Builder != nil {
		err = v.addLinked(s)
	}
	return v, err
}

// bytesDroppingWords serves only for a hint, so an error merely makes it return 0.
func (v *Survey) bytesDroppingWords(s *shrink.Shrinker) int {
	source, err := s.Source.DroppingWords()
	if err != nil || !source.DropsWords() {
		return 0
	}
	dropping := shrink.NewShrinker(source, s.KeepBoundaries, s.Corpus)
	dropping.Lossless = s.Lossless
	var r *shrink.Result
	if !v.Repair {
		r = dropping.At(dropping.MaxK())
	} else if r, err = dropping.RepairedAt(dropping.MaxK()); err != nil {
		return 0
	}
	layout, err := r.Layout()
	if err != nil {
		return 0
	}
	return layout.Bytes()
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
		Files: rightFiles(v.Steering, r), TestFiles: rightFiles(v.Test, r),
	}
	if v.Details || v.Builder != nil {
		row.result = r
	}
	for _, failure := range r.FailedTests() {
		row.FailedTests = append(row.FailedTests, failure.Pos.Line)
	}
	if v.HasBytes {
		layout, err := r.Layout()
		if err != nil {
			return row, err
		}
		row.Bytes = layout.Bytes()
	}
	if v.Details {
		row.Diff = NewDiff(r, examplesPerRow)
		if v.Steering != nil {
			row.Misses = cmp.Or(v.Test, v.Steering).CommonMisses(r.Trial(), examplesPerRow)
		}
	}
	return row, nil
}

func rightFiles(c *corpus.Corpus, r *shrink.Result) *float64 {
	if c == nil || c.Files() < 2 {
		return nil
	}
	return new(c.RightFiles(r.Trial()))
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
