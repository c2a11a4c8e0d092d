package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/dfa"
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
	jumps    map[string]bool // the labels in use
	accepted []dfa.Kind      // the kinds that have a section, or are to get one
}

func (w *writer) next() {
	if !w.hasDirect() {
		return
	}
	n := &nextWriter{writer: w, jumps: map[string]bool{}}
	n.dispatch()
	for _, b := range w.plan.Blocks {
		n.block(b)
	}
	n.stepBack()
	for _, k := range n.accepted {
		n.acceptance(k)
	}
	if n.jumps["done"] || slices.ContainsFunc(n.sections, func(s section) bool { return s.then == "done" }) {
		n.add(section{label: "done", code: []jen.Code{w.give(jen.Id("kind"), "i")}})
	}
	hasKind := n.sections[len(n.sections)-1].label == "done"
	if n.jumps["restart"] {
		n.add(section{label: "restart", code: []jen.Code{w.x("i = start")}, then: "slow"})
	}
	n.add(section{label: "slow", code: []jen.Code{w.x("return l.slow(start, i, q)")}})

	for i, s := range n.sections[:len(n.sections)-1] {
		if s.then != "" && s.then != n.sections[i+1].label {
			n.sections[i].code = append(s.code, n.jump(s.then))
		}
	}
	body := []jen.Code{
		w.doc("The common tokens have code of their own here. Where it cannot go on, ~slow does, from the state q."),
		w.x("s, i := l." + pick(w.hasFast(), "fast", "src") + ", l.pos"),
		w.x("var start, q int\nvar c byte"),
		only(hasKind, w.x("var kind $Kind")),
	}
	for _, s := range n.sections {
		if label := jen.Id(s.label).Op(":"); n.jumps[s.label] {
			body = append(body, label.Add(only(s.remark != "", remark("%s", s.remark))))
		} else if s.remark != "" {
			body = append(body, remark("%s", s.remark))
		}
		if s.label == "done" && w.hasMore() {
			s.code = []jen.Code{jen.Block(s.code...)} // no jump may pass a declaration
		}
		body = append(body, s.code...)
	}
	w.function(w.nextDoc(), "(l *$Lexer) Next() $Token", body...)
}

func (n *nextWriter) add(s section) { n.sections = append(n.sections, s) }

func (n *nextWriter) jump(label string) *jen.Statement {
	n.jumps[label] = true
	return jen.Goto().Id(label)
}

func blockLabel(a direct.Action) string {
	return fmt.Sprint(pick(a.Op == direct.Reenter, "start", "state"), a.State)
}

// action returns the statements and then the label for an action, after so many
// bytes that i has not yet passed.
func (n *nextWriter) action(a direct.Action, bytes int) (code *jen.Statement, label string) {
	meaning := n.m.Kinds[a.Kind]
	switch a.Op {
	case direct.Enter, direct.Reenter:
		label = blockLabel(a)
	case direct.Resume:
		code, label = n.x("q = #", num(n.tables.Number[a.State])), "slow"
	case direct.StepBack:
		if label = "back"; n.plan.Marked == nil {
			label = "slow" // q is still the dead state
		}
	case direct.Accept:
		bytes -= meaning.Back
		code, label = n.accept(a.Kind)
		code = lines(only(meaning.Back > 0 && n.hasMarks(), n.x("l.markEnd = 0")), code)
	case direct.Leave:
		code, label = n.pop(), "next"
	default:
		label = "restart"
	}
	switch {
	case a.Op == direct.Reenter || a.Op == direct.Leave:
		code = lines(n.x("i = start"), code)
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

// accept is like action for a token that ends at i.
func (n *nextWriter) accept(k dfa.Kind) (*jen.Statement, string) {
	meaning := n.m.Kinds[k]
	if meaning.Action != regex.Stay || meaning.Repaired && !meaning.Skip && !meaning.More {
		if !slices.Contains(n.accepted, k) {
			n.accepted = append(n.accepted, k)
		}
		return nil, fmt.Sprint("accept", k)
	}
	return n.deliver(k)
}

// deliver is the part of accept that follows the change of mode.
func (n *nextWriter) deliver(k dfa.Kind) (*jen.Statement, string) {
	switch meaning := n.m.Kinds[k]; {
	case meaning.Skip:
		return only(n.hasMore(), n.x("l.pending = 0")), "next"
	case meaning.More:
		return n.x("l.pending += i - start"), "next"
	}
	return n.x("kind = #", n.token(k)), "done"
}

// pop leaves the mode. It leaves it to the tables if nothing is near on the stack.
func (n *nextWriter) pop() *jen.Statement {
	return n.x("if l.depth == l.spilled {\n#\n}\nl.depth--\nl.mode = l.stack[l.depth&#]", n.jump("restart"), num(nearModes-1))
}

// acceptance adds the section for a kind that changes the mode, or is looked up.
func (n *nextWriter) acceptance(k dfa.Kind) {
	meaning := n.m.Kinds[k]
	s := section{label: fmt.Sprint("accept", k), remark: n.m.Legend.Names[meaning.Token]}
	var change *jen.Statement
	switch meaning.Action {
	case regex.Push:
		change = n.x("if l.depth-l.spilled == len(l.stack) {\n#\n}\nl.stack[l.depth&#], l.mode = l.mode, #\nl.depth++",
			n.jump("restart"), num(nearModes-1), n.mode(meaning.Target))
	case regex.Switch:
		change = n.x("l.mode = #", n.mode(meaning.Target))
	case regex.Pop:
		change = n.pop()
	default:
		s.code, s.then = n.lookupInPlace(k), "done"
		n.add(s)
		return
	}
	deliver, label := n.deliver(k)
	s.code, s.then = []jen.Code{change, deliver}, label
	n.add(s)
}

// stepBack adds the section that returns to the token last marked.
func (n *nextWriter) stepBack() {
	if !n.jumps["back"] && !slices.ContainsFunc(n.sections, func(s section) bool { return s.then == "back" }) {
		return
	}
	var cases []jen.Code
	for _, k := range n.plan.Marked {
		cases = append(cases, jen.Case(n.kind(k)).Block(n.x("i = l.markEnd"), n.do(direct.Action{Op: direct.Accept, Kind: k}, 0)))
	}
	n.add(section{label: "back", remark: "The longer token has failed.", then: "slow", code: []jen.Code{
		jen.If(n.x("l.markEnd > start && i-l.markEnd <= #", num(direct.MaxStepBack))).Block(jen.Switch(n.x("l.mark")).Block(cases...)),
	}})
}

// peek sets c to the next byte, or does something at the end of the input.
func (n *nextWriter) peek(atEnd jen.Code) jen.Code {
	return lines(n.when("uint(i) >= uint(len(s))", atEnd), n.x("c = s[i]"))
}

// dispatch adds the section that reads the first byte of a token.
func (n *nextWriter) dispatch() {
	p := n.plan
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
	n.add(section{label: "next", code: []jen.Code{
		only(p.Sieve != nil, n.when("i >= l.sifted", n.x("i = l.sift(i)"))),
		only(n.opt.Reader, n.x("l.pos = i")),
		n.x("start = i"),
		n.peek(n.jump("slow")),
		only(p.SpaceModes != 0, n.when(space+pick(n.hasMore(), " && l.pending == 0", ""), n.x("i++\nstart = i"), n.peek(n.jump("slow")))),
		n.x("i++"),
		jen.Switch(n.x("first := #;", n.cell("int", "first", p.First, index))).Block(branches...),
		n.jump("restart"),
	}})
}

func (n *nextWriter) entry(e direct.Entry) jen.Code {
	if !e.LooksBehind() {
		return n.do(e[0], 0)
	}
	var cases []jen.Code
	for before, a := range e {
		if slices.Index(e[:], a) == before {
			var sides []jen.Code
			for other := range e {
				sides = append(sides, only(e[other] == a, num(other)))
			}
			cases = append(cases, jen.Case(sides...).Block(n.do(a, 0)))
		}
	}
	return jen.Switch(n.x("$before(s, start)")).Block(cases...)
}

// operator settles a token of one byte, or of two that nothing can extend.
func (n *nextWriter) operator() jen.Code {
	t := n.tables
	return n.x(`
		// An operator: one step in the rows shows whether it has a second byte.
		row := first`+plus(t.Leaves-len(n.plan.Entries)-1)+`
		if uint(i) < uint(len(s)) {
			class := int($class[s[i]])
			#
			if next := `+n.rowName()+`(row, class); next >= $leaves {
				q = row
				#
			} else if next != 0 {
				row, i = next, i+1
			}
		} #
		kind = $kindOf(row)
		#`,
		only(t.Columns < t.Classes, n.when("class >= $columns", n.x("q = row"), n.jump("slow"))),
		n.jump("slow"),
		jen.Null().Add(only(n.opt.Reader, jen.Else().Block(n.x("q = row"), n.jump("slow")))),
		n.jump("done"))
}
