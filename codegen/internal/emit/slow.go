package emit

import (
	"fmt"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// The part of Next that runs on the tables, and can lex any token. The direct code
// enters it in three places: "restart" reads the token from its start, "slow" goes
// on in the state q, and "back" returns to the last match.

// startState returns the state in which a token starts at an offset of s, in a mode.
func (w *writer) startState(mode, offset string) jen.Code {
	index := ""
	if w.m.TokenMap.LooksBehind(w.m.DFA) {
		index = fmt.Sprintf("$before(s, %s)%s", offset, pick(w.m.Modes() > 1, fmt.Sprintf("*%d+", w.m.Modes()), ""))
	}
	if w.m.Modes() > 1 {
		index += "int(" + mode + ")"
	}
	if index == "" {
		return num(w.tables.Starts[0])
	}
	return w.cell("int", "starts", cells.Fast(w.tables.Starts), index)
}

// tokenStart is the start of the token whose last piece begins at start.
func (w *writer) tokenStart() string { return pick(w.hasMore(), "start-l.pending", "start") }

// stop returns from a lexer that has come to the end of what it has.
func (w *writer) stop() *jen.Statement {
	return w.x("l.pos, l.fault.end = start, 0\nreturn $Token{$KindEOF, " + w.tokenStart() + ", " + w.tokenStart() + "}")
}

// give returns the token of a kind, whose last piece runs from start to end.
func (w *writer) give(kind jen.Code, end string) *jen.Statement {
	if !w.hasMore() {
		return w.x("l.pos = "+end+"\nreturn $Token{#, start, "+end+"}", kind)
	}
	return w.x("first := start - l.pending\nl.pos, l.pending = "+end+", 0\nreturn $Token{#, first, "+end+"}", kind)
}

func (n *nextWriter) slow() {
	atEnd := lines(only(n.opt.Reader, n.x("l.state = 0")), n.stop())
	if n.hasFinish() {
		atEnd = n.x("return l.finish()")
	}
	n.add(section{label: "restart", remark: "The tables read the token from its start.", then: "slow", code: []jen.Code{
		only(n.opt.Reader && n.plan.SpaceModes != 0, n.when("l.more",
			n.x("start = l.pos").Comment("the limit of a stream counts a space that was dropped"))),
		n.when("uint(start) >= uint(len(s))", atEnd),
		n.x("i, q = start, #", n.startState("l.mode", "start")),
	}})

	step := lines(n.stepOnByte(), n.when("next == 0", n.jump("back")))
	if n.m.Runes != nil {
		step = lines(step, n.when("next == $wide", n.x("loop, from = 0, q"+plus(len(n.wides()))), n.jump("wide")))
	}
	var cut *jen.Statement
	if n.opt.Reader {
		cut = n.when("l.more && q >= $leaves", n.jump("cut"))
	}
	n.add(section{label: "slow", remark: "They go on from the state q at i.", then: "back", code: []jen.Code{
		only(n.plan.Tails && n.hasDirect(), n.when("i > len(s)", n.x("i = len(s)").Comment("a run has stepped over the end"))),
		jen.For().Block(
			n.when("k := "+n.kindOf("q")+"; k != $KindInvalid", n.x("l.mark, l.markEnd = k, i")),
			n.when("q < $leaves || uint(i) >= uint(len(s))", jen.Break()),
			n.consultMemo(),
			step,
			n.x("q, i = next, i+1"),
		),
		cut,
		n.stepOverEnd("l.mark, l.markEnd"),
	}})

	n.add(section{label: "back", remark: "The token is the last match.", then: "done", code: []jen.Code{
		only(n.hasMemo(), n.when("l.markEnd < start", n.x("l.markEnd = start"))),
		n.countLoss(),
		n.when("l.markEnd <= start", n.noMatch()),
		n.x("kind, i = l.mark, l.markEnd"),
		only(n.hasBack(), n.x("i, l.markEnd = i-$back(kind), 0")),
		n.effects(),
		only(n.hasVariants(), n.x("kind = #", n.plainKind())),
	}})
}

// cut adds the section for a token that the window of a stream cuts short.
func (n *nextWriter) cut() {
	if n.uses("cut") {
		n.add(section{label: "cut", remark: "The stream goes on beyond what has been read.", code: []jen.Code{
			n.when("start != l.pos", n.jump("restart")),
			n.x("l.state, l.stateAt = q, i"),
			n.stop(),
		}})
	}
}

// noMatch returns what the lexer does where no rule matches.
func (n *nextWriter) noMatch() jen.Code {
	var leave *jen.Statement
	if modes := n.leavingModes(); modes != nil {
		leave = jen.If(n.x("l.depth > 0 && (#)", modes)).Block(n.x("i = start"), n.jump(n.leaveLabel()))
	}
	invalid := lines(n.noteFault("i", false), n.give(n.kind(dfa.None), "i"))
	switch spec := n.m.TokenMap.Spec; {
	case spec.Anywhere:
		return lines(leave, only(n.hasMore(), n.when("l.pending > 0", n.x("l.pending++"))), n.x("i = start + 1"), n.jump("next"))
	case spec.Bytes:
		return lines(leave, n.x("i = start + 1"), invalid)
	}
	return lines(leave,
		only(n.opt.Reader,
			n.doc("Both the token and its Err hold whole characters."),
			n.loop("j := start; l.more && j <= i && j < len(s); j++", n.when("!@utf8.FullRuneInString(s[j:])", n.x("l.state = 0"), n.stop())),
		),
		n.x(`
			i = len(s)
			for size := range s[start:] {
				if size > 0 {
					i = start + size
					break
				}
			}`),
		invalid,
	)
}

// effects returns the switch that sends a kind to the section which ends its token.
func (n *nextWriter) effects() *jen.Statement {
	type ending struct {
		tokenmap.Effect
		host dfa.Kind
	}
	var endings []ending
	kinds := map[ending][]dfa.Kind{}
	for k := range dfa.Kind(len(n.m.Kinds)) {
		e := ending{Effect: n.m.Kinds[k].Effect}
		if n.looksUp(k) {
			e.host = k
		}
		if e != (ending{}) {
			if kinds[e] == nil {
				endings = append(endings, e)
			}
			kinds[e] = append(kinds[e], k)
		}
	}
	var cases []jen.Code
	for _, e := range endings {
		var names []jen.Code
		for _, k := range kinds[e] {
			names = append(names, n.kind(k))
		}
		code, label := n.accept(kinds[e][0], only(n.hasVariants(), n.x("kind = #", n.plainKind())))
		cases = append(cases, jen.Case(names...).Block(code, n.jump(label)))
	}
	return only(cases != nil, jen.Switch(jen.Id("kind")).Block(cases...))
}
