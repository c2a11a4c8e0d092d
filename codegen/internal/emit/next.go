package emit

// The generated nextToken, which is a direct.Plan as labels and jumps.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A section is the code under one label. It ends with a jump to then, or else never falls through.
type section struct {
	label, remark string
	code, then    string
}

// A nextWriter writes the body of nextToken.
type nextWriter struct {
	*writer
	sections []section
	jumps    map[string]bool   // the labels in use
	texts    []dfa.State       // to which the section text returns
	hosts    []dfa.Kind        // the kinds that are looked up
	stacking []tokenmap.Effect // the ways to push and pop, without their targets
}

func (w *writer) next() string {
	n := &nextWriter{writer: w, jumps: map[string]bool{}, texts: w.plan.Texts()}
	n.dispatch()
	for _, b := range w.plan.Blocks {
		if !b.Start {
			n.block(b)
		}
	}
	n.text()
	n.wide()
	n.acceptances()
	n.add(section{label: "restart", remark: "The tables lex the token from its start.", code: "return l.nextByTables(s, start)"})
	if n.uses("done") {
		n.add(section{label: "done", code: "return l.emit(kind, start, i)"})
	}

	var c code
	c.printf(`
		// nextToken lexes the token at l.pos. The common ones have code of their own, and the
		// tables take all others.
		func (l *Lexer) nextToken() Token {
		s, i := l.src, l.pos`)
	c.add(n.variables())
	c.add(n.labelledSections())
	c.add("}")
	if w.plan.Alphabets.Width > 0 {
		c.add(countLetters())
	}
	return c.String()
}

// variables declares all that the sections share, since no jump may pass a declaration.
func (n *nextWriter) variables() string {
	var c code
	c.add("var start int\nvar c byte")
	if n.uses("done") {
		c.add("var kind Kind")
	}
	if slices.ContainsFunc(n.stacking, func(e tokenmap.Effect) bool { return e.Action == regex.Push }) {
		c.add("var mode modeNumber // to push")
	}
	if len(n.texts) > 1 || len(n.wides()) > 1 {
		c.add("var from int // the block that reads characters beyond ASCII")
	}
	if len(n.wides()) > 0 {
		c.add("var class, size int\nvar loop uint64")
	}
	return c.String()
}

func (n *nextWriter) labelledSections() string {
	for i := range n.sections {
		if s := &n.sections[i]; s.then != "" && (i+1 == len(n.sections) || s.then != n.sections[i+1].label) {
			s.code = lines(s.code, n.jump(s.then))
		}
	}
	var c code
	for _, s := range n.sections {
		head := ""
		if n.jumps[s.label] {
			head = s.label + ": "
		}
		if s.remark != "" {
			head += "// " + s.remark
		}
		c.add(head)
		c.add(s.code)
	}
	return c.String()
}

// lines puts statements one below the other. Any may be empty.
func lines(statements ...string) string {
	var c code
	for _, s := range statements {
		c.add(s)
	}
	return strings.TrimSpace(c.String())
}

func (n *nextWriter) add(s section) { n.sections = append(n.sections, s) }

func (n *nextWriter) uses(label string) bool {
	return n.jumps[label] || slices.ContainsFunc(n.sections, func(s section) bool { return s.then == label })
}

func (n *nextWriter) jump(label string) string {
	n.jumps[label] = true
	return "goto " + label
}

func blockLabel(q dfa.State) string { return fmt.Sprint("state", q) }

// action returns the statements and then the label for an action, after so many
// bytes that i has not yet passed.
func (n *nextWriter) action(a direct.Action, bytes int) (statements, label string) {
	switch a.Op {
	case direct.Enter:
		label = blockLabel(a.State)
	case direct.Text:
		statements, label = n.enterText(a.State), "text"
	case direct.Wide, direct.Reenter:
		statements, label = n.enterWide(a)
	case direct.Accept:
		statements, label = n.accept(a.Kind)
		bytes -= n.m.Kinds[a.Kind].Back
	case direct.Leave:
		label = n.leaveLabel()
	default:
		label = "restart"
	}
	return lines(advance(bytes), statements), label
}

// advance returns the statement that adds to i.
func advance(bytes int) string {
	switch {
	case bytes == 0:
		return ""
	case bytes == 1:
		return "i++"
	case bytes == -1:
		return "i--"
	case bytes < 0:
		return fmt.Sprint("i -= ", -bytes)
	}
	return fmt.Sprint("i += ", bytes)
}

// plus writes the addition of n.
func plus(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("%+d", n)
}

// do returns an action with its jump.
func (n *nextWriter) do(a direct.Action, bytes int) string {
	statements, label := n.action(a, bytes)
	return lines(statements, n.jump(label))
}

// readByte sets c to the next byte, or does something at the end of the input.
func readByte(atEnd string) string {
	return fmt.Sprintf("if uint(i) >= uint(len(s)) {\n%s\n}\nc = s[i]", atEnd)
}
