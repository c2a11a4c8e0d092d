package regex

// Formatting a spec. Each line keeps its tokens and its comment, so only spaces change.

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// maxCommentPadding is the most that a comment is moved to stand below another.
const maxCommentPadding = 30

// A line is one line of a formatted spec. It is blank if it has no text at all.
type line struct {
	indent int
	// Lines that follow each other and have the same mark, which is "=" or "->", have it in one
	// column. It stands between head and rest. Other lines have only rest.
	head, mark, rest string
	comment          string
	continues        bool // it is not the first line of its statement
}

func (l line) isBlank() bool { return l.head+l.rest+l.comment == "" }

func (l line) code() string {
	if l.mark == "" {
		return l.rest
	}
	return strings.TrimRight(l.head+" "+l.mark+" "+l.rest, " ")
}

// Format returns a spec in the standard layout, in UTF-8 and with "\n" for line ends. Like
// gofmt, it checks only the syntax, and reads no other file. It uses filename in errors.
func Format(filename string, src []byte) ([]byte, error) {
	p, text, err := newParser(filename, src)
	if err != nil {
		return nil, err
	}
	lines := p.lines(text)
	if len(p.errs) > 0 {
		return nil, p.errors()
	}
	alignMarks(lines)
	var out strings.Builder
	for i, padding := range commentPadding(lines) {
		l := lines[i]
		if l.isBlank() {
			out.WriteByte('\n')
			continue
		}
		fmt.Fprintln(&out, strings.Repeat("\t", l.indent)+l.code()+strings.Repeat(" ", padding)+l.comment)
	}
	if out.Len() > maxSpecBytes {
		return nil, fmt.Errorf("%s: formatted, the spec would be over the limit of %d MiB; move its longest lists to words(…)", filename, maxSpecBytes>>20)
	}
	return []byte(out.String()), nil
}

// lines returns the lines of a text, with no blank one at either end or after another.
func (p *parser) lines(text string) []line {
	source := strings.Split(text, "\n")
	lines, codeEnds := make([]line, len(source)), make([]int, len(source))
	indent, done := 0, 0 // the lines before done have their indent
	var mode *statement  // that which is open
	for _, tokens := range p.statements(text) {
		s := p.statement(tokens)
		if s == nil {
			continue
		}
		tokens = tokens[:len(tokens)-1]
		for ; done < tokens[0].Pos.Line-1; done++ {
			lines[done].indent = indent
		}
		switch {
		case s.EndMode && mode == nil && !p.broken["mode"]:
			p.errorf(s.Pos, "this } ends no mode")
		case s.Mode != nil && mode != nil:
			p.errorf(s.Pos, "modes do not nest; end mode %s with } first", mode.Mode.Text)
		case s.EndMode:
			indent, mode = 0, nil
		}
		last := tokens[len(tokens)-1].Pos.Line
		layOut(s, tokens, indent, lines[done:last])
		for _, t := range tokens {
			codeEnds[t.Pos.Line-1] = endOf(t).Column - 1
		}
		done = last
		if s.Mode != nil {
			indent, mode = 1, s
		}
	}
	if mode != nil && len(p.errs) == 0 {
		p.errorf(mode.Mode.Pos, "mode %s is never ended with }", mode.Mode.Text)
	}
	var kept []line
	for i, l := range lines {
		l.comment = strings.Trim(string([]rune(source[i])[codeEnds[i]:]), spaces)
		if !l.isBlank() || len(kept) > 0 && !kept[len(kept)-1].isBlank() {
			kept = append(kept, l)
		}
	}
	if n := len(kept); n > 0 && kept[n-1].isBlank() {
		kept = kept[:n-1]
	}
	return kept
}

// layOut writes the tokens of a statement on its lines.
func layOut(s *statement, tokens []lexer.Token, indent int, lines []line) {
	mark := ""
	if s.Definition != nil {
		mark = "="
	} else if s.Test != nil {
		mark = "->"
	}
	depth, inCount, at := 0, false, 0 // at is the line that is being written
	namesModes := s.Definition == nil // the rest of the statement has no expression
	lines[0].indent = indent
	var code strings.Builder
	for i, t := range tokens {
		namesModes = namesModes || t.Value == "->"
		if t.Value == ")" {
			depth--
		}
		for own := t.Pos.Line - tokens[0].Pos.Line; at < own; {
			lines[at].rest = code.String()
			code.Reset()
			at++
			lines[at] = line{indent: indent + max(1, depth), continues: true}
			if t.Value == ")" && at == own {
				lines[at].indent = indent + depth
			} else if t.Value == ")" { // a comment before it is still within
				lines[at].indent = indent + depth + 1
			}
		}
		switch {
		case t.Value == mark && lines[0].mark == "":
			lines[0].head, lines[0].mark = code.String(), mark
			code.Reset()
			continue
		case code.Len() > 0 && !inCount && (s.Mode != nil && t.Value == "{" || spaceBetween(tokens[i-1], t, namesModes)):
			code.WriteByte(' ')
		}
		code.WriteString(t.Value)
		inCount = t.Value == "{" || inCount && t.Value != "}"
		if t.Value == "(" {
			depth++
		}
	}
	lines[at].rest = code.String()
}

// spaceBetween reports whether two tokens have a space between them.
func spaceBetween(before, t lexer.Token, namesModes bool) bool {
	if t.Value == "(" && (namesModes || before.Value == "words" || before.Type == wholeToken) {
		return false
	}
	return !slices.Contains([]string{"(", ":"}, before.Value) && t.Type != foldToken &&
		!slices.Contains([]string{")", ":", ",", "*", "+", "?", "{"}, t.Value)
}

// alignMarks pads the heads of each block of lines with one mark. A line that is only a
// comment does not end a block.
func alignMarks(lines []line) {
	for first := 0; first < len(lines); {
		end, widest := first+1, width(lines[first].head)
		for ; end < len(lines) && lines[first].mark != ""; end++ {
			l := lines[end]
			if onlyComment := l.code() == "" && l.comment != "" && !l.continues; l.mark != lines[first].mark && !onlyComment {
				break
			}
			widest = max(widest, width(l.head))
		}
		for ; first < end; first++ {
			if l := &lines[first]; l.mark != "" {
				l.head += strings.Repeat(" ", widest-width(l.head))
			}
		}
	}
}

// commentPadding returns the spaces before the comment of each line. Comments that follow code
// on neighboring lines stand in one column, unless that would move one too far.
func commentPadding(lines []line) []int {
	padding := make([]int, len(lines))
	for first := 0; first < len(lines); {
		end, narrowest, widest := first, width(lines[first].code()), 0
		for ; end < len(lines) && lines[end].comment != "" && lines[end].code() != "" && lines[end].indent == lines[first].indent; end++ {
			w := width(lines[end].code())
			if max(widest, w)-min(narrowest, w) > maxCommentPadding {
				break
			}
			narrowest, widest = min(narrowest, w), max(widest, w)
		}
		for i := first; i < end; i++ {
			padding[i] = 1 + widest - width(lines[i].code())
		}
		first = max(end, first+1)
	}
	return padding
}

func width(text string) int { return utf8.RuneCountInString(text) }
