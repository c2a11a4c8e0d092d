package main

// What each fast path of the direct code gains.

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
)

// fastPaths holds the names in codegen/internal/direct/paths.go.
var fastPaths = []string{
	"direct code", "dropped space", "chains", "runs by words", "runs of spaces", "last bytes",
	"likely ways", "any text", "common letters", "alphabets", "guarded lookup", "names that stand in", "lookup in place",
}

// withoutPath returns our generator with one fast path switched off.
func (w *workspace) withoutPath(name string) (generator, error) {
	dir, err := w.folder()
	if err != nil {
		return generator{}, err
	}
	binary := filepath.Join(dir, "lexshrink")
	flag := fmt.Sprintf("-ldflags=-X 'github.com/lexshrink/lexshrink/codegen/internal/direct.switchedOff=%s'", name)
	_, err = output("go", "build", "-C", "..", flag, "-o", filepath.Join("bench", binary), "./cmd/lexshrink")
	return generator{name, func(_ *workspace, spec, dir string) ([]string, error) {
		return []string{"./" + binary, "gen", spec, "-o", filepath.Join(dir, "x.go"), "--package", "x"}, nil
	}}, err
}

// A gain is how many times as fast a workload is with a fast path as without.
type gain struct {
	workload string
	ratio    float64
}

// gains races the lexer for a workload against each that lacks a path and so differs from it.
func (w *workspace) gains(load workload, generators []generator) (map[string]gain, error) {
	input, _, err := w.input(load)
	if err != nil {
		return nil, err
	}
	var entrants []entrant
	var whole []byte
	for _, g := range generators {
		dir, _, err := w.generate(g, load.spec)
		if err != nil {
			return nil, err
		}
		source, err := os.ReadFile(filepath.Join(dir, "x.go"))
		if err != nil {
			return nil, err
		}
		if !bytes.Equal(source, whole) {
			entrants = append(entrants, entrant{g.name, dir, input, load.byLine})
		}
		if whole == nil {
			whole = source
		}
	}
	results, err := w.race(entrants)
	if err != nil {
		return nil, err
	}
	gains := map[string]gain{}
	for i, e := range entrants {
		gains[e.name] = gain{load.name, results[0].Times.SpeedAgainst(results[i].Times)}
	}
	return gains, nil
}

func paths(w *workspace) error {
	var generators []generator
	for _, name := range append([]string{"none"}, fastPaths...) {
		g, err := w.withoutPath(name)
		if err != nil {
			return err
		}
		generators = append(generators, g)
	}
	best, users := map[string]gain{}, map[string]int{}
	for _, load := range workloads {
		gains, err := w.gains(load, generators)
		if err != nil {
			return err
		}
		for name, g := range gains {
			users[name]++
			if g.ratio > best[name].ratio {
				best[name] = g
			}
		}
	}
	heading("Fast path", "Workloads that use it", "Its best", "Speed there, against none")
	for _, name := range fastPaths {
		row(name, fmt.Sprint(users[name]), best[name].workload, ratio(best[name].ratio))
	}
	return nil
}
