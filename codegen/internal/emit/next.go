package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// The generated Next, which is a direct.Plan as labels and jumps.

// A section is the code under one label. It ends with a jump, or else never falls through.
type section struct {
	label, remark string
	code          []jen.Code
	then          string
}

// A nextWriter writes the body of Next.
type nextWriter struct {
	*writer
	sections []section
	jumps    map[string]bool   // the labels in use
	texts    []dfa.State       // to which the section text returns
	hosts    []dfa.Kind        // the kinds that are looked up
	stacking []tokenmap.Effect // the ways to push and pop, without their targets
}

func (w *writer) next() {
	n := &nextWriter{writer: w, jumps: map[string]bool{}, texts: w.plan.Texts()}
	n.dispatch()
	for _, b := range w.plan.Blocks {
		if !b.Start {
			n.block(b)
		}
	}
	n.text()
	n.wide()
	n.slow()
	n.add(section{label: "done", code: []jen.Code{w.give(jen.Id("kind"), "i")}})
	if w.hasMore() { // no jump may pass a declaration
		n.sections[len(n.sections)-1].code = []jen.Code{jen.Block(w.give(jen.Id("kind"), "i"))}
	}
	n.cut()
	n.acceptances()
	n.add(section{})

	for i, s := range n.sections[:len(n.sections)-1] {
		if s.then != "" && s.then != n.sections[i+1].label {
			n.sections[i].code = append(s.code, n.jump(s.then))
		}
	}
	body := []jen.Code{
		only(w.hasDirect(), w.doc("The common tokens have code of their own, and the tables take over where it cannot go on.")),
		w.x("s, i := l.src, l.pos"),
		w.x("var start, q int\nvar kind $Kind"),
		only(w.hasDirect(), w.x("var c byte")),
		only(slices.ContainsFunc(n.stacking, func(e tokenmap.Effect) bool { return e.Action == regex.Push }), w.x("var mode "+w.modeType()).Comment("to push")),
		only(len(n.texts) > 1 || w.m.Runes != nil, w.x("var from int").Comment("who reads characters beyond ASCII")),
		only(w.m.Runes != nil, w.x("var class, size int\nvar loop uint64")),
	}
	for _, s := range n.sections {
		if label := jen.Id(s.label).Op(":"); n.jumps[s.label] {
			body = append(body, label.Add(only(s.remark != "", remark("%s", s.remark))))
		} else if s.remark != "" {
			body = append(body, remark("%s", s.remark))
		}
		body = append(body, s.code...)
	}
	w.function("Next returns the next token that is not skipped, and $KindEOF at the end, again and again. "+
		pick(w.m.TokenMap.Spec.Anywhere, "It passes over text that no rule matches.", "A character that no rule matches is a token of $KindInvalid."),
		"(l *$Lexer) Next() $Token", body...)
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
func (n *nextWriter) action(a direct.Action, bytes int) (code *jen.Statement, label string) {
	meaning := n.m.Kinds[a.Kind]
	switch a.Op {
	case direct.Enter:
		label = blockLabel(a.State)
	case direct.Text:
		code, label = n.enterText(a.State), "text"
	case direct.Wide, direct.Reenter:
		code, label = n.enterWide(a)
	case direct.Resume:
		code, label = n.x("q = #", num(n.tables.Number[a.State])), "slow"
	case direct.StepBack:
		label = "back"
	case direct.Accept:
		bytes -= meaning.Back
		code, label = n.accept(a.Kind, n.x("kind = #", n.token(a.Kind)))
		code = lines(only(meaning.Back > 0, n.x("l.markEnd = 0")), code)
	case direct.Leave:
		code, label = n.when("l.depth == 0", n.jump("restart")), n.leaveLabel()
	default:
		label = "restart"
	}
	switch {
	case bytes == 1 || bytes == -1:
		code = lines(n.x(pick(bytes > 0, "i++", "i--")), code)
	case bytes != 0:
		code = lines(n.x(pick(bytes > 0, "i += #", "i -= #"), num(max(bytes, -bytes))), code)
	}
	return code, label
}

// do returns an action with its jump.
func (n *nextWriter) do(a direct.Action, bytes int) *jen.Statement {
	code, label := n.action(a, bytes)
	return lines(code, n.jump(label))
}

// peek sets c to the next byte, or does something at the end of the input.
func (n *nextWriter) peek(atEnd jen.Code) jen.Code {
	return lines(n.when("uint(i) >= uint(len(s))", atEnd), n.x("c = s[i]"))
}

// dispatch adds the section that reads the first byte of a token.
func (n *nextWriter) dispatch() {
	p := n.plan
	s := section{label: "next", then: "restart", code: []jen.Code{
		only(p.Sieve != nil, n.when("i >= l.sifted", n.x("i = l.sift(i)"))),
		only(p.Openings != nil, n.x("i = $opening(s, i)")),
		only(n.opt.Reader, n.x("l.pos = i")),
		n.x("start = i"),
	}}
	if !n.hasDirect() {
		n.add(s)
		return
	}
	index := pick(p.ByClass, "int($class[c])", "int(c)")
	if n.m.Modes() > 1 {
		index = fmt.Sprintf("int(l.mode)*%d+%s", p.PerMode, index)
	}
	var branches, cases []jen.Code
	for _, value := range p.Tested {
		if value != direct.SmallTokens {
			branches = append(branches, jen.Case(n.x("first == #", num(value))).Block(n.entry(p.Entries[value-1])))
			continue
		}
		if p.OneByteTokens {
			branches = append(branches, jen.Case(n.x("first > #", num(p.LastRow()))).Block(
				n.x("kind = $Kind(first"+plus(p.KindShift)+")").Comment("a token of one byte"), n.jump("done")))
		}
		if p.OperatorRows > 0 {
			branches = append(branches, jen.Case(n.x("first > #", num(len(p.Entries)))).Block(n.operator()))
		}
	}
	for i, e := range p.Entries {
		if !slices.Contains(p.Tested, i+1) {
			cases = append(cases, jen.Case(num(i+1)).Block(n.entry(e)))
		}
	}
	if cases != nil {
		branches = append(branches, jen.Default().Block(jen.Switch(jen.Id("first")).Block(cases...)))
	}
	space := "c == ' '"
	if p.SpaceModes != 1<<n.m.Modes()-1 || n.m.Modes() > 64 {
		space += fmt.Sprintf(" && uint64(%#b)>>%s&1 != 0", p.SpaceModes, pick(n.m.Modes() <= 64, "(l.mode&63)", "l.mode"))
	}
	if p.SpaceInLine {
		space += ` && i > 0 && s[i-1] != '\n'`
	}
	s.code = append(s.code,
		n.when("uint(i) >= uint(len(s))"+pick(n.hasMemo(), " || l.failed != nil", ""), n.jump("restart")),
		n.x("c = s[i]"),
		only(p.SpaceModes != 0, n.when(space+pick(n.hasMore(), " && l.pending == 0", ""), n.x("i++\nstart = i"), n.peek(n.jump("restart")))),
		n.x("i++"),
		jen.Switch(n.x("first := #;", n.cell("int", "first", p.First, index))).Block(branches...),
	)
	n.add(s)
}

// begin is do for the first byte of a token, which i has passed.
func (n *nextWriter) begin(a direct.Action) jen.Code {
	return lines(only(a.Op == direct.Reenter || a.Op == direct.Text || a.Op == direct.Leave, n.x("i = start")), n.do(a, 0))
}

func (n *nextWriter) entry(e direct.Entry) jen.Code {
	if !e.LooksBehind() {
		return n.begin(e[0])
	}
	var cases []jen.Code
	for before, a := range e {
		if slices.Index(e[:], a) == before {
			var sides []jen.Code
			for other := range e {
				sides = append(sides, only(e[other] == a, num(other)))
			}
			cases = append(cases, jen.Case(sides...).Block(n.begin(a)))
		}
	}
	return jen.Switch(n.x("$before(s, start)")).Block(cases...)
}

// operator settles a token of one byte, or of two that nothing can extend.
func (n *nextWriter) operator() jen.Code {
	t := n.tables
	step := n.x(`
		class := int($class[s[i]])
		#
		if next := `+n.rowName()+`(row, class); next >= $leaves {
			#
		} else if next != 0 {
			row, i = next, i+1
		}`, only(t.Columns < t.Classes, n.when("class >= $columns", n.jump("restart"))), n.jump("restart"))
	if step = n.when("uint(i) < uint(len(s))", step); n.opt.Reader {
		step.Else().Block(n.jump("restart"))
	}
	return lines(
		n.doc("An operator: one step in the rows shows whether it has a second byte."),
		n.x("row := first"+plus(t.Leaves-len(n.plan.Entries)-1)),
		step,
		n.x("kind = "+n.kindOf("row")),
		n.jump("done"),
	)
}
