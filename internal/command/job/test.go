package job

import (
	"errors"
	"fmt"
	"go/token"
	"io"
	"math"
	"strings"
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A trial is what the command "test" has found so far.
type trial struct {
	source          *shrink.Source
	lexer           *scan.Lexer
	matched         map[token.Position]bool // the rules, by their places
	tokens, invalid int                     // in the files
}

// RunTests runs the tests of the spec, and lexes some files, or those below some folders.
func (j *Job) RunTests(paths []string) error {
	r, err := j.lexer()
	if err != nil {
		return err
	}
	var files []string
	for _, path := range paths {
		found, err := textfile.List(path)
		if err == nil && len(found) == 0 {
			err = fmt.Errorf("%s: there are no files in it", path)
		}
		if err != nil {
			return err
		}
		files = append(files, found...)
	}
	t := &trial{source: j.source, lexer: scan.New(j.source.TokenMap, r.Effective()), matched: map[token.Position]bool{}}
	tests, failures := j.source.Spec.Tests, r.FailedTests()
	for _, test := range tests {
		for p := range t.lexer.Pieces(test.Input) {
			t.note(p, test.Input)
		}
	}
	err = j.print(func(w io.Writer) error {
		report.FailedTests(w, failures)
		for _, path := range files {
			if err := t.lexFile(w, path); err != nil {
				return err
			}
		}
		if more := t.invalid - report.MaxProblems; more > 0 {
			fmt.Fprintf(w, "and %s\n", number.Plural(more, "more invalid token"))
		}
		if len(tests)+len(files) > 0 {
			t.listUnmatched(w, j.Spec)
		}
		return nil
	})
	if err != nil {
		return err
	}
	verdict := j.Spec + ": " + t.summary(len(tests), len(failures), len(files))
	if len(failures)+t.invalid > 0 {
		return errors.New(verdict)
	}
	return j.print(func(w io.Writer) error {
		report.Line(w, verdict)
		return nil
	})
}

func (t *trial) note(p scan.Piece, src string) {
	if p.Kind != dfa.None {
		t.matched[t.source.RuleOf(p, src).Pos] = true
	}
}

// lexFile reports the invalid tokens of a file.
func (t *trial) lexFile(w io.Writer, path string) error {
	data, err := textfile.Read(path, math.MaxInt32)
	if err != nil {
		return err
	}
	src := string(data)
	explainer := sync.OnceValue(func() *scan.Explainer { return t.lexer.Explainer(src) })
	for p := range t.lexer.Pieces(src) {
		t.note(p, src)
		if !p.Returned {
			continue
		}
		t.tokens++
		if p.Token != tokenmap.Invalid {
			continue
		}
		t.invalid++
		if t.invalid <= report.MaxProblems {
			why := explainer().Explain(p)
			if !t.source.Spec.Bytes {
				why += textfile.EncodingHint(data, p.Start, p.End)
			}
			report.Line(w, fmt.Sprintf("%s:%v: %s", path, explainer().Positions.At(p.Start), why))
		}
	}
	return nil
}

// listUnmatched names the rules that have matched nothing. That is no failure.
func (t *trial) listUnmatched(w io.Writer, spec string) {
	const most = 50
	var names []string
	for _, rule := range t.source.Spec.Rules {
		if rule.Origin == regex.Written && rule.Pos.IsValid() && !t.matched[rule.Pos] {
			names = append(names, fmt.Sprintf("%s (line %d)", rule.Name, rule.Pos.Line))
		}
	}
	if len(names) > most {
		names = append(names[:most], fmt.Sprintf("and %d more", len(names)-most))
	}
	if names != nil {
		report.List(w, spec+": note: nothing matched", names)
	}
}

func (t *trial) summary(tests, failed, files int) string {
	var parts []string
	switch {
	case failed > 0:
		parts = append(parts, fmt.Sprintf("%d of %s failed", failed, number.Plural(tests, "test")))
	case tests > 0:
		parts = append(parts, number.Plural(tests, "test")+" passed")
	case files == 0:
		return `nothing to test: name some files, or add lines such as test "1 + x" -> Number, Plus, Name`
	}
	if files > 0 {
		parts = append(parts, fmt.Sprintf("%s in %s, %s invalid", number.Plural(t.tokens, "token"), number.Plural(files, "file"), number.Grouped(t.invalid)))
	}
	return strings.Join(parts, "; ")
}

// checkTests returns an error, after it has shown the failures, unless there are none.
func (j *Job) checkTests(failures []spectest.Failure, remedy string) error {
	if len(failures) == 0 {
		return nil
	}
	j.Progress.Clear()
	report.FailedTests(j.Stderr, failures)
	return fmt.Errorf("%s: nothing was written, since %d of %s failed%s", j.Spec, len(failures), number.Plural(len(j.source.Spec.Tests), "test"), remedy)
}
