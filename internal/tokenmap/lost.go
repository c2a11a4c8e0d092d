package tokenmap

// Which tokens one DFA finds and another does not. With context, a word has no kind of its
// own: "if" may be a keyword before a space, and no token at all before a digit. So a word
// counts as lost if some text after it shows that.
//
// Both DFAs first read the word side by side. From each pair of states that they reach, a
// search then tries all that can follow, for as long as the word can still be the token.

import (
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/numbering"
	"github.com/lexshrink/lexshrink/nfa"
)

// A Loss is the outcome that a token had, and the one that it has. New is None if the other
// lexer finds no token of that length. Neither kind has a Back.
type Loss struct{ Old, New dfa.Kind }

// A sequel is where some text after a word has left the two DFAs.
type sequel struct {
	states [2]dfa.State
	// kinds holds the last report of each, if it is for the word, and None otherwise.
	kinds [2]dfa.Kind
	age   int // the labels read since the word, up to one more than the highest Back
}

// Lost returns a DFA for the words that are a first token to a, in some input in which b finds
// no token that is alike and ends at the same place. Its kind i+1 stands for losses[i].
func (m *Map) Lost(a, b *dfa.DFA, alike func(old, new Outcome) bool) (words *dfa.DFA, losses []Loss) {
	type afterWord struct {
		states [2]dfa.State
		begun  bool // the empty word is no token
	}
	var starts []afterWord
	for i, q := range a.Starts() {
		starts = append(starts, afterWord{states: [2]dfa.State{q, b.Starts()[i]}})
	}
	search := &lossSearch{Map: m, dfas: [2]*dfa.DFA{a, b}, due: m.dueReports(a), alike: alike}
	search.oldest = max(m.maxBack(a), m.maxBack(b))
	sequels := []sequel{{}} // of each state of pairs
	pairs := dfabuild.Explore(starts, func(at afterWord, id func(afterWord) dfa.State) (_ dfa.Kind, edges []dfa.Edge) {
		sequels = append(sequels, sequel{})
		if at.begun {
			sequels[len(sequels)-1] = search.hopeful(search.enter(sequel{age: -1}, at.states))
		}
		for e, other := range dfa.Zip(a.Edges(at.states[0]), b.Edges(at.states[1])) {
			if e.To != dfa.Dead && e.Lo < nfa.End {
				edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: min(e.Hi, nfa.End-1), To: id(afterWord{[2]dfa.State{e.To, other}, true})})
			}
		}
		return dfa.None, edges
	})
	graph := dfabuild.Explore(sequels, search.visit)
	nearest := nearestKinds(graph)
	words = dfabuild.Rewrite(pairs, func(q dfa.State) (dfa.Kind, []dfa.Edge) { return nearest[graph.Starts()[q]], pairs.Edges(q) })
	return words.From(words.Starts()...), search.losses.All
}

// maxBack returns the most labels that d reads beyond a token before it reports it.
func (m *Map) maxBack(d *dfa.DFA) (most int) {
	for q := range dfabuild.States(d) {
		most = max(most, m.Outcome(d.Kind(q)).Back)
	}
	return most
}

// A dueReport says that a state, or one after it, reports a token that ended age labels before.
type dueReport struct {
	state dfa.State
	age   int
}

func (m *Map) dueReports(d *dfa.DFA) map[dueReport]bool {
	due, into := map[dueReport]bool{}, dfabuild.Predecessors(d)
	var queue []dueReport
	add := func(r dueReport) {
		if r.age >= 0 && !due[r] {
			due[r], queue = true, append(queue, r)
		}
	}
	for q := range dfabuild.States(d) {
		if d.Kind(q) != dfa.None {
			add(dueReport{q, m.Outcome(d.Kind(q)).Back})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, q := range into[queue[0].state] {
			add(dueReport{q, queue[0].age - 1})
		}
	}
	return due
}

type lossSearch struct {
	*Map
	dfas   [2]*dfa.DFA
	due    map[dueReport]bool // in the first DFA
	oldest int                // the highest Back of either
	alike  func(old, new Outcome) bool

	losses numbering.Keys[Loss]
}

// enter returns s after a label that leads to two states.
func (l *lossSearch) enter(s sequel, states [2]dfa.State) sequel {
	s.states, s.age = states, min(s.age, l.oldest)+1
	for i, q := range states {
		if kind := l.dfas[i].Kind(q); kind != dfa.None {
			s.kinds[i] = dfa.None
			if rule, back := l.Split(kind); back == s.age {
				s.kinds[i] = l.Kind(rule, 0)
			}
		}
	}
	return s
}

// hopeful returns s if the word can still be the token of the first DFA, and else the zero value.
func (l *lossSearch) hopeful(s sequel) sequel {
	if s.kinds[0] == dfa.None && !l.due[dueReport{s.states[0], s.age}] {
		return sequel{}
	}
	return s
}

// visit gives a sequel a kind if the word is lost where the input ends there.
func (l *lossSearch) visit(s sequel, id func(sequel) dfa.State) (dfa.Kind, []dfa.Edge) {
	a, b := l.dfas[0], l.dfas[1]
	ended := l.enter(s, [2]dfa.State{a.Step(s.states[0], nfa.End), b.Step(s.states[1], nfa.End)})
	if old, now := ended.kinds[0], ended.kinds[1]; old != dfa.None && (now == dfa.None || !l.alike(l.Outcome(old), l.Outcome(now))) {
		return dfa.Kind(1 + l.losses.Number(Loss{old, now})), nil
	}
	if s.states == [2]dfa.State{} {
		return dfa.None, nil
	}
	var edges []dfa.Edge
	free := dfa.Label(0) // the lowest byte that has no edge yet
	extend := func(hi dfa.Label, states [2]dfa.State) {
		if hi = min(hi, nfa.End-1); free <= hi {
			edges, free = append(edges, dfa.Edge{Lo: free, Hi: hi, To: id(l.hopeful(l.enter(s, states)))}), hi+1
		}
	}
	for e, other := range dfa.Zip(a.Edges(s.states[0]), b.Edges(s.states[1])) {
		extend(e.Lo-1, [2]dfa.State{})
		extend(e.Hi, [2]dfa.State{e.To, other})
	}
	extend(nfa.End, [2]dfa.State{})
	return dfa.None, edges
}

// nearestKinds returns, for each state, the kind of a shortest word that is accepted from it.
func nearestKinds(d *dfa.DFA) []dfa.Kind {
	nearest, into := make([]dfa.Kind, dfabuild.States(d)), dfabuild.Predecessors(d)
	var queue []dfa.State
	for q := range dfabuild.States(d) {
		if nearest[q] = d.Kind(q); nearest[q] != dfa.None {
			queue = append(queue, q)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, q := range into[queue[0]] {
			if nearest[q] == dfa.None {
				nearest[q], queue = nearest[queue[0]], append(queue, q)
			}
		}
	}
	return nearest
}
