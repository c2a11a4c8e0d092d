package kmin

import (
	"maps"
	"sort"

	"github.com/lexshrink/lexshrink/dfa"
)

// A pair is a state of the forest's DFA and a state of the draft that stands in
// for it. The two are always in one tree, so they differ on finitely many words.
type pair struct{ exact, draft dfa.State }

// A gap is how the two states of a pair differ.
type gap struct {
	errors   count
	distance int
}

// A gapTable remembers gaps. It has a small map for each few states of the draft,
// which stays in the cache while the search is there.
type gapTable struct {
	maps  []map[pair]gap
	count int
}

const statesPerMap = 16

func (t *gapTable) get(x pair) (g gap, ok bool) {
	if i := int(x.draft) / statesPerMap; i < len(t.maps) {
		g, ok = t.maps[i][x]
	}
	return g, ok
}

func (t *gapTable) add(x pair, g gap) {
	i := int(x.draft) / statesPerMap
	if i >= len(t.maps) {
		t.maps = append(t.maps, make([]map[pair]gap, i+1-len(t.maps))...)
	}
	if t.maps[i] == nil {
		t.maps[i] = map[pair]gap{}
	}
	t.maps[i][x], t.count = g, t.count+1
}

func (t *gapTable) keepOnly(draft func(dfa.State) bool) {
	t.count = 0
	for _, m := range t.maps {
		maps.DeleteFunc(m, func(x pair, _ gap) bool { return !draft(x.draft) })
		t.count += len(m)
	}
}

// maxGaps bounds the memory for remembered gaps to a few hundred megabytes.
const maxGaps = 4 << 20

func (s *search) knownGap(x pair) (gap, bool) {
	s.work++
	if x.exact == x.draft && s.frozen(x.draft) {
		return gap{}, true
	}
	return s.gaps.get(x)
}

// gap returns the gap of x. What it remembers holds until the draft changes at
// or after x.draft.
func (s *search) gap(x pair) gap {
	if g, ok := s.knownGap(x); ok {
		return g
	}
	if s.gaps.count > maxGaps+4*len(s.states) {
		s.gaps = gapTable{}
	}
	for stack := []pair{x}; len(stack) > 0; {
		top, waiting := stack[len(stack)-1], len(stack)
		if _, done := s.gaps.get(top); !done {
			distance, errors := 0, &s.gapErrors
			errors.reset()
			if s.dfa.Kind(top.exact) != s.states[top.draft].kind {
				errors.add(countOf(1), countOf(1))
				distance = 1
			}
			for e, to := range dfa.Zip(s.dfa.Edges(top.exact), s.states[top.draft].edges) {
				if next, ok := s.knownGap(pair{e.To, to}); !ok {
					stack = append(stack, pair{e.To, to})
				} else if next.distance > 0 && len(stack) == waiting {
					errors.add(next.errors, countOf(e.Width()))
					distance = max(distance, next.distance+1)
				}
			}
			if len(stack) > waiting {
				continue
			}
			s.gaps.add(top, gap{errors.total(), distance})
		}
		stack = stack[:waiting-1]
	}
	g, _ := s.gaps.get(x)
	return g
}

// misses reports whether the draft gives a sample the wrong kind when it reads
// the part from offset on, starting in state t.
func (s *search) misses(w *sample, offset int, t dfa.State) bool {
	for offset < len(w.Word) && t != dfa.Dead {
		from, edges, a := offset, s.states[t].edges, dfa.Label(w.Word[offset])
		i := sort.Search(len(edges), func(i int) bool { return edges[i].Hi >= a })
		offset++
		switch {
		case i == len(edges) || edges[i].Lo > a:
			t = dfa.Dead
		case edges[i].To != t:
			t = edges[i].To
		default: // most of a long word takes one edge of a loop
			for e := edges[i]; offset < len(w.Word) && e.Lo <= dfa.Label(w.Word[offset]) && dfa.Label(w.Word[offset]) <= e.Hi; {
				offset++
			}
		}
		s.work += int64(offset - from)
	}
	return s.states[t].kind != w.want
}

// cost returns the errors of the whole draft.
func (s *search) cost() cost {
	var c cost
	for i, t := range s.starts {
		c.words = c.words.plus(s.gap(pair{s.dfa.Starts()[i], t}).errors)
	}
	for i := range s.corpus {
		if w := &s.corpus[i]; s.misses(w, 0, s.starts[w.Start]) {
			c.corpus += w.Weight
		}
	}
	return c
}
