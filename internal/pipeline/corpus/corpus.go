// Package corpus measures a shrunk DFA against the exact one on users' own data.
package corpus

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/legend"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/kmin"
)

// maxBytes bounds a corpus, which is held in memory with its tokens.
const maxBytes = 256 << 20

// A Corpus is sample input, and what the exact DFA makes of it.
type Corpus struct {
	Lines bool // it is lines to match, not text to lex
	Total int  // lines or returned tokens
	// Samples are the words that the exact DFA is asked about: each line, or each
	// token alone and with the byte after it, which must not be taken for a token.
	Samples []kmin.Sample

	legend *legend.Legend
	exact  *dfa.DFA
	texts  []text
	size   int64
}

type text struct {
	src    string
	tokens []token // the returned ones
}

type token struct {
	kind       legend.Token
	start, end int32
}

type word struct {
	mode int
	text string
}

// Load reads the files, and the files below the folders, that paths name. Below a
// folder it passes over names that start with a dot.
func Load(paths []string, lines bool, l *legend.Legend, exact *dfa.DFA) (*Corpus, error) {
	c := &Corpus{Lines: lines, legend: l, exact: exact}
	lexer, words := scan.New(l, exact), map[word]int{}
	for _, path := range paths {
		before := c.Total
		files, err := list(path)
		for i := 0; err == nil && i < len(files); i++ {
			err = c.add(files[i], lexer, words)
		}
		if err == nil && c.Total == before {
			err = fmt.Errorf("%s: it is empty: there are no %s in it", path, c.Unit())
		}
		if err != nil {
			return nil, fmt.Errorf("corpus %w", err)
		}
	}
	for w, n := range words {
		c.Samples = append(c.Samples, kmin.Sample{Start: w.mode, Word: w.text, Weight: n})
	}
	slices.SortFunc(c.Samples, func(a, b kmin.Sample) int { return cmp.Or(a.Start-b.Start, cmp.Compare(a.Word, b.Word)) })
	return c, nil
}

// Unmatched returns how many lines no rule matches. A corpus of tokens has none.
func (c *Corpus) Unmatched() (n int) {
	for _, s := range c.Samples {
		if c.Lines && c.legend.Match(c.exact, s.Word) == dfa.None {
			n += s.Weight
		}
	}
	return n
}

// Unit names what Total counts.
func (c *Corpus) Unit() string {
	if c.Lines {
		return "lines"
	}
	return "tokens"
}

func list(root string) ([]string, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, textfile.PathError(root, err)
	}
	if !info.IsDir() {
		return []string{root}, nil
	}
	var files []string
	root += string(filepath.Separator) // which follows a link
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && strings.HasPrefix(entry.Name(), ".") {
			if entry.IsDir() {
				return filepath.SkipDir
			}
			return nil
		}
		if err == nil {
			info, err = os.Stat(path)
		}
		if err != nil {
			return textfile.PathError(path, err)
		}
		if info.Mode().IsRegular() {
			files = append(files, path)
		}
		return nil
	})
	return files, err
}

func (c *Corpus) add(path string, lexer *scan.Lexer, words map[word]int) error {
	data, err := textfile.Read(path, maxBytes)
	if err == nil && c.Lines {
		data, err = textfile.Normalize(path, data)
	}
	if c.size += int64(len(data)); err == nil && c.size > maxBytes {
		err = errors.New(path + ": with this file the corpus is over the limit of 256 MiB; give a sample of it")
	}
	if err != nil {
		return err
	}
	t := text{src: string(data)}
	if c.Lines {
		for line := range strings.Lines(t.src) {
			words[word{0, strings.TrimSuffix(line, "\n")}]++
			c.Total++
		}
		return nil
	}
	for tok := range lexer.Pieces(t.src) {
		words[word{tok.Entry, t.src[tok.From:tok.End]}]++
		if tok.End < len(t.src) {
			words[word{tok.Entry, t.src[tok.From : tok.End+1]}]++
		}
		if tok.Returned {
			t.tokens = append(t.tokens, token{tok.Token, int32(tok.Start), int32(tok.End)})
		}
	}
	c.texts, c.Total = append(c.texts, t), c.Total+len(t.tokens)
	return nil
}

// A Miss is a token or a line that a DFA gets wrong.
type Miss struct {
	Text  string
	Kind  legend.Token // the right one
	Count int
}

func (c *Corpus) misses(d *dfa.DFA) iter.Seq[Miss] {
	return func(yield func(Miss) bool) {
		if c.Lines {
			for _, s := range c.Samples {
				want := c.legend.Outcome(c.legend.Match(c.exact, s.Word)).Token
				if c.legend.Outcome(c.legend.Match(d, s.Word)).Token != want && !yield(Miss{s.Word, want, s.Weight}) {
					return
				}
			}
			return
		}
		lexer := scan.New(c.legend, d)
		for _, t := range c.texts {
			left := t.tokens
			for got := range lexer.Pieces(t.src) {
				for ; len(left) > 0 && int(left[0].start) < got.End; left = left[1:] {
					want := left[0]
					right := got.Returned && want == token{got.Token, int32(got.Start), int32(got.End)}
					if !right && !yield(Miss{t.src[want.start:want.end], want.kind, 1}) {
						return
					}
				}
			}
		}
	}
}

// Accuracy returns the share of the exact lexer's returned tokens that d gives
// with the same kind, start and end, or the share of lines that keep their kind.
func (c *Corpus) Accuracy(d *dfa.DFA) float64 {
	right := c.Total
	for m := range c.misses(d) {
		right -= m.Count
	}
	return float64(right) / float64(c.Total)
}

// CommonMisses returns the n that occur most often.
func (c *Corpus) CommonMisses(d *dfa.DFA, n int) []Miss {
	counts := map[Miss]int{}
	for m := range c.misses(d) {
		counts[Miss{Text: m.Text, Kind: m.Kind}] += m.Count
	}
	var all []Miss
	for m, count := range counts {
		all = append(all, Miss{m.Text, m.Kind, count})
	}
	slices.SortFunc(all, func(a, b Miss) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.Text, b.Text), cmp.Compare(a.Kind, b.Kind))
	})
	return all[:min(n, len(all))]
}
