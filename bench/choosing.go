package main

// The parts about choosing a size: what --repair buys, and how long sizes takes.

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/lexshrink/lexshrink/bench/race"
)

// halves copies every other one of some files to each of two folders.
func (w *workspace) halves(paths []string, edit func([]byte) []byte) (dirs [2]string, err error) {
	for i := 0; i < len(dirs) && err == nil; i++ {
		dirs[i], err = w.folder()
	}
	slices.Sort(paths)
	for i := 0; i < len(paths) && err == nil; i++ {
		var data []byte
		data, err = os.ReadFile(paths[i])
		if err == nil {
			err = os.WriteFile(filepath.Join(dirs[i%2], strconv.Itoa(i)), edit(data), 0o644)
		}
	}
	return dirs, err
}

// repair steers by half of some files, and gives the accuracy on the other half.
func repair(w *workspace) error {
	english, err := listed(wordList)
	if err != nil {
		return err
	}
	slices.Sort(english)
	dictionary, err := w.file("x.lex", fmt.Appendf(nil, "Word = words(%q)\n", wordList))
	if err != nil {
		return err
	}
	goRoot, err := goSource("")
	if err != nil {
		return err
	}
	whole := func(text []byte) []byte { return text }
	wordLines := func(text []byte) (lines []byte) {
		for _, word := range regexp.MustCompile(`[A-Za-z']+`).FindAll(text, -1) {
			if _, found := slices.BinarySearch(english, string(word)); found {
				lines = append(append(lines, word...), '\n')
			}
		}
		return lines
	}
	heading("Spec", "Lossless bytes", "Test accuracy within so many bytes")
	for _, c := range []struct {
		name, spec, dir, files string
		edit                   func([]byte) []byte
		flags                  []string
		budgets                []int
	}{
		{"SQL", sqlWorkload.spec, postgresShare, `\.sql$`, whole, nil, []int{700, 1000, 1300, 1700, 3000}},
		{"CSS", "../examples/highlight/css.lex", "../examples/highlight/testdata", `\.css$`, whole, nil, []int{700, 1000, 1300, 1700, 3000}},
		{"Python", "../examples/highlight/python.lex", "/usr/lib", `^/usr/lib/python3[.\d]*/\w+\.py$`, whole, nil, []int{700, 1000, 1300, 1700, 2500}},
		{"wamerican", dictionary, goRoot, `/doc\.go$`, wordLines, []string{"--lines"}, []int{1000, 3000, 10_000, 30_000}},
	} {
		paths, err := filesBelow(c.dir, c.files)
		if err != nil {
			return err
		}
		dirs, err := w.halves(paths, c.edit)
		if err != nil {
			return err
		}
		out, err := output(append([]string{w.lexshrink, "sizes", c.spec, "--json", "--repair", "--corpus", dirs[0], "--test", dirs[1]}, c.flags...)...)
		if err != nil {
			return err
		}
		type point struct {
			Bytes        int
			TestAccuracy float64
		}
		var sizes struct {
			Curve    []point
			Lossless point
		}
		if err := json.Unmarshal(out, &sizes); err != nil {
			return err
		}
		var cells []string
		for _, budget := range c.budgets {
			if i := slices.IndexFunc(sizes.Curve, func(p point) bool { return p.Bytes > budget }); i > 0 {
				cells = append(cells, fmt.Sprintf("%d: %.2f%%", budget, 100*sizes.Curve[i-1].TestAccuracy))
			}
		}
		row(c.name, fmt.Sprint(sizes.Lossless.Bytes), strings.Join(cells, "; "))
	}
	return nil
}

// timed runs some commands in turn, round after round, and drops their output.
func timed(commands ...[]string) ([]race.Times, error) {
	const rounds = 3
	times := make([]race.Times, len(commands))
	for range rounds {
		for i, args := range commands {
			begun := time.Now()
			if _, err := output(args...); err != nil {
				return nil, err
			}
			times[i] = append(times[i], time.Since(begun).Seconds())
		}
	}
	return times, nil
}

// sizesTimes compares what a corpus adds to sizes with lexing it, and sizes with gen.
func sizesTimes(w *workspace) error {
	heading("Corpus", "sizes", "With the corpus", "lex", "Added, against lex")
	for _, c := range []struct {
		workload
		atLeast int
	}{{goWorkload, 1}, {jsonWorkload, 1}, {sqlWorkload, 10e6}, {sqlWorkload, 100e6}} {
		data, err := c.read()
		if err != nil {
			return err
		}
		data = bytes.Repeat(data, 1+c.atLeast/len(data))
		input, err := w.file("input", data)
		if err != nil {
			return err
		}
		t, err := timed([]string{w.lexshrink, "sizes", c.spec}, []string{w.lexshrink, "sizes", c.spec, "--corpus", input},
			[]string{"sh", "-c", `"$@" > /dev/null`, "sh", w.lexshrink, "lex", c.spec, input})
		if err != nil {
			return err
		}
		row(fmt.Sprintf("%s, %d MB", c.name, len(data)/1e6), milliseconds(t[0].Median()), milliseconds(t[1].Median()), milliseconds(t[2].Median()),
			ratio((t[1].Median()-t[0].Median())/t[2].Median()))
	}
	letters, err := w.file("letters.lex", []byte("Word = `\\pL{1,100}`\n"))
	if err != nil {
		return err
	}
	t, err := timed([]string{w.lexshrink, "gen", letters}, []string{w.lexshrink, "sizes", letters})
	if err == nil {
		fmt.Printf("\nOn `\\pL{1,100}`, sizes takes %s and gen %s, a ratio of %s.\n", milliseconds(t[1].Median()), milliseconds(t[0].Median()), ratio(t[0].SpeedAgainst(t[1])))
	}
	return err
}
