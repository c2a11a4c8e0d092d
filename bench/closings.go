package main

// What a closing costs beside a pattern, and that closings, gaps and modes that remember take linear
// time on the inputs that would make them take more.

import (
	"fmt"
	"os"
	"strings"
)

const closingSpec = `
skip Space = " "
Comment = "/*" ... "*/"
Long    = "[" level:"="* "[" ... "]" level "]"
Doc     = "<<" tag:("a" | "b")+ ":" ... tag
Raw     = "r" hashes:"#"* "'" ... "'" hashes (" " | "'" | "#")* ";"
`

// A hardInput is a text of any length.
type hardInput struct {
	name string
	text func(bytes int) string
}

var closingInputs = []hardInput{
	{"openings that never close", func(n int) string { return strings.Repeat("/* [=[ ", n/7) }},
	{"a long level, and closings one short of it", func(n int) string {
		level := strings.Repeat("=", n/20)
		return "[=" + level + "[" + strings.Repeat("]"+level, 19)
	}},
	{"a long tag that nearly stands at every byte", func(n int) string { return "<<" + strings.Repeat("a", n/4) + "b:" + strings.Repeat("a", 3*n/4) }},
	{"closings that start everywhere, and never end", func(n int) string { return "r#'" + strings.Repeat("'# ", n/3) }},
}

// The comments in specs/c.lex, as a pattern and with a closing.
const (
	commentByPattern = "`//.*|/\\*([^*]|\\*+[^*/])*\\*+/`"
	commentByClosing = "`//.*`\nComment = \"/*\" ... \"*/\""
)

// closingAgainstPattern races the two ways to write a comment.
func closingAgainstPattern(w *workspace) error {
	text, err := os.ReadFile(cWorkload.spec)
	if err != nil {
		return err
	}
	if !strings.Contains(string(text), commentByPattern) {
		return fmt.Errorf("the comments in %s have changed", cWorkload.spec)
	}
	input, _, err := w.input(cWorkload)
	if err != nil {
		return err
	}
	withClosing := cWorkload
	if withClosing.spec, err = w.file("x.lex", []byte(strings.Replace(string(text), commentByPattern, commentByClosing, 1))); err != nil {
		return err
	}
	heading("C with", "Linked bytes with a pattern", "With a closing", "Its speed against the pattern")
	for _, g := range []generator{ours, lexshrink("--small")} {
		byPattern, patternSize, err := w.enter(cWorkload, input, g)
		if err != nil {
			return err
		}
		byClosing, closingSize, err := w.enter(withClosing, input, g)
		if err != nil {
			return err
		}
		r, err := w.race(append(byPattern, byClosing...))
		if err != nil {
			return err
		}
		row(g.name, patternSize[0], closingSize[0], ratio(r[1].Times.SpeedAgainst(r[0].Times)))
	}
	fmt.Println()
	return nil
}

func closings(w *workspace) error {
	if err := closingAgainstPattern(w); err != nil {
		return err
	}
	return w.tenTimesAsMuch(closingSpec, closingInputs, 1e6)
}

const memorySpec = `
Open = tag:("a" | "b")+ ":" -> push Indented(tag)
Open = tag:("a" | "b")+ "=" -> push Anywhere(tag)
Late = "<" ("<" | " ")* ">"
else Text
mode Indented(tag) {
	Close = " "* tag "!" -> pop
	else Text
}
mode Anywhere(tag) {
	Close = (tag)i -> pop
	else Text
}
`

var memoryInputs = []hardInput{
	{"a long indent that nearly closes", func(n int) string { return "ab:" + strings.Repeat(" ", n) + "ab?" }},
	{"a tag of 255 bytes that nearly stands at every byte", func(n int) string { return strings.Repeat("a", 254) + "b=" + strings.Repeat("A", n) }},
	{"a rule that fails late within a gap", func(n int) string { return strings.Repeat("< ", n/2) }},
}

func memory(w *workspace) error { return w.tenTimesAsMuch(memorySpec, memoryInputs, 1e5) }

// tenTimesAsMuch compares the times that a spec takes on two lengths of each input.
func (w *workspace) tenTimesAsMuch(spec string, inputs []hardInput, shorter int) error {
	heading("Input", "Speed on the shorter", "Time for ten times as much")
	dir, err := w.generateFrom(spec)
	if err != nil {
		return err
	}
	for _, c := range inputs {
		var entrants []entrant
		for _, bytes := range []int{shorter, 10 * shorter} {
			input, err := w.file("input", []byte(c.text(bytes)))
			if err != nil {
				return err
			}
			entrants = append(entrants, entrant{name: ours.name, dir: dir, input: input})
		}
		r, err := w.race(entrants)
		if err != nil {
			return err
		}
		row(c.name, megabytesPerSecond(shorter, r[0].Times.Median()), ratio(r[0].Times.SpeedAgainst(r[1].Times)))
	}
	return nil
}
