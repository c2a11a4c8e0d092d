// Package race times contenders against each other, in one process and in turn.
package race

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"
	"time"
)

// Rounds is how often each contender runs.
const Rounds = 21

// Times holds the seconds that one contender took in each round.
type Times []float64

// Median returns the middle time.
func (t Times) Median() float64 { return slices.Sorted(slices.Values(t))[len(t)/2] }

// SpeedAgainst returns the median, over the rounds, of how many times as fast t is.
func (t Times) SpeedAgainst(other Times) float64 {
	ratios := make(Times, len(t))
	for i := range t {
		ratios[i] = other[i] / t[i]
	}
	return ratios.Median()
}

// A Contender gets ready, off the clock, and returns the work to be timed.
type Contender func() func()

// Ready returns a contender that needs no preparation.
func Ready(work func()) Contender { return func() func() { return work } }

// Run runs all contenders in turn, round after round.
func Run(contenders ...Contender) []Times {
	times := make([]Times, len(contenders))
	for range Rounds {
		for i, ready := range contenders {
			work := ready()
			runtime.GC()
			begun := time.Now()
			work()
			times[i] = append(times[i], time.Since(begun).Seconds())
		}
	}
	return times
}

// A Token is a kind, a start and an end.
type Token [3]int

// A Lexer is a generated lexer and the file that it is to read.
type Lexer struct {
	Name, Input string
	Tokens      func(src string) []Token // nil if it has tokens of its own
	Ready       func(src string) func()
}

// Lines returns the lines of src, each with end in place of its newline.
func Lines(src, end string) (lines []string) {
	for line := range strings.Lines(strings.ReplaceAll(strings.TrimSuffix(src, "\n")+"\n", "\n", end+"\n")) {
		lines = append(lines, line[:len(line)-1])
	}
	return lines
}

// Spans returns an entrant that calls find on each line of an input. Where there is no
// match, find returns an empty span.
func Spans(input string, find func(line string) (start, end int)) Lexer {
	return Lexer{
		Input: input,
		Tokens: func(src string) (matches []Token) {
			for i, line := range Lines(src, "") {
				if start, end := find(line); start < end {
					matches = append(matches, Token{i, start, end})
				}
			}
			return matches
		},
		Ready: func(src string) func() {
			lines := Lines(src, "")
			return func() {
				for _, line := range lines {
					find(line)
				}
			}
		},
	}
}

// Fields returns an entrant that cuts each line of an input, with end after it, into so many
// fields. cut sets the start and the end of each, and reports whether the line matches.
func Fields(input, end string, fields int, cut func(line string, spans []int) bool) Lexer {
	spans := make([]int, 2*fields)
	return Lexer{
		Input: input,
		Tokens: func(src string) (all []Token) {
			for i, line := range Lines(src, end) {
				for field, ok := 0, cut(line, spans); ok && field < fields; field++ {
					all = append(all, Token{i, spans[2*field], spans[2*field+1]})
				}
			}
			return all
		},
		Ready: func(src string) func() {
			lines := Lines(src, end)
			return func() {
				for _, line := range lines {
					cut(line, spans)
				}
			}
		},
	}
}

// A Result is how one lexer did.
type Result struct {
	Times       Times
	Tokens      int
	Allocations uint64 // in one run
}

// Main is the whole of a generated program. It checks that the lexers with one
// input give the same tokens, races them, and prints their results as JSON.
func Main(lexers ...Lexer) {
	log.SetFlags(0)
	results := make([]Result, len(lexers))
	var contenders []Contender
	inputs, first := map[string]string{}, map[string][]Token{}
	for i, l := range lexers {
		if inputs[l.Input] == "" {
			data, err := os.ReadFile(l.Input)
			if err != nil {
				log.Fatal(err)
			}
			inputs[l.Input] = string(data)
		}
		src := inputs[l.Input]
		if l.Tokens != nil {
			tokens := l.Tokens(src)
			if first[l.Input] == nil {
				first[l.Input] = tokens
			}
			if err := same(tokens, first[l.Input]); err != nil {
				log.Fatalf("%s: %v", l.Name, err)
			}
			results[i].Tokens = len(tokens)
		}
		// The runtime allocates now and then on its own.
		results[i].Allocations = min(allocations(l.Ready(src)), allocations(l.Ready(src)))
		contenders = append(contenders, func() func() { return l.Ready(src) })
	}
	clear(first)
	for i, t := range Run(contenders...) {
		results[i].Times = t
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}

func same(got, want []Token) error {
	for i := range min(len(got), len(want)) {
		if got[i] != want[i] {
			return fmt.Errorf("token %d is %v, and the first lexer's is %v", i, got[i], want[i])
		}
	}
	if len(got) != len(want) {
		return fmt.Errorf("%d tokens, and the first lexer has %d", len(got), len(want))
	}
	return nil
}

func allocations(work func()) uint64 {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	var before, after runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.Mallocs - before.Mallocs
}
