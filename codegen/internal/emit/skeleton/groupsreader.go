package skeleton

import "io"

// inStream tries some ways in turn on the last piece of the current token of a stream. If
// one matches, it returns a copy of that piece.
func (g *groupSearch) inStream(r *ReaderLexer, firstWay, pastWay int) string {
	start := r.start
	if hasMore && r.start < r.end {
		start = r.lex.last.piece
	}
	for {
		*g = groupSearch{origin: r.origin.at}
		if groupsRecall {
			g.findParameter(&r.lex, start, r.end)
		}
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
	return r.groupTexts.keep(asString(r.buf[start:r.end]))
}
