package emit

// The section of the direct code that reads the first byte of a token.

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/internal/neighbor"
)

func (n *nextWriter) dispatch() {
	p := n.plan
	var body statements
	if p.Sieve != nil {
		body = body.then(jen.If(formula("i >= l.sifted")).Block(assign("i", call("l.sift", "i"))))
	}
	if p.Openings != nil {
		body = body.then(assign("i", call("nextOpening", "s", "i")))
	}
	body = body.then(assign("start", jen.Id("i")))
	if n.opt.Reader {
		body = body.then(assign("l.pos", jen.Id("i")))
	}
	atEnd := statements{jen.Return(call("l.finish"))}
	if n.opt.Reader { // only the tables know whether a stream goes on
		atEnd = n.leave()
	}
	body = body.then(readByte(atEnd)...)
	if p.SpaceModes != 0 {
		drop := advance(1).then(assign("start", jen.Id("i"))).then(readByte(n.leave())...)
		body = body.then(jen.If(n.dropsSpace()).Block(drop...))
	}
	if len(n.m.Recalled) > 0 {
		body = body.then(jen.If(formula("%s && l.mayRecall(s, start)", n.inContest())).Block(n.jump("restart")))
	}
	if n.m.Shortcuts != nil {
		body = body.then(jen.If(call("mayHaveShortcut", "s", "start", "l.mode()")).Block(n.jump("restart")))
	}
	if n.passesFirstByte() {
		body = body.then(advance(1)...)
	}
	n.add(section{label: "next", body: body.then(n.firstStep()...), then: "restart"})
}

// needsFirstByte reports whether an action for a first byte starts before that byte.
func needsFirstByte(a direct.Action) bool {
	return a.Op == direct.Reenter || a.Op == direct.Text || a.Op == direct.Leave
}

// passesFirstByte reports whether any action goes on after that byte. Only then is i moved over it.
func (n *nextWriter) passesFirstByte() bool {
	goesOn := func(a direct.Action) bool { return a.Op != direct.Restart && !needsFirstByte(a) }
	hasSuch := func(e direct.Entry) bool { return slices.ContainsFunc(e[:], goesOn) }
	return n.plan.OneByteTokens || slices.ContainsFunc(n.plan.Entries, hasSuch)
}

// inContest returns a quick test for a token that might match the parameter of its mode.
func (n *nextWriter) inContest() string {
	var modes []int
	startsLine := true // so does every such token
	for mode := range n.m.Modes() {
		if n.m.Tagged.HasContest(mode) {
			modes = append(modes, mode)
		}
		for _, before := range []neighbor.Side{neighbor.Word, neighbor.Other} {
			bytes, withText := n.m.Tagged.FirstBytes(mode, before)
			startsLine = startsLine && !withText && bytes == [256]bool{}
		}
	}
	test := "hasContest(l.mode())"
	if len(modes) == 1 {
		test = fmt.Sprint("l.modes.current == ", modes[0])
	}
	if startsLine {
		test += ` && (start == 0 || s[start-1] == '\n')`
	}
	return test
}

// dropsSpace returns the condition under which c is a space that can be stepped over.
func (n *nextWriter) dropsSpace() jen.Code {
	p, condition := n.plan, formula("c == ' '")
	if p.SpaceModes != 1<<n.m.Modes()-1 || n.m.Modes() > 64 {
		condition.Op("&&").Add(formula("%s != 0", bitOf(p.SpaceModes, "l.modes.current", n.m.Modes())))
	}
	if p.SpaceInLine {
		condition.Op("&&").Add(formula(`i > 0 && s[i-1] != '\n'`))
	}
	if p.PassesGaps() {
		condition.Op("&&").Add(formula("l.gap == 0"))
	}
	if n.hasMore() {
		condition.Op("&&").Add(formula("l.pending == 0"))
	}
	return condition
}

// firstStep returns the statements that do what the byte c calls for.
func (n *nextWriter) firstStep() statements {
	p, index := n.plan, "int(c)"
	if p.ByClass {
		index = "byteClasses[c]"
	}
	if n.m.Modes() > 1 {
		index = fmt.Sprintf("l.mode()*%d+%s", p.PerMode, index)
	}
	body := statements{assign("first", formula("firstSteps[%s]", index))}
	if p.OneByteTokens {
		kind := "first"
		if p.KindShift != 0 {
			kind += fmt.Sprintf("%+d", p.KindShift)
		}
		body = body.then(jen.If(formula("first > %d", len(p.Entries))).Block(
			assign("kind", call("Kind", kind)).Comment("a token of one byte"),
			n.jump("done"),
		))
	}
	if p.Entries == nil {
		return body
	}
	return body.then(jen.Switch(jen.Id("first")).BlockFunc(func(g *jen.Group) {
		for i, e := range p.Entries {
			g.Case(jen.Lit(i + 1)).Block(n.entry(e)...)
		}
	}))
}

// entry returns the code for one sort of first byte.
func (n *nextWriter) entry(e direct.Entry) statements {
	if !e.LooksBehind() {
		return n.firstAction(e[0])
	}
	return statements{jen.Switch(call("sideBefore", "s", "start")).BlockFunc(func(g *jen.Group) {
		for side, a := range e {
			if slices.Index(e[:], a) < side {
				continue
			}
			var sides []jen.Code
			for other := range e {
				if e[other] == a {
					sides = append(sides, jen.Id(sideNames[other]))
				}
			}
			g.Case(sides...).Block(n.firstAction(a)...)
		}
	})}
}

// sideNames holds the skeleton's constant for each side.
var sideNames = [len(direct.Entry{})]string{"afterNothing", "afterNewline", "afterWord", "afterOther"}

func (n *nextWriter) firstAction(a direct.Action) statements {
	if needsFirstByte(a) && n.passesFirstByte() {
		return statements{assign("i", jen.Id("start"))}.then(n.do(a, 0)...)
	}
	return n.do(a, 0)
}

// skipIdle declares the function with which a sieve passes over text that starts no match.
func (w *writer) skipIdle(f *jen.File) {
	if w.plan.Sieve == nil || w.plan.Sieve.Skip == nil {
		return
	}
	step := statements{define("w", call("load8", "s", "i"))}.then(stopAt(w.plan.Sieve.Skip)...)
	declare(f, "skipIdle moves i over text that leaves the sieve idle, but not onto the end.",
		jen.Func().Id("skipIdle").Params(jen.Id("s").String(), jen.Id("i").Int()).Int().Block(
			jen.For(jen.Empty(), formula("i >= 0 && i < len(s)-8"), advance(8)[0]).Block(step...),
			jen.Return(jen.Id("i")),
		))
}
