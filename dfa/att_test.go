package dfa_test

import (
	"bytes"
	"errors"
	"fmt"
	"go/scanner"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
)

var goodATT = map[string]string{
	"":                                   "[] start [0]\n",
	"0 1 97 0\n1 1 98 0.0\n1 0\n":        "[0] start [1]\n1: a>2\n2: kind 1 b>2\n",
	"7\n":                                "[0] start [1]\n1: kind 1\n",
	"5 9 97\n9\n9\t5\t256\n3 Infinity\n": "[0] start [1]\n1: a>2\n2: kind 1 \\x00>1\n",
	"\uFEFF0 1 97 \r\n\r\n\t0 2 2000000000\r\n1 3.0\r\n2 0": "[0 3] start [1]\n1: a>2 #2000000000>3\n2: kind 2\n3: kind 1\n",
	"2000000000 0 97\n0 1 0\n2000000000 2 97\n1 5\n2 7\n":   "[5 7] start [1]\n1: a>2\n2: kind 1\n",
	"0 0 70000\n0 1 70001\n1 0 70001\n1 1 70000\n0\n1\n":    "[0] start [1]\n1: kind 1 #70000-#70001>1\n",
}

var badATT = map[string]string{
	"0 1 97\n1 2 97 98\n": `x:2:8: "98" is a fourth column, so this is a transducer`,
	"0 1 97 97 0.5\n":     `x:1:8: "97" is a fourth column`,
	"0 1 97 0 0\n":        `x:1:8: "0" is a fourth column`,
	"0 1 a\n":             `x:1:5: "a" is not a label`,
	"0 1 -1\n":            `x:1:5: "-1" is not a label`,
	"0 1 99999999999\n":   `x:1:5: "99999999999" is not a label`,
	"0 x 1\n":             `x:1:3: "x" is not a state`,
	"0,1,97\n":            `x:1:1: "0,1,97" is not a state`,
	"\n\n0 0.5\n":         `x:3:3: "0.5" is not a kind`,
	"0 NaN\n":             `x:1:3: "NaN" is not a kind`,
	"0 1\n0 2\n":          `x:2:1: "0" is already final with weight 1`,
}

func TestParseATT(t *testing.T) {
	for src, want := range goodATT {
		if a, err := dfa.ParseATT("x", []byte(src), 100); err != nil {
			t.Errorf("%q: %v", src, err)
		} else if got := fmt.Sprint(a.Weights, " ", a.DFA); got != want {
			t.Errorf("%q gives\n%swant\n%s", src, got, want)
		}
	}
	for src, want := range badATT {
		if _, err := dfa.ParseATT("x", []byte(src), 100); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v; want %s", src, err, want)
		}
	}
}

func TestNondeterministicATT(t *testing.T) {
	draw.Check(t, 1000, func(t *rapid.T) {
		type arc struct{ From, To, Label int }
		state := rapid.IntRange(0, 3)
		arcs, src := []arc{}, "0 Infinity\n3\n"
		for range rapid.IntRange(1, 10).Draw(t, "arcs") {
			a := arc{state.Draw(t, "from"), state.Draw(t, "to"), rapid.SampledFrom([]int{'a', 'b', 0}).Draw(t, "label")}
			arcs, src = append(arcs, a), src+fmt.Sprintln(a.From, a.To, a.Label)
		}
		var accepts func(q int, w string, jumps int) bool
		accepts = func(q int, w string, jumps int) bool {
			return q == 3 && w == "" || slices.ContainsFunc(arcs, func(a arc) bool {
				return a.From == q && (a.Label == 0 && jumps>>a.To&1 == 0 && accepts(a.To, w, jumps|1<<a.To) || w != "" && a.Label == int(w[0]) && accepts(a.To, w[1:], 0))
			})
		}
		a, err := dfa.ParseATT("x", []byte(src), 100)
		if err != nil {
			t.Fatal(err)
		}
		for w := range draw.Words("ab", 3) {
			if got := a.DFA.Kind(a.DFA.Run(a.DFA.Starts()[0], w)) != dfa.None; got != accepts(0, w, 0) {
				t.Fatalf("%q: %t", w, got)
			}
		}
	})
}

// FuzzParseATT checks that any text is refused at a line, or survives being written
// and read again.
func FuzzParseATT(f *testing.F) {
	for _, cases := range []map[string]string{goodATT, badATT} {
		for src := range cases {
			f.Add([]byte(src))
		}
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		write := func(a *dfa.Acceptor) []byte {
			var out bytes.Buffer
			if err := a.WriteATT(&out); err != nil {
				t.Fatal(err)
			}
			return out.Bytes()
		}
		a, err := dfa.ParseATT("x", src, 1000)
		if err != nil {
			_, tooLarge := errors.AsType[*dfa.LimitError](err)
			if list, _ := errors.AsType[scanner.ErrorList](err); !tooLarge && (len(list) != 1 || list[0].Pos.Line < 1) {
				t.Fatalf("%v has no place", err)
			}
			return
		}
		again, err := dfa.ParseATT("x", write(a), 1000)
		if err != nil || !bytes.Equal(write(a), write(again)) {
			t.Fatalf("it changes when written and read: %v\n%s", err, write(a))
		}
	})
}
