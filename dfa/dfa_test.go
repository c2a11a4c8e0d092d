package dfa_test

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

func ExampleDFA_Minimize() {
	var b dfa.Builder
	b.Add(dfa.None, dfa.Edge{Lo: 'a', Hi: 'm', To: 2}, dfa.Edge{Lo: 'n', Hi: 'z', To: 3})
	b.Add(1, dfa.Edge{Lo: '0', Hi: '9', To: 3})
	b.Add(1, dfa.Edge{Lo: '0', Hi: '9', To: 2})
	d, err := b.Build(1)
	if err != nil {
		panic(err)
	}
	fmt.Print(d.Minimize())
	// Output:
	// start [1]
	// 1: a-z>2
	// 2: kind 1 0-9>2
}

func TestBuildRefuses(t *testing.T) {
	for want, edges := range map[string][]dfa.Edge{
		"which does not exist": {{Lo: 1, Hi: 1, To: 2}},
		"labels 2 to 3":        {{Lo: 1, Hi: 2, To: 1}, {Lo: 2, Hi: 3, To: 1}},
		"labels 2 to 1":        {{Lo: 2, Hi: 1, To: 1}},
		"labels -1 to 1":       {{Lo: -1, Hi: 1, To: 1}},
	} {
		var b dfa.Builder
		if _, err := b.Build(b.Add(1, edges...)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v; want %s", edges, err, want)
		}
	}
	if _, err := new(dfa.Builder).Build(1); err == nil {
		t.Error("a start that does not exist is taken")
	}
}

const letters = "abcd"

// mooreSize counts the reachable classes of equivalent states, less that of Dead.
func mooreSize(d *dfa.DFA) int {
	class := make([]string, d.States()+1)
	for range len(class) + 1 {
		next, names := make([]string, len(class)), map[string]int{}
		for q := range dfa.State(len(class)) {
			s := fmt.Sprint(d.Kind(q))
			for _, a := range letters {
				s += " " + class[d.Step(q, dfa.Label(a))]
			}
			names[s] = cmp.Or(names[s], len(names)+1)
			next[q] = fmt.Sprint(names[s])
		}
		class = next
	}
	reached := map[string]bool{class[dfa.Dead]: true}
	for queue := slices.Clone(d.Starts()); len(queue) > 0; queue = queue[1:] {
		if !reached[class[queue[0]]] {
			reached[class[queue[0]]] = true
			for _, e := range d.Edges(queue[0]) {
				queue = append(queue, e.To)
			}
		}
	}
	return len(reached) - 1
}

func TestMinimize(t *testing.T) {
	draw.Check(t, 3000, func(t *rapid.T) {
		shape := draw.Shape{States: 14, Labels: rapid.IntRange(1, 4).Draw(t, "labels"), Kinds: 2, Starts: 2}
		d := draw.DFA(draw.Even(t), shape)
		if rapid.Bool().Draw(t, "inflate") { // into a cyclic automaton with many equivalent states
			d = dfa.Product(d, draw.DFA(draw.Even(t), shape), func(x, _ dfa.Kind) dfa.Kind { return x })
		}
		m := d.Minimize()
		if m.States() != mooreSize(d) {
			t.Fatalf("%d states; want %d", m.States(), mooreSize(d))
		}
		for w := range draw.Words(letters[:shape.Labels], 9-shape.Labels) {
			for i, start := range d.Starts() {
				if d.Kind(d.Run(start, w)) != m.Kind(m.Run(m.Starts()[i], w)) {
					t.Fatalf("%q changes its kind", w)
				}
			}
		}
	})
}

func TestProductCountAndWords(t *testing.T) {
	draw.Check(t, 1000, func(t *rapid.T) {
		const longest = 7
		shape := draw.Shape{States: 4, Labels: 2, Kinds: 2, Starts: 1}
		a, b := draw.DFA(draw.Even(t), shape), draw.DFA(draw.Even(t), shape)
		combine := func(x, y dfa.Kind) dfa.Kind { return max(x-y, y-x) }
		p := dfa.Product(a, b, combine)
		var want, got []string
		counts := map[dfa.Kind]int64{}
		for w := range draw.Words("ab", longest) {
			if kind := combine(a.Kind(a.Run(1, w)), b.Kind(b.Run(1, w))); kind != dfa.None {
				want = append(want, fmt.Sprint(w, kind))
				counts[kind]++
			}
		}
		beyond := map[dfa.Kind]bool{}
		for labels, kind := range p.Words(p.Starts()[0]) {
			if len(labels) <= longest {
				got = append(got, fmt.Sprint(tokenmap.Text(labels), kind))
			} else {
				beyond[kind] = true
			}
			if len(labels) > longest+2 {
				break
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("the words are %q; want %q", got, want)
		}
		for kind, n := range p.Count() {
			if n != nil && !beyond[kind] && n.Int64() != counts[kind] || n == nil && len(beyond) == 0 {
				t.Fatalf("kind %d has %v words; want %d", kind, n, counts[kind])
			}
		}
	})
}

func TestReadableWordsComeFirst(t *testing.T) {
	d := gentest.Compile(t, "encoding bytes\nA = `[\\x01a\\xff]{1,2}`").Exact
	var got []string
	for labels := range d.Words(d.Starts()[0]) {
		got = append(got, tokenmap.Text(labels))
	}
	want := []string{"a", "\xff", "\x01", "aa", "a\xff", "\xffa", "\xff\xff", "a\x01", "\xff\x01", "\x01a", "\x01\xff", "\x01\x01"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestByteClasses(t *testing.T) {
	draw.Check(t, 300, func(t *rapid.T) {
		d := draw.DFA(draw.Even(t), draw.Shape{States: 3, Labels: 6, Kinds: 1, Starts: 1})
		class, n := d.ByteClasses()
		want := map[string]int{}
		for b := range dfa.Label(256) {
			column := fmt.Sprint(d.Step(1, b), d.Step(dfa.State(min(2, d.States())), b), d.Step(dfa.State(d.States()), b))
			if _, ok := want[column]; !ok {
				want[column] = len(want)
			}
			if int(class[b]) != want[column] {
				t.Fatalf("byte %d is in class %d; want %d", b, class[b], want[column])
			}
		}
		if n != len(want) {
			t.Fatalf("%d classes; want %d", n, len(want))
		}
	})
}
