// Package corpus measures a shrunk DFA against the exact one on users' own data.
//
//	corpus.go    reading the files
//	misfit.go    saying why a corpus does not fit the spec
//	forms.go     lexing them once, and counting the pieces that look alike
//	accuracy.go  what another DFA gets wrong
//	files.go     where in the files that is
//	needs.go     what it would have to be told to get them right
package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/kmin"
)

// maxBytes bounds a corpus, which is held in memory.
const maxBytes = 256 << 20

// A Corpus is sample input, and what the exact DFA makes of it.
type Corpus struct {
	Lines bool // it is lines to match, not text to lex
	Total int  // lines or returned tokens
	// Samples are the words that the exact DFA is asked about: each line, or each
	// token alone and with the byte after it, which must not be taken for a token.
	Samples []kmin.Sample

	tokenMap  *tokenmap.Map
	exact     *dfa.DFA
	lexer     *scan.Lexer
	texts     []text
	forms     []form
	counts    []int32          // of the pieces of each form
	lineKinds []tokenmap.Token // of each sample, if they are lines
	size      int64
	files     []file // unless they are read as lines
	invalid   int    // tokens
}

type word struct {
	entry int
	text  string
}

// Load reads the files, and the files below the folders, that paths name. Below a
// folder it passes over names that start with a dot.
func Load(paths []string, lines bool, l *tokenmap.Map, exact *dfa.DFA) (*Corpus, error) {
	c := &Corpus{Lines: lines, tokenMap: l, exact: exact, lexer: scan.New(l, exact)}
	words, known := map[word]int{}, newIndex()
	for _, path := range paths {
		before, sizeBefore := c.Total, c.size
		files, err := textfile.List(path)
		for i := 0; err == nil && i < len(files); i++ {
			err = c.add(files[i], known, words)
		}
		if err == nil && c.Total == before {
			err = &NoTokensError{path, c.Unit(), c.size == sizeBefore}
		}
		if err != nil {
			return nil, err
		}
	}
	c.takeSamples(words)
	return c, nil
}

// OfTests returns the inputs of the tests in a spec as a corpus. It may have no tokens, so it
// serves only to find what a result lacks, and has no samples or accuracy.
func OfTests(l *tokenmap.Map, exact *dfa.DFA) *Corpus {
	c, known := &Corpus{tokenMap: l, exact: exact, lexer: scan.New(l, exact)}, newIndex()
	for _, test := range l.Spec.Tests {
		c.digest("", test.Input, known)
	}
	return c
}

// takeSamples sets the samples, from the forms and from the lines that have been counted in words.
func (c *Corpus) takeSamples(words map[word]int) {
	for i, f := range c.forms {
		src, count := c.texts[f.text].src, int(c.counts[i])
		words[word{f.Entry, src[f.From:f.Matched]}] += count
		if f.Matched < len(src) {
			words[word{f.Entry, src[f.From : f.Matched+1]}] += count
		}
	}
	for w, n := range words {
		c.Samples = append(c.Samples, kmin.Sample{Start: w.entry, Word: w.text, Weight: n})
	}
	slices.SortFunc(c.Samples, func(a, b kmin.Sample) int { return cmp.Or(a.Start-b.Start, cmp.Compare(a.Word, b.Word)) })
	for i := 0; c.Lines && i < len(c.Samples); i++ {
		c.lineKinds = append(c.lineKinds, c.lexer.Match(c.Samples[i].Word))
	}
}

// A NoTokensError is for a path that gives nothing to measure.
type NoTokensError struct {
	path, unit string
	empty      bool
}

func (e *NoTokensError) Error() string {
	if e.empty {
		return fmt.Sprintf("%s: it is empty: there are no %s in it", e.path, e.unit)
	}
	return fmt.Sprintf("%s: there are no %s to measure: all its text is skipped or passed over", e.path, e.unit)
}

// Unit names what Total counts.
func (c *Corpus) Unit() string {
	if c.Lines {
		return "lines"
	}
	return "tokens"
}

func (c *Corpus) add(path string, known *index, words map[word]int) error {
	data, err := textfile.Read(path, maxBytes)
	if err == nil && c.Lines {
		data, err = textfile.Normalize(path, data)
	}
	c.size += int64(len(data))
	if err == nil && c.size > maxBytes {
		err = errors.New(path + ": with this file the corpus is over the limit of 256 MiB; give a sample of it")
	}
	if err != nil {
		return err
	}
	if !c.Lines {
		total, invalid := c.Total, c.invalid
		c.digest(path, string(data), known)
		c.files = append(c.files, file{path, c.Total - total, c.invalid - invalid, textfile.WideEncoding(data)})
		return nil
	}
	src := string(data)
	c.texts = append(c.texts, text{path: path, src: src})
	for line := range strings.Lines(src) {
		words[word{0, strings.TrimSuffix(line, "\n")}]++
		c.Total++
	}
	return nil
}
