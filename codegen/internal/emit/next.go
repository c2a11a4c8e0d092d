package emit

// The generated nextToken, which is a direct.Plan as labels and jumps.

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A nextWriter writes the body of nextToken.
type nextWriter struct {
	blockWriter
	texts    []dfa.State       // to which the section text returns
	hosts    []dfa.Kind        // the kinds that are looked up
	stacking []tokenmap.Effect // the ways to push and pop, without their targets
}

const nextComment = `nextToken lexes the token at l.pos. The common tokens have code of their own, with a label
	for each state. Wherever that code knows no way on, the tables lex the token from its start.`

// next declares nextToken.
func (w *writer) next(f *jen.File) {
	n := &nextWriter{texts: w.plan.Texts()}
	n.blockWriter = blockWriter{writer: w, jumps: map[string]bool{}, action: n.step, readsToEnd: w.plan.ReadsToEnd}
	n.dispatch()
	for _, b := range w.plan.Blocks {
		block := *b
		if w.opt.Reader { // only the tables know whether a stream goes on
			block.AtEnd = direct.Action{Op: direct.Restart}
		}
		if !b.Start {
			n.block(&block)
		}
	}
	n.text()
	n.wide()
	n.acceptances()
	if n.uses("done") {
		n.add(section{label: "done", body: n.holdAfterGap().then(jen.Return(call("l.emit", "kind", "start", "i")))})
	}
	n.gapSections()
	n.add(section{label: "restart", body: statements{jen.Return(call("l.nextByTables", "s", "start"))}})

	body := n.variables().then(n.resumeAtGap()...).then(n.labelledSections()...)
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

// step is the action of a blockWriter.
func (n *nextWriter) step(a direct.Action, bytes int) (body statements, label string) {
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
	case direct.Pass:
		label = "gap"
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
