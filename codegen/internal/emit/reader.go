package emit

// The generated lexer over an io.Reader. It runs a Lexer on a window of the
// stream. When the window cuts a token short, it reads on, following the DFA over
// the new bytes only, until the token is settled; then it lexes the token again.
// So it never waits for input that it does not need, and stays linear.

import "github.com/dave/jennifer/jen"

const (
	defaultReaderLimit = 64 << 20
	readerBuffer       = 64 << 10
	maxEmptyReads      = 100 // as bufio allows
)

func (w *writer) reader() {
	w.declare(w.doc("$ReaderLexer cuts a stream into the tokens that $Lexer would give. It holds only",
		"the current token and what it has read beyond."), jen.Type().Add(w.x("$ReaderLexer")).Struct(
		w.x("lex $Lexer").Comment("on the end of buf"),
		w.x("in @io.Reader"),
		w.x("buf []byte"),
		w.x("base int").Comment("the offset of lex.src in the stream"),
		w.x("start, end int").Comment("of the current token, in lex.src"),
		w.x("limit int"),
		w.x("err error"),
	))
	w.declare(w.doc("$ErrTooLong is the error for a token that, with what must be read beyond it, does", "not fit the limit."),
		jen.Const().Add(w.x(`$ErrTooLong = $error("token too long")`)))
	w.declare(w.doc("$error is an error that can be a constant."), jen.Type().Add(w.x("$error string")))
	w.function(w.doc("Error returns the message."), "(e $error) Error() string", w.x("return string(e)"))
	w.function(w.doc("$NewReaderLexer returns a lexer for in, with a limit of 64 MiB."), "$NewReaderLexer(in @io.Reader) *$ReaderLexer",
		w.x("return &$ReaderLexer{lex: $Lexer{more: true}, in: in, limit: # << 20}", num(defaultReaderLimit>>20)),
	)
	w.function(w.doc("SetLimit sets how many bytes a token and what is read beyond it may take. The", "buffer grows to at most twice that."),
		"(r *$ReaderLexer) SetLimit(bytes int)", w.x("r.limit = bytes"),
	)
	w.function(w.doc("Next returns the next token, with offsets into the stream. At the end it returns",
		"$KindEOF and no error. After the last token before a read error or $ErrTooLong, it",
		"returns $KindEOF and that error, again and again."), "(r *$ReaderLexer) Next() ($Token, error)",
		jen.For().Block(
			w.x("t := r.lex.Next()"),
			w.x("r.start, r.end = t.Start, t.End"),
			w.x("t.Start, t.End = r.base+t.Start, r.base+t.End"),
			w.when("t.Kind != $KindEOF || !r.lex.more", w.x("return t, nil")),
			w.when("r.err != nil",
				only(w.hasMemo(), w.x("r.lex.seen = nil").Comment("the last attempt was cut short, and did not fail")),
				w.x("return t, r.err"),
			),
			w.x("r.fill()"),
		),
	)
	w.function(w.doc("Bytes returns the text of the current token. The next call of Next overwrites it."),
		"(r *$ReaderLexer) Bytes() []byte",
		w.x("return r.buf[len(r.buf)-len(r.lex.src):][r.start:r.end:r.end]"),
	)
	w.function(w.doc("Text returns a copy of the text of the current token."), "(r *$ReaderLexer) Text() string",
		w.x("return string(r.Bytes())"),
	)
	w.function(w.doc("Position returns the line and the column of an offset from the start to the end", "of the current token."),
		"(r *$ReaderLexer) Position(offset int) (line, column int)",
		w.x("return r.lex.Position(offset - r.base)"),
	)
	w.function(w.doc("fill drops what has been lexed, and reads until the next token is settled."), "(r *$ReaderLexer) fill()",
		w.x("l := &r.lex"),
		w.x("l.Position(l.pos)"),
		w.x("kept := len(l.src) - l.at"),
		w.x("r.base, l.pos, l.margin, l.at = r.base+l.at, l.pos-l.at, l.column, 0"),
		w.loop("q, emptyReads := l.state, 0; ;",
			w.x("room := r.limit - (kept - l.pos)"),
			w.when("room <= 0", w.x("r.err = $ErrTooLong"), jen.Break()),
			w.when("len(r.buf) == cap(r.buf)",
				w.x("window := r.buf[len(r.buf)-kept:]"),
				w.when("size := 2 * kept; size >= cap(r.buf)",
					jen.If(w.x("size < #", num(readerBuffer))).Block(w.x("size = #", num(readerBuffer))),
					w.when("size/2-kept > room", w.x("size = 2 * (kept + room)")),
					w.x("r.buf = make([]byte, size)"),
				),
				w.x("r.buf = append(r.buf[:0], window...)"),
			),
			w.x("fresh := r.buf[len(r.buf):cap(r.buf)]"),
			w.when("len(fresh) > room", w.x("fresh = fresh[:room]")),
			w.x("n, err := r.in.Read(fresh)"),
			w.when("n < 0 || n > len(fresh)", w.x(`n, err = 0, $error("bad count from Read")`)),
			w.x("r.buf, kept = r.buf[:len(r.buf)+n], kept+n"),
			w.loop("i := 0; i < n && q >= $leaves; i++", w.step("q", "fresh[i]")),
			w.when("n > 0", w.x("emptyReads = 0")).Else().If(w.x("emptyReads++; emptyReads == # && err == nil", num(maxEmptyReads))).Block(
				w.x("err = @io.ErrNoProgress"),
			),
			w.when("err == @io.EOF", w.x("l.more = false")).Else().Block(w.x("r.err = err")),
			w.when("err != nil || n > 0 && q < $leaves", jen.Break()),
		),
		w.x("l.src = $string(r.buf[len(r.buf)-kept:])"),
		only(w.hasMemo(), w.x("l.fast, l.wasted, l.seen = l.src, 0, nil")),
	)
}
