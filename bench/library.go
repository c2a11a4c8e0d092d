package main

// The parts that run the committed examples in this process.

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/examples/fields"
	"github.com/lexshrink/lexshrink/examples/golang"
	"github.com/lexshrink/lexshrink/examples/json"
	"github.com/lexshrink/lexshrink/examples/sql"
	"github.com/lexshrink/lexshrink/regex"
)

// goPattern writes an expression without word lists in Go's regexp syntax.
func goPattern(e *regex.Expr) string { return strings.ReplaceAll(e.String(), "(", "(?:") }

// logFields returns the fields of a made-up log. Each line has one field of every
// kind in fields.lex, and one of none; shuffled, it has as many of any kinds.
func logFields(n int, shuffled bool) []string {
	r := rand.New(rand.NewPCG(1, 2))
	pick := func(from string) string { return strings.Fields(from)[r.IntN(len(strings.Fields(from)))] }
	hex := func(digits int) string {
		return fmt.Sprintf("%016x%016x%016x", r.Uint64(), r.Uint64(), r.Uint64())[:digits]
	}
	const names = "api users orders index.html static v2 timeout connection db-primary cache_miss"
	makers := []func() string{
		func() string { return fmt.Sprintf("%d.%d.%d.%d", r.IntN(256), r.IntN(256), r.IntN(256), r.IntN(256)) },
		func() string { return fmt.Sprintf("20%02d-%02d-%02d", r.IntN(30), 1+r.IntN(12), 1+r.IntN(28)) },
		func() string { return pick("DEBUG INFO WARN ERROR") },
		func() string { return pick("GET POST PUT DELETE") },
		func() string { return pick("200 204 301 404 500") },
		func() string { return hex(8) + "-" + hex(4) + "-" + hex(4) + "-" + hex(4) + "-" + hex(12) },
		func() string { return hex(40) },
		func() string { return fmt.Sprint(r.IntN(1000000)) },
		func() string { return "/" + pick(names) + "/" + pick(names) },
		func() string { return pick(names) },
		func() string { return pick(names) + "=" + pick(names) },
	}
	all := make([]string, n)
	for i := range all {
		if shuffled {
			all[i] = makers[r.IntN(len(makers))]()
		} else {
			all[i] = makers[i%len(makers)]()
		}
	}
	return strings.Fields(strings.Join(all, " "))
}

func match(*workspace) error {
	spec, err := regex.ParseFile("../examples/fields/fields.lex")
	if err != nil {
		return err
	}
	var rules []*regexp.Regexp
	for _, r := range spec.Rules {
		rules = append(rules, regexp.MustCompile("^"+goPattern(r.Expr)+"$"))
	}
	byRegexp := func(s string) fields.Kind {
		if i := slices.IndexFunc(rules, func(re *regexp.Regexp) bool { return re.MatchString(s) }); i >= 0 {
			return fields.Kind(i + 2)
		}
		return fields.KindInvalid
	}
	heading("Fields", "Match", "regexp", "Speed against regexp")
	for i, order := range []string{"in log lines", "shuffled"} {
		input := logFields(100_000, i == 1)
		got, want := make([]fields.Kind, len(input)), make([]fields.Kind, len(input))
		t := race.Run(race.Ready(func() {
			for j, s := range input {
				got[j] = fields.Match(s)
			}
		}), race.Ready(func() {
			for j, s := range input {
				want[j] = byRegexp(s)
			}
		}))
		if !slices.Equal(got, want) {
			return fmt.Errorf("the matcher and regexp disagree")
		}
		each := func(t race.Times) string { return fmt.Sprintf("%.0f ns", t.Median()/float64(len(input))*1e9) }
		row(order, each(t[0]), each(t[1]), ratio(t[0].SpeedAgainst(t[1])))
	}
	return nil
}

// participleRules writes a spec as participle's users would: keywords are left to
// the identifier rule, and punctuation is one rule. Since the first match wins
// there, later patterns and longer punctuation come first.
func participleRules(spec *regex.Spec) []lexer.SimpleRule {
	var rules []lexer.SimpleRule
	var literals []*regex.Expr
	hasIdent := slices.ContainsFunc(spec.Rules, func(r regex.Rule) bool { return r.Name == "Ident" })
	for _, r := range spec.Rules {
		switch pattern := goPattern(r.Expr); {
		case r.Skip:
			rules = append(rules, lexer.SimpleRule{Name: strings.ToLower(r.Name), Pattern: pattern})
		case strings.Contains(pattern, ","): // it repeats
			rules = append(rules, lexer.SimpleRule{Name: r.Name, Pattern: pattern})
		case !hasIdent || strings.Contains(pattern, `\x`):
			literals = append(literals, r.Expr)
		}
	}
	slices.Reverse(rules)
	slices.SortStableFunc(literals, func(a, b *regex.Expr) int { return len(b.Subs) - len(a.Subs) })
	return append(rules, lexer.SimpleRule{Name: "Punct", Pattern: goPattern(&regex.Expr{Op: regex.OpAlternate, Subs: literals}) + "|."})
}

// participleLexers compares the two as participle sees them, on the last lines of
// each input.
func participleLexers(*workspace) error {
	const sample = 512 << 10
	heading("Input", "lexshrink's Definition", "participle's lexer", "Speed against participle", "Tokens of each")
	for _, c := range []struct {
		workload
		ours lexer.StringDefinition
	}{{goWorkload, golang.Definition{}}, {sqlWorkload, sql.Definition{}}, {jsonWorkload, json.Definition{}}} {
		data, err := c.read()
		if err != nil {
			return err
		}
		spec, err := regex.ParseFile(c.spec)
		if err != nil {
			return err
		}
		theirs, err := lexer.NewSimple(participleRules(spec))
		if err != nil {
			return err
		}
		data = data[max(0, len(data)-sample):]
		src := string(data[bytes.IndexByte(data, '\n')+1:])
		var counts [2]int
		contender := func(i int, d lexer.StringDefinition) race.Contender {
			return race.Ready(func() {
				l, failure := d.LexString("", src)
				var t lexer.Token
				for counts[i] = 0; failure == nil && !t.EOF(); counts[i]++ {
					t, failure = l.Next()
				}
				err = cmp.Or(err, failure)
			})
		}
		t := race.Run(contender(0, c.ours), contender(1, theirs))
		if err != nil {
			return err
		}
		row(c.name, megabytesPerSecond(len(src), t[0].Median()), megabytesPerSecond(len(src), t[1].Median()),
			ratio(t[0].SpeedAgainst(t[1])), fmt.Sprint(counts[0], ", ", counts[1]))
	}
	return nil
}

// reader lexes a stream of 1 GB, and reports the memory that this allocates.
func reader(*workspace) error {
	data, err := jsonInput()
	if err != nil {
		return err
	}
	var copies []io.Reader
	for len(copies)*len(data) < 1e9 {
		copies = append(copies, bytes.NewReader(data))
	}
	size := len(copies) * len(data)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	begun := time.Now()
	l := json.NewReaderLexer(io.MultiReader(copies...))
	var t json.Token
	for t.Kind != json.KindEOF {
		t, err = l.Next()
	}
	took := time.Since(begun)
	runtime.ReadMemStats(&after)
	if err != nil || t.End != size {
		return fmt.Errorf("stopped at byte %d of %d: %v", t.End, size, err)
	}
	heading("Bytes of JSON", "Speed", "Bytes allocated in all")
	row(fmt.Sprint(size), megabytesPerSecond(size, took.Seconds()), fmt.Sprint(after.TotalAlloc-before.TotalAlloc))
	return nil
}
