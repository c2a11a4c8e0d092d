package emit

// The generated loop over the tables, which can lex any token.

import (
	"math/bits"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// memoShift is the log of the distance between the offsets at which attempts are
// remembered. It keeps the memo within two bytes for each byte of input.
func (w *writer) memoShift() int { return max(4, bits.Len(uint(w.tables.Risky.Count/2))) }

// longestMatch returns the loop that reads s from i on in state q, and declares kind
// and end for the last match. It leaves q and i where it stopped. With memo, it
// gives up where it has been before: that attempt read on and found nothing.
func (w *writer) longestMatch(memo bool) jen.Code {
	accept := jen.If(w.x("k := #; k != $KindInvalid", w.kindOf())).Block(w.x("kind, end = k, i"))
	shift := w.memoShift()
	return lines(
		w.x("kind, end := $KindInvalid, i"),
		w.loop("; q >= $leaves && uint(i) < uint(len(s)); i++",
			only(memo, jen.If(w.x("l.seen != nil && i&# == 0 && uint(q-$risky) < $riskyCount", num(1<<shift-1))).Block(
				w.x("been := &l.seen[i>>#*$riskyCount+q-$risky]", num(shift)),
				w.when("*been", w.x("q = 0"), jen.Break()),
				w.x("*been = true"),
			)),
			w.x("var next int"),
			w.step("next", "s[i]"),
			w.when("next != q", accept, w.x("q = next")),
		),
		accept,
	)
}

func (w *writer) hasStack() bool {
	return slices.ContainsFunc(w.machine.Spec.Rules, func(r regex.Rule) bool { return r.Action != regex.Stay })
}

// slowName is the method that lexes by the tables alone.
func (w *writer) slowName() string {
	if w.direct.First.Width == 0 {
		return "Next"
	}
	return "slow"
}

func (w *writer) slow() {
	start := num(w.tables.Starts[0])
	if w.hasModes() {
		start = w.cell("int", "starts", cells.Fast(w.tables.Starts), "int(l.mode)")
	}
	doc, signature := w.doc("slow returns the next token from offset start on, by the tables."), "(l *$Lexer) slow(start int) $Token"
	if w.slowName() == "Next" {
		doc, signature = w.nextDoc(), "(l *$Lexer) Next() $Token"
	}
	stop := lines(w.x("l.pos = start"), w.x("return $Token{$KindEOF, start, start}"))
	eachToken := w.when
	if slices.ContainsFunc(w.machine.Spec.Rules, func(r regex.Rule) bool { return r.Skip }) {
		eachToken = w.loop
	}
	invalid := []jen.Code{w.x("kind, end = $KindInvalid, start+1")}
	if !w.machine.Spec.Bytes {
		invalid = []jen.Code{
			only(w.Reader, w.when("l.more && !@utf8.FullRuneInString(s[start:])", stop)),
			w.x("kind, end = $KindInvalid, len(s)"),
			w.loop("size := range s[start:]", w.when("size > 0", w.x("end = start + size"), jen.Break())),
		}
	}
	w.function(doc, signature,
		w.x("s := l.src"),
		only(w.slowName() == "Next", w.x("start := l.pos")),
		only(w.Reader, w.x("l.state = 0")),
		eachToken("uint(start) < uint(len(s))",
			w.x("q, i := #, start", start),
			w.longestMatch(w.hasMemo()),
			only(w.Reader, w.when("l.more && q >= $leaves", w.x("l.state = q"), stop)),
			only(w.hasMemo(),
				w.doc("Once backing up has cost more than the text itself, remember what fails."),
				w.when("l.wasted += i - end; l.wasted>>1 > len(s) && l.seen == nil",
					w.x("l.fast = l.fast[:0]"),
					w.x("l.seen = make([]bool, (len(s)>>#+1)*$riskyCount)", num(w.memoShift())),
				),
			),
			w.when("end == start", invalid...),
			w.actions(),
			w.x("l.pos = end"),
			w.x("return $Token{#, start, end}", w.repair(jen.Id("kind"), "s, start, end")),
		),
		stop,
	)
}

// actions returns the switch that skips tokens and changes the mode.
func (w *writer) actions() *jen.Statement {
	type effect struct {
		skip   bool
		action regex.Action
		target int
	}
	var effects []effect
	kinds := map[effect][]jen.Code{}
	for i, r := range w.machine.Spec.Rules {
		if e := (effect{r.Skip, r.Action, r.Target}); e != (effect{}) {
			if kinds[e] == nil {
				effects = append(effects, e)
			}
			kinds[e] = append(kinds[e], w.kind(dfa.Kind(i+1)))
		}
	}
	var cases []jen.Code
	for _, e := range effects {
		var body []jen.Code
		switch {
		case e.action == regex.Push && w.hasModes():
			body = append(body, w.x("l.stack, l.mode = append(l.stack, l.mode), #", num(e.target)))
		case e.action == regex.Push:
			body = append(body, w.x("l.stack = append(l.stack, 0)"))
		case e.action == regex.Pop:
			body = append(body,
				w.when("len(l.stack) == 0", w.x("kind = $KindInvalid"), jen.Break()),
				only(w.hasModes(), w.x("l.mode = l.stack[len(l.stack)-1]")),
				w.x("l.stack = l.stack[:len(l.stack)-1]"),
			)
		}
		cases = append(cases, jen.Case(kinds[e]...).Block(append(body, only(e.skip, w.x("start = end"), jen.Continue()))...))
	}
	return only(len(cases) > 0, jen.Switch(jen.Id("kind")).Block(cases...))
}
