package kmin

// A pass takes the free states in topological order. When it comes to one, all
// the words that reach it are known, since the states before it are settled, and
// what each later state does with a word is known, since none has been touched.
// So the effect of each choice on the errors, and on the promise, is exact.

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

type passOptions struct {
	width int  // candidates on each side of a state, in the order of the leaves
	exact bool // every candidate is frozen, so those too far away can be left out
	ties  bool // take the states, and break ties, at random
	noise int  // about how many choices to make at random, errors or no
}

// An arrival is the words that take the forest's DFA to one state, among those
// that take the draft to some place.
type arrival struct {
	exact   dfa.State
	words   count
	longest int
}

// A cursor is a sample that has been read up to an offset.
type cursor struct {
	*sample
	offset int
}

// traffic is what reaches a state or takes a transition.
type traffic struct {
	arrivals []arrival
	cursors  []cursor
}

type pass struct {
	*search
	passOptions
	order    []dfa.State // the free states
	rank     []int       // of each state: its index in order, plus 1; 0 if it is not there
	line     []dfa.State // all states in use, by the position of their origin
	traffic  []traffic   // by rank
	improved bool
	tried    []int // the choice for which each state was last a candidate
	choices  int
}

// pass reports whether it removed any error.
func (s *search) pass(opt passOptions) bool { return s.runPass(opt).improved }

func (s *search) runPass(opt passOptions) *pass {
	p := &pass{search: s, passOptions: opt, rank: make([]int, len(s.states)), tried: make([]int, len(s.states))}
	p.line = s.reachable()
	p.order = s.freeOrder(p.line, opt.ties)
	for i, t := range p.order {
		p.rank[t] = i + 1
	}
	slices.SortStableFunc(p.line, func(a, b dfa.State) int { return cmp.Compare(p.place(a), p.place(b)) })
	p.traffic = make([]traffic, len(p.order)+1)

	for i, t := range s.starts {
		in := traffic{arrivals: []arrival{{s.dfa.Starts()[i], countOf(1), 0}}}
		for j := range s.corpus {
			if s.corpus[j].Start == i {
				in.cursors = append(in.cursors, cursor{&s.corpus[j], 0})
			}
		}
		s.starts[i] = p.route(in, t, 0)
	}
	for _, t := range p.order {
		in := &p.traffic[p.rank[t]]
		in.arrivals = p.combine(in.arrivals)
		if len(in.arrivals) > 0 {
			s.states[t].kind = p.chooseKind(*in, s.states[t].kind)
			s.states[t].edges = p.chooseEdges(*in, t)
		}
		in.cursors = nil
	}
	s.gaps.keepOnly(s.frozen)
	return p
}

// reachable returns Dead and the states that the starts lead to.
func (s *search) reachable() []dfa.State {
	seen := make([]bool, len(s.states))
	var list []dfa.State
	visit := func(t dfa.State) {
		if !seen[t] {
			seen[t], list = true, append(list, t)
		}
	}
	visit(dfa.Dead)
	for _, t := range s.starts {
		visit(t)
	}
	for i := 0; i < len(list); i++ {
		for _, e := range s.states[list[i]].edges {
			visit(e.To)
		}
	}
	s.work += int64(len(list))
	return list
}

// size returns the number of states of the draft.
func (s *search) size() int { return len(s.reachable()) - 1 }

// freeOrder returns the free ones of states in a topological order: by their
// longest words, or a random one.
func (s *search) freeOrder(states []dfa.State, random bool) []dfa.State {
	waiting := make([]int32, len(s.states))
	for _, t := range states {
		for _, e := range s.states[t].edges {
			waiting[e.To]++
		}
	}
	order := slices.DeleteFunc(slices.Clone(states), func(t dfa.State) bool { return waiting[t] > 0 || s.frozen(t) })
	for i := 0; i < len(order); i++ {
		if random {
			j := i + s.random.IntN(len(order)-i)
			order[i], order[j] = order[j], order[i]
		}
		for _, e := range s.states[order[i]].edges {
			waiting[e.To]--
			if waiting[e.To] == 0 && !s.frozen(e.To) {
				order = append(order, e.To)
			}
		}
	}
	return order
}

func (p *pass) place(t dfa.State) int32 { return p.position[p.states[t].origin] }

// combine leaves one arrival for each state of the forest's DFA.
func (s *search) combine(arrivals []arrival) []arrival {
	slices.SortFunc(arrivals, func(a, b arrival) int { return cmp.Compare(a.exact, b.exact) })
	out, words := arrivals[:0], &s.scratch
	for i := 0; i < len(arrivals); {
		a, first := arrivals[i], i
		for i++; i < len(arrivals) && arrivals[i].exact == a.exact; i++ {
			if i == first+1 {
				words.reset()
				words.add(a.words, countOf(1))
			}
			words.add(arrivals[i].words, countOf(1))
			a.longest = max(a.longest, arrivals[i].longest)
		}
		if i > first+1 {
			a.words = words.total()
		}
		out = append(out, a)
	}
	return out
}

// chooseKind returns the kind that most of the words that end here should have.
func (p *pass) chooseKind(in traffic, current dfa.Kind) dfa.Kind {
	if len(in.arrivals) == 1 && p.dfa.Kind(in.arrivals[0].exact) == current {
		return current
	}
	right := map[dfa.Kind]cost{}
	for _, a := range in.arrivals {
		kind := p.dfa.Kind(a.exact)
		if a.longest >= p.k {
			return kind
		}
		right[kind] = cost{words: right[kind].words.plus(a.words)}
	}
	for _, c := range in.cursors {
		if c.offset == len(c.Word) {
			right[c.want] = cost{right[c.want].corpus + c.Weight, right[c.want].words}
		}
	}
	best := current
	for _, a := range in.arrivals {
		kind := p.dfa.Kind(a.exact)
		if c := right[kind].compare(right[best]); c > 0 || c == 0 && p.ties && p.random.IntN(2) == 0 {
			best, p.improved = kind, p.improved || c > 0
		}
	}
	return best
}

// chooseEdges returns the best edges for t, one run of labels at a time.
func (p *pass) chooseEdges(in traffic, t dfa.State) []dfa.Edge {
	old := p.states[t].edges
	cursors := slices.DeleteFunc(in.cursors, func(c cursor) bool { return c.offset == len(c.Word) })
	letter := func(c cursor) dfa.Label { return dfa.Label(c.Word[c.offset]) }
	slices.SortFunc(cursors, func(a, b cursor) int { return cmp.Compare(letter(a), letter(b)) })

	var cuts []dfa.Label
	cut := func(edges []dfa.Edge) {
		for _, e := range edges {
			cuts = append(cuts, e.Lo, e.Hi+1)
		}
	}
	cut(old)
	for _, a := range in.arrivals {
		cut(p.dfa.Edges(a.exact))
	}
	for i := range cursors {
		if a := letter(cursors[i]); i == 0 || a != letter(cursors[i-1]) {
			cuts = append(cuts, a, a+1)
		}
		p.work++
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)

	var edges []dfa.Edge
	var out traffic
	for i := 0; i+1 < len(cuts); i++ {
		e := dfa.Edge{Lo: cuts[i], Hi: cuts[i+1] - 1, To: dfa.Follow(old, cuts[i])}
		out.arrivals, out.cursors = out.arrivals[:0], out.cursors[:0]
		for _, a := range in.arrivals {
			out.arrivals = append(out.arrivals, arrival{p.dfa.Step(a.exact, e.Lo), a.words.times(countOf(e.Width())), a.longest + 1})
		}
		p.work += int64(len(in.arrivals))
		for ; len(cursors) > 0 && letter(cursors[0]) == e.Lo; cursors = cursors[1:] {
			out.cursors = append(out.cursors, cursor{cursors[0].sample, cursors[0].offset + 1})
		}
		out.arrivals = p.combine(out.arrivals)
		e.To = p.route(out, e.To, p.rank[t])
		edges = appendEdge(edges, e)
	}
	return edges
}

// route picks the target for some traffic among the frozen states and those
// ranked after, and sends the traffic there.
func (p *pass) route(out traffic, current dfa.State, after int) dfa.State {
	best := current
	if p.work < p.budget {
		best = p.chooseTarget(out, current, after)
	}
	if !p.frozen(best) {
		in := &p.traffic[p.rank[best]]
		in.arrivals, in.cursors = append(in.arrivals, out.arrivals...), append(in.cursors, out.cursors...)
	}
	return best
}

func (p *pass) chooseTarget(out traffic, current dfa.State, after int) dfa.State {
	best := current
	least, _ := p.price(out, current, nil)
	reckless := p.noise > 0 && p.random.IntN(2*len(p.order)+2) < p.noise
	if least.words.isZero() && !p.ties {
		return best
	}
	// Heavy arrivals first: they rule a candidate out soonest, and lie near good ones.
	slices.SortStableFunc(out.arrivals, func(a, b arrival) int { return b.words.compare(a.words) })
	p.choices++
	p.tried[current] = p.choices
	equals := 1
	try := func(t dfa.State) {
		if p.tried[t] == p.choices || !p.frozen(t) && p.rank[t] <= after {
			return
		}
		p.tried[t] = p.choices
		bound := &least
		if reckless {
			bound = nil
		}
		c, ok := p.price(out, t, bound)
		switch order := c.compare(least); {
		case !ok:
		case order < 0 && !reckless:
			best, least, equals, p.improved = t, c, 1, true
		case order == 0 && p.ties || reckless:
			equals++
			if p.random.IntN(equals) == 0 {
				best = t
			}
		}
	}
	const anchors = 3
	for _, a := range out.arrivals[:min(anchors, len(out.arrivals))] {
		radius := dfa.Infinite - 1
		if p.exact {
			radius = min(radius, max(0, p.k-a.longest))
		}
		if p.Distance(a.exact, dfa.Dead) <= radius {
			try(dfa.Dead)
		}
		middle, _ := slices.BinarySearchFunc(p.line, p.position[a.exact], func(t dfa.State, at int32) int { return cmp.Compare(p.place(t), at) })
		for _, side := range [][2]int{{middle, 1}, {middle - 1, -1}} {
			for i, n := side[0], 0; i >= 0 && i < len(p.line) && n < p.width && p.work < p.budget; i, n = i+side[1], n+1 {
				p.work++
				if p.Distance(a.exact, p.states[p.line[i]].origin) > radius {
					break
				}
				try(p.line[i])
			}
		}
	}
	return best
}

// price returns the errors of sending some traffic to t. It reports false if that
// breaks the promise, or is sure to cost more than a bound that is not nil.
func (p *pass) price(out traffic, t dfa.State, bound *cost) (cost, bool) {
	var c cost
	for _, cur := range out.cursors {
		if p.misses(cur.sample, cur.offset, t) {
			c.corpus += cur.Weight
			if bound != nil && c.corpus > bound.corpus {
				return c, false
			}
		}
	}
	errors := &p.scratch
	errors.reset()
	for _, a := range out.arrivals {
		allowed := max(0, p.k-a.longest)
		if p.frozen(t) && p.Distance(a.exact, t) > allowed {
			return c, false
		}
		g := p.gap(pair{a.exact, t})
		errors.add(g.errors, a.words)
		if g.distance > allowed || bound != nil && (cost{c.corpus, errors.sum}).compare(*bound) > 0 {
			return c, false
		}
	}
	return cost{c.corpus, errors.total()}, true
}
