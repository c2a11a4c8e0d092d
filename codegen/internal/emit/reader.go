package emit

// The generated lexer over an io.Reader. It runs a Lexer on a window of the
// stream. When the window cuts a token short, it widens it, following the DFA over
// the new bytes only, until the token is settled; then it lexes the token again.
// So it never waits for input that it does not need, and stays linear.
//
// The window never reaches further than the limit beyond the start of a token,
// whatever has been read. So no result depends on how the reader cuts the stream.

const (
	defaultReaderLimit = 64 << 20
	readerBuffer       = 64 << 10
	maxEmptyReads      = 100 // as bufio allows
)

func (w *writer) reader() {
	w.declare("$ReaderLexer cuts a stream into the tokens that $Lexer would give. It holds only the current token and what it has read beyond.",
		w.x(`type $ReaderLexer struct {
			~lex $Lexer // on the start of ~buf
			~in @io.Reader
			~store []byte // holds ~buf
			~buf []byte
			~base int // the offset of ~buf in the stream
			~start, ~end int // of the current token, in ~buf
			~limit int
			~readErr error // what follows ~buf, if that is known
			~err error // why the lexer has stopped
		}`))
	w.declare("$ErrTooLong is the error for a token that, with what must be read beyond it, does not fit the limit.",
		w.x(`const $ErrTooLong = $error("token too long")`))
	w.function("$NewReaderLexer returns a lexer for in, with a limit of 64 MiB.", "$NewReaderLexer(in @io.Reader) *$ReaderLexer",
		w.x("return &$ReaderLexer{~lex: $Lexer{~more: true}, ~in: in, ~limit: # << 20}", num(defaultReaderLimit>>20)),
	)
	w.function("SetLimit sets how many bytes a token and what is read beyond it may take. The buffer grows to at most twice that.",
		"(r *$ReaderLexer) SetLimit(bytes int)", w.x(`
		r.limit = bytes
		if l := &r.lex; r.err == nil && len(l.src)-l.pos > bytes {
			r.show(l.pos + $clamp(bytes, len(l.src)))
			l.more = true
		}`))
	w.function("Next returns the next token, with offsets into the stream. At the end it returns $KindEOF and no error. "+
		"After the last token before a read error or $ErrTooLong, it returns $KindEOF and that error, again and again.",
		"(r *$ReaderLexer) Next() ($Token, error)", w.x(`
		for {
			t := r.lex.Next()
			r.start, r.end = t.Start, t.End
			t.Start, t.End = r.base+t.Start, r.base+t.End
			if t.Kind != $KindEOF || !r.lex.more {
				return t, nil
			}
			if r.err != nil {
				return t, r.err
			}
			r.fill()
		}`))
	w.function("Bytes returns the text of the current token. The next call of Next overwrites it.", "(r *$ReaderLexer) Bytes() []byte",
		w.x("return r.buf[r.start:r.end:r.end]"))
	w.function("Text returns a copy of the text of the current token.", "(r *$ReaderLexer) Text() string", w.x("return string(r.Bytes())"))
	w.function("Position returns the line and the column of an offset from the start to the end of the current token.",
		"(r *$ReaderLexer) Position(offset int) (line, column int)",
		w.x("return r.lex.Position(offset - r.base)"))
	w.offer("ReaderLexer.Err", errDoc+" It is not for the errors that Next returns.", "(r *$ReaderLexer) Err() error", w.x("return r.lex.explain()"))
	if hasModes(w.m) {
		w.modeMethods("r", "ReaderLexer", "r.lex")
	}
	w.fill()
}

func (w *writer) fill() {
	w.function("~fill drops what has been lexed, and widens the window until the next token is settled.", "(r *$ReaderLexer) ~fill()", w.x(`
		l := &r.lex
		first := `+pick(w.hasMore(), "l.pos - l.pending", "l.pos")+`
		l.Position(first - 1) // the character before the token stays
		drop := l.lines.cursor.at
		r.buf, r.base, l.pos, first = r.buf[drop:], r.base+drop, l.pos-drop, first-drop
		l.lines.cursor.at = 0
		l.lines = $lines{~cursor: l.lines.cursor, ~origin: l.lines.cursor}
		shown := len(l.src) - drop
		for q, i := l.state, l.stateAt-drop; ; {
			if shown == len(r.buf) && !r.read(first) {
				if l.more = r.readErr != @io.EOF; l.more {
					r.err = r.readErr
				}
				break
			}
			if shown-first >= r.limit {
				r.err = $ErrTooLong
				break
			}
			shown = first + $clamp(r.limit, len(r.buf)-first)
			for s := $string(r.buf[:shown]); q >= $leaves && i < len(s); {
				#
				q, i = next, i+`+w.stepSize()+`
			}
			if q < $leaves {
				break
			}
		}
		r.show(shown)`, w.step(w.x("!@utf8.FullRuneInString(s[i:])"))))
	w.function("~read adds to the buffer, in which a token starts at first. It reports false if there is nothing more.",
		"(r *$ReaderLexer) ~read(first int) bool", w.x(`
		if kept := len(r.buf); kept == cap(r.buf) && r.readErr == nil {
			if size := 2 * kept; size >= len(r.store) {
				if size < # {
					size = #
				}
				if size/2-first > r.limit {
					size = 2*(first+$clamp(r.limit, size)) + 1
				}
				if size <= kept { // the limit has been lowered
					size = kept + 1
				}
				r.store = make([]byte, size)
			}
			r.buf = append(r.store[:0], r.buf...)
		}
		for empty := 1; r.readErr == nil; empty++ {
			fresh := r.buf[len(r.buf):cap(r.buf)]
			n, err := r.in.Read(fresh)
			if n < 0 || n > len(fresh) {
				n, err = 0, $error("bad count from Read")
			}
			if r.buf, r.readErr = r.buf[:len(r.buf)+n], err; n > 0 {
				return true
			}
			if empty == # && err == nil {
				r.readErr = @io.ErrNoProgress
			}
		}
		return false`, num(readerBuffer), num(readerBuffer), num(maxEmptyReads)))
	w.function("~show makes the first bytes of the buffer the lexer's window.", "(r *$ReaderLexer) ~show(bytes int)",
		w.x("l := &r.lex\nl.src, l.markEnd = $string(r.buf[:bytes]), 0"),
		only(w.hasMemo(), w.x("l.wasted, l.failed = 0, nil\nl.fault = $fault{}")),
		only(w.plan.Sieve != nil, w.x("l.sifted = 0")),
		w.when("l.lines.cursor.at > bytes", w.x("l.lines.cursor = l.lines.origin")),
	)
}
