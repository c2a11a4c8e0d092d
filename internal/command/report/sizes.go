package report

import (
	"fmt"
	"io"
	"math/big"
	"strings"
	"text/tabwriter"

	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/kmin"
)

// A Survey is the result at each size, and the lossless one.
type Survey struct {
	Source   *shrink.Source
	Corpus   *corpus.Corpus // may be nil
	HasBytes bool           // false if no tables can be made for the labels
	Rows     []Row
	Lossless Row
	Repairs  int // of the lossless result
}

// A Row describes one result.
type Row struct {
	K, States, Transitions, Bytes int
	Errors                        *big.Int
	Accuracy                      float64
	// Only for the HTML page:
	Diff   *Diff
	Misses []corpus.Miss
}

// examplesPerRow is how many changes of each sort the page shows for one k.
const examplesPerRow = 10

// NewSurvey builds every result. With details, it notes what each one changes.
func NewSurvey(s *shrink.Shrinker, details bool) (*Survey, error) {
	if err := s.CanSurvey(s.Sizes); err != nil {
		return nil, err
	}
	v := &Survey{Source: s.Source, Corpus: s.Corpus, HasBytes: s.Source.NeedBytes() == nil}
	for _, z := range s.Sizes {
		r := s.At(z.K)
		row, err := v.row(r)
		if err != nil {
			return nil, err
		}
		if details {
			if row.Diff = NewDiff(r, examplesPerRow); s.Corpus != nil {
				row.Misses = s.Corpus.CommonMisses(r.DFA, examplesPerRow)
			}
		}
		v.Rows = append(v.Rows, row)
	}
	r, err := s.Source.Lossless()
	if err == nil {
		r.Tune(s.Corpus)
		v.Lossless, err = v.row(r)
		v.Lossless.Accuracy, v.Repairs = 1, len(r.Repairs)
	}
	return v, err
}

func (v *Survey) row(r *shrink.Result) (Row, error) {
	row := Row{K: r.K, States: r.DFA.States(), Transitions: r.DFA.Transitions(), Errors: r.Changes().Count(), Accuracy: r.Accuracy}
	if v.HasBytes {
		layout, err := r.Layout()
		if err != nil {
			return row, err
		}
		row.Bytes = layout.Bytes()
	}
	return row, nil
}

// size is what bars and plots show.
func (v *Survey) size(r Row) int {
	if v.HasBytes {
		return r.Bytes
	}
	return r.States
}

func (v *Survey) largest() int {
	n := 1
	for _, r := range v.Rows {
		n = max(n, v.size(r))
	}
	return n
}

func bar(n, full int) string {
	const length = 24
	if n == 0 {
		return ""
	}
	return "  " + strings.Repeat("█", max(1, int((int64(n)*length+int64(full/2))/int64(full))))
}

// Advice compares the lossless result with the lossy ones, in a sentence or two.
func (v *Survey) Advice() string {
	s := "With no -k nothing changes"
	if v.Repairs > 0 {
		s += ": a table repairs " + number.Plural(v.Repairs, "word")
	}
	for _, r := range v.Rows {
		if v.size(r) < v.size(v.Lossless) {
			return fmt.Sprintf("%s. The least k that is smaller is %d.", s, r.K)
		}
	}
	return s + ". No k is smaller."
}

// WriteText prints a table with a bar for each size.
func (v *Survey) WriteText(w io.Writer) error {
	t := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	line := func(k, states, transitions, bytes, errors, accuracy, bar string) {
		cells := []string{k, states, transitions}
		if v.HasBytes {
			cells = append(cells, bytes)
		}
		if cells = append(cells, errors); v.Corpus != nil {
			cells = append(cells, accuracy)
		}
		fmt.Fprintln(t, strings.Join(append(cells, bar), "\t"))
	}
	largest := v.largest()
	row := func(k string, r Row) {
		line(k, number.Grouped(r.States), number.Grouped(r.Transitions), number.Grouped(r.Bytes), number.Rounded(r.Errors), number.Percent(r.Accuracy), bar(v.size(r), largest))
	}
	line("k", "states", "transitions", "bytes", "errors", "accuracy", "")
	for _, r := range v.Rows {
		row(fmt.Sprint(r.K), r)
	}
	row("lossless", v.Lossless)
	fmt.Fprintf(t, "\n%s\n", v.Advice())
	if v.Corpus != nil {
		fmt.Fprintf(t, "Accuracy is on %s.\n", v.CorpusSize())
	}
	return t.Flush()
}

// CorpusSize says how many tokens or lines the corpus has.
func (v *Survey) CorpusSize() string {
	return number.Plural(v.Corpus.Total, strings.TrimSuffix(v.Corpus.Unit(), "s"))
}

type sizesJSON struct {
	Sizes    []sizeJSON    `json:"sizes"`
	Lossless *losslessJSON `json:"lossless,omitempty"`
}

type sizeJSON struct {
	K           int      `json:"k"`
	States      int      `json:"states"`
	Transitions *int     `json:"transitions,omitempty"`
	Bytes       *int     `json:"bytes,omitempty"`
	Errors      string   `json:"errors,omitempty"`
	Accuracy    *float64 `json:"accuracy,omitempty"`
}

type losslessJSON struct {
	States int  `json:"states"`
	Bytes  *int `json:"bytes,omitempty"`
}

// WriteJSON prints the figures of the table, exactly.
func (v *Survey) WriteJSON(w io.Writer) error {
	out := sizesJSON{Lossless: &losslessJSON{States: v.Lossless.States}}
	for _, r := range v.Rows {
		z := sizeJSON{K: r.K, States: r.States, Transitions: &r.Transitions, Errors: r.Errors.String()}
		if v.HasBytes {
			z.Bytes, out.Lossless.Bytes = &r.Bytes, &v.Lossless.Bytes
		}
		if v.Corpus != nil {
			z.Accuracy = &r.Accuracy
		}
		out.Sizes = append(out.Sizes, z)
	}
	return writeJSON(w, out)
}

// WriteQuickText prints what the forest alone gives. There may be a million rows,
// so it does not gather them to find the widths.
func WriteQuickText(w io.Writer, sizes []kmin.Size) error {
	kWidth, statesWidth := len(fmt.Sprint(sizes[len(sizes)-1].K))+2, max(len("states"), len(number.Grouped(sizes[0].States)))+2
	_, err := fmt.Fprintf(w, "%*s%*s\n", kWidth, "k", statesWidth, "states")
	for i := 0; i < len(sizes) && err == nil; i++ {
		_, err = fmt.Fprintf(w, "%*d%*s%s\n", kWidth, sizes[i].K, statesWidth, number.Grouped(sizes[i].States), bar(sizes[i].States, sizes[0].States))
	}
	return err
}

// WriteQuickJSON is WriteQuickText as JSON.
func WriteQuickJSON(w io.Writer, sizes []kmin.Size) error {
	out := sizesJSON{Sizes: make([]sizeJSON, len(sizes))}
	for i, z := range sizes {
		out.Sizes[i] = sizeJSON{K: z.K, States: z.States}
	}
	return writeJSON(w, out)
}
