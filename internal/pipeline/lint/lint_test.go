package lint_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
	"github.com/lexshrink/lexshrink/internal/warning"
)

// warnings returns those for a spec in which ' stands for a backtick, and ; for a new line.
func warnings(t *testing.T, spec string) warning.List {
	return gentest.Compile(t, strings.NewReplacer("'", "`", "; ", "\n").Replace(spec)).Warnings
}

func TestTrapsAreWarnedOf(t *testing.T) {
	for _, c := range []struct {
		spec string
		code warning.Code
		want string
	}{
		{`Name = '[a-z]+' !/ "("; Open = "("`, warning.StopsShort, `"aa(" gives the Name "a"`},
		{`let d = '\d'; Int = d d* !/ "."; Other = '.'`, warning.StopsShort, `"00." gives the Int "0"`},
		{`Name = '[a-z]+' - "if"`, warning.StopsShort, `"if" gives the Name "i"`},
		{`let name = '\pL+' - ("не" | "да"); Var = "$" name`, warning.StopsShort, `"$да" gives the Var "$д"`},
		{`let digit = "0"-"9"; Number = digit+`, warning.IdleDifference, "`[0-9]`"},
		{`Date = '\d+' - '[a-z]+'`, warning.IdleDifference, `write "-"`},
		{`Bool = "true" / "false"`, warning.ForeignSyntax, `"truefalse"; for a choice, write |`},
		{`Bool = "true" / "false"; Name = '[a-z]+'`, warning.ForeignSyntax, `"truefalse"`},
		{`Sign = "+" / "-"; Number = '\d+'`, warning.ForeignSyntax, `"+-"`},
		{`let long = '<.*?>'; Value = '\d+' | '0x[0-9A-F]+' | long`, warning.BeatenChoice, `only "0" of "0x0", since a lazy operator`},
		{`match first; Op = "<" | "<=" | "="`, warning.BeatenChoice, `only "<" of "<="`},
		{`match first; Keyword = '(?i)(in|int|for)'`, warning.BeatenChoice, `only "in" of "int"`},
		{`Name = '[a-z]+'; Keyword = "if" | "else" | "NULL"`, warning.ShadowedWord, `never gives "if": Name on line 1`},
		{`Name = '[a-z]+'; Keyword = '(if|in|NULL)\b'`, warning.ShadowedWord, `never gives "if"`},
		{`match first; Minus = "-"; Op = "+" | "->"`, warning.ShadowedWord, `never gives "->": Minus on line 2 comes first, and takes "-"`},
		{`Word = '[a-z]+'; End = '\n|\z'`, warning.LoneAnchor, "add the rule End = `\\z`"},
		{`let end = '$'; End = ";" | end`, warning.LoneAnchor, "only an anchor"},
		{`match anywhere; Hit = '\bä\b'`, warning.ASCIIBoundary, `"ä"`},
		{`match anywhere; Hit = '\b' ("tea" | "café") '\b'`, warning.ASCIIBoundary, `"café"`},
		{`Word = '\b\p{Greek}+'`, warning.ASCIIBoundary, "word boundary"},
		{`skip Space = " "; more String = '"[^"]*"'`, warning.DroppedMore, `"\"\" " gives no String`},
		{`A = "a" -> switch M; mode M {; B = "b"; else pop; }`, warning.NothingPushed, `Invalid, as in "aa"`},
		{`A = "a" -> push N; else pop; mode N {; B = "b" -> pop; }`, warning.NothingPushed, "mode main"},
	} {
		if got := warnings(t, c.spec); len(got) != 1 || got[0].Code != c.code || !strings.Contains(got[0].Message, c.want) {
			t.Errorf("%s\n got %v\nwant one warning with %s", c.spec, got, c.want)
		}
	}
}

func TestSoundSpecsDrawNoWarning(t *testing.T) {
	for _, spec := range []string{
		`Name = '[a-z]+' !/ '[a-z(]'; Open = "("`,
		`Call = '[a-z]+' / "("; Name = '[a-z]+' !/ "("; Open = "("`,
		`If = "if"; Name = '[a-z]+' - "if"`,
		`let any = '(?s).'; Comment = "/*" (any* - any* "*/" any*) "*/"`,
		`Consonants = ('[a-z]' - '[aeiou]')+`,
		`Prefix = "r" / "\""; String = '"[^"]*"'`,
		`Int = '\d+' / ".."; Dots = ".."`,
		`Doc = '[a-z]+' - "if" ... "."`,
		`boundary '\pL'; match anywhere; Hit = '\bä\b'`,
		`Dash = "-" / '\s'`,
		`match first; Op = "<=" | "<"; Keyword = '(in|int)\b'; Other = '\s|.'`,
		`String = '"[^"]*"' | '""".*"""'`,
		`Assign = "="; Equal = "=="; Name = '\w+'; Other = "=" | "==" | "_" | "+" | '(?s).'`,
		`match first; Directive = '(?m)^[a-z]+'; Keyword = "if" | "in"`,
		`Comment = '//.*(\n|\z)'; End = "\n"; End = '\z'`,
		`Keyword = '(?i)\b(ask|select)\b'; Rest = '\b[^ ]+'`,
		`skip Space = " "; more Open = "/*" -> push C; mode C {; skip End = "*/" -> pop; more Body = '(?s).'; }`,
		`skip Space = " "; more Sign = "-"; Number = '\d+'`,
		`A = "a" -> push M; mode M {; B = "b" -> switch N; }; mode N {; C = "c"; else pop; }`,
	} {
		if got := warnings(t, spec); len(got) > 0 {
			t.Errorf("%s\n got %v", spec, got)
		}
	}
	examples, _ := filepath.Glob("../../../examples/*/*.lex")
	workloads, _ := filepath.Glob("../../../bench/specs/*.lex")
	if len(examples) == 0 || len(workloads) == 0 {
		t.Fatal("the specs of the project have moved")
	}
	for _, path := range append(examples, workloads...) {
		for _, w := range gentest.Load(t, path).Warnings {
			if w.Code != warning.UnusedMode { // Go code may enter it
				t.Errorf("%v: %s", w.Pos, w.Message)
			}
		}
	}
}
