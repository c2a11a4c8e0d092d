package emit

// The text of "else Name". The direct code passes it, and goes on with the next token as ever. If that
// turns out to be a match, the gap is returned in its place.

import "github.com/dave/jennifer/jen"

// resumeAtGap returns the statements that go on where the last call of nextToken has left a gap.
func (n *nextWriter) resumeAtGap() (body statements) {
	if n.opt.Reader && n.plan.Gaps != nil {
		body = body.then(jen.If(formula("l.gap > 0")).Block(
			jen.Return(call("l.nextByTables", "s", "i")).Comment("the end of a window has cut it short"),
		))
	}
	if n.plan.PassesGaps() && n.uses("done") {
		body = body.then(jen.If(call("l.holdsNext")).Block(jen.Return(call("l.emit", "l.held.kind", "i", "l.held.end"))))
	}
	return body
}

// holdAfterGap returns the statements that keep a token which does nothing else for the next call, if a gap comes first.
func (n *nextWriter) holdAfterGap() statements {
	if !n.plan.PassesGaps() {
		return nil
	}
	return statements{jen.If(formula("l.gap > 0")).Block(call("l.hold", "kind", "start", "i"), n.jump("endGap"))}
}

// gapSections adds those that pass a gap and return it.
func (n *nextWriter) gapSections() {
	if n.uses("gap") {
		body := statements{jen.Id("l.gap").Op("++"), assign("i", call("l.passGap", "s", "i"))}
		n.add(section{label: "gap", remark: "No match starts with the byte before.", body: body, then: "next"})
	}
	if n.uses("endGap") {
		n.add(section{label: "endGap", body: statements{jen.Return(call("l.emitGap", "start"))}})
	}
}

// skipGap declares the function that passes the text of an "else Name" quickly.
func (w *writer) skipGap(f *jen.File) {
	if w.plan.Gaps == nil {
		return
	}
	var cases []jen.Code
	for _, skip := range w.plan.Gaps.Skips {
		var modes []jen.Code
		for _, mode := range skip.Modes {
			modes = append(modes, w.mode(mode))
		}
		var body jen.Code = jen.Return(jen.Id("indexFrom").Call(jen.Id("s"), jen.Id("i"), formula("%#02x", skip.Stop)))
		if skip.Stop >= ' ' && skip.Stop <= '~' || skip.Stop == '\n' {
			body = jen.Return(jen.Id("indexFrom").Call(jen.Id("s"), jen.Id("i"), jen.LitRune(rune(skip.Stop))))
		}
		if skip.Test != nil {
			step := statements{define("w", call("load8", "s", "i"))}.then(stopAt(skip.Test)...)
			body = jen.For(jen.Empty(), formula(wordAhead), advance(8)[0]).Block(step...)
		}
		cases = append(cases, jen.Case(modes...).Block(body))
	}
	declare(f, "skipGap moves i over text in which no match of a mode can start. It may stop early.",
		jen.Func().Id("skipGap").Params(jen.Id("s").String(), jen.List(jen.Id("i"), jen.Id("mode")).Int()).Int().Block(
			switchOn("mode", cases),
			jen.Return(jen.Id("i")),
		))
}
