package draw

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"

	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/regex"
)

// KeywordLists draws a spec as the authors of highlighters write them: lists of keywords with
// context, beside names that need not cover them. It returns the keywords too.
func KeywordLists(r *rand.Rand) (spec naive.Spec, keywords []string) {
	spec = naive.Spec{First: r.IntN(3) > 0, Modes: make([]naive.Mode, 1+r.IntN(2))}
	flags := Pick(r, "", "", "(?i)")
	var lists []naive.Rule
	for i := range 1 + r.IntN(3) {
		var words []string
		joiners := []string{"", "", "", "", Pick(r, "", "-", ".", " ", "é", "$")}
		for range 10 + r.IntN(25) {
			word := Pick(r, "", "", "", "", "", "@")
			for range 1 + r.IntN(4) {
				word += Pick(r, "a", "bo", "cu", "s", "ke", "tri", "Qx", "_", "n1", "wy") + Pick(r, joiners...)
			}
			keywords, words = append(keywords, word), append(words, regexp.QuoteMeta(word))
		}
		list := naive.Rule{Name: fmt.Sprint("List", i)}
		list.Pattern = fmt.Sprintf("(?:%s%s(?:%s)%s)", Pick(r, flags, flags, ""), Pick(r, "", "", `\b`), strings.Join(words, "|"), Pick(r, `\b`, `\b`, `\b`, ""))
		if r.IntN(4) == 0 {
			list.Ahead = Pick(r, `\s{0,2}\(`, `[\s)]|\z`)
		}
		if r.IntN(3) == 0 {
			list.Action, list.Target = regex.Push, r.IntN(len(spec.Modes))
		}
		lists = append(lists, list)
	}
	for i := range spec.Modes {
		rules := []naive.Rule{{Modifier: "skip", Name: "Space", Pattern: `\s+`}}
		if r.IntN(4) == 0 {
			rules = append(rules, naive.Rule{Name: "Call", Pattern: `[a-z]\w*\(`})
		}
		rules = append(rules, lists[:1+r.IntN(len(lists))]...)
		if name := Pick(r, `[a-z_]\w*`, `[a-z][\w$]*`, `[\w-]+`, `[\pL_][\pL\pN_]*`, `[^\s()]+`, ""); name != "" {
			rules = append(rules, naive.Rule{Name: "Name", Pattern: "(?:" + flags + name + ")"})
		}
		rules = append(rules, naive.Rule{Name: "Close", Pattern: `\)`, Action: regex.Pop})
		if r.IntN(2) == 0 {
			rules = append(rules, naive.Rule{Name: "Other", Pattern: `.`})
		}
		spec.Modes[i] = naive.Mode{Rules: rules, ElsePop: i > 0 && r.IntN(3) == 0}
	}
	return spec, keywords
}

// KeywordText returns some keywords and near misses, beside all that can end or go on with a word.
func KeywordText(r *rand.Rand, keywords []string) string {
	text := ""
	for range 1 + r.IntN(3) {
		word := Pick(r, keywords...)
		cut := strings.ToValidUTF8(word[:r.IntN(len(word))], "")
		text += Pick(r, word, word, word, cut, strings.ToUpper(word), strings.Replace(word, "s", "\u017f", 1), strings.ReplaceAll(word, "k", "\u212a"))
		text += Pick(r, "", "", " ", " ", "$", "-", "é", "x", "(", " (", ")", ".", "\n")
	}
	return text
}
