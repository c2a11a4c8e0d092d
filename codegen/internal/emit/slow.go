package emit

import (
	"fmt"
	"math/bits"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/legend"
	"github.com/lexshrink/lexshrink/regex"
)

// The generated loop over the tables, which can lex any token.
//
// It counts the bytes that it reads in vain. Once they outweigh the input, it
// switches the direct code off, and reads each attempt that fails a second time to
// note its state at regular offsets, after Reps's "Maximal-munch tokenization in
// linear time". A note says only that no match lies ahead of that state at that
// offset. That is true of the input whoever reads it, so copies of a lexer share
// the notes, and SetOffset keeps them.

// shortLoss is the most bytes that an attempt may read in vain without being counted.
const shortLoss = 16

// A grid says at which offsets attempts are noted: at the first few in each stretch,
// since a step over a character may miss any three.
type grid struct{ stretch, offsets int }

// grid returns one that takes up to two bytes for each byte of input, with notes
// of so many bits.
func (w *writer) grid(noteBits int) grid {
	g := grid{shortLoss, 1}
	if w.m.Runes != nil {
		g.offsets = utf8.UTFMax
	}
	for w.tables.Risky.Count*g.offsets*noteBits > 16*g.stretch {
		g.stretch *= 2
	}
	return g
}

// has is the condition under which the state q at offset i has a note, and index is
// that note's place. size is the number of notes for the text s.
func (g grid) has() string {
	return fmt.Sprintf("i&%d == 0 && uint(q-$risky) < $riskyCount", g.stretch-g.offsets)
}

func (g grid) index() string {
	if g.offsets == 1 {
		return fmt.Sprintf("i>>%d*$riskyCount + q - $risky", bits.Len(uint(g.stretch-1)))
	}
	return fmt.Sprintf("(i>>%d*%d+i&%d)*$riskyCount + q - $risky", bits.Len(uint(g.stretch-1)), g.offsets, g.offsets-1)
}

func (g grid) size() string {
	return fmt.Sprintf("(len(s)>>%d+1)*%s$riskyCount", bits.Len(uint(g.stretch-1)), pick(g.offsets > 1, fmt.Sprint(g.offsets, "*"), ""))
}

// longestMatch returns the loop that reads s from i on in state q, and sets kind and
// end for each match. It leaves q and i where it stopped. Each turn begins with
// first, and cutShort is as for step.
func (w *writer) longestMatch(first, cutShort *jen.Statement) jen.Code {
	accept := w.when("k := $kindOf(q); k != $KindInvalid", w.x("kind, end = k, i"))
	return lines(
		w.loop("q >= $leaves && uint(i) < uint(len(s))",
			first,
			w.step(cutShort),
			w.when("next != q", accept, w.x("q = next")),
			w.x(pick(w.m.Runes == nil, "i++", "i += size")),
		),
		accept,
	)
}

// stepOverEnd returns the statement that lets the end of the input complete a match.
func (w *writer) stepOverEnd() *jen.Statement {
	return only(w.tables.End > 0, w.when("q >= $leaves",
		w.when("k := $kindOf($step(q, $end)); k != $KindInvalid", w.x("kind, end = k, i+1")),
	))
}

// startState returns the state in which a token starts at an offset of s, in a mode.
func (w *writer) startState(mode, offset string) jen.Code {
	index := ""
	if w.m.Legend.LooksBehind(w.m.DFA) {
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

const nextDoc = "Next returns the next token that is not skipped, and $KindEOF at the end, again and again."

func (w *writer) nextDoc() string {
	return nextDoc + pick(w.m.Legend.Spec.Anywhere, " It passes over text that no rule matches.", " A character that no rule matches is a token of $KindInvalid.")
}

// tokenStart is the start of the token whose last piece begins at start.
func (w *writer) tokenStart() string { return pick(w.hasMore(), "start-l.pending", "start") }

// stop returns from a lexer that has come to the end of what it has.
func (w *writer) stop() *jen.Statement {
	return w.x("l.pos = start\nreturn $Token{$KindEOF, " + w.tokenStart() + ", " + w.tokenStart() + "}")
}

// give returns the token of a kind, whose last piece runs from start to end.
func (w *writer) give(kind jen.Code, end string) *jen.Statement {
	if !w.hasMore() {
		return w.x("l.pos = "+end+"\nreturn $Token{#, start, "+end+"}", kind)
	}
	return w.x("t := $Token{#, start - l.pending, "+end+"}\nl.pos, l.pending = "+end+", 0\nreturn t", kind)
}

func (w *writer) slow() {
	doc := "~slow lexes by the tables. The token starts at start, and its bytes up to i have led to the state q."
	signature := "(l *$Lexer) ~slow(start, i, q int) $Token"
	if !w.hasDirect() {
		doc, signature = w.nextDoc(), "(l *$Lexer) Next() $Token"
	}
	atEnd := w.stop()
	if w.hasFinish() {
		atEnd = w.x("return l.finish()")
		defer w.finish()
	}
	var consult, cutShort *jen.Statement
	if g := w.grid(1); w.hasMemo() {
		consult = w.x(`
			if l.failed != nil && ` + g.has() + ` {
				bit := ` + g.index() + `
				word := &l.failed[bit>>5]
				notes := @atomic.LoadUint32(word) // a copy may be on another goroutine
				if notes>>(bit&31)&1 != 0 {
					q = 0
					break
				}
				if i > noteFrom {
					@atomic.StoreUint32(word, notes|1<<(bit&31))
				}
			}`)
	}
	if w.opt.Reader {
		cutShort = w.x("l.more && !@utf8.FullRuneInString(s[i:])")
	}
	w.function(doc, signature,
		w.x("s := l.src"),
		only(!w.hasDirect(), w.x("start, i, q := l.pos, l.pos, 0")),
		w.x("kind, end := $KindInvalid, start"),
		only(w.hasMarks(), w.when("l.markEnd > start", w.x("kind, end, l.markEnd = l.mark, l.markEnd, 0"))),
		only(w.hasDirect(), w.when("i > len(s)", w.x("i = len(s)").Comment("a run has stepped over the end"))),
		only(w.opt.Reader, w.when("l.state = 0; l.more",
			w.doc("The limit of a stream also counts a space that the direct code has dropped."),
			w.x("start, i = l.pos, l.pos"),
		)),
		w.x("l.fault.end = 0"),
		only(w.hasMemo(), w.x("noteFrom := len(s)")),
		w.loop("; ; i = start",
			w.when("i == start",
				only(w.plan.Sieve != nil, w.when("start >= l.sifted", w.x("start = l.sift(start)\ni = start"))),
				w.when("uint(start) >= uint(len(s))", atEnd),
				w.x("q, kind, end = #, $KindInvalid, start", w.startState("l.mode", "start")),
			),
			w.longestMatch(consult, cutShort),
			only(w.opt.Reader, w.when("l.more && q >= $leaves", w.x("l.state, l.stateAt = q, i"), w.stop())),
			w.stepOverEnd(),
			only(w.hasMemo(), w.countLoss()),
			only(w.hasBack(), w.x("end -= $back(kind)")),
			w.when("end == start", w.noMatch()),
			w.effects(lines(only(w.hasMore(), w.x("l.pending = 0")), w.x("start = end\ncontinue"))),
			w.give(w.finalKind("s, start, end"), "end"),
		),
	)
}

func (w *writer) countLoss() jen.Code {
	return w.x(`
		if i-end > # {
			// Once backing up has cost more than the text itself, go over each
			// failure again, and note it.
			if l.wasted += i - end; l.wasted>>1 > len(s) && noteFrom != end {
				if l.failed == nil {
					l.failed = make([]uint32, `+w.grid(1).size()+`>>5+1)
					#
				}
				noteFrom = end
				continue
			}
		}
		noteFrom = len(s)`, num(shortLoss), only(w.hasFast(), w.x("l.fast = l.fast[:0]")))
}

// noMatch returns what the lexer does where no rule matches.
func (w *writer) noMatch() jen.Code {
	leave := only(w.leaves() != nil, jen.If(w.leaves()).Block(jen.Continue()))
	switch spec := w.m.Legend.Spec; {
	case spec.Anywhere:
		return lines(leave, only(w.hasMore(), w.when("l.pending > 0", w.x("l.pending++"))), w.x("start++\ncontinue"))
	case spec.Bytes:
		return lines(leave, w.x("kind, end = $KindInvalid, start+1"), w.noteFault(false))
	}
	return lines(leave,
		only(w.opt.Reader,
			w.doc("Both the token and its Err hold whole characters."),
			w.loop("j := start; l.more && (j == start || j < i); j++", w.when("!@utf8.FullRuneInString(s[j:])", w.stop())),
		),
		w.x(`
			kind, end = $KindInvalid, len(s)
			for size := range s[start:] {
				if size > 0 {
					end = start + size
					break
				}
			}`),
		w.noteFault(false),
	)
}

// effects returns the switch that does what a match of kind calls for. The code for
// one that is skipped ends with skip.
func (w *writer) effects(skip jen.Code) *jen.Statement {
	var effects []legend.Effect
	kinds := map[legend.Effect][]jen.Code{}
	for k, meaning := range w.m.Kinds {
		if e := meaning.Effect; e != (legend.Effect{}) {
			if kinds[e] == nil {
				effects = append(effects, e)
			}
			kinds[e] = append(kinds[e], w.kind(dfa.Kind(k)))
		}
	}
	var cases []jen.Code
	for _, e := range effects {
		cases = append(cases, jen.Case(kinds[e]...).Block(
			only(e.Action == regex.Push, w.x("l.push(#)", w.mode(e.Target))),
			only(e.Action == regex.Switch, w.x("l.mode = #", w.mode(e.Target))),
			only(e.Action == regex.Pop, w.when("!l.pop()", w.x("kind = $KindInvalid"), w.noteFault(true), only(e.Skip || e.More, jen.Break()))),
			only(e.Skip, skip),
			only(e.More, w.x("l.pending += end - start\nstart = end\ncontinue")),
		))
	}
	return only(cases != nil, jen.Switch(jen.Id("kind")).Block(cases...))
}
