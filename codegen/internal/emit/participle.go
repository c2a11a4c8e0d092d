package emit

// participle writes the adapter. A token's type there is its kind negated, which
// makes KindEOF the -1 that participle wants.
func (w *writer) participle() {
	w.declare("$Definition is this lexer for participle: pass participle.Lexer($Definition{}). The symbols are the names of the rules.",
		w.x("type $Definition struct{}"))
	w.function("Symbols returns the token type of each rule, and of EOF.", "($Definition) Symbols() map[string]@lexer.TokenType", w.x(`
		symbols := map[string]@lexer.TokenType{}
		for k := int($KindEOF); k < #; k++ {
			symbols[$Kind(k).String()] = @lexer.TokenType(-k)
		}
		return symbols`, num(len(w.m.TokenMap.Names))))
	w.function("Lex reads all of in, and returns a lexer for it.", "(d $Definition) Lex(filename string, in @io.Reader) (@lexer.Lexer, error)", w.x(`
		src, err := @io.ReadAll(in)
		if err != nil {
			return nil, err
		}
		return d.LexString(filename, $string(src))`))
	w.function("LexString returns a lexer for src.", "($Definition) LexString(filename, src string) (@lexer.Lexer, error)",
		w.x("return &$participle{*$NewLexer(src), filename}, nil"))
	w.function("LexBytes returns a lexer for a copy of src, since a parse tree keeps parts of it.",
		"(d $Definition) LexBytes(filename string, src []byte) (@lexer.Lexer, error)",
		w.x("return d.LexString(filename, string(src))"))
	w.declare("$participle gives tokens in participle's form.", w.x("type $participle struct {\n~lex $Lexer\n~filename string\n}"))
	w.function("Next returns the next token, or a *lexer.Error for an invalid one.", "(p *$participle) Next() (token @lexer.Token, err error)", w.x(`
		t := p.lex.Next()
		// Offsets come in order here, so over ASCII there is no need to call Position.
		s, place := p.lex.src, &p.lex.lines.cursor
		at, line, column := place.at, place.line, place.column
		for ; at < t.Start && s[at] < 0x80; at++ {
			if column++; s[at] == '\n' {
				line, column = line+1, 0
			}
		}
		place.at, place.line, place.column = at, line, column
		if line, column = line+1, column+1; at != t.Start {
			line, column = p.lex.Position(t.Start)
		}
		if t.Kind == $KindInvalid {
			pos := @lexer.Position{Filename: p.filename, Offset: t.Start, Line: line, Column: column}
			return @lexer.Token{}, &@lexer.Error{Msg: "invalid input text " + @strconv.Quote(s[t.Start:t.End]), Pos: pos}
		}
		token.Type, token.Value = -@lexer.TokenType(t.Kind), s[t.Start:t.End]
		token.Pos.Filename, token.Pos.Offset, token.Pos.Line, token.Pos.Column = p.filename, t.Start, line, column
		return token, nil`))
}
