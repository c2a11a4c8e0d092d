// Package job carries out the commands of lexshrink.
package job

import (
	"fmt"
	"go/scanner"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/internal/command/progress"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
)

// MaxK stands for "-k max".
const MaxK = -1

// A Job is a spec, how to shrink it, and where to talk.
type Job struct {
	Spec       string
	StateLimit int

	K              *int // nil with no budget means lossless
	Budget         shrink.Budget
	KeepBoundaries bool
	Corpus         []string
	Lines          bool

	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Progress       *progress.Line // may be nil

	source *shrink.Source
	corpus *corpus.Corpus
}

// Lossy reports whether the job has a k or a budget.
func (j *Job) Lossy() bool { return j.K != nil || j.Budget != shrink.Budget{} }

func (j *Job) warn(warnings scanner.ErrorList) {
	j.Progress.Clear()
	report.Warnings(j.Stderr, warnings)
}

func (j *Job) load() (err error) {
	j.Progress.Set("building the DFA")
	if j.source, err = shrink.Load(j.Spec, j.StateLimit); err != nil {
		return err
	}
	j.warn(j.source.Spec.Warnings)
	if len(j.Corpus) > 0 {
		j.Progress.Set("reading the corpus")
		j.corpus, err = corpus.Load(j.Corpus, j.Lines, j.source.Legend, j.source.Exact)
	}
	return err
}

func (j *Job) shrinker() *shrink.Shrinker {
	j.Progress.Set("building the distance forest")
	s := shrink.NewShrinker(j.source, j.KeepBoundaries, j.corpus)
	s.Working = func(k int) {
		last := s.Sizes[len(s.Sizes)-1].K
		j.Progress.Set(fmt.Sprintf("looking for the fewest errors at k = %d of %d", min(k, last), last))
	}
	return s
}

// shrunk returns the result that a lossy job asks for.
func (j *Job) shrunk(s *shrink.Shrinker) (*shrink.Result, error) {
	defer j.Progress.Clear()
	switch {
	case j.K == nil:
		return s.Choose(j.Budget)
	case *j.K == MaxK:
		return s.At(s.Forest.MaxK()), nil
	}
	return s.At(*j.K), nil
}

// command returns the gen command for the job, as it is run in the spec's folder
// by go generate.
func (j *Job) command(more ...string) string {
	args := []string{"lexshrink", "gen", filepath.Base(j.Spec)}
	if j.K != nil && *j.K == MaxK {
		args = append(args, "-k", "max")
	} else if j.K != nil {
		args = append(args, "-k", strconv.Itoa(*j.K))
	}
	args = append(args, j.Budget.Flags()...)
	if j.Lossy() {
		if j.KeepBoundaries {
			args = append(args, "--keep-boundaries")
		}
		for _, path := range j.Corpus {
			args = append(args, "--corpus", filepath.ToSlash(relativeTo(filepath.Dir(j.Spec), path)))
		}
		if j.Lines {
			args = append(args, "--lines")
		}
	}
	args = append(args, more...)
	for i, arg := range args {
		if quoted := strconv.Quote(arg); strings.Contains(arg, " ") || quoted != `"`+arg+`"` {
			arg = quoted
		}
		args[i] = strings.ReplaceAll(arg, "$", "${DOLLAR}")
	}
	return strings.Join(args, " ")
}

// relativeTo returns path as seen from dir. An absolute path stays as it is.
func relativeTo(dir, path string) string {
	absDir, err1 := filepath.Abs(dir)
	absPath, err2 := filepath.Abs(path)
	if rel, err := filepath.Rel(absDir, absPath); err == nil && err1 == nil && err2 == nil && !filepath.IsAbs(path) {
		return rel
	}
	return path
}
