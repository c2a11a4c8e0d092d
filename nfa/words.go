package nfa

// A word list becomes its smallest acyclic automaton without ever being a trie,
// by the method for sorted input of Daciuk, Mihov, Watson and Watson: only the
// path of the latest word is open, and a node is shared as soon as it closes.
// Beyond sorting, the cost is linear in the list.

import (
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/regex"
)

func wordGraph(words []string, fold bool) *graph {
	words = slices.Clone(words)
	if fold {
		for i, w := range words {
			words[i] = strings.Map(casefold.Canonical, w)
		}
	}
	slices.Sort(words)

	type openNode struct {
		char  rune // that leads to it
		final bool
		edges []Edge
	}
	g := new(graph)
	path := []openNode{{}}
	seal := func(n openNode) ID {
		if n.final {
			n.edges = append(n.edges, jump(exit))
		}
		return g.add(n.edges)
	}
	closeTo := func(depth int) {
		for last := len(path) - 1; last > depth; last-- {
			chars := []rune{path[last].char}
			if fold {
				chars = casefold.Variants(chars[0])
			}
			var set []regex.Range
			for _, r := range chars {
				set = append(set, regex.Range{Lo: r, Hi: r})
			}
			path[last-1].edges = append(path[last-1].edges, g.class(regex.OpRunes, set, seal(path[last]))...)
			path = path[:last]
		}
	}
	for _, w := range words {
		depth := 0
		for _, r := range w {
			if depth+1 == len(path) || path[depth+1].char != r {
				closeTo(depth)
				path = append(path, openNode{char: r})
			}
			depth++
		}
		path[depth].final = true
	}
	closeTo(0)
	g.root = seal(path[0])
	return g
}
