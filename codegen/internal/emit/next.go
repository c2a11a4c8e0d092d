package emit

// The generated nextToken, which is a direct.Plan as labels and jumps.

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A section is the code under one label. It ends with a jump to then, or else never falls through.
type section struct {
	label, remark string
	body          statements
	then          string
}

// A nextWriter writes the body of nextToken.
type nextWriter struct {
	*writer
	sections []section
	state    dfa.State         // whose code is being written; Dead for the first byte
	jumps    map[string]bool   // the labels in use
	texts    []dfa.State       // to which the section text returns
	hosts    []dfa.Kind        // the kinds that are looked up
	stacking []tokenmap.Effect // the ways to push and pop, without their targets
}

const nextComment = `nextToken lexes the token at l.pos. The common tokens have code of their own, with a label
	for each state. Wherever that code knows no way on, the tables lex the token from its start.`

// next declares nextToken.
func (w *writer) next(f *jen.File) {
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
	if n.uses("done") {
		n.add(section{label: "done", body: statements{jen.Return(call("l.emit", "kind", "start", "i"))}})
	}
	n.add(section{label: "restart", body: statements{jen.Return(call("l.nextByTables", "s", "start"))}})

	body := n.variables().then(n.labelledSections()...)
	declare(f, nextComment, jen.Func().Params(jen.Id("l").Op("*").Id("Lexer")).Id("nextToken").Params().Id("Token").Block(body...))
}

// variables declares all that the sections share, since no jump may pass a declaration.
func (n *nextWriter) variables() statements {
	var all []jen.Code
	add := func(names, goType, about string) { all = append(all, jen.Id(names).Id(goType).Comment(about)) }
	add("start", "int", "of the token")
	add("c", "byte", "the byte at s[i]")
	add("first", "int", "what the first byte calls for")
	if n.uses("done") {
		add("kind", "Kind", "of the token")
	}
	if slices.ContainsFunc(n.stacking, func(e tokenmap.Effect) bool { return e.Action == regex.Push }) {
		add("mode", "modeNumber", "to push")
	}
	if len(n.texts) > 1 || len(n.wides()) > 1 {
		add("from", "int", "which state is reading characters beyond ASCII")
	}
	if len(n.wides()) > 0 {
		add("class, size", "int", "of such a character")
		add("loop", "uint64", "a bit for each class on which that state loops")
	}
	return statements{jen.List(jen.Id("s"), jen.Id("i")).Op(":=").List(jen.Id("l.src"), jen.Id("l.pos")), jen.Var().Defs(all...)}
}

func (n *nextWriter) labelledSections() (body statements) {
	for i := range n.sections {
		if s := &n.sections[i]; s.then != "" && s.then != n.sections[i+1].label {
			s.body = s.body.then(n.jump(s.then))
		}
	}
	for _, s := range n.sections {
		head := jen.Line()
		if n.jumps[s.label] {
			head.Id(s.label).Op(":")
		}
		if s.remark != "" {
			head.Comment(s.remark)
		}
		body = append(append(body, head), s.body...)
	}
	return body
}

func (n *nextWriter) add(s section) { n.sections = append(n.sections, s) }

func (n *nextWriter) uses(label string) bool {
	return n.jumps[label] || slices.ContainsFunc(n.sections, func(s section) bool { return s.then == label })
}

func (n *nextWriter) jump(label string) *jen.Statement {
	n.jumps[label] = true
	return jen.Goto().Id(label)
}

func blockLabel(q dfa.State) string { return fmt.Sprint("state", q) }

// action returns the statements and then the label for an action, after so many
// bytes that i has not yet passed.
func (n *nextWriter) action(a direct.Action, bytes int) (body statements, label string) {
	switch a.Op {
	case direct.Enter:
		label = blockLabel(a.State)
	case direct.Text:
		body, label = n.enterText(a.State), "text"
	case direct.Wide, direct.Reenter:
		body, label = n.enterWide(a)
	case direct.Accept:
		body, label = n.accept(a.Kind)
		bytes -= n.m.Kinds[a.Kind].Back
	case direct.Leave:
		label = n.leaveLabel()
	default:
		return nil, "restart"
	}
	return n.lookForNotes(a).then(advance(bytes)...).then(body...), label
}

// lookForNotes returns the test that must come before an action that leads into a failing loop. Once a text
// has notes, only the tables may enter such a loop, since they alone look at them.
func (n *nextWriter) lookForNotes(a direct.Action) statements {
	to := n.plan.Target(a)
	if !n.tables.InFailingLoop(to) || n.tables.InFailingLoop(n.state) {
		return nil
	}
	hasNotes := formula("l.memory != nil && atomic.LoadUint32(&l.memory.notebook.owner) != noOwner")
	return statements{jen.If(hasNotes).Block(n.jump("restart").Comment("only the tables look at the notes"))}
}

// do returns an action with its jump.
func (n *nextWriter) do(a direct.Action, bytes int) statements {
	body, label := n.action(a, bytes)
	return body.then(n.jump(label))
}

// readByte sets c to the next byte, or does something at the end of the input.
func readByte(atEnd statements) statements {
	return statements{jen.If(formula(noByteAhead)).Block(atEnd...), assign("c", formula("s[i]"))}
}
