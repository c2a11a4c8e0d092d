package json

import (
	"errors"
	"io"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

const sample = "{\"größe\": [1, -2.5e3, true,\r\n\t{\"日本\": null, \"a\\\"\\u00e9\": []}],\n \"\": {}, \"f\": false}\n"

var participleLexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: `[ \t\r\n]+`},
	{Name: "True", Pattern: `true`},
	{Name: "False", Pattern: `false`},
	{Name: "Null", Pattern: `null`},
	{Name: "String", Pattern: `"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*"`},
	{Name: "Number", Pattern: `-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?`},
	{Name: "Punct", Pattern: `[{}\[\]:,]`},
})

func TestSameTreeAsWithParticiplesLexer(t *testing.T) {
	want, err := participle.MustBuild[Value](participle.Lexer(participleLexer)).ParseString("x.json", sample)
	if err != nil || len(want.Members) != 3 {
		t.Fatal(want, err)
	}
	for way, parse := range map[string]func() (*Value, error){
		"string": func() (*Value, error) { return Parse("x.json", sample) },
		"reader": func() (*Value, error) { return parser.Parse("x.json", strings.NewReader(sample)) },
		"bytes": func() (*Value, error) {
			src := []byte(sample)
			defer clear(src)
			return parser.ParseBytes("x.json", src)
		},
	} {
		if got, err := parse(); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("from a %s, the tree differs (error: %v)", way, err)
		}
	}
}

func TestParticiplesConventions(t *testing.T) {
	var _ interface {
		lexer.StringDefinition
		lexer.BytesDefinition
	} = Definition{}
	if eof := (Definition{}).Symbols()["EOF"]; eof != lexer.EOF {
		t.Errorf("EOF is %d", eof)
	}
	_, err := Parse("x.json", "[\n \"é\", §]")
	want := lexer.Position{Filename: "x.json", Offset: 9, Line: 2, Column: 7}
	if e, ok := errors.AsType[*lexer.Error](err); !ok || e.Pos != want || e.Msg != `lexer: invalid input text "§]"` {
		t.Errorf("an invalid token gives %#v", err)
	}
	broken := errors.New("broken")
	if _, err := (Definition{}).Lex("", iotest.ErrReader(broken)); !errors.Is(err, broken) {
		t.Errorf("a read error gives %v", err)
	}
}

func drain(l *ReaderLexer) (texts []string, err error) {
	for {
		t, err := l.Next()
		if t.Kind == KindEOF {
			return texts, err
		}
		texts = append(texts, l.Text())
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(p []byte) (int, error) { return f(p) }

func TestReaderErrors(t *testing.T) {
	broken := errors.New("broken")
	text := strings.NewReader
	for _, c := range []struct {
		name  string
		in    io.Reader
		limit int
		want  []string
		err   error
	}{
		{"a token cut short is withheld", io.MultiReader(text("[1,23"), iotest.ErrReader(broken)), 100, []string{"[", "1", ","}, broken},
		{"data that comes with the error", iotest.DataErrReader(io.MultiReader(text("[1]"), iotest.ErrReader(broken))), 100, []string{"[", "1", "]"}, broken},
		{"a token cut short after much backing up", iotest.DataErrReader(io.MultiReader(text(strings.Repeat(`"\`, 99)+"\n\""+strings.Repeat("a", 99)), iotest.ErrReader(broken))),
			1000, slices.Repeat([]string{`"`, `\`}, 99), broken},
		{"within the limit", text(`[1234,"abc"]`), 5, []string{"[", "1234", ",", `"abc"`, "]"}, nil},
		{"no limit", iotest.OneByteReader(text(`[` + strings.Repeat("1", 1<<17))), math.MaxInt, []string{"[", strings.Repeat("1", 1<<17)}, nil},
		{"over the limit", text(`[12345,1]`), 5, []string{"["}, ErrTooLong},
		{"over the limit, byte by byte", iotest.OneByteReader(text(`[12345,1]`)), 5, []string{"["}, ErrTooLong},
		{"no progress", readerFunc(func([]byte) (int, error) { return 0, nil }), 100, nil, io.ErrNoProgress},
	} {
		l := NewReaderLexer(c.in)
		l.SetLimit(c.limit)
		got, err := drain(l)
		if _, again := l.Next(); !slices.Equal(got, c.want) || !errors.Is(err, c.err) || again != err {
			t.Errorf("%s: got %.50q, %v, then %v; want %.50q, %v", c.name, got, err, again, c.want, c.err)
		}
	}
}

func TestReaderDoesNotWaitForMoreThanItNeeds(t *testing.T) {
	l := NewReaderLexer(io.MultiReader(strings.NewReader(`{"a"`), readerFunc(func([]byte) (int, error) {
		t.Fatal("it read on after a whole token")
		return 0, nil
	})))
	for _, want := range []Kind{KindLBrace, KindString} {
		if got, err := l.Next(); got.Kind != want || err != nil {
			t.Errorf("got %v, %v; want %v", got.Kind, err, want)
		}
	}
}

func TestReaderDoesNotKeepTheStream(t *testing.T) {
	chunk := strings.Repeat(sample, 10_000)
	var chunks []io.Reader
	for range 50 {
		chunks = append(chunks, strings.NewReader(chunk))
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	l := NewReaderLexer(io.MultiReader(chunks...))
	var last Token
	for last.Kind != KindEOF {
		last, _ = l.Next()
	}
	runtime.ReadMemStats(&after)
	line, _ := l.Position(last.End)
	if used := after.TotalAlloc - before.TotalAlloc; used > 1<<20 || last.End != 50*len(chunk) || line != 50*10_000*3+1 {
		t.Errorf("allocated %d bytes, and ended at %d on line %d", used, last.End, line)
	}
}

// In quadratic time, each of these would take hours.
func TestReaderIsLinear(t *testing.T) {
	const n = 1 << 20
	for src, tokens := range map[string]int{
		`"` + strings.Repeat("a", n) + `"`:  1,
		strings.Repeat(`"\`, n/2):           n,
		strings.Repeat(`"\`, n/2) + "\n[1]": n + 3,
	} {
		if got, err := drain(NewReaderLexer(iotest.OneByteReader(strings.NewReader(src)))); len(got) != tokens || err != nil {
			t.Errorf("%.10q gives %d tokens, %v; want %d", src, len(got), err, tokens)
		}
	}
}
