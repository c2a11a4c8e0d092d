package report

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/kmin"
)

// The sizes as text and as JSON.

func bar(n, full int) string {
	const length = 24
	if n == 0 {
		return ""
	}
	return "  " + strings.Repeat("█", max(1, int((int64(n)*length+int64(full/2))/int64(full))))
}

// curveRows is how many points of the curve a table shows.
const curveRows = 16

// CurveRows returns evenly spaced points of the curve, with its ends and the pick.
func (v *Survey) CurveRows() (rows []Row) {
	step := (len(v.Curve) + curveRows - 1) / curveRows
	for i, r := range v.Curve {
		if i%step == 0 || i == len(v.Curve)-1 || r.Bytes == v.Pick().Bytes {
			rows = append(rows, r)
		}
	}
	return rows
}

// WriteText prints the advice, and then tables with a bar for each size.
func (v *Survey) WriteText(w io.Writer) error {
	t := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, line := range v.Advice() {
		fmt.Fprintln(t, line)
	}
	if v.HasBytes {
		fmt.Fprintf(t, "\n    %s\n", v.Directive(v.Pick()))
	}
	line := func(k, states, transitions, bytes, errors, accuracy, test, bar string) {
		cells := []string{k, states, transitions}
		if v.HasBytes {
			cells = append(cells, bytes)
		}
		cells = append(cells, errors)
		if v.Steering != nil {
			cells = append(cells, accuracy)
		}
		if v.Test != nil {
			cells = append(cells, test)
		}
		fmt.Fprintln(t, strings.Join(append(cells, bar), "\t"))
	}
	largest := v.largest()
	table := func(title string, rows []Row) {
		fmt.Fprintf(t, "\n%s", title)
		line("k", "states", "transitions", "bytes", "errors", "accuracy", "test", "")
		for _, r := range rows {
			line(r.Name(), number.Grouped(r.States), number.Grouped(r.Transitions), number.Grouped(r.Bytes), number.Rounded(r.Errors),
				number.Percent(r.Accuracy), number.Percent(r.TestAccuracy), strings.TrimRight(bar(v.size(r), largest)+"  "+r.Failure(), " "))
		}
	}
	if v.Repair {
		table("With --repair and --max-bytes:\n", v.CurveRows())
		table("With --repair and -k:\n", v.AllRows())
	} else {
		table("", v.AllRows())
	}
	if v.Steering != nil {
		fmt.Fprintf(t, "\n%s\n", v.Basis())
	}
	return t.Flush()
}

type sizesJSON struct {
	Sizes    []sizeJSON    `json:"sizes"`
	Curve    []sizeJSON    `json:"curve,omitempty"`
	Lossless *losslessJSON `json:"lossless,omitempty"`
}

type sizeJSON struct {
	K           int    `json:"k"`
	States      int    `json:"states"`
	Transitions *int   `json:"transitions,omitempty"`
	Bytes       *int   `json:"bytes,omitempty"`
	Errors      string `json:"errors,omitempty"`
	accuracyJSON
	FailedTests []int `json:"failedTests,omitempty"`
}

type losslessJSON struct {
	States      int   `json:"states"`
	Bytes       *int  `json:"bytes,omitempty"`
	FailedTests []int `json:"failedTests,omitempty"`
}

// WriteJSON prints the figures of the tables, exactly, and the whole curve.
func (v *Survey) WriteJSON(w io.Writer) error {
	out := sizesJSON{Lossless: &losslessJSON{States: v.Lossless.States, FailedTests: v.Lossless.FailedTests}}
	convert := func(rows []Row) (all []sizeJSON) {
		for _, r := range rows {
			z := sizeJSON{K: max(0, r.K), States: r.States, Transitions: &r.Transitions, Errors: r.Errors.String(), accuracyJSON: r.json(), FailedTests: r.FailedTests}
			if v.HasBytes {
				z.Bytes, out.Lossless.Bytes = &r.Bytes, &v.Lossless.Bytes
			}
			all = append(all, z)
		}
		return all
	}
	out.Sizes, out.Curve = convert(v.Rows), convert(v.Curve)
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
