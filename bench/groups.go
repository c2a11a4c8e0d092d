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

// A cutting is a way to cut lines into fields, for each contender.
type cutting struct {
	name    string
	read    func() ([]byte, error)
	pattern string // for regexp
	// The spec has a rule of some name with the same groups. Without a spec, the pattern is that rule.
	spec, rule string
	// tagged is the pattern for re2go, or "". It has the tags x0 and x1 around each group x. Its line ends
	// in a sentinel, and it reads bytes.
	tagged string
}

var cuttings = []cutting{
	{
		name: "dpkg's log", read: matching(packageLog), pattern: packageLine, rule: "Line",
		tagged: `@day0 [0-9]{4} "-" [0-9]{2} "-" [0-9]{2} @day1 " " @time0 [0-9:]+ @time1 " " @verb0 [0-9A-Za-z_]+ @verb1
			" " @rest0 [^\x00\n]* @rest1 " " @last0 [^\x00\t\n\f\r ]+ @last1`,
	},
	{
		name: "the access log example", read: accessLog, spec: "../examples/accesslog/accesslog.lex", rule: "Entry",
		pattern: `(?P<host>[^ \r\n]+) [^ \r\n]+ (?:-|(?P<user>[^ \r\n]+)) ` +
			`\[(?P<time>\d\d/[A-Z][a-z]{2}/\d{4}(?::\d\d){3} [-+]\d{4})\] ` +
			`"(?P<request>(?P<method>[A-Z]+) (?P<target>(?:[^"\\ \r\n]|\\.)+) HTTP/(?P<version>\d(?:\.\d)?)|(?:[^"\\\r\n]|\\.)*)" ` +
			`(?P<status>\d{3}) (?:-|(?P<size>\d+)) "(?:-|(?P<referrer>(?:[^"\\\r\n]|\\.)*))" "(?:-|(?P<agent>(?:[^"\\\r\n]|\\.)*))"\r?`,
		tagged: `@host0 [^ \r\n\x00]+ @host1 " " [^ \r\n\x00]+ " " ("-" | @user0 [^ \r\n\x00]+ @user1)
			" [" @time0 [0-9]{2} "/" [A-Z] [a-z]{2} "/" [0-9]{4} (":" [0-9]{2}){3} " " [+-] [0-9]{4} @time1 "] \""
			@request0 (@method0 [A-Z]+ @method1 " " @target0 ([^"\\ \r\n\x00] | "\\" [^\n\x00])+ @target1
				" HTTP/" @version0 [0-9] ("." [0-9])? @version1 | ([^"\\\r\n\x00] | "\\" [^\n\x00])*) @request1
			"\" " @status0 [0-9]{3} @status1 " " ("-" | @size0 [0-9]+ @size1)
			" \"" ("-" | @referrer0 ([^"\\\r\n\x00] | "\\" [^\n\x00])* @referrer1)
			"\" \"" ("-" | @agent0 ([^"\\\r\n\x00] | "\\" [^\n\x00])* @agent1) "\"" "\r"?`,
	},
	{name: "grok's Apache line", read: accessLog, pattern: grokPattern("COMBINEDAPACHELOG"), rule: "Line"},
}

// taggedSource is re2go's source, for its tags, a pattern, and the statements that copy the tags.
const taggedSource = `package x

func Cut(str string, spans []int) bool {
	var cur, mar%s int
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

	(%s) [\x00] {
		%sreturn true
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
	heading("Lines", "Cutter", "Matches", "Time for a line", "Speed against regexp", "Against re2go", "Allocations", "Time to generate")
	for _, c := range cuttings {
		if err := w.compareCutters(c); err != nil {
			return err
		}
	}
	return nil
}

// compareCutters races the contenders for one way to cut lines.
func (w *workspace) compareCutters(c cutting) error {
	input, _, err := w.input(workload{read: c.read})
	if err != nil {
		return err
	}
	spec := c.spec
	if spec == "" {
		if spec, err = w.file("x.lex", []byte(c.rule+" = `"+c.pattern+"`\n")); err != nil {
			return err
		}
	}
	fields := slices.DeleteFunc(regexp.MustCompile(c.pattern).SubexpNames(), func(name string) bool { return name == "" })
	var copying, tags, copyingTags string
	for i, field := range fields {
		copying += fmt.Sprintf("spans[%d], spans[%d] = g.%[3]s.Start, g.%[3]s.Start+len(g.%[3]s.Text)\n", 2*i, 2*i+1, casefold.Capitalize(field))
		tags += fmt.Sprintf(", %s0, %[1]s1", field)
		copyingTags += fmt.Sprintf("spans[%d], spans[%d] = %[3]s0, %[3]s1\n", 2*i, 2*i+1, field)
	}
	names, took := []string{"regexp"}, []string{""}
	imports := fmt.Sprintf("%q\n", module+"/race/rival")
	entries := fmt.Sprintf("rival.Submatches(%q, %q),\n", input, c.pattern)
	for i, g := range []generator{lexshrink("--with", "groups"), lexshrink("--with", "groups", "--small")} {
		dir, duration, err := w.generate(g, spec)
		if err != nil {
			return err
		}
		names, took = append(names, g.name), append(took, fmt.Sprintf("%.2f s", duration.Seconds()))
		imports += fmt.Sprintf("p%d %q\n", i, importPath(dir))
		entries += fmt.Sprintf("race.Fields(%q, \"\", %d, func(s string, spans []int) bool {\ng, ok := p%d.Match%s(s)\n%sreturn ok\n}),\n",
			input, len(fields), i, c.rule, copying)
	}
	if c.tagged != "" {
		source, err := w.file("x.re", fmt.Appendf(nil, taggedSource, tags, c.tagged, copyingTags))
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
		againstRe2go := ""
		if c.tagged != "" {
			againstRe2go = ratio(r.Times.SpeedAgainst(results[len(results)-1].Times))
		}
		row(c.name, names[i], fmt.Sprint(lines), fmt.Sprintf("%.0f ns", r.Times.Median()*1e9/float64(lines)),
			ratio(r.Times.SpeedAgainst(results[0].Times)), againstRe2go, fmt.Sprint(r.Allocations), took[i])
	}
	return err
}
