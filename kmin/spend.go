package kmin

// The paper's error-bounded problem: the fewest errors with a given number of
// states. Copying a state for some of the words that reach it changes no word,
// and lets a pass fit the copy to those words alone. So the search copies the
// paths where that promises most for each state, makes passes, and repeats.

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

const (
	longestPath = 256 // copied in one move; this bounds the recursion of plan
	maxFailures = 6   // rounds in a row that remove no error
	restarts    = 40
	minRounds   = 16 // on a large automaton, each round spends this part of the states
)

// A move gives the words that go through the pairs of a path a copy of each of
// its draft states. They enter it from a pair, or else from the start with an index.
type move struct {
	from         pair
	start        int
	path         []pair
	corpus, gain float64 // errors removed for each copy: an estimate
}

// spend uses up to limit states. After a greedy run it starts over with moves
// chosen at random for as long as the work is small.
func (s *search) spend(limit int) {
	base, begun := s.clone(), s.work
	s.grow(limit, false)
	best, least := s.clone(), s.cost()
	until := min(s.budget, begun+restarts*wanderWork/2)
	for run := 0; run < restarts && s.work < until && !least.words.isZero(); run++ {
		s.restore(base)
		s.grow(limit, true)
		s.wander(wanderTurns/8, until)
		if c := s.cost(); c.compare(least) < 0 {
			best, least = s.clone(), c
		}
	}
	s.restore(best)
}

func (s *search) grow(limit int, random bool) {
	const width = 8
	type entry struct{ from, to pair }
	failed := map[entry]bool{}
	least, rounds := s.cost(), int64(minRounds)
	for failures := 0; failures < maxFailures && s.work < s.budget && !least.words.isZero(); {
		begun := s.work
		survey := s.runPass(passOptions{width: width})
		spare := limit - s.size()
		if spare == 0 {
			break
		}
		before := s.clone()
		moves := slices.DeleteFunc(s.moves(survey, spare), func(m move) bool { return failed[entry{m.from, m.path[0]}] })
		if random {
			for i := range moves {
				moves[i].gain *= s.random.Float64()
			}
		}
		slices.SortStableFunc(moves, func(a, b move) int { return cmp.Or(cmp.Compare(b.corpus, a.corpus), cmp.Compare(b.gain, a.gain)) })
		quota := max(1, int(int64(spare)/rounds))
		var made []entry
		for _, m := range moves {
			if quota > 0 && len(m.path) <= spare {
				copies := s.apply(m)
				spare, quota, made = spare-copies, quota-copies, append(made, entry{m.from, m.path[0]})
			}
		}
		s.pass(passOptions{width: width})
		s.shareEquals()
		if c := s.cost(); c.compare(least) < 0 {
			least, failures = c, 0
		} else {
			s.restore(before)
			failures++
			for _, e := range made {
				failed[e] = true
			}
		}
		rounds = min(minRounds, max(1, (s.budget-s.work)/(s.work-begun)/2))
	}
}

// moves lists the moves of at most spare copies, given the traffic of a pass.
func (s *search) moves(survey *pass, spare int) []move {
	pl := &planner{search: s, plans: map[pair]plan{}, spare: min(spare, longestPath)}
	var moves []move
	add := func(m move, first pair, words float64) {
		if p := pl.plan(first, 0); p.gain > 0 {
			m.gain = words * p.gain / float64(p.length)
			for x := first; len(m.path) < p.length; x = pl.plans[x].next {
				m.path = append(m.path, x)
			}
			moves = append(moves, m)
		}
	}
	for i, t := range s.starts {
		add(move{start: i}, pair{s.dfa.Starts()[i], t}, 1)
	}
	for _, t := range survey.order {
		for _, a := range survey.traffic[survey.rank[t]].arrivals {
			from := pair{a.exact, t}
			for _, b := range s.wrongBranches(from) {
				add(move{from: from, start: -1}, b.pair, a.words.float()*b.labels)
			}
		}
	}
	// For a word of the corpus, copy from the last state that serves no other.
	for i := range s.corpus {
		w := &s.corpus[i]
		if !s.misses(w, 0, s.starts[w.Start]) {
			continue
		}
		m, x := move{start: w.Start}, pair{s.dfa.Starts()[w.Start], s.starts[w.Start]}
		for _, c := range []byte(w.Word) {
			m.path = append(m.path, x)
			if len(survey.traffic[survey.rank[x.draft]].arrivals) == 1 {
				m = move{from: x, start: -1}
			}
			x = pair{s.dfa.Step(x.exact, dfa.Label(c)), dfa.Follow(s.states[x.draft].edges, dfa.Label(c))}
		}
		m.path = append(m.path, x)
		m.corpus = float64(w.Weight) / float64(len(m.path))
		moves = append(moves, m)
	}
	return moves
}

// A branch is a pair that follows another, on so many labels.
type branch struct {
	pair
	labels float64
}

// wrongBranches returns the pairs after x that have errors.
func (s *search) wrongBranches(x pair) []branch {
	var branches []branch
	index := map[pair]int{}
	for e, to := range dfa.Zip(s.dfa.Edges(x.exact), s.states[x.draft].edges) {
		next := pair{e.To, to}
		if i, ok := index[next]; ok {
			branches[i].labels += float64(e.Width())
		} else if s.gap(next).distance > 0 {
			index[next], branches = len(branches), append(branches, branch{next, float64(e.Width())})
		}
	}
	return branches
}

// A plan is the path from a pair that removes most errors for each copy.
type plan struct {
	gain   float64 // errors removed for each word that reaches the pair
	length int
	next   pair
}

type planner struct {
	*search
	plans map[pair]plan
	spare int
}

func (pl *planner) plan(x pair, depth int) plan {
	if p, ok := pl.plans[x]; ok || depth == longestPath {
		return p
	}
	// A copy can take the right kind, and lead to the states nearest the right ones.
	own := plan{length: 1}
	if pl.dfa.Kind(x.exact) != pl.states[x.draft].kind {
		own.gain = 1
	}
	branches := pl.wrongBranches(x)
	saved := make([]float64, len(branches))
	for i, b := range branches {
		saved[i] = b.labels * max(0, pl.gap(b.pair).errors.float()-pl.gap(pair{b.exact, pl.image[b.exact]}).errors.float())
		own.gain += saved[i]
	}
	best := own
	for i, b := range branches {
		rest := pl.plan(b.pair, depth+1)
		longer := plan{own.gain - saved[i] + b.labels*rest.gain, rest.length + 1, b.pair}
		if rest.length > 0 && longer.length <= pl.spare && longer.gain/float64(longer.length) > best.gain/float64(best.length) {
			best = longer
		}
	}
	pl.plans[x] = best
	return best
}

// apply makes the copies of a move, as far as earlier moves have left its path
// alone, and returns how many it made.
func (s *search) apply(m move) int {
	from := m.from
	for i, x := range m.path {
		fresh, entered := dfa.State(len(s.states)), false
		if i == 0 && m.start >= 0 {
			entered = s.starts[m.start] == x.draft
			if entered {
				s.starts[m.start] = fresh
			}
		} else {
			var edges []dfa.Edge
			for e, to := range dfa.Zip(s.states[from.draft].edges, s.dfa.Edges(from.exact)) {
				if (pair{to, e.To}) == x {
					e.To, entered = fresh, true
				}
				edges = appendEdge(edges, e)
			}
			s.states[from.draft].edges = edges
		}
		if !entered {
			return i
		}
		s.states = append(s.states, draftState{s.states[x.draft].edges, s.states[x.draft].kind, x.exact})
		from = pair{x.exact, fresh}
	}
	return len(m.path)
}

// shareEquals frees each free state that has the kind and the edges of another.
func (s *search) shareEquals() {
	states := s.reachable()
	free := s.freeOrder(states, false)
	slices.Reverse(free)
	image := make([]dfa.State, len(s.states))
	seen := map[string]dfa.State{}
	var key []byte
	for _, t := range append(slices.DeleteFunc(states, func(t dfa.State) bool { return !s.frozen(t) }), free...) {
		state := &s.states[t]
		if !s.frozen(t) {
			state.edges = retarget(state.edges, image)
		}
		key = binary.AppendUvarint(key[:0], uint64(state.kind))
		for _, e := range state.edges {
			key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(e.Lo)<<32|uint64(e.Hi)), uint64(e.To))
		}
		if _, ok := seen[string(key)]; !ok {
			seen[string(key)] = t
		}
		image[t] = seen[string(key)]
	}
	for i, t := range s.starts {
		s.starts[i] = image[t]
	}
}
