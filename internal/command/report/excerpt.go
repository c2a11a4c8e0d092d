package report

// An excerpt of the corpus for the page, in which each row can mark the tokens that it gets wrong.

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
)

// A markedText is an excerpt that is cut at the ends of each token that some row gets wrong.
type markedText struct {
	File     string
	Line     int
	Segments []segment
	// Wrong holds, for the link of each row, the numbers of the segments that it gets wrong.
	Wrong map[string][]int
}

type segment struct {
	Text   string
	Number int    // from 1 for a token that can go wrong, and 0 for the text between
	Kind   string // the right one
}

// newExcerpt takes its text from the test, or else from the corpus, and returns nil if there is none.
// It shows a mistake of the recommended row, or else of the most accurate one that makes any.
func (v *Survey) newExcerpt(rows []Row) *markedText {
	c := cmp.Or(v.Test, v.Steering)
	if c == nil {
		return nil
	}
	accuracy := func(r Row) float64 {
		if v.Test != nil {
			return r.TestAccuracy
		}
		return r.Accuracy
	}
	shown := v.Pick()
	if accuracy(shown) == 1 {
		for _, r := range rows {
			if accuracy(r) < 1 && (accuracy(shown) == 1 || accuracy(r) > accuracy(shown)) {
				shown = r
			}
		}
	}
	text := c.Excerpt(shown.result.Trial())
	mistakes, _ := parallel.Map(rows, func(r Row) ([]corpus.Mistake, error) { return text.Mistakes(r.result.Trial()), nil })
	numbers := map[corpus.Mistake]int{}
	for _, m := range slices.Concat(mistakes...) {
		numbers[m] = 0
	}
	e, done := &markedText{File: printable(filepath.Base(text.Path)), Line: text.Line, Wrong: map[string][]int{}}, 0
	for i, m := range slices.SortedFunc(maps.Keys(numbers), func(a, b corpus.Mistake) int { return a.Start - b.Start }) {
		e.Segments = append(e.Segments,
			segment{Text: printableLines(text.Text[done:m.Start])},
			segment{printableLines(text.Text[m.Start:m.End]), i + 1, v.Source.TokenMap.Names[m.Kind]})
		numbers[m], done = i+1, m.End
	}
	e.Segments = append(e.Segments, segment{Text: printableLines(text.Text[done:])})
	for i, r := range rows {
		for _, m := range mistakes[i] {
			e.Wrong[v.link(r)] = append(e.Wrong[v.link(r)], numbers[m])
		}
	}
	return e
}

// printableLines is printable for text that is to keep its line ends.
func printableLines(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = printable(strings.TrimSuffix(line, "\r"))
	}
	return strings.Join(lines, "\n")
}
