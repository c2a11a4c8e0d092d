package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
)

// hasMemo reports whether the lexer needs a guard against quadratic time.
func (w *writer) hasMemo() bool { return w.tables.Risky.Count > 0 }

func (w *writer) hasMore() bool { return w.m.Any(func(k machine.Kind) bool { return k.More }) }

func (w *writer) hasAtEnd() bool { return slices.Max(w.m.AtEnd) != dfa.None }

func (w *writer) hasDirect() bool { return w.plan.First.Width > 0 }

// field returns a field of a struct with its comment, if it is wanted.
func (w *writer) field(wanted bool, text, comment string) *jen.Statement {
	return only(wanted, w.x(text).Comment(w.spell(comment)))
}

func (w *writer) lexer() {
	w.declare("$Token is a piece of the input, from the byte at Start up to End.", w.x("type $Token struct {\nKind $Kind\nStart, End int\n}"))
	modes := hasModes(w.m)
	w.declare("$Lexer cuts a text into tokens, in time linear in the text. A copy of it is a checkpoint: nothing done to one changes what the other returns.",
		w.x("type $Lexer").Struct(
			w.x("~src string"),
			w.x("~pos int"),
			w.field(w.hasMore(), "~pending int", "the bytes before ~pos that belong to the next token"),
			w.field(true, "~markEnd int", "where the last match ended"),
			w.field(true, "~mark $Kind", "and its kind"),
			w.field(w.hasAtEnd(), "~ended bool", "the token for the end of the input has been given"),
			w.field(modes, "~mode "+w.modeType(), "0 is the rules outside any mode"),
			w.field(modes, fmt.Sprintf("~stack [%d]%s", nearModes, w.modeType()), "the latest modes to return to, by ~depth, as a ring"),
			w.field(modes, "~depth, ~spilled int", "how many there are, and how many of those are in ~frames"),
			w.field(modes, "~frames *$frame", "the earlier ones"),
			w.field(w.plan.Sieve != nil, "~sifted int", "the sieve has read up to here"),
			w.field(w.hasMemo(), "~wasted int", "bytes read beyond the ends of tokens"),
			w.field(w.hasMemo(), "~failed []uint32", "1 for each attempt known to fail, once ~wasted is high"),
			w.field(w.hasMemo(), "~noting int", "the current attempt fails from here on; or 0"),
			w.field(w.opt.Reader, "~more bool", "~src is not the end of the stream"),
			w.field(w.opt.Reader, "~state, ~stateAt int", "how far the token has come that ~src cuts short"),
			w.field(true, "~fault $fault", "the last invalid token"),
			w.field(true, "~lines $lines", "for Position"),
		))
	w.function("$NewLexer returns a lexer for src.", "$NewLexer(src string) *$Lexer", w.x("return &$Lexer{~src: src}"))
	w.function("$NewLexerBytes is like $NewLexer. It does not copy src, which must not change while the lexer is in use.",
		"$NewLexerBytes(src []byte) *$Lexer",
		w.x("return $NewLexer($string(src))"),
	)
	w.offer("Lexer.Reset", "Reset starts over on src, as a new lexer would.", "(l *$Lexer) Reset(src string)", w.x("*l = $Lexer{~src: src}"))
	w.function("All yields the tokens that are left, without the final $KindEOF.", "(l *$Lexer) All() func(yield func($Token) bool)", w.x(`
		return func(yield func($Token) bool) {
			for t := l.Next(); t.Kind != $KindEOF && yield(t); {
				t = l.Next()
			}
		}`))
	w.offer("Lexer.Peek", "Peek returns the token that Next will.", "(l *$Lexer) Peek() $Token",
		w.x("ahead := *l\nt := ahead.Next()"),
		only(w.hasMemo(), w.x("l.wasted, l.failed = ahead.wasted, ahead.failed")),
		w.x("return t"),
	)
	w.offer("Lexer.Text", "Text returns the text of a token.", "(l *$Lexer) Text(t $Token) string", w.x("return l.src[t.Start:t.End]"))
	w.offer("Lexer.Offset", "Offset returns where Next will go on.", "(l *$Lexer) Offset() int", w.x("return l.pos"))
	w.offer("Lexer.SetOffset", "SetOffset makes Next go on at an offset, forward or back. The modes stay as they are. An offset outside the input stands for its start or its end.",
		"(l *$Lexer) SetOffset(offset int)",
		w.x("l.pos, l.markEnd, l.fault.end = $clamp(offset, len(l.src)), 0, 0"),
		only(w.hasAtEnd(), w.x("l.ended = false")),
		only(w.plan.Sieve != nil, w.x("l.sifted = 0")),
	)
	w.function("$clamp returns the number from 0 to limit that is nearest to n.", "$clamp(n, limit int) int", w.x(`
		if n > limit {
			n = limit
		}
		if n < 0 {
			n = 0
		}
		return n`))
}
