// Package report words what the command finds: diagnostics, sizes and changes.
package report

import (
	"errors"
	"fmt"
	"go/scanner"
	"io"
	"os"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/warning"
)

// Error prints an error. Each one about a place shows its line with a caret.
func Error(w io.Writer, err error) {
	if list, ok := errors.AsType[scanner.ErrorList](err); ok {
		diagnostics(w, list, "")
	} else {
		Line(w, err.Error())
	}
}

// Line prints a line that may hold users' text.
func Line(w io.Writer, text string) { fmt.Fprintln(w, printable(text)) }

// List prints some items after a lead, and goes on in indented lines where one is full.
func List(w io.Writer, lead string, items []string) {
	const fullLine = 100
	line := lead + " " + items[0]
	for _, item := range items[1:] {
		if utf8.RuneCountInString(line+", "+item) < fullLine {
			line += ", " + item
			continue
		}
		Line(w, line+",")
		line = "\t" + item
	}
	Line(w, line)
}

// Warnings prints warnings as Error prints errors, but only the first few of each sort.
func Warnings(w io.Writer, list warning.List) {
	const ofEachSort, inAll = 10, 30
	var shown warning.List
	counts := map[warning.Code]int{}
	for _, next := range list {
		counts[next.Code]++
		if counts[next.Code] <= ofEachSort && len(shown) < inAll {
			shown = append(shown, next)
		}
	}
	PlacedWarnings(w, shown.ErrorList())
	if more := len(list) - len(shown); more > 0 {
		Line(w, fmt.Sprintf("%s: and %s like these", list[0].Pos.Filename, number.Plural(more, "more warning")))
	}
}

// PlacedWarnings prints all of some warnings as Error prints errors.
func PlacedWarnings(w io.Writer, list scanner.ErrorList) { diagnostics(w, list, "warning: ") }

// Notes prints notes as Error prints errors.
func Notes(w io.Writer, list scanner.ErrorList) { diagnostics(w, list, "note: ") }

func diagnostics(w io.Writer, list scanner.ErrorList, severity string) {
	files := map[string][]byte{}
	for _, e := range list {
		Line(w, fmt.Sprintf("%v: %s%s", e.Pos, severity, e.Msg))
		if !e.Pos.IsValid() {
			continue
		}
		if _, ok := files[e.Pos.Filename]; !ok {
			files[e.Pos.Filename] = reread(e.Pos.Filename)
		}
		fmt.Fprint(w, excerpt(files[e.Pos.Filename], e.Pos.Line, e.Pos.Column))
	}
}

// reread returns the text of a file, or nothing if it cannot be had again.
func reread(path string) []byte {
	if !textfile.IsOrdinary(path) {
		return nil
	}
	data, _ := os.ReadFile(path)
	text, _ := textfile.Normalize(path, data)
	return text
}

// excerpt returns a line of text, or the part near a column, with a caret below.
func excerpt(text []byte, line, column int) string {
	const before, after = 70, 30
	for l := range strings.Lines(string(text)) {
		line--
		if line > 0 {
			continue
		}
		chars := []rune(strings.TrimSuffix(l, "\n"))
		at := min(column-1, len(chars))
		left, right := string(chars[max(0, at-before):at]), string(chars[at:min(len(chars), max(at, before)+after)])
		if at > before {
			left = "..." + left
		}
		if len(chars) > max(at, before)+after {
			right += "..."
		}
		var pad strings.Builder
		for _, r := range left {
			switch kind := width.LookupRune(r).Kind(); {
			case r == '\t':
				pad.WriteByte('\t')
			case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
				pad.WriteString("  ")
			case !unicode.Is(unicode.Mn, r):
				pad.WriteByte(' ')
			}
		}
		return fmt.Sprintf("\t%s\n\t%s^\n", printable(left+right), pad.String())
	}
	return ""
}

// printable keeps users' text from steering a terminal, or from changing the direction of what is around it.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
