package corpus

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// A file is what one file of a corpus has added to it.
type file struct {
	path            string
	tokens, invalid int
	encoding        string // UTF-16 or UTF-32, if it seems to be in one
}

// Misfit says why the spec cannot be meant for most of the corpus, so that an accuracy on
// it means little. It names the file to blame, if there is one, and returns "" if all is well.
func (c *Corpus) Misfit() (path, why string) {
	if c.Lines {
		return "", cmp.Or(c.lineInCodePage(), c.misfitLines())
	}
	// A file in a wide encoding is worth a word even among others, and even if a catch-all
	// rule or a search hides its zero bytes.
	for _, f := range c.files {
		if f.encoding != "" && !c.tokenMap.Spec.Bytes {
			return f.path, fmt.Sprintf("it is in %s, but a lexer reads UTF-8, so the accuracy means little; save it as UTF-8", f.encoding)
		}
	}
	if 2*c.invalid <= c.Total {
		return c.fileInCodePage()
	}
	worst := 0
	for i, f := range c.files {
		if f.invalid > c.files[worst].invalid {
			worst = i
		}
	}
	f, src := c.files[worst], c.texts[worst].src
	cause := "it is not UTF-8, so save it as that"
	if utf8.ValidString(src) || c.tokenMap.Spec.Bytes {
		cause = fmt.Sprintf("no rule matches %q, so see what lexshrink lex makes of it", c.firstInvalid(src))
	}
	return f.path, fmt.Sprintf("%s of its %s are Invalid, and the accuracy means little; %s", number.Grouped(f.invalid), number.Plural(f.tokens, "token"), cause)
}

const inCodePage = "is not UTF-8, as in a legacy code page such as Windows-1252 or GBK; no rule matches such bytes, " +
	"which shifts the accuracy, so save it as UTF-8"

// readsUTF8 reports whether the lexer does. An acceptor, whose rules have no expressions, may read any bytes.
func (c *Corpus) readsUTF8() bool {
	spec := c.tokenMap.Spec
	return !spec.Bytes && len(spec.Rules) > 0 && spec.Rules[0].Expr != nil
}

// fileInCodePage is Misfit for the first file that is not UTF-8.
func (c *Corpus) fileInCodePage() (path, why string) {
	for i, f := range c.files {
		if !c.readsUTF8() || utf8.ValidString(c.texts[i].src) {
			continue
		}
		lineNumber := 1
		for line := range strings.Lines(c.texts[i].src) {
			if !utf8.ValidString(line) {
				break
			}
			lineNumber++
		}
		return f.path, fmt.Sprintf("line %d %s", lineNumber, inCodePage)
	}
	return "", ""
}

// lineInCodePage is the same for a corpus of lines.
func (c *Corpus) lineInCodePage() string {
	for _, line := range c.Samples {
		if c.readsUTF8() && !utf8.ValidString(line.Word) {
			return fmt.Sprintf("the line %.40q %s", line.Word, inCodePage)
		}
	}
	return ""
}

func (c *Corpus) misfitLines() string {
	unmatched := 0
	for i, kind := range c.lineKinds {
		if kind == tokenmap.Invalid {
			unmatched += c.Samples[i].Weight
		}
	}
	if 2*unmatched <= c.Total {
		return ""
	}
	return fmt.Sprintf("no rule matches %s of its %s whole, so the accuracy means little; give it one word a line, or drop --lines to lex it",
		number.Grouped(unmatched), number.Plural(c.Total, "line"))
}

// firstInvalid returns the last piece of the first invalid token of src.
func (c *Corpus) firstInvalid(src string) string {
	const longest = 40
	for p := range c.lexer.Pieces(src) {
		if p.Returned && p.Token == tokenmap.Invalid {
			return src[p.From:min(p.End, p.From+longest)]
		}
	}
	return ""
}
