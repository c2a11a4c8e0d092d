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
		{`A = "a" -> push M; mode M {; Name = '[a-z]+' - "if" -> pop; }`, warning.StopsShort, `in mode M, rule Name`},
		{`If = "if" -> push M; include Names; mode M {; include Names; }; mode Names {; Name = '[a-z]+' - "if"; }`, warning.StopsShort, `in mode M, rule`},
		{`match anywhere; Hit = '\b' ("c++" | "go") '\b'`, warning.SymbolBoundary, `"c++" gives no Hit, and "c++x" does`},
		{`match anywhere; boundary '\pL'; Hit = '\b\.net\b'`, warning.SymbolBoundary, `".net" gives no Hit, and "x.net" does`},
		{`Op = '(and|&&)\b'`, warning.SymbolBoundary, `"&&"`},
		{`match anywhere; Hit = '\<go\>'`, warning.ForeignSyntax, `"<word>"`},
		{`Word = '\<(if|else)\>'`, warning.ForeignSyntax, `"<word>"`},
		{`match anywhere; Hit = '\b{start-half}-7'`, warning.ForeignSyntax, `the very text "{start-half}"`},
		{`Raw = "<" tag:"style"i ">" ... "</" tag ">"`, warning.CaseRepeated, `"<style></STYLE>"`},
		{`Raw = '<(?P<tag>(?i:pre|title))>' ... "</" tag ">"`, warning.CaseRepeated, `"<pre></PRE>"`},
		{`A = "a" -> push M; mode M {; include N -> pop; }; mode N {; B = "b" -> push main; }`, warning.IdleAction, `the B of "ab"`},
		{`skip Mark = '\A\x{FEFF}'; Directive = '(?m)^%\w+'; Op = "%"; Word = '\w+'`, warning.HiddenLineStart, `"\ufeff%a" gives no Directive`},
		{`Open = "<?"; Text = '(?s).+?' / ("<?" | '\z')`, warning.RunsOver, `"<?a<?" gives the Text "<?a"`},
		{`Tag = '<\w+>'; Text = '.+?' / "<"`, warning.RunsOver, `write "else Text"`},
		{`match anywhere; Hit = '\b' "c++" '\b'`, warning.SymbolBoundary, `write whole(x)`},
		{`Raw = "<" tag:"pre"i ">" ... "</" tag ">"`, warning.CaseRepeated, `write (tag)i`},
		{`Open = "<" t:"pre"i ">" -> push M(t); mode M(tag) {; End = "</" tag ">" -> pop; else Text; }`, warning.CaseRepeated, `does not match "</PRE>"`},
		{`Open = t:'\w+' ":" -> push L(t); mode L(t) {; Go = "!" -> switch M(t); }; mode M(t) {; Name = '\w+'; End = t -> pop; }`,
			warning.ShadowedWord, `rule End never gives "a": Name on line 6`},
		{`A = "a"; else switch M; mode M {; B = "b"; else pop, pop; }; mode N {; C = "c"; }`, warning.UnusedMode, "mode N"},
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
		`If = "if"; include Names; mode Names {; Name = '[a-z]+' - "if"; }`,
		`match anywhere; Hit = '\bgo\b' | '\bc\+\+\B' | '\B\.net\b'`,
		`Quote = '"\b'; Dot = '\b\.'; Name = '\w+'`,
		`Shift = '\<\<|\>\>|\<=|\>'; Braces = '\b\{\w+\}'`,
		`Doc = "<<" tag:'[A-Za-z]+' ... tag; Hex = mark:'[xX]' ... mark`,
		`A = "a" -> push M; mode M {; include N -> pop; }; mode N {; B = "b" -> push main; C = "c"; }`,
		`skip Mark = '\A\x{FEFF}'; Directive = '((?m)^|\A\x{FEFF})%\w+'; Op = "%"`,
		`skip Space = '[\s\x{FEFF}]+'; Script = '\A#!.*'`,
		`match first; Open = "<?"; Text = '(?s).+?' / ("<?" | '\z')`,
		`match anywhere; Hit = whole("c++" | ".net" | "go")`,
		`Raw = "<" tag:"style"i ">" ... "</" (tag)i ">"`,
		`Open = t:'\w+' ":" -> push M(t); mode M(t) {; End = t -> pop; Name = '\w+'; }`,
		`Open = t:'\w+' ":" -> push M(t); mode M(t) {; Name = '(?m)^\w+'; End = t -> pop; else Text; }`,
		`A = "a" -> switch M, push N; mode M {; B = "b"; }; mode N {; C = "c"; else pop; }`,
		`A = "a"; else push M; mode M {; B = "b" -> pop; }`,
		`skip Space = " "; more Open = "'"; else Text`,
		`End = "*/"; Comment = '/\*.*?' / "*/"`,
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

func TestElsePopIsWarnedOfOnItsLine(t *testing.T) {
	if got := warnings(t, `A = "a" -> switch M; mode M {; B = "b"; else pop; }`); len(got) != 1 || got[0].Pos.Line != 4 {
		t.Errorf("got %v; want one warning on line 4", got)
	}
}
