package dfa

// Product runs a and b side by side, from each pair of starts with the same
// index, and gives a word the kind that combine makes of its two kinds. The
// result has no useless states. It gives None to the words that lead both to
// Dead, and has as many starts as the one with fewer.
//
// If combine returns None for equal kinds, the product accepts the words on
// which a and b differ.
func Product(a, b *DFA, combine func(x, y Kind) Kind) *DFA {
	type pair struct{ p, q State }
	pairs := []pair{{}}
	// Most states of a meet one state of b, so the map is for the rest.
	firstMet := make([]State, len(a.kinds))
	others := map[pair]State{{}: Dead}
	visit := func(x pair) State {
		id := firstMet[x.p]
		if pairs[id] == x {
			return id
		}
		next := State(len(pairs))
		if id == Dead {
			firstMet[x.p] = next
		} else if id, ok := others[x]; ok {
			return id
		} else {
			others[x] = next
		}
		pairs = append(pairs, x)
		return next
	}
	starts := make([]State, min(len(a.starts), len(b.starts)))
	for i := range starts {
		starts[i] = visit(pair{a.starts[i], b.starts[i]})
	}
	var out Builder
	var row []Edge
	for i := 1; i < len(pairs); i++ {
		x := pairs[i]
		row = row[:0]
		for e, to := range Zip(a.Edges(x.p), b.Edges(x.q)) {
			row = append(row, Edge{e.Lo, e.Hi, visit(pair{e.To, to})})
		}
		out.Add(combine(a.kinds[x.p], b.kinds[x.q]), row...)
	}
	return out.finish(starts).trim()
}

// From returns the part of d that accepted words from the given starts use.
func (d *DFA) From(starts ...State) *DFA {
	moved := *d
	moved.starts = starts
	return moved.trim()
}
