package codegen_test

// The specs and the inputs of TestGeneratedCode.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
)

const lossless = -1

// A lexerCase is a spec, a k, and the inputs to try beside the random ones.
type lexerCase struct {
	spec   string
	k      int
	inputs []string
	// corpus, if it has tokens, is what a lossy result is repaired for.
	corpus []string
	// reference, if not nil, gives the tokens of inputs in place of the plain DFA.
	reference   *naive.Language
	needsStream bool
}

const nested = `
skip Space = " "+
Name = ` + "`\\pL+`" + `
Round = "(" -> push main
Brace = "{" -> push Inner
Close = ")" -> pop
Dollar = "$" -> push Path
Is = "=" -> switch Value
more Open = "/*" -> push Comment
mode Inner {
	End = "}" -> pop
	include main
}
mode Path {
	Part = ` + "`[a-z]+`" + ` !/ "("
	Dot = "."
	else pop
}
mode Value {
	Number = ` + "`\\d+`" + ` -> switch main
}
mode Comment {
	Comment = "*/" -> pop
	more Body = ` + "`[^*]+|\\*`" + `
	Unclosed = ` + "`\\z`" + `
}`

const logs = "skip Space = ` +`\nDate = `\\d{4}-\\d\\d-\\d\\d`\nIPv4 = `\\d{1,3}(\\.\\d{1,3}){3}`\n" +
	"UUID = `[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}`\nHash = `#[a-f]{20}`\nFloat = `\\d+\\.\\d+`\nInt = `\\d+`\nWord = `#?[A-Za-z_]\\w*`\nMark = `[!-~]`"

// withMisses returns words and their near misses, alone and well before the end.
func withMisses(words ...string) []string {
	var inputs []string
	for _, w := range words {
		misses := gentest.NearMisses(w)
		inputs = append(append(inputs, misses...), strings.Join(misses, " "), strings.ToUpper(w), strings.ToUpper(w)+"         ")
	}
	return inputs
}

// chosenCases together use every feature.
func chosenCases(t *testing.T) []lexerCase {
	example := func(path string) string { return string(must(os.ReadFile("../examples/" + path))) }
	r := rand.New(rand.NewPCG(1, 2))
	var long, literals, manyRules, sought []string
	for i := range 300 {
		long = append(long, fmt.Sprintf(`"startstart%d_endendend"i`, 16+i*i*i*i*7919))
		manyRules = append(manyRules, fmt.Sprintf("R%d = `#%x`", i, r.Uint64()>>20))
		sought = append(sought, strings.Map(func(c rune) rune { return 'a' + c%26 }, strconv.FormatInt(int64(i+1)*7919*7919, 36)))
	}
	for range 1500 {
		literals = append(literals, fmt.Sprintf(`"%x"`, r.Uint32()))
	}
	var scripts []rune
	for i := range 70 {
		scripts = append(scripts, []rune{'а', '世', '𐐀'}[i%3]+rune(i/3))
	}
	const n = 1 << 18 // which would take minutes in quadratic time
	var cases []lexerCase
	for _, c := range []struct {
		spec   string
		k      int
		inputs []string
	}{
		{example("golang/go.lex"), lossless, append(withMisses("if", "fallthrough"), strings.Repeat("/* ", 400))},
		{example("golang/go.lex"), 0, nil},
		{example("golang/go.lex"), 12, nil},
		{example("sql/sql.lex"), lossless, withMisses("by", "current_date", "current_timestamp")},
		{example("sql/sql.lex"), 0, nil},
		{example("json/json.lex"), lossless, append(withMisses("false"), strings.Repeat(`"\`, 600)+"\n"+`"\"" "\"`)},
		{example("fields/fields.lex"), lossless, withMisses("WARNING")},
		{example("template/template.lex"), lossless, nil},
		{string(must(os.ReadFile("../internal/pipeline/shrink/testdata/rust.lex"))), lossless, withMisses("break", "Self")},
		{"A = " + strings.Join(long, "|") + "\nB = `[^ ]+`", lossless, withMisses("startstart16_endendend")},
		{"Loud = \"STARTSTART16_ENDENDEND\"|" + strings.Join(literals[:30], "|") + "\nA = " + strings.Join(long[:100], "|") + "\nB = `\\w+`", lossless, withMisses("STARTSTART16_ENDENDEND")},
		{"A = " + strings.Join(literals, "|"), lossless, nil},
		{"Open = `\\(`\n" + strings.Join(manyRules, "\n") + "\nClose = `\\)`", lossless, nil},
		{"Match = `\\*/`\nToken = \"`\\n\"\ntype = `\\pL{1,8}`\ngröße = \"\\x00$#@a.b\" | `(?s)%.*`", lossless, nil},
		{"X = `x`\nY = `x*y`", lossless, []string{strings.Repeat("x", n), strings.Repeat("x", 999) + " " + strings.Repeat("x", 999) + "y"}},
		{"A = `a`\nB = `(aaa)*b|a(aa)*c`", lossless, []string{strings.Repeat("a", 1001) + "b", strings.Repeat("a", 1000) + "c"}},
		{"encoding bytes\nAll = `(?s).+`", lossless, []string{strings.Repeat("é\n", 100_000)}},
		{"encoding bytes\nskip A = `[\\x80-\\xbf]`\nB = `[^a]`", lossless, nil},
		{"A = `a` -> push main\nskip B = `b` -> pop", lossless, []string{"babbab"}},
		{"A = `ab`", 3, nil},
		{"Han = `\\p{Han}+`", lossless, []string{"世界 and enough text behind 世"}},
		{"A = `(?:[ab][ab]){2,9}`", lossless, nil},
		{"A = ``", lossless, nil},
		{"A = " + strings.Join(literals, "|") + "\nText = `\"\\pL*\"`", lossless, nil},
		{"A = " + strings.Join(literals[:250], "|") + "\nB = `[g-z]\\w*\\b`\nC = `\\pL` !/ `\\pN`", lossless, nil},
		{"A = " + strings.Join(literals[:100], "|") + "\nB = `" + strings.Join(strings.Split("!#%&,:;<=>@_~ghijklmnopqrstuvwxyz", ""), ".x|") + "`", lossless, nil},
		{"A = `" + string(scripts) + "`\nB = `\\pL+`", 0, []string{string(scripts) + " " + string(scripts[:50])}},
		{example("golang/go.lex"), lossless, []string{strings.Repeat("/* ", 6) + `"a valid string, which is long enough to be noted" ` + strings.Repeat("x /* y ", 300)}},
		{"A = `\"[^\"]*\"`\nB = `'[^']*'x`", lossless, []string{strings.Repeat("'éé", n/8) + strings.Repeat(`"`+strings.Repeat("é", 40), 3)}},
		{"A = `\"([^\"\\\\]|\\\\.)*\"`", lossless, []string{strings.Repeat(`"\`, n/2)}},
		{example("python/python.lex"), lossless, []string{"if a:\n  b = (1,\n   2) # c\n"}},
		{nested, lossless, []string{strings.Repeat("({", 70) + "a" + strings.Repeat("})", 71), strings.Repeat("({}({", 40) + strings.Repeat("})(){}}", 40), "/* a /* b */ */ $a.b c=1 x"}},
		{logs, lossless, withMisses("2024-01-30", "123e4567-e89b-12d3-a456-426614174000")},
		{"match anywhere\nMail = `\\w+@\\w+`\nIP = `\\b\\d+(\\.\\d+){3}`", lossless, []string{strings.Repeat("a", n) + " a@b", strings.Repeat("1.", n)}},
		{"match anywhere\nWord = `" + strings.Join(sought, "|") + "`\nShort = `\\bq[a-c]z\\b|x€`", lossless, append(withMisses(sought[0], "- qaz x€"), strings.Join(sought, " e"))},
		{"match first\nskip Space = ` +`\nKey = `(?i)(" + strings.Join(sought, "|") + "|a-b)\\b` -> push main\nName = `[a-z][\\w$]*`", lossless, withMisses(sought[0], "a-b")},
		{"match first\nKey = `(" + strings.Join(sought, "|") + ")\\b` -> push main\nName = `[a-z][\\w$]*`", lossless, withMisses(sought[0])},
		{"Key = `(?i)class|const|else|ask|" + strings.Join(sought[:40], "|") + "`\nName = `[A-Za-z_]\\w*`", lossless, withMisses("claſs", "as\u212a", "elsewhere")},
		{"Name = `[a-z]+`\nGreek = `#\\p{Greek}+`\nCyrillic = `#\\p{Cyrillic}+`", lossless, []string{"#αβγ #абв and enough text behind"}},
		{"Key = `" + strings.Join(sought[:100], "|") + "`\nName = `[a-z]+`\nCode = " + strings.ReplaceAll(strings.Join(literals[:100], "|"), `|"`, `|"#`) + "\nHex = `#\\w+`", lossless, withMisses(sought[0])},
		{"match first\nKey = `" + strings.Join(sought, "|") + "`\nName = `[a-z]+`", lossless, withMisses(sought[0], sought[1]+sought[2])},
		{"match anywhere\nStyle = `\\S*import\\.css$`\nMap = `[^/]*\\.map\\b`", lossless, withMisses("a/long/path/that/ends/in/an/import.css", "a-long-name-with-é-in-it.mapx a.map")},
		{"match anywhere\nEnd = `\\S*z$`\nFolder = `\\w+/x/`\nPair = `a[^/]*b-`", lossless,
			withMisses("first/second-part/a-third-that-is-long/x/y", "one/a-a-a/ab.ab/a-name-of-some-length-b-/c", "aa/bb/cc/dd/ee/ff/é/gg/x/ z")},
		{"match anywhere\nNote = `TODO|FIXME`", lossless, withMisses("a line of text with a TODO in it")},
		{"Line = `(?P<day>\\d{4}-\\d\\d) (?P<verb>\\pL+) (?P<rest>.*) (?P<last>\\S+)`", lossless, withMisses("2024-01 état of a rather long line é")},
		{"more Open = \"<\" -> push In\nmode In {\nmore Text = `[a-z]+`\nTag = `(?P<mark>[a-z!])?>` -> pop\n}", lossless, []string{"<ab!><><ab> <a"}},
		{"more Head = `b+`\nStray = mark:`[)}]` -> pop\nName = `a+`", lossless, []string{"bb)a b}a"}},
		{"Word = `(?P<last>[a-z]+)\\b|(?P<cut>[a-z]+)`\nDigit = `\\d`", lossless, []string{"ab1ab ab", strings.Repeat("abc1", 40_000)}},
		{"Doc = tag:`[ab]+` \":\" ... tag\nRaw = \"r\" hashes:\"#\"* \"'\" ... \"'\" hashes `[ ;]*;`", lossless, longTags(r)},
		{"skip Space = ` +`\nLong = \"[\" level:\"=\"* \"[\" ... \"]\" level \"]\"\nName = `\\w+`\nLine = `#\\w*` ... `(?m)$`", lossless, withMisses("a [=[ ]] ]=] #b c")},
		{"skip Space = ` +`\nskip Comment = \"/*\" ... \"*/\"\nDoc = \"/**\" ... \"*/\"\nStars = `/\\*{4}x`\nMark = `[/*]`", lossless,
			append(withMisses("/**/ /***/ /****x */ /* é */"), strings.Repeat("/* ", n))},
		{"Bare = `b+` ... `(aé)?`\nEdge = \"<\" ... `\\b`\nName = `a+`", lossless, withMisses("bbaé <a <-a b")},
		{"boundary `[\\pL\\pN]`\nskip Space = ` +`\nKey = `(если|иначе)\\b`\nUnit = `\\Bкг`\nNumber = `\\d+`\nName = `\\pL[\\pL-]*`", lossless, withMisses("если", "5кг")},
	} {
		cases = append(cases, lexerCase{spec: c.spec, k: c.k, inputs: c.inputs})
	}
	const dictionary = "/usr/share/dict/american-english" // Debian's wamerican
	if list, err := os.ReadFile(dictionary); err == nil {
		inputs := slices.Concat(everyNth(strings.Fields(string(list)), 7), everyNth(withMisses("étude's"), 7))
		cases = append(cases, lexerCase{spec: fmt.Sprintf("Word = words(%q)", dictionary), k: lossless, inputs: inputs})
	}
	for _, c := range gentest.KnownCases(t, "../internal/pipeline/shrink/testdata/tokens.jsonl") {
		cases = append(cases, lexerCase{spec: c.Spec, k: lossless, inputs: []string{c.Input, c.Input + "         "}})
	}
	// Those of one topic share a lexer where they share a spec.
	for _, c := range gentest.KnownCases(t, "../internal/pipeline/shrink/testdata/languages.jsonl") {
		if last := &cases[len(cases)-1]; last.spec == c.Spec {
			last.inputs = append(last.inputs, c.Input)
		} else {
			cases = append(cases, lexerCase{spec: c.Spec, k: lossless, inputs: []string{c.Input, c.Input + "         "}, needsStream: true})
		}
	}
	return append(cases, lexerCase{spec: remembering, k: lossless, inputs: rememberingInputs(r)})
}

// remembering has what small random specs seldom come to: deep stacks of texts, texts that are
// too long, and groups beside a parameter.
const remembering = `
Open = "<" tag:` + "`[^<> ]*`" + ` ">" -> push Inner(tag)
Raw  = "[" tag:` + "`[^ ]+`" + ` " " ... (tag)i "]"
skip Space = " "
mode Inner(tag) {
	Close = "</" indent:" "* (tag)i ">" -> pop
	Turn  = "<!" tag "," next:` + "`\\w+`" + ` -> switch Inner(next)
	Quote = "'" ... "'" tag
	include main
	Text = "\\<"
	else Text
}`

func rememberingInputs(r *rand.Rand) []string {
	var opening, closing string
	for depth := range 80 {
		opening, closing = opening+fmt.Sprintf("<t%d>a</t%d>", depth, depth+1), fmt.Sprintf("</ T%d>", depth)+closing
	}
	long := strings.Repeat("x", 255)
	inputs := []string{opening + closing, "<" + long + "></" + long + "><" + long + "x>a", "[" + long + " " + long + "] [x" + long + " x" + long + "]"}
	for range 300 {
		text := ""
		for range r.IntN(12) {
			text += draw.Pick(r, "<ⱥk>", "<ⱥk>", "<a>", "<>", "</", "</ ", "<!", "'", "[", "Ⱥ", "ⱥk", "ȺK", "Ⱥ\u212a", "a", ">", "]", " ", ",a", `\`, "\xe2")
		}
		inputs = append(inputs, text)
	}
	return inputs
}

// longTags returns openings with long tags, and texts that nearly close them. The last would
// take minutes in quadratic time.
func longTags(r *rand.Rand) (inputs []string) {
	for range 200 {
		tag, body := draw.NearRepeats(r)
		inputs = append(inputs, tag+":"+body)
	}
	const n = 1<<18 - 1
	return append(inputs, strings.Repeat("a", n)+"b:"+strings.Repeat("a", 3*n), "r#'"+strings.Repeat("'# ", n/4), strings.Repeat("a:", n/4)+"b:")
}

func randomCases(r *rand.Rand, n int) []lexerCase {
	var cases []lexerCase
	for i := range n {
		spec, keywords := draw.Language(r)
		c := lexerCase{spec: spec, k: lossless, inputs: withMisses(keywords[:min(1, len(keywords))]...)}
		c.inputs = append(c.inputs, keywords...)
		if i%4 == 3 {
			c.k = r.IntN(12)
		} else if i%4 == 1 {
			c.k, c.corpus = 20, []string{strings.Join(keywords[:len(keywords)/2], " ")}
		}
		cases = append(cases, c)
	}
	for range (n + 1) / 2 {
		spec, keywords := draw.KeywordLists(r)
		c := lexerCase{spec: spec.String(), k: lossless, reference: new(spec.Language())}
		for range 60 {
			c.inputs = append(c.inputs, draw.KeywordText(r, keywords))
		}
		cases = append(cases, c)
	}
	for i := range 7 * n {
		spec := []func(*rand.Rand) naive.Spec{draw.WithContext, draw.WithGroups, draw.WithMemory}[min(2, i/(2*n))](r)
		c := lexerCase{spec: spec.String(), k: r.IntN(6)}
		if i%5 > 0 {
			c.k, c.reference = lossless, new(spec.Language())
		}
		for range 30 {
			c.inputs = append(c.inputs, draw.TextInCases(r, 10))
		}
		if i%10 == 5 {
			c.corpus = c.inputs[:2]
		}
		cases = append(cases, c)
	}
	return cases
}

func (c lexerCase) shrunk(t *testing.T, aim codegen.Aim) *shrink.Result {
	source := gentest.Compile(t, c.spec)
	source.Aim = aim
	if c.k == lossless {
		return must(source.Lossless())
	}
	if corpus := gentest.Corpus(t, source, false, c.corpus...); corpus != nil {
		return must(shrink.NewShrinker(source, false, corpus).RepairedAt(c.k))
	}
	return shrink.NewShrinker(source, false, nil).At(c.k)
}

// walks returns texts made of random walks through d, with stray bytes, and each
// of them cut short in its last bytes.
func walks(r *rand.Rand, d *dfa.DFA, n int) []string {
	const longestWalk = 600 // the naive lexer takes quadratic time
	var texts []string
	for range n {
		var text []byte
		for range 1 + r.IntN(8) {
			q, stay := d.Starts()[r.IntN(len(d.Starts()))], r.IntN(20)
			for len(d.Edges(q)) > 0 && len(text) < longestWalk && r.IntN(40) > 0 && (d.Kind(q) == dfa.None || r.IntN(6) > 0) {
				edges := d.Edges(q)
				if ascii := slices.IndexFunc(edges, func(e dfa.Edge) bool { return e.Lo >= 0x80 }); ascii > 0 && r.IntN(8) > 0 {
					edges = edges[:ascii]
				}
				e := edges[r.IntN(len(edges))]
				for i := 0; i == 0 || e.To == q && i < stay; i++ {
					text = append(text, byte(int(e.Lo)+r.IntN(e.Width())))
				}
				q = e.To
			}
			text = append(text, draw.Pick(r, "", "", " ", " ", "\n", "{", "}", "\xe2\x82", "é", "世", "𐐀", "\xed\xa0\x80", "\xc0\x80", "\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf", "\xf4\x90\x80\x80", string([]byte{byte(r.Uint32())}))...)
		}
		for cut := 0; cut < min(10, len(text)); cut += 1 + r.IntN(4) {
			texts = append(texts, string(text[:len(text)-cut]))
		}
	}
	return append(texts, "")
}
