package main

// Patterns with loops, on many short texts, beside regexp.

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
)

// A patternCase is some rules, and an input with one text on each line.
type patternCase struct {
	name     string
	rules    []string
	anywhere bool
	read     func() ([]byte, error)
}

var patternCases = []patternCase{
	{"`Match` on log lines", []string{`\d{4}-\d\d-\d\d [\d:]+ \w+ .* \S+`}, false, matching(packageLog)},
	{"`Find` in paths, one rule", []string{`\S*import\.go$`}, true, goPaths},
	{"`Find` in paths, two rules", []string{`\S*import\.go$`, `\S*_test\.go$`}, true, goPaths},
	{"`Find` in paths, three rules", []string{`\S*import\.go$`, `[^/]*_test\.go$`, `\w+/testdata/`}, true, goPaths},
}

// goPaths returns the paths of the files in GOROOT's src, one on each line.
func goPaths() (paths []byte, err error) {
	root, err := goSource("")
	if err != nil {
		return nil, err
	}
	err = filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		paths = fmt.Appendln(paths, "go/src"+strings.TrimPrefix(path, root))
		return err
	})
	return paths, err
}

// textsEntry gives each line of an input to a function that returns the span of its match.
const textsEntry = `race.Spans(%q, func(s string) (int, int) { %s }),
`

func patterns(w *workspace) error {
	heading("Task", "Matches", "Speed", "Speed against regexp", "Allocations")
	for _, c := range patternCases {
		input, size, err := w.input(workload{read: c.read})
		if err != nil {
			return err
		}
		spec, pattern := "", "^(?:"+strings.Join(c.rules, "|")+")$"
		ours := "if x.Match(s) == x.KindInvalid { return 0, 0 }; return 0, len(s)"
		if c.anywhere {
			spec, pattern = "match anywhere\n", strings.Join(c.rules, "|")
			ours = "t, _ := x.Find(s); return t.Start, t.End"
		}
		for i, rule := range c.rules {
			spec += fmt.Sprintf("Rule%d = `%s`\n", i, rule)
		}
		dir, err := w.generateFrom(spec)
		if err != nil {
			return err
		}
		r, err := w.raceProgram(fmt.Sprintf("x %q\n%q\n", importPath(dir), module+"/race/rival"),
			fmt.Sprintf(textsEntry, input, ours)+fmt.Sprintf("rival.Regexp(%q, %q, %t),\n", input, pattern, c.anywhere))
		if err != nil {
			return err
		}
		row(c.name, fmt.Sprint(r[0].Tokens), megabytesPerSecond(size, r[0].Times.Median()),
			ratio(r[0].Times.SpeedAgainst(r[1].Times)), fmt.Sprint(r[0].Allocations))
	}
	return nil
}
