package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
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

// curveRows is about how many points of the curve a table shows.
const curveRows = 12

// CurveRows returns evenly spaced points of the curve, up to the first that gets the whole corpus
// right, and then the lossless row. The points between those two are much like the rows for each k.
func (v *Survey) CurveRows() (rows []Row) {
	last := slices.IndexFunc(v.Curve, func(r Row) bool { return r.Accuracy == 1 })
	step := last/curveRows + 1
	for i := 0; i < last; i += step {
		rows = append(rows, v.Curve[i])
	}
	if last >= 0 && !v.Curve[last].Lossless {
		rows = append(rows, v.Curve[last])
	}
	return append(rows, v.Lossless)
}

// WriteText prints the recommendation, and then tables with a bar for each size.
func (v *Survey) WriteText(w io.Writer) error {
	t := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, line := range v.Reason() {
		fmt.Fprintln(t, line)
	}
	if v.HasBytes {
		fmt.Fprintf(t, "\n    %s\n", v.Directive(v.Pick()))
	}
	writeParagraph(t, v.Notes())
	if v.Repair {
		v.writeTable(t, "With --repair and --max-bytes:\n", v.CurveRows())
		v.writeTable(t, "With --repair and -k:\n", v.AllRows())
	} else {
		v.writeTable(t, "", v.AllRows())
	}
	writeParagraph(t, v.Legend())
	return cmp.Or(t.Flush(), v.Rules.writeText(w))
}

func writeParagraph(t *tabwriter.Writer, lines []string) {
	if len(lines) > 0 {
		fmt.Fprintf(t, "\n%s\n", strings.Join(lines, "\n"))
	}
}

func (v *Survey) writeTable(t *tabwriter.Writer, title string, rows []Row) {
	columns, largest := v.Columns(), v.largest()
	fmt.Fprintf(t, "\n%sk\t", title)
	for _, c := range columns {
		fmt.Fprintf(t, "%s\t", c.Name)
	}
	fmt.Fprintln(t)
	for _, r := range rows {
		fmt.Fprintf(t, "%s\t", r.Name())
		for _, c := range columns {
			fmt.Fprintf(t, "%s\t", c.Cell(r))
		}
		fmt.Fprintln(t, strings.TrimRight(bar(v.size(r), largest)+"  "+r.Failure(), " "))
	}
}

type sizesJSON struct {
	Sizes    []sizeJSON    `json:"sizes"`
	Curve    []sizeJSON    `json:"curve,omitempty"`
	Lossless *losslessJSON `json:"lossless,omitempty"`
	Rules    []ruleJSON    `json:"rules,omitzero"`
}

type sizeJSON struct {
	K           int  `json:"k"`
	States      int  `json:"states"`
	Transitions *int `json:"transitions,omitempty"`
	Bytes       *int `json:"bytes,omitempty"`
	linkedJSON
	Errors string `json:"errors,omitempty"`
	accuracyJSON
	Files       *float64 `json:"files,omitempty"`
	TestFiles   *float64 `json:"testFiles,omitempty"`
	FailedTests []int    `json:"failedTests,omitempty"`
}

type losslessJSON struct {
	States int  `json:"states"`
	Bytes  *int `json:"bytes,omitempty"`
	linkedJSON
	FailedTests []int `json:"failedTests,omitempty"`
}

type linkedJSON struct {
	Linked      *int `json:"linked,omitempty"`
	LinkedSmall *int `json:"linkedSmall,omitempty"`
}

func (v *Survey) linkedJSON(r Row) linkedJSON {
	if v.Target == "" {
		return linkedJSON{}
	}
	return linkedJSON{&r.Linked, &r.LinkedSmall}
}

// WriteJSON prints the figures of the tables, exactly, and the whole curve.
func (v *Survey) WriteJSON(w io.Writer) error {
	out := sizesJSON{Lossless: &losslessJSON{States: v.Lossless.States, linkedJSON: v.linkedJSON(v.Lossless), FailedTests: v.Lossless.FailedTests}, Rules: v.Rules.json()}
	convert := func(rows []Row) (all []sizeJSON) {
		for _, r := range rows {
			z := sizeJSON{
				K: max(0, r.K), States: r.States, Transitions: &r.Transitions, linkedJSON: v.linkedJSON(r), Errors: r.Errors.String(),
				accuracyJSON: r.json(), Files: r.Files, TestFiles: r.TestFiles, FailedTests: r.FailedTests,
			}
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
func WriteQuickText(w io.Writer, sizes []kmin.Size, rules *Rules) error {
	kWidth, statesWidth := len(fmt.Sprint(sizes[len(sizes)-1].K))+2, max(len("states"), len(number.Grouped(sizes[0].States)))+2
	_, err := fmt.Fprintf(w, "%*s%*s\n", kWidth, "k", statesWidth, "states")
	for i := 0; i < len(sizes) && err == nil; i++ {
		_, err = fmt.Fprintf(w, "%*d%*s%s\n", kWidth, sizes[i].K, statesWidth, number.Grouped(sizes[i].States), bar(sizes[i].States, sizes[0].States))
	}
	return cmp.Or(err, rules.writeText(w))
}

// WriteQuickJSON is WriteQuickText as JSON.
func WriteQuickJSON(w io.Writer, sizes []kmin.Size, rules *Rules) error {
	out := sizesJSON{Sizes: make([]sizeJSON, len(sizes)), Rules: rules.json()}
	for i, z := range sizes {
		out.Sizes[i] = sizeJSON{K: z.K, States: z.States}
	}
	return writeJSON(w, out)
}
