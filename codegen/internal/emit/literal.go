package emit

// The data of a table, as a constant string.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"
)

const (
	lineColumns = 96
	// A long sum is slow to compile, and can be too deep.
	linesPerSum = 500
)

// literalInLines returns a constant expression for a string, in lines of a fair length. Text stays
// text. Other data is in hexadecimal throughout, so that its cells line up.
func literalInLines(s string) *jen.Statement {
	literal, lineBytes := hexadecimal, lineColumns/len(`\x00`)
	if !strings.ContainsFunc(s, func(r rune) bool { return r < ' ' || r > '~' || r == '"' || r == '\\' }) {
		literal, lineBytes = func(text []byte) *jen.Statement { return jen.Lit(string(text)) }, lineColumns
	}
	if len(s) <= lineBytes/2 {
		return literal([]byte(s))
	}
	var whole *jen.Statement
	for part := range slices.Chunk([]byte(s), lineBytes*linesPerSum) {
		sum := jen.Lit("")
		for line := range slices.Chunk(part, lineBytes) {
			sum.Op("+").Line().Add(literal(line))
		}
		if whole == nil {
			whole = sum
		} else {
			whole.Op("+").Parens(sum)
		}
	}
	return whole
}

func hexadecimal(data []byte) *jen.Statement {
	spaced := fmt.Sprintf(" % x", data)
	return jen.Id(`"` + strings.ReplaceAll(spaced, " ", `\x`) + `"`)
}
