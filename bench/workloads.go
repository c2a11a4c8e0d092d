package main

import (
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
)

// Many specs and inputs, each beside re2go.

// compareWorkloads prints a row for each workload, and the geometric mean.
func compareWorkloads(w *workspace, loads ...workload) error {
	heading("Workload", "Speed against re2go", "Speed", "Linked bytes", "re2go's", "Lexed by the tables", "Allocations")
	logSum := 0.0
	for _, load := range loads {
		input, size, err := w.input(load)
		if err != nil {
			return err
		}
		entrants, sizes, err := w.enter(load, input, re2go, ours)
		if err != nil {
			return err
		}
		share, err := w.tableShare(entrants[1])
		if err != nil {
			return err
		}
		r, err := w.race(entrants)
		if err != nil {
			return err
		}
		speed := r[1].Times.SpeedAgainst(r[0].Times)
		logSum += math.Log(speed)
		row(load.name, ratio(speed), megabytesPerSecond(size, r[1].Times.Median()), sizes[1], sizes[0], percent(share), fmt.Sprint(r[1].Allocations))
	}
	fmt.Println("\nThe geometric mean is", ratio(math.Exp(logSum/float64(len(loads)))))
	return nil
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// input writes the input of a workload to a file.
func (w *workspace) input(load workload) (path string, size int, err error) {
	data, err := load.read()
	if err == nil {
		path, err = w.file("input", data)
	}
	return path, len(data), err
}

// tableStep finds one step of a loop over the tables.
var tableStep = regexp.MustCompile(`(?ms)^\t+if next == 0 \{$.*?^\t+q = next$`)

// countingTables returns a lexer that adds the bytes which its tables read to ByTables.
func countingTables(lexer []byte) ([]byte, error) {
	if !tableStep.Match(lexer) {
		return nil, errors.New("the loop over the tables has changed")
	}
	return append(tableStep.ReplaceAll(lexer, []byte("before := i\n$0\nByTables += i - before")), "\nvar ByTables int\n"...), nil
}

const shareProgram = `package main

import (
	"fmt"
	"os"

	"%s/race"
	x %q
)

func main() {
	data, _ := os.ReadFile(%q)
	texts := []string{string(data)}
	if %t {
		texts = race.Lines(texts[0], "")
	}
	for _, text := range texts {
		for range x.NewLexer(text).All() {
		}
	}
	fmt.Print(float64(x.ByTables) / float64(len(data)))
}
`

// tableShare returns the bytes that the loop over the tables reads, as a share of
// the input. It counts them in a copy of the lexer.
func (w *workspace) tableShare(e entrant) (float64, error) {
	source, err := os.ReadFile(filepath.Join(e.dir, "x.go"))
	if err != nil {
		return 0, err
	}
	if source, err = countingTables(source); err != nil {
		return 0, err
	}
	counting, err := w.file("x.go", source)
	if err != nil {
		return 0, err
	}
	program, err := w.program(fmt.Sprintf(shareProgram, module, importPath(filepath.Dir(counting)), e.input, e.byLine))
	if err != nil {
		return 0, err
	}
	out, err := output(program)
	if err != nil {
		return 0, err
	}
	return strconv.ParseFloat(string(out), 64)
}
