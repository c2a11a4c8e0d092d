// Package rival holds the entrants that generated programs race against on word lists.
package rival

import (
	"log"
	"math/rand/v2"
	"os"
	"strings"

	ahocorasick "github.com/petar-dambovaliev/aho-corasick"

	"github.com/lexshrink/lexshrink/bench/race"
)

func read(list string) []string {
	data, err := os.ReadFile(list)
	if err != nil {
		log.Fatal(err)
	}
	return race.Lines(string(data), "")
}

// AhoCorasick finds the leftmost longest words of a list, with that module's DFA.
func AhoCorasick(list, input string) race.Lexer {
	const word = 2 // the kind of a spec's first rule
	builder := ahocorasick.NewAhoCorasickBuilder(ahocorasick.Opts{MatchKind: ahocorasick.LeftMostLongestMatch, DFA: true})
	automaton := builder.Build(read(list))
	find := func(src string) (all []race.Token) {
		// Its iterator goes on from the second byte of a match, so overlaps are dropped here.
		matches, done := automaton.Iter(src), 0
		for m := matches.Next(); m != nil; m = matches.Next() {
			if m.Start() >= done {
				all, done = append(all, race.Token{word, m.Start(), m.End()}), m.End()
			}
		}
		return all
	}
	return race.Lexer{Name: "aho-corasick", Input: input, Tokens: find, Ready: func(src string) func() { return func() { find(src) } }}
}

// Set asks for every word of a list, in a random order.
func Set(list string, has func(string) bool) race.Lexer {
	words := read(list)
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(words), func(i, j int) { words[i], words[j] = words[j], words[i] })
	words = strings.Split(strings.Join(words, "\n"), "\n") // in that order in memory too
	return race.Lexer{Input: list, Ready: func(string) func() {
		return func() {
			for _, word := range words {
				if !has(word) {
					log.Fatalf("%q is missing", word)
				}
			}
		}
	}}
}

// Map is Set for a Go map.
func Map(list string) race.Lexer {
	set := map[string]bool{}
	for _, word := range read(list) {
		set[word] = true
	}
	return Set(list, func(s string) bool { return set[s] })
}
