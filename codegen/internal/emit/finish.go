package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// hasFinish reports whether the end of the input calls for more than KindEOF.
func (w *writer) hasFinish() bool { return w.hasMore() || w.hasAtEnd() || w.leaves() != nil }

func (w *writer) finish() {
	if !w.hasFinish() {
		return
	}
	var modes []jen.Code
	for mode, k := range w.m.AtEnd {
		if meaning := w.m.Kinds[k]; k != dfa.None {
			modes = append(modes, jen.Case(w.mode(mode)).Block(
				w.x("l.ended = true"),
				only(meaning.Action == regex.Push, w.x("l.push(#)", w.mode(meaning.Target))),
				only(meaning.Action == regex.Switch, w.x("l.mode = #", w.mode(meaning.Target))),
				only(meaning.Action == regex.Pop, w.when("!l.pop()", w.noteFault("end", true), w.give(w.kind(dfa.None), "end"))),
				only(meaning.Skip && w.hasMore(), w.x("l.pending = 0")),
				only(!meaning.Skip, w.give(w.token(k), "end")),
			))
		}
	}
	var atEnd *jen.Statement
	switch leaves := w.leaves(); {
	case modes != nil:
		atEnd = lines(jen.Switch(w.x(pick(hasModes(w.m), "l.mode", "0"))).Block(modes...))
		if leaves == nil {
			atEnd = w.when("!l.ended", atEnd)
		} else {
			atEnd = w.loop("again := true; again && !l.ended; ", atEnd, w.x("again = !l.ended && #", leaves))
		}
	case leaves != nil:
		atEnd = jen.For(leaves).Block()
	}
	w.function("~finish returns the next token at the end of the input.", "(l *$Lexer) ~finish() $Token",
		w.x("start := len(l.src)"),
		only(w.opt.Reader, w.when("l.more", w.x("l.state = 0"), w.stop())),
		w.x("end := start\nl.fault.end = 0"),
		atEnd,
		only(w.hasMore(), w.when("l.pending > 0", w.noteFault("end", false), w.give(w.kind(dfa.None), "end"))),
		w.x("l.pos = end\nreturn $Token{$KindEOF, start, end}"),
	)
}
