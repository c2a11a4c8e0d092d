package shrink

// Dropping words that have context.
//
// The state after the keyword in `if\b` and the state after a name can differ on infinitely
// many inputs, so no k merges them. With --drop-words, a k first takes the short words out of
// such rules, and then shrinks what is left as it does any DFA.
//
// That takes one more DFA, the bare one, of the spec without any of those words. It differs
// from the exact DFA only from the point at which that reports one of them. So the DFA for
// some of the words is the bare one, which turns into the exact one where a word that stays
// is reported. Each token is then one that the exact or the bare lexer finds there, and both
// find the same wherever the exact token is not a word that may go.

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// droppable describes the words that a k may take out of rules with context.
type droppable struct {
	bare *dfa.DFA // has the starts of the exact DFA
	// words accepts those that are tokens, and that the bare DFA does not find all the same.
	words *dfa.DFA
	// kinds holds those by which the exact DFA reports them, and maxBack the highest Back of these.
	kinds   map[dfa.Kind]bool
	maxBack int
}

// DroppingWords returns a source like s, from whose rules with context a k may take words.
// It is s itself if there are none to take.
func (s *Source) DroppingWords() (*Source, error) {
	spec := s.withoutSpelledWords()
	if spec == nil {
		return s, nil
	}
	bare, err := dfabuild.Minimal(spec, s.stateLimit)
	if e, ok := errors.AsType[*dfa.LimitError](err); ok {
		return nil, fmt.Errorf("%v: without the words that --drop-words takes, rule %s matches more, and %w; simplify it, or %s",
			spec.Rules[e.Rule].Pos, spec.Rules[e.Rule].Name, e, raiseLimit)
	}
	if err != nil {
		return nil, err
	}
	bare = s.mergeRules(bare, true)
	var starts []dfa.State
	for i := range s.Exact.Starts() {
		mode, before := s.TokenMap.Situation(i)
		starts = append(starts, bare.Starts()[s.TokenMap.Start(bare, mode, before)])
	}
	d := &droppable{bare: bare.From(starts...), kinds: map[dfa.Kind]bool{}}
	d.words, _ = s.TokenMap.Lost(s.Exact, d.bare, sameOutcome)
	if d.words.States() == 0 {
		return s, nil
	}
	// Rules that lex alike share a kind, so they are told by their outcome.
	losing := map[tokenmap.Outcome]bool{}
	for i, rule := range spec.Rules {
		if rule.Expr != s.Spec.Rules[i].Expr {
			losing[s.TokenMap.Outcome(s.TokenMap.Kind(i, 0))] = true
		}
	}
	for q := range dfabuild.States(s.Exact) {
		outcome := s.TokenMap.Outcome(s.Exact.Kind(q))
		if losing[tokenmap.Outcome{Token: outcome.Token, Effect: outcome.Effect}] {
			d.kinds[s.Exact.Kind(q)], d.maxBack = true, max(d.maxBack, outcome.Back)
		}
	}
	dropping := *s
	dropping.droppable = d
	return &dropping, nil
}

// DropsWords reports whether a k takes words out of the rules with context.
func (s *Source) DropsWords() bool { return s.droppable != nil }

func sameOutcome(old, now tokenmap.Outcome) bool { return old == now }

// sameEffect is true of two tokens of one length after which lexing goes on alike.
func sameEffect(old, now tokenmap.Outcome) bool { return old.Effect == now.Effect }

// A dropper gives the DFA that is left at each k.
type dropper struct {
	*Source
	// pinned accepts the words that stay at every k, since a boundary would move without them.
	pinned *dfa.DFA
}

func (s *Source) newDropper(keepBoundaries bool) *dropper {
	d := &dropper{s, s.Exact.From(make([]dfa.State, len(s.Exact.Starts()))...)}
	if keepBoundaries {
		d.pinned, _ = s.TokenMap.Lost(s.Exact, s.droppable.bare, sameEffect)
	}
	return d
}

// lengths returns those of the words that can go, in order.
func (d *dropper) lengths() (all []int) {
	free := without(d.droppable.words, d.pinned)
	for length, layer := 0, free.Starts(); len(layer) > 0; length++ {
		if slices.ContainsFunc(layer, func(q dfa.State) bool { return free.Kind(q) != dfa.None }) {
			all = append(all, length)
		}
		next := map[dfa.State]bool{}
		for _, q := range layer {
			for _, e := range free.Edges(q) {
				next[e.To] = true
			}
		}
		layer = slices.Collect(maps.Keys(next))
	}
	return all
}

// without returns d less the words that other accepts.
func without(d, other *dfa.DFA) *dfa.DFA {
	return dfa.Product(d, other, func(kind, excluded dfa.Kind) dfa.Kind {
		if excluded != dfa.None {
			return dfa.None
		}
		return kind
	})
}

// A reading is where some input has led the automata from which dropper.at makes one.
// Once it is settled which of the exact and the bare DFA decides, only that state is set.
type reading struct {
	exact, bare, words, pinned dfa.State
	length                     int // of the input, up to k
	// since is one more than the labels read since the end of the last word that stays, or 0
	// if there is none that could still be reported.
	since int
}

func (r reading) hasTurnedExact() bool { return r == reading{exact: r.exact} }

// at returns a DFA without the words of fewer than k bytes. It is not minimal.
func (d *dropper) at(k int) *dfa.DFA {
	exact, bare := d.Exact, d.droppable.bare
	var starts []reading
	for i, q := range exact.Starts() {
		start := reading{exact: q, bare: bare.Starts()[i], words: d.droppable.words.Starts()[i], pinned: d.pinned.Starts()[i]}
		starts = append(starts, d.settled(start))
	}
	return dfabuild.Explore(starts, func(r reading, id func(reading) dfa.State) (_ dfa.Kind, edges []dfa.Edge) {
		if r.hasTurnedExact() {
			for _, e := range exact.Edges(r.exact) {
				edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(reading{exact: e.To})})
			}
			return exact.Kind(r.exact), edges
		}
		// The other automata are made from these two, so they treat each such run of labels alike.
		for e := range dfa.Zip(exact.Edges(r.exact), bare.Edges(r.bare)) {
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(d.settled(d.step(r, e.Lo, k)))})
		}
		return bare.Kind(r.bare), edges
	})
}

// step returns r after a label.
func (d *dropper) step(r reading, a dfa.Label, k int) reading {
	next := reading{
		exact: d.Exact.Step(r.exact, a), bare: d.droppable.bare.Step(r.bare, a),
		words: d.droppable.words.Step(r.words, a), pinned: d.pinned.Step(r.pinned, a),
		length: min(r.length+1, k),
	}
	isWord := d.droppable.words.Kind(next.words) != dfa.None
	if isWord && (next.length == k || d.pinned.Kind(next.pinned) != dfa.None) {
		next.since = 1
	} else if r.since > 0 && r.since <= d.droppable.maxBack {
		next.since = r.since + 1
	}
	return next
}

// settled leaves only the exact state where that reports a word that stays, and only the bare
// one where no such report can come.
func (d *dropper) settled(r reading) reading {
	report := d.Exact.Kind(r.exact)
	switch {
	case r.since > 0 && d.droppable.kinds[report] && r.since-1 <= d.TokenMap.Outcome(report).Back:
		return reading{exact: r.exact}
	case r.exact == dfa.Dead || r.since == 0 && r.words == dfa.Dead:
		return reading{bare: r.bare}
	}
	return r
}
