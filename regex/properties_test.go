package regex_test

import (
	"slices"
	"sort"
	"testing"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lexshrink/lexshrink/regex"
)

// class returns whether a pattern of one class holds a character.
func class(t *testing.T, pattern string) func(rune) bool {
	spec, err := regex.Parse("x", []byte("A = `"+pattern+"`"))
	if err != nil {
		t.Fatal(err)
	}
	ranges := spec.Rules[0].Expr.Ranges
	return func(r rune) bool {
		i := sort.Search(len(ranges), func(i int) bool { return ranges[i].Hi >= r })
		return i < len(ranges) && ranges[i].Lo <= r
	}
}

func TestProperties(t *testing.T) {
	dash := func(r rune) bool { return unicode.Is(unicode.Dash, r) }
	cases := map[string]func(rune) bool{
		`\P{Dash}`:      func(r rune) bool { return !dash(r) },
		`\p{^Dash}`:     func(r rune) bool { return !dash(r) },
		`[^\P{Dash}]`:   dash,
		`[x\p{Dash}-z]`: func(r rune) bool { return dash(r) || r == 'x' || r == 'z' },
		`[+-[\p{Dash}]`: func(r rune) bool { return dash(r) || r >= '+' && r <= '[' },
		// As for Go's own classes, the other letter case is added before the negation.
		`(?i)[\P{Soft_Dotted}]`: func(r rune) bool {
			for v := unicode.SimpleFold(r); v != r; v = unicode.SimpleFold(v) {
				if unicode.Is(unicode.Soft_Dotted, v) {
					return false
				}
			}
			return !unicode.Is(unicode.Soft_Dotted, r)
		},
	}
	for name, table := range unicode.Properties {
		cases[`\p{`+name+`}`] = func(r rune) bool { return unicode.Is(table, r) }
	}
	for pattern, want := range cases {
		has := class(t, pattern)
		for r := rune(0); r <= unicode.MaxRune; r += 1 + r>>14 {
			if has(r) != want(r) {
				t.Fatalf("%s is wrong at %U", pattern, r)
			}
		}
	}
}

// UAX #31 derives XID from ID, as the characters that stay identifiers under NFKC.
func TestXIDIsClosedUnderNormalisation(t *testing.T) {
	start, rest := class(t, `\p{ID_Start}`), class(t, `\p{ID_Continue}`)
	xStart, xRest := class(t, `\p{XID_Start}`), class(t, `[\p{XID_Continue}]`)
	for r := range unicode.MaxRune + 1 {
		if !rest(r) && !xRest(r) && !start(r) && !xStart(r) {
			continue
		}
		normal := []rune(norm.NFKC.String(string(r)))
		stays := !slices.ContainsFunc(normal, func(c rune) bool { return !rest(c) })
		if xRest(r) != (rest(r) && stays) || xStart(r) != (start(r) && stays && start(normal[0])) {
			t.Errorf("%U is wrong", r)
		}
	}
	if !start('℘') || start('_') || !rest('_') || !rest('·') || rest('ⸯ') {
		t.Error("ID is wrong for a character that the standard singles out")
	}
}
