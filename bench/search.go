package main

// The parts about searches and word lists.

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/examples/links"
	"github.com/lexshrink/lexshrink/internal/command/linked"
)

const linksPattern = `[A-Za-z0-9._%+-]+@(?:[A-Za-z0-9-]+\.)+[A-Za-z]{2,}|https?://[^\s<>"']*[^\s<>"'.,;:!?)]|` +
	`\b(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\b`

// search looks through the Go input for addresses, and then for words.
func search(w *workspace) error {
	data, err := goInput()
	if err != nil {
		return err
	}
	src, re := string(data), regexp.MustCompile(linksPattern)
	re.Longest()
	var got, want [][]int
	t := race.Run(race.Ready(func() {
		got = nil
		for t := range links.NewLexer(src).All() {
			got = append(got, []int{t.Start, t.End})
		}
	}), race.Ready(func() { want = re.FindAllStringIndex(src, -1) }))
	if !slices.EqualFunc(got, want, slices.Equal) {
		return fmt.Errorf("the search and regexp disagree")
	}
	heading("Search for", "Matches", "Speed", "Peer", "Speed against the peer")
	row("addresses", fmt.Sprint(len(got)), megabytesPerSecond(len(src), t[0].Median()), "regexp", ratio(t[0].SpeedAgainst(t[1])))

	input, err := w.file("input", data)
	if err != nil {
		return err
	}
	all, err := listed(wordList)
	if err != nil {
		return err
	}
	all = slices.DeleteFunc(all, func(word string) bool { return len(word) < 5 })
	for _, n := range []int{20, 1000, 20_000} {
		var some []string
		for i := range n {
			some = append(some, all[i*len(all)/n])
		}
		list, dir, err := w.generateList("match anywhere\n", some)
		if err != nil {
			return err
		}
		r, err := w.raceProgram(fmt.Sprintf("x %q\n%q\n", importPath(dir), module+"/race/rival"),
			fmt.Sprintf(lexerEntry, "lexshrink", input, "x")+fmt.Sprintf("rival.AhoCorasick(%q, %q),\n", list, input))
		if err != nil {
			return err
		}
		row(fmt.Sprint(n, " words"), fmt.Sprint(r[0].Tokens), megabytesPerSecond(len(src), r[0].Times.Median()),
			"aho-corasick", ratio(r[0].Times.SpeedAgainst(r[1].Times)))
	}
	return nil
}

// listed returns the lines of a file, without blank ones and comments.
func listed(path string) ([]string, error) {
	data, err := os.ReadFile(path)
	return slices.DeleteFunc(strings.Split(string(data), "\n"), func(line string) bool { return line == "" || strings.HasPrefix(line, "//") }), err
}

// generateList saves words, and generates a package whose one rule they are.
func (w *workspace) generateList(head string, words []string) (list, dir string, err error) {
	if list, err = w.file("words.txt", []byte(strings.Join(words, "\n")+"\n")); err != nil {
		return "", "", err
	}
	dir, err = w.generateFrom(head + "Word = words(" + strconv.Quote(filepath.Join("..", "..", list)) + ")\n")
	return list, dir, err
}

// words measures Match on word lists: its size, and its speed on every word, shuffled.
func words(w *workspace) error {
	heading("List", "Its bytes", "Linked bytes of Match", "Match", "Speed against a map")
	for _, c := range [][2]string{{"public suffixes", suffixList}, {"wamerican", wordList}, {"wpolish", polishList}} {
		all, err := listed(c[1])
		if err != nil {
			return err
		}
		list, dir, err := w.generateList("", all)
		if err != nil {
			return err
		}
		size, err := linkedBytes(filepath.Join(dir, "x.go"), linked.Match)
		if err != nil {
			return err
		}
		r, err := w.raceProgram(fmt.Sprintf("x %q\n%q\n", importPath(dir), module+"/race/rival"),
			fmt.Sprintf("rival.Set(%q, func(s string) bool { return x.Match(s) != x.KindInvalid }),\nrival.Map(%[1]q),\n", list))
		if err != nil {
			return err
		}
		row(c[0], fmt.Sprint(len(strings.Join(all, "\n"))+1), fmt.Sprint(size),
			fmt.Sprintf("%.0f ns", r[0].Times.Median()/float64(len(all))*1e9), ratio(r[0].Times.SpeedAgainst(r[1].Times)))
	}
	return nil
}
