package main

// That closings take linear time, on the inputs that would make them take more.

import (
	"strings"
)

const closingSpec = `
skip Space = " "
Comment = "/*" ... "*/"
Long    = "[" level:"="* "[" ... "]" level "]"
Doc     = "<<" tag:("a" | "b")+ ":" ... tag
Raw     = "r" hashes:"#"* "'" ... "'" hashes (" " | "'" | "#")* ";"
`

var closingInputs = []struct {
	name string
	text func(bytes int) string
}{
	{"openings that never close", func(n int) string { return strings.Repeat("/* [=[ ", n/7) }},
	{"a long level, and closings one short of it", func(n int) string {
		level := strings.Repeat("=", n/20)
		return "[=" + level + "[" + strings.Repeat("]"+level, 19)
	}},
	{"a long tag that nearly stands at every byte", func(n int) string { return "<<" + strings.Repeat("a", n/4) + "b:" + strings.Repeat("a", 3*n/4) }},
	{"closings that start everywhere, and never end", func(n int) string { return "r#'" + strings.Repeat("'# ", n/3) }},
}

func closings(w *workspace) error {
	heading("Input", "Speed on 1 MB", "Time for ten times as much")
	dir, err := w.generateFrom(closingSpec)
	if err != nil {
		return err
	}
	for _, c := range closingInputs {
		var entrants []entrant
		for _, bytes := range []int{1e6, 1e7} {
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
		row(c.name, megabytesPerSecond(1e6, r[0].Times.Median()), ratio(r[0].Times.SpeedAgainst(r[1].Times)))
	}
	return nil
}
