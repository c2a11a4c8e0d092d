// Package draw makes the random automata and specs of the property tests.
package draw

import (
	"flag"
	"fmt"
	"iter"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
)

// AllChecks says that the tests are to take their time, as they do in .ci/run.
var AllChecks = os.Getenv("LEXSHRINK_TESTS") == "all"

// Costly returns how many of some slow cases to try: a third, unless AllChecks is set.
func Costly(cases int) int {
	if AllChecks {
		return cases
	}
	return (cases + 2) / 3
}

// Check runs a property so many times from a fixed seed. The flags -rapid.seed and
// -rapid.checks override both.
func Check(t *testing.T, checks int, property func(*rapid.T)) {
	t.Helper()
	if testing.Short() {
		checks *= 5 // rapid would run a fifth, too few for the tests that count their useful cases
	}
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": strconv.Itoa(checks), "rapid.nofailfile": "true"} {
		if f := flag.Lookup(name); f.Value.String() == f.DefValue {
			if err := f.Value.Set(value); err != nil {
				t.Fatal(err)
			}
			defer f.Value.Set(f.DefValue)
		}
	}
	rapid.Check(t, property)
}

// A Shape bounds a random DFA. Its labels start at 'a'.
type Shape struct{ States, Labels, Kinds, Starts int }

// Even returns a source of evenly spread numbers. rapid's own lean to the small
// ones, which makes most automata trivial.
func Even(t *rapid.T) *rand.Rand {
	return rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), rapid.Uint64().Draw(t, "stream")))
}

// DFA draws a DFA, total, partial or acyclic. Most edges lead a little forward,
// since only a state that few words reach can be merged.
func DFA(r *rand.Rand, shape Shape) *dfa.DFA {
	n := shape.States - min(r.IntN(shape.States), r.IntN(shape.States))
	kernel, undefined := n+1-r.IntN((n+1)/2+1), r.IntN(3)
	var b dfa.Builder
	for q := 1; q <= n; q++ {
		var edges []dfa.Edge
		for a := range dfa.Label(shape.Labels) {
			if lowest := min(q+1, kernel); lowest <= n && r.IntN(6) >= undefined {
				to := lowest + min(r.IntN(n+1-lowest), r.IntN(n+1))
				edges = append(edges, dfa.Edge{Lo: 'a' + a, Hi: 'a' + a, To: dfa.State(to)})
			}
		}
		b.Add(dfa.Kind(r.IntN(shape.Kinds+1)), edges...)
	}
	starts := []dfa.State{1}
	for range r.IntN(shape.Starts) {
		starts = append(starts, dfa.State(1+r.IntN(n)))
	}
	d, err := b.Build(starts...)
	if err != nil {
		panic(err)
	}
	return d
}

// Words yields every word over an alphabet up to a length, shortest first.
func Words(alphabet string, longest int) iter.Seq[string] {
	return func(yield func(string) bool) {
		for queue := []string{""}; len(queue) > 0 && yield(queue[0]); queue = queue[1:] {
			for i := 0; i < len(alphabet) && len(queue[0]) < longest; i++ {
				queue = append(queue, queue[0]+alphabet[i:i+1])
			}
		}
	}
}

// Pick returns one of some strings.
func Pick[T any](r *rand.Rand, from ...T) T { return from[r.IntN(len(from))] }

// Pattern makes a Go regexp from atoms and the repetitions given.
func Pattern(r *rand.Rand, atoms, repeats []string, depth int) string {
	sub := func() string { return Pattern(r, atoms, repeats, depth-1) }
	switch choice := r.IntN(7); {
	case depth == 0 || choice == 0:
		return Pick(r, atoms...)
	case choice <= 2:
		return "(?:" + sub() + ")" + Pick(r, repeats...)
	case choice == 3:
		return "(" + sub() + "|" + sub() + ")"
	}
	return sub() + sub()
}

// Greedy holds repetitions that take as much as they can.
var Greedy = []string{"*", "+", "?", "{2}", "{0,2}", "{1,}"}

// Spec draws a spec over the letters a, b and c, in which some rules are skip or
// keep, and some may be in a mode.
func Spec(t *rapid.T) string {
	r := Even(t)
	var b strings.Builder
	rules := 5 - rapid.IntRange(0, 4).Draw(t, "fewer rules")
	inMode := rules - r.IntN(rules)*r.IntN(2) // the first rule that is
	for i := range rules {
		action := ""
		if i == inMode {
			b.WriteString("mode M {\n")
		} else if i == 0 && inMode < rules {
			action = " -> push M"
		}
		fmt.Fprintf(&b, "%sR%d = `%s`%s\n", Pick(r, "", "", "", "skip ", "keep "), i,
			Pattern(r, []string{"a", "b", "c", "[ab]", "[a-c]"}, Greedy, 1+r.IntN(3)), action)
	}
	if inMode < rules {
		b.WriteString("}\n")
	}
	return b.String()
}
