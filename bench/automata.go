package main

// The parts about huge automata, and about errors.

import (
	"bytes"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/kmin"
)

// usage is the seconds and the peak megabytes of a command in each round.
type usage struct{ seconds, megabytes race.Times }

// measure runs shell commands in turn. The memory of a pipeline is that of its
// largest process. GNU time reports it, since a child of this process would
// inherit its peak.
func measure(commands ...string) ([]usage, error) {
	const rounds = 9
	all := make([]usage, len(commands))
	for range rounds {
		for i, command := range commands {
			begun := time.Now()
			out, err := exec.Command("time", "-f", "%M", "sh", "-c", command+" >/dev/null").CombinedOutput()
			took := time.Since(begun)
			kilobytes, notNumber := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
			if err != nil || notNumber != nil {
				return nil, fmt.Errorf("%s: %v\n%s", command, err, out)
			}
			all[i] = usage{append(all[i].seconds, took.Seconds()), append(all[i].megabytes, kilobytes/1024)}
		}
	}
	return all, nil
}

func (u usage) String() string {
	return fmt.Sprintf("%s, %.0f MB", milliseconds(u.seconds.Median()), u.megabytes.Median())
}

// against returns how many times the time and the memory of base u takes.
func (u usage) against(base usage) []string {
	return []string{ratio(base.seconds.SpeedAgainst(u.seconds)), ratio(base.megabytes.SpeedAgainst(u.megabytes))}
}

// An att is an acceptor being written.
type att struct{ bytes.Buffer }

func (a *att) arc(from, to, label int) { fmt.Fprintf(a, "%d\t%d\t%d\n", from, to, label) }
func (a *att) final(q int)             { fmt.Fprintln(a, q) }

func (w *workspace) quickSizes(a *att) (command, file string, err error) {
	file, err = w.file("x.att", a.Bytes())
	return w.lexshrink + " sizes --quick " + file, file, err
}

func fst(w *workspace) error {
	list, err := os.ReadFile(hugeWordList)
	if err != nil {
		return err
	}
	var trie att
	child := map[[2]int]int{}
	for word := range strings.FieldsSeq(string(list)) {
		q := 0
		for _, c := range []byte(word) {
			key := [2]int{q, int(c)}
			if child[key] == 0 {
				child[key] = len(child) + 1
				trie.arc(q, child[key], int(c))
			}
			q = child[key]
		}
		trie.final(q)
	}
	command, file, err := w.quickSizes(&trie)
	if err != nil {
		return err
	}
	u, err := measure(command, "fstcompile --acceptor "+file+" | fstminimize")
	if err != nil {
		return err
	}
	heading("States of the trie", "sizes --quick", "fstcompile and fstminimize", "Time against them", "Memory against them")
	row(append([]string{fmt.Sprint(len(child) + 1), u[0].String(), u[1].String()}, u[0].against(u[1])...)...)
	return nil
}

// sparse writes states from..to-1, each with an edge to the next state and up to
// two more to states that pick chooses.
func (a *att) sparse(r *rand.Rand, from, to, labels int, pick func(q int) int) {
	for q := from; q < to; q++ {
		label, step := r.IntN(labels), 1+r.IntN(labels/3)
		a.arc(q, q+1, 1+label)
		for range r.IntN(3) {
			label = (label + step) % labels
			a.arc(q, pick(q), 1+label)
		}
		if r.IntN(4) == 0 {
			a.final(q)
		}
	}
}

func acyclic(labels int) func(*att, *rand.Rand, int) {
	return func(a *att, r *rand.Rand, n int) {
		a.sparse(r, 0, n-1, labels, func(q int) int { return q + 1 + r.IntN(n-1-q) })
	}
}

var shapes = []struct {
	name  string
	write func(a *att, r *rand.Rand, n int) // all but that state n-1 is final
}{
	{"a single chain", func(a *att, _ *rand.Rand, n int) {
		for q := range n - 1 {
			a.arc(q, q+1, 'a')
		}
	}},
	{"random, sparse and acyclic", acyclic(26)},
	{"cyclic, nine tenths preamble", func(a *att, r *rand.Rand, n int) {
		kernel := n - n/10
		a.sparse(r, 0, kernel, 26, func(q int) int { return q + 1 + r.IntN(n-1-q) })
		a.sparse(r, kernel, n-1, 26, func(int) int { return kernel + r.IntN(n-kernel) })
		a.arc(n-1, kernel, 1)
	}},
	{"acyclic, 10,000 labels", acyclic(10_000)},
}

func scale(w *workspace) error {
	heading("Automaton", "100,000 states", "1,000,000 states", "Time grows", "Memory grows")
	for _, shape := range shapes {
		var commands []string
		for _, n := range []int{100_000, 1_000_000} {
			var a att
			shape.write(&a, rand.New(rand.NewPCG(1, 2)), n)
			a.final(n - 1)
			command, _, err := w.quickSizes(&a)
			if err != nil {
				return err
			}
			commands = append(commands, command)
		}
		u, err := measure(commands...)
		if err != nil {
			return err
		}
		row(append([]string{shape.name, u[0].String(), u[1].String()}, u[1].against(u[0])...)...)
	}
	return nil
}

// errorsSaved compares the search for the fewest errors with plain merging.
func errorsSaved(w *workspace) error {
	list, err := w.file("wamerican.lex", fmt.Appendf(nil, "Word = words(%q)\n", wordList))
	if err != nil {
		return err
	}
	heading("Spec", "Sizes where the search is ahead", "Best at k", "Errors of plain merging", "Errors after the search")
	for _, load := range []workload{goWorkload, sqlWorkload, jsonWorkload, {name: "fields", spec: "../examples/fields/fields.lex"}, {name: "wamerican", spec: list}} {
		source, err := shrink.Load(load.spec, dfa.DefaultLimit)
		if err != nil {
			return err
		}
		f := kmin.NewForest(source.Exact, nil)
		ahead, least, best := 0, big.NewRat(1, 1), []string{"", "", ""}
		for _, z := range f.Sizes()[1:] {
			plain, found := kmin.Errors(f.DFA(), f.Merge(z.K)), kmin.Errors(f.DFA(), f.FewestErrors(z.K, kmin.Options{}))
			if found.Cmp(plain) < 0 {
				ahead++
			}
			if share := new(big.Rat).SetFrac(found, plain); share.Cmp(least) < 0 {
				least, best = share, []string{fmt.Sprint(z.K), plain.String(), found.String()}
			}
		}
		row(append([]string{load.name, fmt.Sprintf("%d of %d", ahead, len(f.Sizes())-1)}, best...)...)
	}
	return nil
}
