// This program runs PostgreSQL's own scanner, through pg_query_go. It needs cgo.
package main

import (
	"cmp"
	"time"

	pg "github.com/pganalyze/pg_query_go/v6"

	"github.com/lexshrink/lexshrink/bench/reference"
)

var (
	keywords = map[pg.KeywordKind]string{
		pg.KeywordKind_UNRESERVED_KEYWORD: "Unreserved", pg.KeywordKind_COL_NAME_KEYWORD: "ColumnName",
		pg.KeywordKind_TYPE_FUNC_NAME_KEYWORD: "TypeOrFunctionName", pg.KeywordKind_RESERVED_KEYWORD: "Reserved",
	}
	others = map[pg.Token]string{
		pg.Token_IDENT: "Name", pg.Token_UIDENT: "UnicodeName", pg.Token_SCONST: "String", pg.Token_USCONST: "UnicodeString",
		pg.Token_BCONST: "BitString", pg.Token_XCONST: "HexString", pg.Token_ICONST: "Integer", pg.Token_FCONST: "Float",
		pg.Token_PARAM: "Parameter", pg.Token_Op: "Operator", pg.Token_TYPECAST: "Cast", pg.Token_DOT_DOT: "Range",
		pg.Token_COLON_EQUALS: "Assign", pg.Token_EQUALS_GREATER: "Arrow", pg.Token_LESS_EQUALS: "LessEqual",
		pg.Token_GREATER_EQUALS: "GreaterEqual", pg.Token_NOT_EQUALS: "NotEqual",
		pg.Token_SQL_COMMENT: "Comment", pg.Token_C_COMMENT: "BlockComment",
	}
)

func main() {
	reference.Main(func(src []byte, f *reference.File) {
		text, begun := string(src), time.Now()
		result, err := pg.Scan(text)
		f.Seconds, f.Rejected = time.Since(begun).Seconds(), err != nil
		for _, t := range result.GetTokens() {
			// Any other token is one character, which is its number.
			f.Add(cmp.Or(keywords[t.KeywordKind], others[t.Token], "Symbol"), int(t.Start), int(t.End))
		}
	})
}
