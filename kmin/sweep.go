package kmin

import (
	"iter"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

// A Stage is the k-minimal DFA that [Forest.Sweep] holds at one k. It names its
// states as the forest's DFA does, and is valid until the sweep moves on.
type Stage struct {
	forest *Forest
	size   Size
	// The states merged so far form sets, each named after one member. The
	// smaller set is renamed, so a state changes its name O(log n) times.
	set  []dfa.State
	next []dfa.State // the members of a set form a ring
	sets []stageSet  // by name
}

type stageSet struct {
	members  int32
	survivor dfa.State
}

// Sweep yields the result of [Forest.Merge] for each k from 0 to MaxK in turn,
// in O(n log n) time all told.
func (f *Forest) Sweep() iter.Seq[*Stage] {
	return func(yield func(*Stage) bool) {
		n := len(f.value)
		s := &Stage{f, Size{0, n - 1}, make([]dfa.State, n), make([]dfa.State, n), make([]stageSet, n)}
		// The states of one value form a list.
		first, next := slices.Repeat([]dfa.State{noState}, f.MaxK()+1), make([]dfa.State, n)
		for q := range dfa.State(n) {
			s.set[q], s.next[q], s.sets[q] = q, q, stageSet{1, q}
			if v := f.value[q]; v != never {
				next[q], first[v] = first[v], q
			}
		}
		for k, q := range first {
			for ; q != noState; q = next[q] {
				s.merge(q, f.submit[q])
			}
			s.size.K = k
			if !yield(s) {
				return
			}
		}
	}
}

func (s *Stage) merge(q, into dfa.State) {
	survivor := s.survivor(into)
	small, large := s.set[q], s.set[into]
	if s.sets[small].members > s.sets[large].members {
		small, large = large, small
	}
	for p := small; s.set[p] == small; p = s.next[p] {
		s.set[p] = large
	}
	s.next[small], s.next[large] = s.next[large], s.next[small]
	s.sets[large] = stageSet{s.sets[small].members + s.sets[large].members, survivor}
	s.size.States--
}

func (s *Stage) survivor(q dfa.State) dfa.State { return s.sets[s.set[q]].survivor }

// Size returns the current k and the number of states.
func (s *Stage) Size() Size { return s.size }

// Start returns the start state with index i.
func (s *Stage) Start(i int) dfa.State { return s.survivor(s.forest.dfa.Starts()[i]) }

// Step returns the state that follows q on a label.
func (s *Stage) Step(q dfa.State, a dfa.Label) dfa.State { return s.survivor(s.forest.dfa.Step(q, a)) }

// Kind returns the kind of the words that end in q.
func (s *Stage) Kind(q dfa.State) dfa.Kind { return s.forest.dfa.Kind(q) }

// DFA returns a lasting copy of the stage, in linear time.
func (s *Stage) DFA() *dfa.DFA {
	image := make([]dfa.State, len(s.set))
	for q := range image {
		image[q] = s.survivor(dfa.State(q))
	}
	return s.forest.merged(image).build()
}
