package corpus

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// A Mistake is a token or a line that a DFA gets wrong, with its offsets and its right kind.
type Mistake struct {
	Start, End int
	Kind       tokenmap.Token
}

// mistakes returns a function that yields those of t in one text, in order.
func (c *Corpus) mistakes(t Trial) func(text) iter.Seq[Mistake] {
	if c.Lines {
		return c.mistakenLines(t)
	}
	j := c.judgeForms(t)
	return func(in text) iter.Seq[Mistake] {
		return func(yield func(Mistake) bool) {
			for p := range j.follow(in, wrong, func(int32) {}) {
				if !yield(Mistake{p.Start, p.End, p.Token}) {
					return
				}
			}
		}
	}
}

func (c *Corpus) mistakenLines(t Trial) func(text) iter.Seq[Mistake] {
	rightKinds := map[string]tokenmap.Token{}
	for s, kind := range c.wrongLines(t) {
		rightKinds[s.Word] = kind
	}
	return func(in text) iter.Seq[Mistake] {
		return func(yield func(Mistake) bool) {
			start := 0
			for line := range strings.Lines(in.src) {
				word := strings.TrimSuffix(line, "\n")
				if kind, isWrong := rightKinds[word]; isWrong && !yield(Mistake{start, start + len(word), kind}) {
					return
				}
				start += len(line)
			}
		}
	}
}

// Files returns how many the corpus has.
func (c *Corpus) Files() int { return len(c.texts) }

// RightFiles returns the share of the files in which t gets no token or line wrong.
func (c *Corpus) RightFiles(t Trial) float64 {
	right, mistakesIn := len(c.texts), c.mistakes(t)
	for _, in := range c.texts {
		for range mistakesIn(in) {
			right--
			break
		}
	}
	return float64(right) / float64(len(c.texts))
}

// An Excerpt is about a screen of one file.
type Excerpt struct {
	Path string
	Line int // on which it starts, from 1
	Text string

	corpus *Corpus
	in     text
	start  int
}

// The size of an excerpt, and of its part before the mistake that it is to show.
const (
	excerptLines, excerptBytes = 24, 2000
	leadLines, leadBytes       = 5, 400
)

// Excerpt returns the text around the first mistake of t, or the start of the corpus if it has none.
func (c *Corpus) Excerpt(t Trial) *Excerpt {
	mistakesIn := c.mistakes(t)
	for _, in := range c.texts {
		for m := range mistakesIn(in) {
			return c.excerptAt(in, m.Start)
		}
	}
	first := 0
	for first < len(c.texts)-1 && c.texts[first].src == "" {
		first++
	}
	return c.excerptAt(c.texts[first], 0)
}

func (c *Corpus) excerptAt(in text, offset int) *Excerpt {
	src, start := in.src, offset
	for lines := 0; start > max(0, offset-leadBytes); start-- {
		if src[start-1] == '\n' {
			if lines++; lines > leadLines {
				break
			}
		}
	}
	end := start
	for lines := 0; end < min(len(src), start+excerptBytes) && lines < excerptLines; end++ {
		if src[end] == '\n' {
			lines++
		}
	}
	// Neither end may fall inside a character.
	for start < offset && !utf8.RuneStart(src[start]) {
		start++
	}
	for end > offset && end < len(src) && !utf8.RuneStart(src[end]) {
		end--
	}
	return &Excerpt{in.path, 1 + strings.Count(src[:start], "\n"), src[start:end], c, in, start}
}

// Mistakes returns those that t makes in the excerpt when it lexes the whole file. Their
// offsets are in e.Text, and they are cut to fit it.
func (e *Excerpt) Mistakes(t Trial) (all []Mistake) {
	for m := range e.corpus.mistakes(t)(e.in) {
		m.Start, m.End = max(m.Start-e.start, 0), min(m.End-e.start, len(e.Text))
		if m.Start >= len(e.Text) {
			break
		}
		if m.Start < m.End {
			all = append(all, m)
		}
	}
	return all
}
