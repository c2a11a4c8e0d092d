package main

// The parts that generate lexers: their speed, their size, and the time to make them.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/examples/golang"
	"github.com/lexshrink/lexshrink/internal/command/linked"
	"github.com/lexshrink/lexshrink/regex"
)

// A generator gets ready to write a lexer for a spec into a folder, and returns
// the command that does it.
type generator struct {
	name    string
	command func(w *workspace, spec, dir string) ([]string, error)
}

var (
	ours    = lexshrink()
	re2go   = peer("re2go", re2goSource, "re2go", "-i")
	ragelG2 = peer("Ragel -G2", ragelSource, "ragel", "-Z", "-G2")
	ragelT0 = peer("Ragel -T0", ragelSource, "ragel", "-Z", "-T0")
)

func lexshrink(flags ...string) generator {
	return generator{strings.Join(append([]string{"lexshrink"}, flags...), " "), func(w *workspace, spec, dir string) ([]string, error) {
		return append([]string{w.lexshrink, "gen", spec, "-o", filepath.Join(dir, "x.go")}, flags...), nil
	}}
}

func peer(name string, source func(*regex.Spec, string) (string, error), command ...string) generator {
	return generator{name, func(_ *workspace, path, dir string) ([]string, error) {
		spec, err := regex.ParseFile(path)
		if err != nil {
			return nil, err
		}
		text, err := source(spec, filepath.Base(dir))
		if err != nil {
			return nil, err
		}
		in := filepath.Join(dir, "x.in")
		return append(slices.Clone(command), "-o", filepath.Join(dir, "x.go"), in), os.WriteFile(in, []byte(text), 0o644)
	}}
}

// generate returns a new package with the lexer, and how long the generator ran.
func (w *workspace) generate(g generator, spec string) (string, time.Duration, error) {
	dir, err := w.folder()
	if err != nil {
		return "", 0, err
	}
	command, err := g.command(w, spec, dir)
	if err != nil {
		return "", 0, err
	}
	begun := time.Now()
	_, err = output(command...)
	return dir, time.Since(begun), err
}

// enter generates a lexer for a workload with each generator. It also returns their linked bytes.
func (w *workspace) enter(load workload, input string, generators ...generator) (entrants []entrant, sizes []string, err error) {
	for _, g := range generators {
		dir, _, err := w.generate(g, load.spec)
		if err != nil {
			return nil, nil, err
		}
		size, err := linkedBytes(filepath.Join(dir, "x.go"), linked.Next)
		if err != nil {
			return nil, nil, err
		}
		entrants = append(entrants, entrant{g.name, dir, input, load.byLine})
		sizes = append(sizes, fmt.Sprint(size))
	}
	return entrants, sizes, nil
}

// generateFrom is generate for our own lexer and the text of a spec.
func (w *workspace) generateFrom(text string) (string, error) {
	spec, err := w.file("x.lex", []byte(text))
	if err != nil {
		return "", err
	}
	dir, _, err := w.generate(ours, spec)
	return dir, err
}

func lexers(w *workspace) error {
	heading("Input", "Lexer", "Linked bytes", "Speed against re2go", "Speed", "Allocations")
	for _, load := range []workload{goWorkload, sqlWorkload, jsonWorkload} {
		input, inputSize, err := w.input(load)
		if err != nil {
			return err
		}
		entrants, sizes, err := w.enter(load, input, re2go, ours, lexshrink("-k", "0"), ragelG2, ragelT0)
		if err != nil {
			return err
		}
		if load.name == goWorkload.name {
			entrants, sizes = append(entrants, entrant{name: "go/scanner", input: input}), append(sizes, "")
		}
		results, err := w.race(entrants)
		if err != nil {
			return err
		}
		for i, r := range results {
			row(load.name, entrants[i].name, sizes[i], ratio(r.Times.SpeedAgainst(results[0].Times)),
				megabytesPerSecond(inputSize, r.Times.Median()), fmt.Sprint(r.Allocations))
		}
	}
	return nil
}

// linear lexes inputs on which a plain longest-match lexer takes quadratic time.
func linear(w *workspace) error {
	const small = 1 << 20
	loop, err := w.generateFrom("X = `x`\nY = `x*y`\n")
	if err != nil {
		return err
	}
	heading("Input", "1 MiB", "10 MiB", "Ratio")
	for _, c := range []struct{ name, dir, unit string }{
		{"Go, unclosed comments", "../examples/golang", "/* "},
		{"SQL, unclosed comments", "../examples/sql", "/* "},
		{"Go, unclosed strings of escaped quotes", "../examples/golang", `"\`},
		{"JSON, unclosed strings of escaped quotes", "../examples/json", `"\`},
		{"`x` and `x*y` on a run of x", loop, "x"},
	} {
		var entrants []entrant
		for _, size := range []int{small, 10 * small} {
			input, err := w.file("input", []byte(strings.Repeat(c.unit, size/len(c.unit))))
			if err != nil {
				return err
			}
			entrants = append(entrants, entrant{name: c.name, dir: c.dir, input: input})
		}
		r, err := w.race(entrants)
		if err != nil {
			return err
		}
		row(c.name, milliseconds(r[0].Times.Median()), milliseconds(r[1].Times.Median()), ratio(r[0].Times.SpeedAgainst(r[1].Times)))
	}
	t := race.Run(randomPositions(small), randomPositions(10*small))
	row("`Position` at random, once for 100 bytes", milliseconds(t[0].Median()), milliseconds(t[1].Median()), ratio(t[0].SpeedAgainst(t[1])))
	return nil
}

func randomPositions(size int) race.Contender {
	const line = "größe := f(x) // a line\n"
	src := strings.Repeat(line, size/len(line))
	return race.Ready(func() {
		l, r := golang.NewLexer(src), rand.New(rand.NewPCG(1, 2))
		for range size / 100 {
			l.Position(r.IntN(len(src)))
		}
	})
}

func milliseconds(seconds float64) string { return fmt.Sprintf("%.0f ms", 1000*seconds) }

// buildTimes generates and compiles each lexer anew: a package in a new folder is
// never in the build cache.
func buildTimes(w *workspace) error {
	const rounds = 7
	letters, err := w.file("letters.lex", []byte("Word = `\\pL{1,8}`\n"))
	if err != nil {
		return err
	}
	heading("Spec", "lexshrink: generate + compile", "re2go: generate + compile", "Time against re2go")
	for _, load := range []workload{goWorkload, sqlWorkload, jsonWorkload, {name: "`\\pL{1,8}`", spec: letters}} {
		var generating, compiling, total [2]race.Times
		for range rounds {
			for i, g := range []generator{ours, re2go} {
				dir, took, err := w.generate(g, load.spec)
				if err != nil {
					return err
				}
				begun := time.Now()
				if _, err := output("go", "build", "./"+dir); err != nil {
					return err
				}
				built := time.Since(begun)
				generating[i], compiling[i] = append(generating[i], took.Seconds()), append(compiling[i], built.Seconds())
				total[i] = append(total[i], (took + built).Seconds())
			}
		}
		both := func(i int) string {
			return milliseconds(generating[i].Median()) + " + " + milliseconds(compiling[i].Median())
		}
		row(load.name, both(0), both(1), ratio(total[1].SpeedAgainst(total[0])))
	}
	return nil
}
