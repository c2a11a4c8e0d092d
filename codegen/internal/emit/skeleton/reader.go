package skeleton

// A ReaderLexer runs a Lexer on a window of its stream. When the window cuts a token short,
// it widens it, following the DFA over the new bytes only, until the token is settled; then
// it lexes the token again. So it never waits for input that it does not need, and stays linear.
//
// The window never reaches further than the limit beyond the start of a token, whatever has
// been read. So no result depends on how the reader cuts the stream.

import (
	"io"
	"unicode/utf8"
)

const (
	defaultLimit  = 64 << 20
	firstBuffer   = 64 << 10
	maxEmptyReads = 100 // as bufio allows
)

// ReaderLexer cuts a stream into the tokens that [Lexer] would give. It holds only the
// current token and what it has read beyond.
type ReaderLexer struct {
	lex        Lexer // on the start of buf
	in         io.Reader
	store      []byte // holds buf
	buf        []byte
	origin     location // of buf in the stream
	start, end int      // of the current token, in buf
	groupTexts keeper
	limit      int
	readErr    error // what follows buf, if that is known
	err        error // why the lexer has stopped
}

// ErrTooLong is the error for a token that, with what must be read beyond it, does not
// fit the limit.
const ErrTooLong = constantError("token too long")

// constantError is an error that can be a constant.
type constantError string

// Error returns the message.
func (e constantError) Error() string {
	return string(e)
}

// NewReaderLexer returns a lexer for in, with a limit of 64 MiB.
func NewReaderLexer(in io.Reader) *ReaderLexer {
	if givesGroups {
		return &ReaderLexer{lex: Lexer{streaming: true, modeTexts: &keeper{}}, in: in, limit: defaultLimit}
	}
	return &ReaderLexer{lex: Lexer{streaming: true}, in: in, limit: defaultLimit}
}

// SetLimit sets how many bytes a token and what is read beyond it may take. The buffer
// grows to at most twice that.
func (r *ReaderLexer) SetLimit(bytes int) {
	r.limit = bytes
	if l := &r.lex; r.err == nil && len(l.src)-l.pos > bytes {
		r.show(l.pos + clamp(bytes, len(l.src)))
		l.streaming = true
	}
}

// Next returns the next token, with offsets into the stream. At the end it returns
// [KindEOF] and no error. After the last token before a read error or [ErrTooLong], it
// returns [KindEOF] and that error, again and again.
func (r *ReaderLexer) Next() (Token, error) {
	for {
		t := r.lex.nextToken()
		r.start, r.end = t.Start, t.End
		t.Start, t.End = r.origin.at+t.Start, r.origin.at+t.End
		if t.Kind != KindEOF || !r.lex.streaming {
			return t, nil
		}
		if r.err != nil {
			return t, r.err
		}
		if searches || hasGaps || hasRecalls {
			r.fillAndRetry()
		} else {
			r.fill()
		}
	}
}

// Bytes returns the text of the current token. The next call of Next overwrites it.
func (r *ReaderLexer) Bytes() []byte {
	return r.buf[r.start:r.end:r.end]
}

// Text returns a copy of the text of the current token.
func (r *ReaderLexer) Text() string {
	return string(r.Bytes())
}

// Position returns the line and the column of an offset from the start to the end of the
// current token.
func (r *ReaderLexer) Position(offset int) (line, column int) {
	return r.origin.add(r.lex.Position(offset - r.origin.at))
}

// Err says why the token that Next has just returned is [KindInvalid], as in:
// 3:7: unexpected "@". After any other token it returns nil. It is not for the errors
// that Next returns.
func (r *ReaderLexer) Err() error {
	if !mayBeInvalid {
		return nil // this spec has no invalid tokens
	}
	return r.lex.explain(r.origin)
}

// awaitInput returns from a lexer whose window ends before the token at start is settled.
// With no state in the attempt, any further byte may settle it.
func (l *Lexer) awaitInput(start int, a attempt) Token {
	l.pos, l.cutShort, l.fault.end = start, a, 0
	if hasMore {
		start -= l.pending
	}
	if hasGaps {
		start -= l.gap
	}
	return Token{Kind: KindEOF, Start: start, End: start}
}

// isCutShort reports whether an attempt has stopped in the state q at s[i] only because s ends.
func isCutShort(s string, q, i int) bool {
	if q < leaves {
		return false
	}
	if hasRunes && i < len(s) && !utf8.FullRuneInString(s[i:]) {
		return step(q, byteClasses[int(s[i])]) == wide
	}
	return i == len(s)
}

// endsInCharacter reports whether s ends within a character that starts from start to stop.
// An invalid token and its Err must hold whole characters.
func endsInCharacter(s string, start, stop int) bool {
	for i := len(s) - 1; i >= start && i > len(s)-utf8.UTFMax; i-- {
		if i <= stop && !utf8.FullRuneInString(s[i:]) {
			return true
		}
	}
	return false
}

// fillAndRetry fills the window, but takes a token for too long only once the lexer has seen it
// up to the limit. With more text in view, it may not need the attempt that was cut short.
func (r *ReaderLexer) fillAndRetry() {
	seen := r.origin.at + len(r.lex.src)
	r.fill()
	if r.err == ErrTooLong && r.origin.at+len(r.lex.src) > seen {
		r.err = nil
	}
}

// fill drops what has been lexed, and widens the window until the next token is settled.
func (r *ReaderLexer) fill() {
	l, first := &r.lex, r.start
	dropped := r.dropBefore(first)
	first -= dropped
	shown, a := len(l.src)-dropped, l.cutShort
	a.stop -= dropped
	l.src = "" // it views the store, which reading may now overwrite
	if searchesClosings && a.closing != 0 {
		search := closingSearch{way: a.closing, start: l.pos, at: a.stop}
		if closingsRecall {
			search.parameter = l.modes.text()
		}
		for r.widen(first, &shown) && search.run(asString(r.buf[:shown]), shown, true) == undecided {
		}
		r.show(shown)
		return
	}
	if hasRecalls && a.contender != 0 {
		c := newCursors(a.contender, ownCell, l.modes.text(), asString(r.buf[:shown]), l.pos)
		for r.widen(first, &shown) {
			window := asString(r.buf[:shown])
			if !l.mayRecall(window, l.pos) || c.settles(window) {
				break
			}
		}
		r.show(shown)
		return
	}
	for r.widen(first, &shown) {
		window := asString(r.buf[:shown])
		if hasGaps && !hasGapRules && l.gap > 0 {
			if kind, _, _ := walk(window, a.state, a.stop); kind != KindInvalid {
				break // any match ends the gap
			}
		}
		_, _, a = walk(window, a.state, a.stop)
		if !isCutShort(window, a.state, a.stop) {
			break
		}
	}
	r.show(shown)
}

// widen raises the bytes that a window is to have, for a token that starts at first. It
// reports false if the stream has ended or failed, or the token has reached the limit.
func (r *ReaderLexer) widen(first int, shown *int) bool {
	if *shown == len(r.buf) && !r.read(first) {
		r.lex.streaming = r.readErr != io.EOF
		if r.lex.streaming {
			r.err = r.readErr
		}
		return false
	}
	if *shown-first >= r.limit {
		r.err = ErrTooLong
		return false
	}
	*shown = first + clamp(r.limit, len(r.buf)-first)
	return true
}

// dropBefore drops the text before an offset, but for the last character, which the next
// token may look back at. It returns how many bytes that was.
func (r *ReaderLexer) dropBefore(offset int) int {
	l := &r.lex
	l.Position(offset - 1)
	dropped := l.cursor.at
	line, column := r.origin.add(l.cursor.line+1, l.cursor.column+1)
	r.origin = location{at: r.origin.at + dropped, line: line - 1, column: column - 1}
	r.buf, l.pos, l.cursor = r.buf[dropped:], l.pos-dropped, location{}
	return dropped
}

// read adds to the buffer, in which a token starts at first. It reports false if there is
// nothing more.
func (r *ReaderLexer) read(first int) bool {
	if len(r.buf) == cap(r.buf) && r.readErr == nil {
		r.makeRoom(first)
	}
	for empty := 1; r.readErr == nil; empty++ {
		fresh := r.buf[len(r.buf):cap(r.buf)]
		n, err := r.in.Read(fresh)
		if n < 0 || n > len(fresh) {
			n, err = 0, constantError("bad count from Read")
		}
		r.buf, r.readErr = r.buf[:len(r.buf)+n], err
		if n > 0 {
			return true
		}
		if empty == maxEmptyReads && err == nil {
			r.readErr = io.ErrNoProgress
		}
	}
	return false
}

// makeRoom moves the buffer to the start of the store, or to a larger one if it would fill
// half of that.
func (r *ReaderLexer) makeRoom(first int) {
	kept := len(r.buf)
	if size := 2 * kept; size >= len(r.store) {
		if size < firstBuffer {
			size = firstBuffer
		}
		if size/2-first > r.limit {
			size = 2*(first+clamp(r.limit, size)) + 1
		}
		if size <= kept { // the limit has been lowered
			size = kept + 1
		}
		r.store = make([]byte, size)
	}
	r.buf = append(r.store[:0], r.buf...)
}

// show makes the first bytes of the buffer the lexer's window.
func (r *ReaderLexer) show(bytes int) {
	l := &r.lex
	l.src = asString(r.buf[:bytes])
	l.changeText()
	if holdsTokens {
		l.held = heldToken{}
	}
	if groupsRecall {
		l.recalling = [2]recallingToken{}
	}
	if hasSieve {
		l.sifted = 0
	}
	if l.cursor.at > bytes {
		l.cursor = location{}
	}
}

// A keeper holds copies of texts that must outlast the window. It fills a block at a time, so that
// few tokens allocate.
type keeper struct {
	block []byte
}

const blockSize = 4 << 10

// keep returns a copy of some text, which nothing overwrites.
func (k *keeper) keep(text string) string {
	if len(text) > blockSize/4 {
		return asString([]byte(text))
	}
	if len(text) > cap(k.block)-len(k.block) {
		k.block = make([]byte, 0, blockSize)
	}
	k.block = append(k.block, text...)
	return asString(k.block[len(k.block)-len(text):])
}
