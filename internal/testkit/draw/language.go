package draw

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Language makes a spec that looks like a real language's, with a few odd rules,
// and returns its keywords too.
func Language(r *rand.Rand) (spec string, keywords []string) {
	var b strings.Builder
	if r.IntN(3) == 0 {
		b.WriteString("encoding bytes\n")
	}
	rules := 0
	rule := func(modifier, body string) {
		rules++
		fmt.Fprintf(&b, "%sR%d = %s\n", modifier, rules, body)
	}
	pattern := func(modifier string, choices ...string) {
		if r.IntN(4) > 0 {
			rule(modifier, "`"+Pick(r, choices...)+"`")
		}
	}
	section := func(action string) {
		rule("", action)
		pattern("skip ", `\s+`, ` `, `[ \t]+`, `[\s\x{a0}]+`, ` +|\\\n`, `( |#.*)+`)
		pattern(Pick(r, "", "skip "), `//.*`, `/\*([^*]|\*+[^*/])*\*+/`, `(?s)<!--.*?-->`, `#[^\n]*\n`)
		suffixes, stem := Pick(r, "", "i", " i"), Pick(r, "", "", "abcdefgh")
		for range r.IntN(4) * r.IntN(25) {
			word := Pick(r, "", stem)
			for range 1 + r.IntN(9) + r.IntN(2)*r.IntN(12) {
				word += Pick(r, "a", "b", "c", "k", "s", "z", "a", "b", "_", "A", "1")
			}
			word += Pick(r, "", stem)
			keywords = append(keywords, word)
			rule("", fmt.Sprintf("%q%s", word, Pick(r, strings.Split(suffixes, " ")...)))
		}
		pattern(Pick(r, "", "", "", "skip "), `\w+`, `[A-Za-z_]\w*`, `[a-z_]+`, `[\w\x80-\xff$]+`, `[\pL_][\pL\pN_]*`, `[^\s"()]+`, `\w+[?!]?`, `\w{1,30}`, `\p{XID_Start}\p{XID_Continue}*\b`)
		pattern("", `\d+`, `\d+(\.\d+)?([eE][-+]?\d+)?`, `0x[0-9a-f]+|\d`)
		pattern("", `\d{4}-\d\d-\d\d`, `#[0-9a-f]{12}`, `[a-f]{20}`, `(?m)^#.*`, `\d+(\.\d+){2}`)
		pattern("", `"([^"\\\n]|\\.)*"`, `'([^']|'')*'`, `"[^"\x00-\x1f]*"`, `(?s)""".*?"""`, `<[^<>&"'=]*>`, `(?s)%.*`)
		for _, op := range strings.Fields(`( ) , ; = == => < <= <<= + ++ - -> ... : := @include ! !=`) {
			if r.IntN(3) > 0 {
				rule("", fmt.Sprintf("%q", op))
			}
		}
		for range r.IntN(3) {
			rule("", "`"+Pattern(r, []string{"a", "x", "=", " ", `[^a]`, `\d`, "é", `[\x00-/]`}, Greedy, 3)+"`")
		}
	}
	if r.IntN(4) > 0 {
		section(Pick(r, `"{"`, `"{"`, `"{" -> push main`, `"}" -> pop`))
		return b.String(), keywords
	}
	section(`"{" -> push Inner`)
	b.WriteString("mode Inner {\n")
	rule(Pick(r, "", "skip "), `"[" -> push main`)
	section(`"}" -> pop`)
	return b.String() + "}\n", keywords
}
