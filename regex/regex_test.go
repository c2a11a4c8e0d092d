package regex_test

import (
	"errors"
	"fmt"
	"go/scanner"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/lexshrink/lexshrink/regex"
)

func ExampleParse() {
	spec, err := regex.Parse("x.lex", []byte("let digit = `[0-9]`\nskip Space = \" \"\nNumber = digit+ | \"no\"i\n"))
	if err != nil {
		panic(err)
	}
	for _, r := range spec.Rules {
		fmt.Println(r.Pos, r.Name, r.Skip, r.Expr)
	}
	// Output:
	// x.lex:2:6 Space true [\x{20}]
	// x.lex:3:1 Number false ([0-9]{1,}|([Nn][Oo]))
}

func dump(spec *regex.Spec) string {
	var rules []string
	for _, r := range spec.Rules {
		s := fmt.Sprintf("%s=%v", r.Name, r.Expr)
		for _, flag := range []struct {
			on   bool
			text string
		}{{r.Skip, " skip"}, {r.Keep, " keep"}, {r.Mode > 0, " in " + spec.Modes[r.Mode]}, {r.Action == regex.Pop, " pop"}, {r.Action == regex.Push, " push " + spec.Modes[r.Target]},
			{r.More, " more"}, {r.Action == regex.Switch, " switch " + spec.Modes[r.Target]}, {r.AtEnd, " at the end"},
			{r.Lookahead != nil && !r.Negative, fmt.Sprint(" / ", r.Lookahead)}, {r.Negative, fmt.Sprint(" !/ ", r.Lookahead)}} {
			if flag.on {
				s += flag.text
			}
		}
		rules = append(rules, s)
	}
	return strings.Join(rules, "; ")
}

// In these cases ' stands for a backtick.
func ticks(s string) []byte { return []byte(strings.ReplaceAll(s, "'", "`")) }

var good = map[string]string{
	`A = "a" "b" | "c"`:                                       `A=(([a][b])|[c])`,
	`A = ("a" | "b")* "c"+ "d"?`:                              `A=(([a]|[b]){0,}[c]{1,}[d]{0,1})`,
	`A = "a"{2} "b"{2,} "c"{2,3}`:                             `A=([a]{2,2}[b]{2,}[c]{2,3})`,
	`A = "a"*? "b"{1,2}? 'c+?'`:                               `A=([a]{0,}?[b]{1,2}?[c]{1,}?)`,
	`A = '^[+-[:alpha:]$'`:                                    `A=[\x{2b}-\x{5b}ahlp]`,
	`A = '[+-[:alpha:]\bx'`:                                   `A=([\x{2b}-\x{5b}ahlp]\b[x]) keep`,
	`A = '^a+?$' '(?m)^b$'`:                                   `A=([a]{1,}((?m:^)[b](?m:$))) keep`,
	`A = '^a\b$'`:                                             `A=whole(([a]\b))`,
	`A = "a" "b" - "c" - "d" | "e"`:                           `A=((([a][b]) - ([c]|[d]))|[e])`,
	"A = \"a\" | \"b\" /\n \"c\" | \"d\"\nA = \"a\" !/ \"b\"": `A=([a]|[b]) keep / ([c]|[d]); A=[a] keep !/ [b]`,
	"token X,\n Y\nmore A = \"a\" -> switch M\nmode M {\nE = '\\z'\ninclude main\nelse pop\n}": `X=[]; Y=[]; A=[a] keep more switch M; E=() keep in M at the end; A=[a] keep in M more switch M`,
	"match = \"a\"\ninclude = \"b\"\nskip else = \"c\"\ntoken = \"d\"\nmore = \"e\"":           `match=[a]; include=[b]; else=[c] skip; token=[d]; more=[e]`,
	`A = ""`: `A=()`,
	"A =\n  \"a\" |\n\n // note\n \"b\"\nB=x\nlet x = (\"c\"\n\"d\")": `A=([a]|[b]); B=([c][d])`,
	`A = "//" // a comment`:                    `A=([\x{2f}][\x{2f}])`,
	`A = "k"i '(?i)k'`:                         `A=([Kk][Kk\x{212a}])`,
	`A = "é1"i`:                                `A=([\x{c9}\x{e9}][1])`,
	"let i = \"x\"\nA = \"a\" i (\"b\")i":      `A=([a][x][b][x])`,
	`A = '^a$' '\Ab\z' '(?i)^(c)$' '[$^]\$'`:   `A=([a][b][Cc]([\x{24}\x{5e}][\x{24}]))`,
	`A = '\Q^\E(?P<x>a)[]^]'`:                  `A=([\x{5e}](?P<x>[a])[\x{5d}-\x{5e}])`,
	"encoding bytes\nA = '\\xff.' \"\\xfe\"":   `A=(([\x{ff}][\x{0}-\x{9}\x{b}-\x{ff}])[\x{fe}])`,
	"skip keep A = \"a\"\nkeep skip B = \"b\"": `A=[a] skip keep; B=[b] skip keep`,
	"skip = \"a\"\nlet = words\nmode = \"c\"\nskip encoding = \"d\"\nlet words = \"b\"":  `skip=[a]; let=[b]; mode=[c]; encoding=[d] skip`,
	"größe = \"a\" -> push M\nmode M {\n\tB = \"b\" -> pop\n\tC = \"c\" -> push main\n}": `größe=[a] keep push M; B=[b] keep in M pop; C=[c] keep in M push main`,
}

func TestParse(t *testing.T) {
	for src, want := range good {
		spec, err := regex.Parse("x", ticks(src))
		if err != nil {
			t.Errorf("%s: %v", src, err)
		} else if got := dump(spec); got != want {
			t.Errorf("%s:\n got %s\nwant %s", src, got, want)
		}
	}
}

// bad gives the start of each error's "line:column: message".
var bad = map[string][]string{
	"":                                  {"1:1: the spec has no rules"},
	`A "a"`:                             {`1:3: unexpected "a"; a rule reads`},
	"A =\nB = \"b\"":                    {"1:4: unexpected end of line; want a literal"},
	"A = \"a\"\n | \"b\"":               {"2:2: unexpected |; to continue a rule"},
	`A = "a" B = "b"`:                   {"1:11: unexpected =; each rule has a line to itself"},
	`A = "a"**`:                         {"1:9: unexpected *; to repeat a repetition"},
	`A = "a"{,2}`:                       {"1:9: unexpected ,; a count reads"},
	`A = "a"{3,2}`:                      {"1:8: the count {3,2} runs backwards"},
	`A = "a"{99999999999999999999}`:     {"1:8: a count can be at most 1000"},
	"A = (\"a\"\nB = \"b\")":            {"1:5: this ( is never closed", "2:8: this ) closes nothing"},
	"A = \"a\nB = 'b":                   {"1:5: this literal is not closed", "2:5: this pattern is not closed"},
	`A = "é\d"`:                         {"1:7: bad escape in a literal"},
	`A = "\xff"`:                        {"1:5: this literal is not UTF-8"},
	`A = “a”`:                           {"1:5: “ is a curly quote"},
	`A = [a-z]`:                         {"1:5: unexpected [; regexp syntax goes in backticks"},
	"# note\nA = \"a\"":                 {"1:1: unexpected #; a comment starts with //"},
	"A = \"caf\xe9\"":                   {"1:9: byte 0xE9 is not UTF-8: the file seems to be in a legacy code page"},
	`A = 'é[a'`:                         {"1:7: bad pattern: missing closing ]"},
	`A = '(a)(b[(]'`:                    {"1:9: bad pattern: missing closing )"},
	`A = 'a\))'`:                        {"1:9: bad pattern: unexpected )"},
	`A = '[**]a**'`:                     {"1:11: bad pattern: invalid nested repetition"},
	`A = 'a\yb'`:                        {"1:7: bad pattern: invalid escape"},
	`A = 'a(?=b)'`:                      {"1:7: bad pattern: invalid or unsupported Perl syntax: (?=; Go's regexp syntax has no lookaround"},
	"encoding bytes\nA = '[aα]'":        {"2:8: α is not a byte"},
	"encoding bytes\nA = '\\x{100}'":    {`2:6: \x{100} is not a byte`},
	"encoding latin1\nA = \"a\"":        {"1:10: unknown encoding latin1"},
	"A = \"a\"\nencoding bytes":         {`2:1: "encoding bytes" holds for the whole spec`},
	"let digit = \"1\"\nA = digti":      {"2:5: unknown fragment digti; did you mean digit?"},
	"A = \"a\"\nB = A":                  {"2:5: A is a rule"},
	`A = 'a'i`:                          {"1:8: unknown fragment i; for any letter case"},
	"let a = b\nlet b = a\nA = a":       {"2:9: fragment a is defined in terms of itself"},
	"let a = (\nA = a":                  {"1:9: this ( is never closed"},
	"let a = \"a\"\nlet a = \"b\"":      {"2:5: fragment a is already defined on line 1"},
	`skpi A = "a"`:                      {"1:1: only let, skip, more and keep can stand before a name, not skpi; did you mean skip?"},
	`let skip a = "a"`:                  {"1:10: fragment a is not a token"},
	"Type = \"a\"\ntype = \"b\"":        {"2:1: rule type would collide with Type on line 1"},
	"EOF = \"a\"\ninvalid = \"b\"":      {"1:1: rule EOF would collide", "2:1: rule invalid would collide"},
	`A = words("none.txt")`:             {"1:5: cannot read the word list: none.txt"},
	`A = '+'`:                           {`1:6: bad pattern: missing argument to repetition operator: +; for the text itself, write the literal "+"`},
	`A = ^`:                             {`1:5: unexpected ^; regexp syntax goes in backticks, and the character itself is written "^"`},
	`A = +`:                             {`1:5: unexpected +; want a literal, a pattern, a fragment or (; the character itself is written "+"`},
	`A = /a/`:                           {"1:5: unexpected /; a comment starts with //"},
	`A = "a" / "b"+`:                    {"1:9: a lookahead can be at most 255 bytes long"},
	`A = "a" !/ '\pL'{64}`:              {"1:9: a lookahead can be at most 255 bytes long"},
	`A = "a" / "b" / "c"`:               {"1:15: unexpected /; a rule has one lookahead"},
	`A = ("a" !/ "b")`:                  {"1:10: unexpected !/; a rule has one lookahead"},
	"let a = \"a\" / \"b\"\nA = a":      {"1:13: fragment a is not a token, so it cannot have a lookahead"},
	`A = "a" -`:                         {"1:10: unexpected end of line; want a literal"},
	`A = '\p{XID_Strat}'`:               {`1:6: bad pattern: invalid character class range: \p{XID_Strat}; did you mean XID_Start?`},
	`A = '\p{XID_Start}\p{Dash}\y'`:     {"1:27: bad pattern: invalid escape"},
	`skip more A = "a"`:                 {"1:11: rule A cannot be both skip and more"},
	`more A = '\z'`:                     {"1:1: no token follows the end of the input"},
	"skip A = \"a\"\nA = \"b\" / \"c\"": {"2:1: rules with one name must agree on skip and more"},
	"token A\nA = \"a\"":                {"2:1: A is already defined on line 1"},
	"token A B":                         {`1:9: unexpected B; "token A, B" names kinds`},
	"A = \"a\"\ninclude M\nmode M {\ninclude main\n}": {"4:9: mode main would include itself"},
	"A = \"a\"\ninclude Mian":                         {"2:9: unknown mode Mian"},
	"A = \"a\"\nelse push":                            {"2:6: push needs the name of a mode"},
	"A = \"a\" -> switch":                             {"1:12: switch needs the name of a mode"},
	"A = \"a\"\nmatch first":                          {`2:1: "match first" holds for the whole spec`},
	"match last\nA = \"a\"":                           {`1:7: want "match first" or "match anywhere"`},
	`A = words(x)`:                                    {"1:11: unexpected x; a word list reads"},
	`A = "a" -> popp`:                                 {"1:12: unknown action popp"},
	`A = "a" -> push`:                                 {"1:12: push needs the name of a mode"},
	"A = \"a\"\n}":                                    {"2:1: this } ends no mode"},
	"A = \"a\"\nmode M {\n}":                          {"2:6: mode M has no rules"},
	"A = \"a\"\nmode M {\nB = \"b\"":                  {"2:6: mode M is never ended"},
	"mode M {\nB = \"b\"\n}":                          {"1:1: the spec has no rules outside a mode"},
	"A = \"a\"\nmode main {\n}":                       {"2:6: main names the rules outside any mode"},
	"A = \"a\" -> push M\nmode M\n}":                  {"2:7: unexpected end of line; a mode opens with"},
	"A = \"a\" -> push Txet\nmode Text {\nB = b\n}":   {"1:17: unknown mode Txet; did you mean Text?", "3:5: unknown fragment b"},
}

func TestErrors(t *testing.T) {
	check := func(src string, want ...string) {
		_, err := regex.Parse("x", ticks(src))
		list, _ := errors.AsType[scanner.ErrorList](err)
		ok := len(list) == len(want)
		for i := 0; ok && i < len(want); i++ {
			ok = strings.HasPrefix(list[i].Error(), "x:"+want[i])
		}
		if !ok {
			t.Errorf("%.60q:\n got %q\nwant %q", src, []*scanner.Error(list), want)
		}
	}
	for src, want := range bad {
		check(src, want...)
	}
	check("A = "+strings.Repeat("(", 200_000), "1:1005: parentheses nest more than 1000 deep")
	check("A = '"+strings.Repeat("(", 200_000)+"'", "1:200005: bad pattern: missing closing )")
	chain := "A = f0\nlet f1500 = \"a\"\n"
	for i := range 1500 {
		chain += fmt.Sprintf("let f%d = f%d\n", i, i+1)
	}
	if _, err := regex.Parse("x", []byte(chain)); err == nil || !strings.Contains(err.Error(), "nest more than 1000 deep") {
		t.Errorf("a chain of fragments gives %v", err)
	}
	_, err := regex.Parse("x", []byte(strings.Repeat("?\n", 100)))
	if list, _ := errors.AsType[scanner.ErrorList](err); len(list) != 21 || list[20].Msg != "80 more errors from here on" {
		t.Errorf("100 errors give %v", err)
	}
}

func TestWarnings(t *testing.T) {
	spec, err := regex.Parse("x", []byte("let a = b\nlet b = \"b\"\nA = \"a\"\nmode M {\nB = \"b\" -> push M\n}\n"))
	if err != nil {
		t.Fatal(err)
	}
	want := `["x:1:5: fragment a is never used" "x:2:5: fragment b is never used" "x:4:6: mode M is never used: no rule in use pushes it"]`
	if got := fmt.Sprintf("%q", []*scanner.Error(spec.Warnings)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestSlipsAreWarnedOf(t *testing.T) {
	for src, want := range map[string]string{
		`A = '[a-z--[aeiou]]'`:            "x:1:10: Go's classes have no -- or &&",
		`A = '[a-z&&[^aeiou]]'`:           "x:1:10: Go's classes have no -- or &&",
		`A = '[\w-[0-9]]'`:                "x:1:9: Go's classes have no -- or &&",
		"let d = \"1\"\nA = d 'a{d}'":     "x:2:9: {d} matches that very text",
		`A = "[0-9]+"`:                    `x:1:5: "[0-9]+" is in double quotes`,
		`A = "\\d+"`:                      `x:1:5: "\\d+" is in double quotes`,
		`A = 'x[:alpha:]+'`:               "x:1:7: [:alpha:] is here a class of its own letters",
		`A = "a" -> pop`:                  "x:1:1: rule A pops, but no rule pushes",
		`A = "a" | '^'`:                   `x:1:11: ^ is an anchor and takes no text; for the character, write the literal "^"`,
		`A = '$'`:                         `x:1:5: $ is an anchor`,
		`skip A = "a" -> push main`:       "x:1:6: rule A is skipped and pushes main",
		`A = '[[:alpha:]+--/]\[:alpha:]'`: "",
		`A = "[]" | "[*]" | ".*" | "&&" | '[&|]' '&&' '\Q[:alpha:]\E{d}' '[-[]'`:   "",
		"skip A = \"a\" -> push M\nmode M {\ninclude N\n}\nmode N {\nE = '\\z'\n}": "",
	} {
		spec, err := regex.Parse("x", ticks(src))
		if err != nil {
			t.Errorf("%s: %v", src, err)
		} else if w := spec.Warnings; len(w) != min(1, len(want)) || want != "" && !strings.HasPrefix(w[0].Error(), want) {
			t.Errorf("%s gives %q; want %s", src, []*scanner.Error(w), want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	wide := func(mark string, first, second int) func(string) string {
		return func(s string) string {
			var b []byte
			for _, u := range utf16.Encode([]rune(mark + strings.ReplaceAll(s, "\n", "\r\n"))) {
				b = append(b, byte(u>>first), byte(u>>second))
			}
			return string(b)
		}
	}
	replace := func(pairs ...string) func(string) string { return strings.NewReplacer(pairs...).Replace }
	for name, save := range map[string]func(string) string{
		"clean":                 replace(),
		"byte-order mark":       func(s string) string { return "\uFEFF" + s },
		"CRLF":                  replace("\n", "\r\n"),
		"CR":                    replace("\n", "\r"),
		"UTF-16LE":              wide("\uFEFF", 0, 8),
		"UTF-16BE":              wide("\uFEFF", 8, 0),
		"UTF-16LE with no mark": wide("", 0, 8),
		"tabs and blank lines":  replace("\n", " \t\n\n\t", " = ", "\t=\t"),
		"no final newline":      func(s string) string { return strings.TrimSuffix(s, "\n") },
	} {
		dir := t.TempDir()
		for file, text := range map[string]string{"x.lex": "A = words(\"w.txt\")i\nB = \"𝄞\"\n", "w.txt": "São Tomé\nUK\n"} {
			if err := os.WriteFile(filepath.Join(dir, file), []byte(save(text)), 0o644); err != nil {
				t.Fatal(err)
			}
		}
		spec, err := regex.ParseFile(filepath.Join(dir, "x.lex"))
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := dump(spec); got != `A=words["São Tomé" "UK"]i; B=[\x{1d11e}]` {
			t.Errorf("%s: got %s", name, got)
		}
	}
	for src, want := range map[string]string{"\xff\xfeA\x00\x00\xd8": "x:1:3: the file is in UTF-16, but", "\xff\xfe\x00\x00": "x:1:1: the file is in UTF-32"} {
		if _, err := regex.Parse("x", []byte(src)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v; want %s", src, err, want)
		}
	}
}
