package report

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// MaxProblems is how many failed tests are shown, and how many invalid tokens.
const MaxProblems = 20

// FailedTests prints the input of each, with the tokens that were wanted and found.
func FailedTests(w io.Writer, failures []spectest.Failure) {
	for _, f := range failures[:min(len(failures), MaxProblems)] {
		var want, found []string
		for _, t := range f.Want {
			if t.HasText {
				t.Name += " " + shortQuote(t.Text)
			}
			want = append(want, t.Name)
		}
		for _, t := range f.Found {
			found = append(found, t.Name+" "+shortQuote(t.Text))
		}
		Line(w, fmt.Sprintf("%v: test %s fails at token %d", f.Pos, shortQuote(f.Input), f.First+1))
		fmt.Fprintf(w, "\twant  %s\n\tfound %s\n", around(want, f.First), around(found, f.First))
		if f.First < len(f.Found) && f.Found[f.First].Why != "" {
			fmt.Fprintf(w, "\ttoken %d is invalid: %s\n", f.First+1, f.Found[f.First].Why)
		}
	}
	if more := len(failures) - MaxProblems; more > 0 {
		fmt.Fprintf(w, "and %s\n", number.Plural(more, "more failed test"))
	}
}

// around lists some tokens as a test does. Of many, it shows those near an index.
func around(tokens []string, index int) string {
	const before, after = 8, 12
	if len(tokens) == 0 {
		return "EOF"
	}
	first, end := max(0, index-before), min(len(tokens), index+after)
	list := strings.Join(tokens[first:end], ", ")
	if first > 0 {
		list = "..., " + list
	}
	if end < len(tokens) {
		list += ", ..."
	}
	return list
}

// shortQuote quotes a text, or the ends of a long one.
func shortQuote(text string) string { return quoteEnds(text, 100) }

// quoteEnds quotes a text, and leaves out the middle of one that has over so many bytes.
func quoteEnds(text string, longest int) string {
	if len(text) <= longest {
		return fmt.Sprintf("%q", text)
	}
	head, tail := longest*2/3, len(text)-longest/4
	for i := 1; i < utf8.UTFMax && !utf8.RuneStart(text[head]); i++ {
		head--
	}
	for i := 1; i < utf8.UTFMax && !utf8.RuneStart(text[tail]); i++ {
		tail++
	}
	return fmt.Sprintf("%q...%q", text[:head], text[tail:])
}
