package main

// Cutting lines into fields, beside regexp and re2go with tags.

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	grok "github.com/elastic/go-grok/patterns"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

const packageLine = `(?P<day>\d{4}-\d\d-\d\d) (?P<time>[\d:]+) (?P<verb>\w+) (?P<rest>.*) (?P<last>\S+)`

// taggedPackageLine is the same for re2go. Its line ends in a sentinel, and it reads bytes.
const taggedPackageLine = `package x

func Cut(str string, spans []int) bool {
	var cur, mar, day, time0, time1, verb0, verb1, rest0, rest1, last0, last1 int
	/*!stags:re2c format = "var @@ int\n"; */
	/*!re2c
	re2c:tags = 1;
	re2c:yyfill:enable = 0;
	re2c:define:YYCTYPE = byte;
	re2c:define:YYPEEK = "str[cur]";
	re2c:define:YYSKIP = "cur++";
	re2c:define:YYBACKUP = "mar = cur";
	re2c:define:YYRESTORE = "cur = mar";
	re2c:define:YYSTAGP = "@@{tag} = cur";
	re2c:define:YYSTAGN = "@@{tag} = -1";
	re2c:define:YYSHIFTSTAG = "@@{tag} += @@{shift}";

	[0-9]{4} "-" [0-9]{2} "-" [0-9]{2} @day " " @time0 [0-9:]+ @time1 " " @verb0 [0-9A-Za-z_]+ @verb1
	" " @rest0 [^\x00\n]* @rest1 " " @last0 [^\x00\t\n\f\r ]+ @last1 [\x00] {
		spans[0], spans[1], spans[2], spans[3], spans[4] = 0, day, time0, time1, verb0
		spans[5], spans[6], spans[7], spans[8], spans[9] = verb1, rest0, rest1, last0, last1
		return true
	}
	* { return false }
	*/
}
`

var grokReference = regexp.MustCompile(`%\{(\w+)(?::([\w.]+))?(?::\w+)?\}`)

// grokPattern writes out one of go-grok's patterns, with a group for each of its named fields.
func grokPattern(name string) string {
	known := maps.Clone(grok.Default)
	maps.Copy(known, grok.Httpd)
	return grokReference.ReplaceAllStringFunc(known[name], func(reference string) string {
		m := grokReference.FindStringSubmatch(reference)
		if m[2] == "" {
			return "(?:" + grokPattern(m[1]) + ")"
		}
		return "(?P<" + strings.ReplaceAll(m[2], ".", "_") + ">" + grokPattern(m[1]) + ")"
	})
}

// accessLog makes up lines of Apache's combined format, for the paths in GOROOT.
func accessLog() (log []byte, err error) {
	paths, err := goPaths()
	r := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	for i, path := range race.Lines(string(paths), "")[:2000] {
		host := fmt.Sprintf("%d.%d.%d.%d", r.IntN(256), r.IntN(256), r.IntN(256), r.IntN(256))
		log = fmt.Appendf(log, "%s - %s [%s] \"%s /%s HTTP/1.1\" %s %d %q %q\n",
			pick(host, host, host, fmt.Sprintf("2001:db8::%x", r.IntN(1<<16)), "crawler.example.org"), pick("-", "-", "-", "guest"),
			time.Unix(1_700_000_000+int64(i)*9973, 0).UTC().Format("02/Jan/2006:15:04:05 -0700"),
			pick("GET", "GET", "GET", "POST"), path, pick("200", "200", "304", "404"), r.IntN(100_000), pick("-", "https://example.com/"+filepath.Dir(path)),
			pick("curl/8.5.0", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0",
				"Mozilla/5.0 (Windows NT 10.0; Win64; x64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/126.0.0.0 Safari/537.36"))
	}
	return log, err
}

func groups(w *workspace) error {
	heading("Lines", "Cutter", "Matches", "Time for a line", "Speed against regexp", "Allocations", "Time to generate")
	if err := w.compareCutters("dpkg's log", packageLine, matching(packageLog), taggedPackageLine); err != nil {
		return err
	}
	return w.compareCutters("Apache's combined format", grokPattern("COMBINEDAPACHELOG"), accessLog, "")
}

// compareCutters races the groups of a pattern. If forRe2go is not empty, it is a rival's source.
func (w *workspace) compareCutters(name, pattern string, read func() ([]byte, error), forRe2go string) error {
	input, _, err := w.input(workload{read: read})
	if err != nil {
		return err
	}
	spec, err := w.file("x.lex", []byte("Line = `"+pattern+"`\n"))
	if err != nil {
		return err
	}
	fields := slices.DeleteFunc(regexp.MustCompile(pattern).SubexpNames(), func(name string) bool { return name == "" })
	copying := ""
	for i, field := range fields {
		copying += fmt.Sprintf("spans[%d], spans[%d] = g.%[3]s.Start, g.%[3]s.Start+len(g.%[3]s.Text)\n", 2*i, 2*i+1, casefold.Capitalize(field))
	}
	names, took := []string{"regexp"}, []string{""}
	imports := fmt.Sprintf("%q\n", module+"/race/rival")
	entries := fmt.Sprintf("rival.Submatches(%q, %q),\n", input, pattern)
	for i, g := range []generator{lexshrink("--with", "groups"), lexshrink("--with", "groups", "--small")} {
		dir, duration, err := w.generate(g, spec)
		if err != nil {
			return err
		}
		names, took = append(names, g.name), append(took, fmt.Sprintf("%.2f s", duration.Seconds()))
		imports += fmt.Sprintf("p%d %q\n", i, importPath(dir))
		entries += fmt.Sprintf("race.Fields(%q, \"\", %d, func(s string, spans []int) bool {\ng, ok := p%d.MatchLine(s)\n%sreturn ok\n}),\n", input, len(fields), i, copying)
	}
	if forRe2go != "" {
		source, err := w.file("x.re", []byte(forRe2go))
		if err == nil {
			_, err = output("re2go", "-o", strings.TrimSuffix(source, ".re")+".go", source)
		}
		if err != nil {
			return err
		}
		names, took = append(names, "re2go with tags"), append(took, "")
		imports += fmt.Sprintf("re2go %q\n", importPath(filepath.Dir(source)))
		entries += fmt.Sprintf("race.Fields(%q, \"\\x00\", %d, re2go.Cut),\n", input, len(fields))
	}
	results, err := w.raceProgram(imports, entries)
	for i, r := range results {
		lines := r.Tokens / len(fields)
		row(name, names[i], fmt.Sprint(lines), fmt.Sprintf("%.0f ns", r.Times.Median()*1e9/float64(lines)),
			ratio(r.Times.SpeedAgainst(results[0].Times)), fmt.Sprint(r.Allocations), took[i])
	}
	return err
}
