package tailor_test

import (
	"go/format"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/tailor"
)

func TestSettle(t *testing.T) {
	settings := tailor.Settings{
		Features: map[string]bool{"on": true, "off": false},
		Tables:   map[string]cells.Table{"zero": {}, "narrow": {Width: 5}, "plain": {Width: 8}, "wide": {Width: 16}},
		Renames:  map[string]string{"own": "plain"},
	}
	// In these, a semicolon stands for a new line.
	for body, want := range map[string]string{
		"// About a.;if off {;a();};b()":                       "b()",
		"// About a.;if on {;a();} else {;b();};c()":           "// About a.;a();c()",
		"if off {;a();} else if x && on {;b();};c()":           "if x {;b();};c()",
		"if x {;a();} else if off {;b();};c()":                 "if x {;a();};c()",
		"if x {;a();} else if !off {;b();} else {;c();}":       "if x {;a();} else {;b();}",
		"if x {;a();} else if off {;b();} else {;c();}":        "if x {;a();} else {;c();}",
		"if on {;return 1;};// Otherwise.;a();return 2":        "return 1",
		"var x int;var y T;if off {;a();} else {;x, y = b();}": "x, y := b()",
		"var x T;if on {;x = 1;}":                              "var x T;x = 1",
		"var y T;if on {;x = b();}":                            "var y T;x = b()",
		"return off && x || y && !off":                         "return y",
		"return plain[int(b)] + wide[i+1]":                     "return int(plain[b]) + int(pairAt(wide, i+1))",
		"return plain[plain[i]] != 0":                          "return plain[plain[i]] != 0",
		"return on || x":                                       "return true",
		"return zero[i] + narrow[i+1] + Kind(wide[own[i]])":    "return zero + int(cell2(narrow, 5, i+1)) + Kind(pairAt(wide, int(plain[i])))",
	} {
		wrap := func(body string) string { return "func f() {\n" + strings.ReplaceAll(body, ";", "\n") + "\n}\n" }
		settled, err := tailor.Settle("package p\n\n// For readers here.\n\nimport \"io\"\n\n"+wrap(body), settings)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := format.Source([]byte(settled))
		if formatted, _ := format.Source([]byte(wrap(want))); string(got) != string(formatted) {
			t.Errorf("%s gives\n%s\nwant\n%s", body, settled, formatted)
		}
	}
}

type prefixer struct{}

func (prefixer) Name(base string) string   { return "X" + base }
func (prefixer) Member(base string) string { return base + "_" }
func (prefixer) Import(name string) string { return strings.Replace(name, "io", "iopkg", 1) }
func (prefixer) Offers(part string) bool   { return part != "T.Withheld" }

func TestFinish(t *testing.T) {
	got, err := tailor.Finish(tailor.File{
		Preamble: "// Above.\n", Package: "p", Imports: []string{"io", "strconv"},
		Declarations: `
// T holds a [table], but no [other].
type T struct {
	used int
	// idle is only for Withheld.
	idle string
}

// Get says [table] too.
func (t T) Get(in io.Reader) int {
	size := t.used // [table] may be a spec's text here
	return size + len(table)
}

func (t T) Withheld() string { return t.idle + strconv.Itoa(size) }

const (
	size  = 1
	table = "\x00\x01"
)
`}, prefixer{})
	const want = `// Above.

package p

import (
	iopkg "io"
)

// XT holds a [Xtable], but no [other].
type XT struct {
	used_ int
}

// Get says [Xtable] too.
func (t XT) Get(in iopkg.Reader) int {
	size := t.used_ // [table] may be a spec's text here
	return size + len(Xtable)
}

const (
	Xtable = "\x00\x01"
)
`
	if err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}

func TestPaste(t *testing.T) {
	const marked = `
// sum adds.
//
//tailor:paste
func sum(a, b int) int { return a + double(b) }

// double doubles.
//
//tailor:paste
func double(n int) int { return n * 2 }

// skip moves i.
//
//tailor:paste
func (l *T) skip(i, by int) int {
	limit := l.limit
	i += by % limit
	return i
}

// square names its argument.
//
//tailor:paste
func square(n int) int {
	v := n + 1
	return v * v
}

// sign has two returns.
//
//tailor:paste
func sign(n int) int {
	if n < 0 {
		return -1
	}
	return 1
}
`
	for body, want := range map[string]string{
		"x = 3 * sum(y, z-1)":           "x = 3 * (y + (z-1)*2)",
		"i = l.skip(i, 2);f()":          "limit := l.limit;i += 2 % limit;f()",
		"i = l.skip(i, 2);f(limit)":     "{;limit := l.limit;i += 2 % limit;};f(limit)",
		"limit = l.skip(i, 2)":          "limit = l.skip(i, 2)",
		"j = l.skip(j, limit)":          "i, by := j, limit;limit := l.limit;i += by % limit;j = i",
		"i = other.skip(i, 2)":          "i = other.skip(i, 2)",
		"x := square(y)":                "v := y + 1;x := v * v",
		"x := square(y);z := square(x)": "v := y + 1;x := v * v;z := square(x)",
		"x = square(y);z = square(x)":   "v := y + 1;x = v * v;{;v := x + 1;z = v * v;}",
		"i := l.skip(j, 2)":             "i := j;limit := l.limit;i += 2 % limit",
		"x := 1 + square(y)":            "x := 1 + square(y)",
		"return sign(n)":                "if n < 0 {;return -1;};return 1",
		"n = sign(n);f(sign(n))":        "n = sign(n);f(sign(n))",
	} {
		wrap := func(body string) string { return "func f() {\n" + strings.ReplaceAll(body, ";", "\n") + "\n}\n" }
		pasted, err := tailor.Paste(wrap(body) + marked)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := format.Source([]byte(pasted))
		if formatted, _ := format.Source([]byte(wrap(want))); !strings.HasPrefix(string(got), string(formatted)) || strings.Contains(pasted, "tailor:") {
			t.Errorf("%s gives\n%s\nwant\n%s", body, pasted, formatted)
		}
	}
}
