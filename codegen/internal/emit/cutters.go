package emit

// The direct code for groups: one function for each direct.Cutter.

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
)

func cutterName(a tagged.Automaton) string { return fmt.Sprint("cut", a) }

// cutters declares the function of each cutter, and the one that picks it for an automaton.
func (w *writer) cutters(f *jen.File) {
	signature := func(name string, first ...jen.Code) *jen.Statement {
		parameters := append(first, jen.Id("r").Op("*").Id("registers"), jen.Id("s").String(), jen.List(jen.Id("q"), jen.Id("i")).Int())
		return jen.Func().Id(name).Params(parameters...).Params(jen.Int(), jen.Int())
	}
	var cases []jen.Code
	for _, c := range w.cuts {
		cases = append(cases, jen.Case(jen.Lit(int(c.Automaton))).Block(jen.Return(call(cutterName(c.Automaton), "r", "s", "q", "i"))))
	}
	declare(f, `cut takes an automaton from its first state q at s[i] as far as its direct code goes, if it has any.
		It returns the state and the offset from which the tables are to go on.`,
		signature("cut", jen.Id("automaton").Int()).Block(switchOn("automaton", cases), jen.Return(jen.Id("q"), jen.Id("i"))))
	for _, c := range w.cuts {
		name := cutterName(c.Automaton)
		declare(f, name+" is [cut] for one automaton, with a label for each state.", signature(name).Block(w.cutterBody(c)...))
	}
}

// A cutWriter writes the body of one cutter.
type cutWriter struct {
	blockWriter
	*direct.Cutter
}

func (w *writer) cutterBody(cutter *direct.Cutter) statements {
	c := &cutWriter{Cutter: cutter}
	c.blockWriter = blockWriter{writer: w, jumps: map[string]bool{}, action: c.step, readsToEnd: true}
	var starts []jen.Code
	for _, q := range cutter.Starts {
		starts = append(starts, jen.Case(c.number(q)).Block(c.jump(c.label(q))))
	}
	c.add(section{body: statements{switchOn("q", starts), jen.Return(jen.Id("q"), jen.Id("i"))}})
	var variables statements
	for _, b := range cutter.Blocks {
		c.block(b)
		if b.Ways != nil {
			variables = statements{jen.Var().Id("c").Byte().Comment("the byte at s[i]")}
		}
	}
	return variables.then(c.labelledSections()...)
}

func (c *cutWriter) label(q dfa.State) string { return blockLabel(c.BlockOf[q].State) }

// number returns the number that a state has in the tables.
func (c *cutWriter) number(q dfa.State) jen.Code { return jen.Lit(c.spans.Number(q)) }

// step is the action of a blockWriter.
func (c *cutWriter) step(a direct.Action, bytes int) (body statements, label string) {
	switch a.Op {
	case direct.Enter:
		return advance(bytes).then(c.moves(a.State, "i")...), c.label(a.State)
	case direct.Accept:
		return c.moves(a.State, "i + 1").then(jen.Return(c.number(a.State), jen.Id("i")).Comment("it matches")), ""
	}
	return statements{jen.Return(c.number(c.state), jen.Id("i"))}, ""
}

// moves returns the statements that enter q. Registers hold an offset plus one, which for the
// label that has led there is here.
func (c *cutWriter) moves(q dfa.State, here string) (body statements) {
	for _, m := range c.spans.Set.Step(q).Moves {
		value := formula("r[%d]", m.From)
		switch m.From {
		case tagged.Here:
			value = formula("%s", here)
		case tagged.Unset:
			value = jen.Lit(0)
		}
		body = body.then(assign(fmt.Sprintf("r[%d]", m.To), value))
	}
	return body
}
