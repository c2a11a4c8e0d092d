package skeleton

import "io"

// The texts of groups are copied into blocks of this size, so that few tokens allocate.
const groupBlock = 4 << 10

// inStream tries some ways in turn on the last piece of the current token of a stream. If
// one matches, it returns a copy of that piece.
func (g *groupSearch) inStream(r *ReaderLexer, firstWay, pastWay int) string {
	start := r.start
	if hasMore && r.start < r.end {
		start = r.lex.last.piece
	}
	for {
		*g = groupSearch{origin: r.origin.at}
		g.inSpan(asString(r.buf), start, r.end, firstWay, pastWay)
		if !g.verdict.sawEnd || r.readErr == io.EOF {
			break
		}
		// The groups depend on more of what follows than the token did.
		if len(r.buf) == cap(r.buf) {
			r.store = nil // the lexer's window, and what Bytes has returned, must stay as they are
		}
		if !r.read(r.start) && r.readErr != io.EOF {
			g.verdict.matches = false
			break
		}
	}
	if !g.verdict.matches {
		return ""
	}
	g.textStart = start
	return r.keep(r.buf[start:r.end])
}

// keep returns a copy of some text, which nothing overwrites.
func (r *ReaderLexer) keep(text []byte) string {
	if len(text) > groupBlock/4 {
		return string(text)
	}
	if len(text) > cap(r.block)-len(r.block) {
		r.block = make([]byte, 0, groupBlock)
	}
	r.block = append(r.block, text...)
	return asString(r.block[len(r.block)-len(text):])
}
