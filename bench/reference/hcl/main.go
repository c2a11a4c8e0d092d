// This program runs hclsyntax.LexConfig.
package main

import (
	"cmp"
	"time"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/lexshrink/lexshrink/bench/reference"
)

var kinds = map[hclsyntax.TokenType]string{
	hclsyntax.TokenNewline: "Newline", hclsyntax.TokenComment: "Comment", hclsyntax.TokenIdent: "Name", hclsyntax.TokenNumberLit: "Number",
	hclsyntax.TokenOBrace: "OpenBrace", hclsyntax.TokenCBrace: "CloseBrace", hclsyntax.TokenOQuote: "OpenQuote", hclsyntax.TokenCQuote: "CloseQuote",
	hclsyntax.TokenOHeredoc: "OpenDoc", hclsyntax.TokenCHeredoc: "CloseDoc", hclsyntax.TokenQuotedLit: "QuotedText", hclsyntax.TokenStringLit: "Text",
	hclsyntax.TokenTemplateInterp: "Interpolation", hclsyntax.TokenTemplateControl: "Directive", hclsyntax.TokenTemplateSeqEnd: "SequenceEnd",
}

func main() {
	reference.Main(func(src []byte, f *reference.File) {
		begun := time.Now()
		tokens, problems := hclsyntax.LexConfig(src, f.Path, hcl.InitialPos)
		f.Seconds, f.Rejected = time.Since(begun).Seconds(), problems.HasErrors()
		for _, t := range tokens[:len(tokens)-1] {
			f.Add(cmp.Or(kinds[t.Type], "Symbol"), t.Range.Start.Byte, t.Range.End.Byte)
		}
	})
}
