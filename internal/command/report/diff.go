package report

import (
	"cmp"
	"fmt"
	"io"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// A Diff is what a result changes.
type Diff struct {
	K        int
	Errors   *big.Int
	Pairs    []PairCount // most words first
	Examples []Example   // shortest first
	Measure  *Measure    // may be nil
}

// A PairCount is the number of words that go from one kind to another.
type PairCount struct {
	Old, New string
	Count    *big.Int
}

// An Example is one changed word.
type Example struct {
	Labels   []dfa.Label
	Mode     string   // empty if the spec has no modes
	After    []string // what stands before the word; nil if that makes no difference
	Old, New string
}

// NewDiff counts the changes of r, and lists up to limit of them.
func NewDiff(r *shrink.Result, limit int) *Diff {
	c, name := r.Changes(), r.Source.KindName
	d := &Diff{K: r.K, Errors: c.Count()}
	for i, p := range c.Pairs {
		d.Pairs = append(d.Pairs, PairCount{name(p.Old), name(p.New), c.Counts()[i]})
	}
	slices.SortStableFunc(d.Pairs, func(a, b PairCount) int { return b.Count.Cmp(a.Count) })
	for i, start := range c.DFA.Starts() {
		mode, _ := r.Source.TokenMap.Situation(i)
		n := 0
		for labels, kind := range c.DFA.Words(start) {
			n++
			if n > limit {
				break
			}
			e := Example{Labels: slices.Clone(labels), Old: name(c.Pairs[kind-1].Old), New: name(c.Pairs[kind-1].New)}
			if modes := r.Source.Spec.Modes; len(modes) > 1 {
				e.Mode = modes[mode]
			}
			for _, before := range c.Before[i] {
				e.After = append(e.After, before.String())
			}
			d.Examples = append(d.Examples, e)
		}
	}
	slices.SortStableFunc(d.Examples, func(a, b Example) int { return cmp.Compare(len(a.Labels), len(b.Labels)) })
	d.Examples = d.Examples[:min(limit, len(d.Examples))]
	return d
}

func (e Example) isBytes() bool {
	return !slices.ContainsFunc(e.Labels, func(a dfa.Label) bool { return a > 0xff })
}

// numbers returns the labels as an .att file has them.
func (e Example) numbers() []int {
	numbers := make([]int, len(e.Labels))
	for i, a := range e.Labels {
		numbers[i] = int(cmp.Or(a, 256))
	}
	return numbers
}

// Quoted returns the word as a Go string, or as a list if it is not bytes.
func (e Example) Quoted() string {
	if e.isBytes() {
		return strconv.Quote(tokenmap.Text(e.Labels))
	}
	return fmt.Sprint(e.numbers())
}

// WriteText prints the examples, then the count for each pair of kinds.
func (d *Diff) WriteText(w io.Writer) error {
	if d.Errors.Sign() == 0 {
		_, err := fmt.Fprintf(w, "At k = %d no input changes.\n", d.K)
		return err
	}
	t := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	verb := "inputs change"
	if d.Errors.Cmp(big.NewInt(1)) == 0 {
		verb = "input changes"
	}
	fmt.Fprintf(t, "At k = %d, %s %s.\n", d.K, number.Rounded(d.Errors), verb)
	for _, line := range d.Measure.Lines() {
		fmt.Fprintln(t, line)
	}
	inContext := slices.ContainsFunc(d.Examples, func(e Example) bool { return e.After != nil })
	for i, e := range d.Examples {
		heads, cells := []string{"input", "old", "new"}, []string{e.Quoted(), e.Old, e.New}
		if e.Mode != "" {
			heads, cells = append(heads, "mode"), append(cells, e.Mode)
		}
		if inContext {
			heads, cells = append(heads, "after"), append(cells, cmp.Or(strings.Join(e.After, ", "), "anything"))
		}
		if i == 0 {
			fmt.Fprintf(t, "\n%s\n", strings.Join(heads, "\t"))
		}
		fmt.Fprintln(t, strings.Join(cells, "\t"))
	}
	if more := new(big.Int).Sub(d.Errors, big.NewInt(int64(len(d.Examples)))); more.Sign() > 0 && len(d.Examples) > 0 {
		fmt.Fprintf(t, "and %s more; raise --limit to see them\n", number.Rounded(more))
	}
	fmt.Fprint(t, "\ninputs\told\tnew\n")
	for _, p := range d.Pairs {
		fmt.Fprintf(t, "%s\t%s\t%s\n", number.Rounded(p.Count), p.Old, p.New)
	}
	return t.Flush()
}

type diffJSON struct {
	K       int          `json:"k"`
	Errors  string       `json:"errors"`
	Changes []changeJSON `json:"changes"`
	Pairs   []pairJSON   `json:"pairs"`
	accuracyJSON
}

type changeJSON struct {
	Input  *string  `json:"input,omitempty"` // only if it is UTF-8, which is all that JSON holds
	Labels []int    `json:"labels"`
	Mode   string   `json:"mode,omitempty"`
	After  []string `json:"after,omitempty"`
	Old    string   `json:"old"`
	New    string   `json:"new"`
}

type pairJSON struct {
	Old   string `json:"old"`
	New   string `json:"new"`
	Count string `json:"count"`
}

// WriteJSON prints the same as WriteText, with exact counts.
func (d *Diff) WriteJSON(w io.Writer) error {
	out := diffJSON{d.K, d.Errors.String(), []changeJSON{}, []pairJSON{}, d.Measure.json()}
	for _, e := range d.Examples {
		c := changeJSON{Labels: e.numbers(), Mode: e.Mode, After: e.After, Old: e.Old, New: e.New}
		if text := tokenmap.Text(e.Labels); e.isBytes() && utf8.ValidString(text) {
			c.Input = &text
		}
		out.Changes = append(out.Changes, c)
	}
	for _, p := range d.Pairs {
		out.Pairs = append(out.Pairs, pairJSON{p.Old, p.New, p.Count.String()})
	}
	return writeJSON(w, out)
}
