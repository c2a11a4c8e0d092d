package tokenmap

// Comparing two DFAs as lexers. They may report one token at different times, as when
// one of them looks ahead and the other need not. So the comparison runs both side by
// side, and keeps of each the last token and how long ago that ended.

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

// A Lexer is a DFA, the starts to try, and the meaning of its kinds.
type Lexer struct {
	*Map
	DFA    *dfa.DFA
	Starts []dfa.State
}

// Lexer returns d as a lexer with all its starts.
func (m *Map) Lexer(d *dfa.DFA) Lexer { return Lexer{m, d, d.Starts()} }

// A report is a token that a DFA has found: the number of its outcome, and how many
// labels have been read since its end. Once it is so old that no later report can be
// for the same token, it is forgotten, and only the race's verdict remains.
type report struct{ outcome, age int32 }

// A race is where some input has left the two lexers.
type race struct {
	states  [2]dfa.State
	reports [2]report
	agree   bool
}

// Disagree returns a shortest input of which two lexers make different first tokens, if
// there is one that counts. They are compared start by start.
func Disagree(a, b Lexer, counts func(input string) bool) (input string, found bool) {
	c := newComparison(a, b)
	type way struct {
		race
		from  int32 // the index of the way before
		label dfa.Label
	}
	var ways []way
	seen := map[race]bool{}
	add := func(w way) {
		if !seen[w.race] {
			seen[w.race] = true
			ways = append(ways, w)
		}
	}
	for i := range a.Starts {
		add(way{race: c.enter(race{agree: true}, a.Starts[i], b.Starts[i]), from: -1})
	}
	for i := 0; i < len(ways); i++ {
		at := ways[i].race
		if !c.atEnd(at).agree {
			var labels []dfa.Label
			for w := ways[i]; w.from >= 0; w = ways[w.from] {
				labels = append(labels, w.label)
			}
			slices.Reverse(labels)
			if counts(Text(labels)) {
				return Text(labels), true
			}
		}
		covered := dfa.Label(0) // the bytes below this lead somewhere in one of the two
		for e, other := range dfa.Zip(a.DFA.Edges(at.states[0]), b.DFA.Edges(at.states[1])) {
			if e.Lo < nfa.End {
				add(way{c.enter(at, e.To, other), int32(i), e.Lo})
			}
			if e.Lo == covered {
				covered = e.Hi + 1
			}
		}
		if covered < nfa.End {
			add(way{c.enter(at, dfa.Dead, dfa.Dead), int32(i), covered})
		}
	}
	return "", false
}

type comparison struct {
	dfas    [2]*dfa.DFA
	reports [2][]report // of each state
	maxBack int32
}

func newComparison(lexers ...Lexer) *comparison {
	c, numbers := new(comparison), map[Outcome]int32{{}: 0}
	for i, l := range lexers {
		c.dfas[i] = l.DFA
		for q := range dfabuild.States(l.DFA) {
			outcome := l.Outcome(l.DFA.Kind(q))
			back := int32(outcome.Back)
			outcome.Back = 0
			if _, known := numbers[outcome]; !known {
				numbers[outcome] = int32(len(numbers))
			}
			c.reports[i] = append(c.reports[i], report{numbers[outcome], back})
			c.maxBack = max(c.maxBack, back)
		}
	}
	return c
}

// enter returns r after a label that leads to two states.
func (c *comparison) enter(r race, a, b dfa.State) race {
	r.states = [2]dfa.State{a, b}
	reported := false
	for i, q := range r.states {
		last := &r.reports[i]
		switch {
		case c.reports[i][q] != report{}:
			*last, reported = c.reports[i][q], true
		case last.outcome > 0 && last.age < c.maxBack && r.states != [2]dfa.State{}:
			last.age++
		default:
			*last = report{}
		}
	}
	if reported {
		r.agree = r.reports[0] == r.reports[1]
	}
	return r
}

// atEnd returns r as it stands if the input ends here.
func (c *comparison) atEnd(r race) race {
	return c.enter(r, c.dfas[0].Step(r.states[0], nfa.End), c.dfas[1].Step(r.states[1], nfa.End))
}
