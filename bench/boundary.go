package main

// A search for whole words in another script, with "boundary" and without.

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

func boundary(w *workspace) error {
	const sought = 2000
	load := workloads[slices.IndexFunc(workloads, func(l workload) bool { return l.name == "Russian" })]
	text, err := load.read()
	if err != nil {
		return err
	}
	input, err := w.file("input", text)
	if err != nil {
		return err
	}
	all := slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(`\p{Cyrillic}{3,}`).FindAllString(string(text), -1))))
	var words []string
	for i := range sought {
		words = append(words, all[i*len(all)/sought])
	}
	choices := strings.Join(words, "|")
	ways := [][2]string{
		{"`boundary`", "boundary `[\\pL\\pN\\pM_]`\nHit = `\\b(" + choices + ")\\b`\n"},
		{"a rule that skips all other words", "Hit = `" + choices + "`\nskip Word = `[\\pL\\pN\\pM_]+`\n"},
	}
	var entrants []entrant
	var seconds []float64
	for _, way := range ways {
		spec, err := w.file("x.lex", []byte("match anywhere\n"+way[1]))
		if err != nil {
			return err
		}
		gen := exec.Command(w.lexshrink, "gen", spec)
		if _, err := outputOf(gen); err != nil {
			return err
		}
		entrants = append(entrants, entrant{name: way[0], dir: filepath.Dir(spec), input: input})
		seconds = append(seconds, (gen.ProcessState.UserTime() + gen.ProcessState.SystemTime()).Seconds())
	}
	results, err := w.race(entrants)
	heading("Whole words by", "CPU time to generate", "Matches", "Speed")
	for i, r := range results {
		row(ways[i][0], fmt.Sprintf("%.2f s", seconds[i]), fmt.Sprint(r.Tokens), megabytesPerSecond(len(text), r.Times.Median()))
	}
	return err
}
