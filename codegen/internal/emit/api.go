package emit

// The generated API, apart from the scanning itself.

import (
	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// unsigned returns the narrowest unsigned type that holds n.
func unsigned(n int) string {
	switch {
	case n < 1<<8:
		return "uint8"
	case n < 1<<16:
		return "uint16"
	}
	return "uint32"
}

func (w *writer) kindCount() int { return len(w.machine.Spec.Rules) + 2 }

// kindNames returns all names as one string, and where each starts and ends.
func (w *writer) kindNames() (string, cells.Table) {
	names, ends := []byte("InvalidEOF"), []int{0, len("Invalid"), len("InvalidEOF")}
	for _, r := range w.machine.Spec.Rules {
		names = append(names, r.Name...)
		ends = append(ends, len(names))
	}
	return string(names), cells.Fast(ends)
}

func (w *writer) kinds() {
	w.declare(w.doc("$Kind says which rule a token matches."), jen.Type().Add(w.x("$Kind "+unsigned(w.kindCount()-1))))
	w.declare(w.doc("The kinds: no match, the end of the input, and the rules in the order of the spec."),
		jen.Const().DefsFunc(func(g *jen.Group) {
			g.Add(w.x("$KindInvalid $Kind = iota"))
			g.Add(w.x("$KindEOF"))
			for i := range w.machine.Spec.Rules {
				g.Add(w.kind(dfa.Kind(i + 1)))
			}
		}))
	_, ends := w.kindNames()
	w.function(w.doc("String returns the name of the rule."), "(k $Kind) String() string",
		jen.If(w.x("i := int(k); uint(i) < #", num(w.kindCount()))).Block(
			w.x("return $names[#:#]", w.cell("int", "nameEnds", ends, "i"), w.cell("int", "nameEnds", ends, "i+1")),
		),
		w.x(`digits := ""`),
		w.loop("; k > 0; k /= 10", w.x("digits = string(rune('0'+k%10)) + digits")),
		w.x(`return "Kind(" + digits + ")"`),
	)
}

// walk returns the statements that take q over all of s.
func (w *writer) walk() jen.Code {
	if r := w.tables.Rows; r.Spare == 0 || r.Cells.Width != 8 {
		return w.loop("i := 0; i < len(s); i++",
			w.when("q < $leaves", w.x("return $KindInvalid")),
			w.step("q", "s[i]"),
		)
	}
	steps := func(over string) jen.Code {
		return w.loop("i := 0; i < "+over+"; i++",
			w.x("column := @unsafe.Add(rows, int($class[rest[i]])*$states)"),
			w.x("q = int(*(*byte)(@unsafe.Add(column, q)))"),
		)
	}
	return lines(
		w.doc("Each step is one load, and only a long input is checked for the dead state."),
		w.x("rows, rest := @unsafe.Pointer(@unsafe.StringData($rows)), s"),
		w.loop("; len(rest) > 64; rest = rest[64:]", steps("64"), w.when("q == 0", w.x("return $KindInvalid"))),
		steps("len(rest)"),
	)
}

func (w *writer) matchers() {
	result := jen.Return(w.kindOf())
	if len(w.words) > 0 {
		result = lines(w.x("kind := #", w.kindOf()), w.repairAll(), w.x("return kind"))
	}
	w.function(w.doc("$Match returns the kind of all of s, or $KindInvalid."), "$Match(s string) $Kind",
		w.x("q := #", num(w.tables.Starts[0])),
		w.walk(),
		result,
	)
	w.function(w.doc("$MatchBytes is like $Match. It does not copy b."), "$MatchBytes(b []byte) $Kind",
		w.x("return $Match($string(b))"),
	)
	w.function(w.doc("$Scan returns the kind and the length of the longest non-empty token at the", "start of s, or $KindInvalid and 0."),
		"$Scan(s string) ($Kind, int)",
		w.x("q, i := #, 0", num(w.tables.Starts[0])),
		w.longestMatch(false),
		w.when("end == 0", w.x("return $KindInvalid, 0")),
		w.x("return #, end", w.repair(jen.Id("kind"), "s, 0, end")),
	)
	w.function(w.doc("$ScanBytes is like $Scan. It does not copy b."), "$ScanBytes(b []byte) ($Kind, int)",
		w.x("return $Scan($string(b))"),
	)
}

func (w *writer) hasModes() bool { return len(w.machine.Spec.Modes) > 1 }

// hasMemo reports whether the lexer needs a guard against quadratic time.
func (w *writer) hasMemo() bool { return w.tables.Risky.Count > 0 }

// fastField is the field of a Lexer that direct code reads.
func (w *writer) fastField() string {
	if w.hasMemo() {
		return "fast"
	}
	return "src"
}

func (w *writer) lexer() {
	w.declare(w.doc("$Token is a piece of the input, from the byte at Start up to End."), jen.Type().Add(w.x("$Token")).Struct(
		w.x("Kind $Kind"),
		w.x("Start, End int"),
	))
	field := func(wanted bool, text, comment string) jen.Code {
		if !wanted {
			return jen.Null()
		}
		return w.x(text).Comment(comment)
	}
	mode := unsigned(len(w.machine.Spec.Modes) - 1)
	w.declare(w.doc("$Lexer cuts a text into tokens, in time linear in the text."), jen.Type().Add(w.x("$Lexer")).Struct(
		w.x("src string"),
		w.x("pos int"),
		field(w.hasMemo(), "fast string", "src, or empty once seen is in use"),
		field(w.hasMemo(), "wasted int", "bytes read beyond the ends of tokens"),
		field(w.hasMemo(), "seen []bool", "the attempts that failed, once wasted is high"),
		field(w.hasModes(), "mode "+mode, "0 is the rules outside any mode"),
		field(w.hasStack(), "stack []"+mode, "the modes to return to"),
		field(w.Reader, "more bool", "src is not the end of the stream"),
		field(w.Reader, "state int", "of the token that src cuts short"),
		field(w.Reader, "margin int", "the column at which src starts, from 0"),
		field(true, "at, line, column int", "where Position last was, from 0"),
	))
	fields := "src: src"
	if w.hasMemo() {
		fields += ", fast: src"
	}
	w.function(w.doc("$NewLexer returns a lexer for src."), "$NewLexer(src string) *$Lexer",
		w.x("return &$Lexer{"+fields+"}"),
	)
	w.function(w.doc("$NewLexerBytes is like $NewLexer. It does not copy src, which must not change", "while the lexer is in use."),
		"$NewLexerBytes(src []byte) *$Lexer",
		w.x("return $NewLexer($string(src))"),
	)
	w.function(w.doc("All yields the tokens that are left, without the final $KindEOF."),
		"(l *$Lexer) All() func(yield func($Token) bool)",
		jen.Return(jen.Func().Add(w.x("(yield func($Token) bool)")).Block(
			w.loop("t := l.Next(); t.Kind != $KindEOF && yield(t);", w.x("t = l.Next()")),
		)),
	)
}

func (w *writer) position() {
	margin := "0"
	if w.Reader {
		margin = "l.margin"
	}
	w.function(w.doc(
		"Position returns the line and the column of a byte offset. Both count from 1,",
		"and columns count runes. It reads only the text since the offset it last got.",
	), "(l *$Lexer) Position(offset int) (line, column int)",
		w.x("s := l.src"),
		w.when("offset < 0", w.x("offset = 0")).Else().Add(w.when("offset > len(s)", w.x("offset = len(s)"))),
		w.doc("Counting can resume only at the start of a rune."),
		w.x("at := offset"),
		w.loop("i := offset - 1; i >= 0 && i > offset-4; i--",
			w.when("s[i]&0xc0 != 0x80", w.x("at = i"), jen.Break()),
		),
		w.when("at < l.at",
			w.x("line = l.line"),
			w.loop("_, r := range s[at:l.at]",
				w.when("l.column--; r == '\\n'", w.x("l.line--")),
			),
			w.when("l.at = at; l.line < line",
				w.loop("l.at > 0 && s[l.at-1] != '\\n'", w.x("l.at--")),
				w.x("l.column = 0"),
				only(w.Reader, w.when("l.at == 0", w.x("l.column = "+margin))),
			),
		),
		w.loop("_, r := range s[l.at:at]",
			w.when("l.column++; r == '\\n'", w.x("l.line, l.column = l.line+1, 0")),
		),
		w.x("l.at, line, column = at, l.line+1, l.column+1"),
		w.loop("_, r := range s[at:offset]",
			w.when("column++; r == '\\n'", w.x("line, column = line+1, 1")),
		),
		w.x("return line, column"),
	)
}
