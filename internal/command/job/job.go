// Package job carries out the commands of lexshrink.
package job

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/command/progress"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/warning"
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
	DropWords      bool
	Small          bool
	Corpus, Test   []string
	Lines, Repair  bool

	Stdin          io.Reader
	Stdout, Stderr io.Writer
	Progress       *progress.Line // may be nil

	source  *shrink.Source
	corpora report.Corpora
}

// Lossy reports whether the job has a k or a budget.
func (j *Job) Lossy() bool { return j.K != nil || j.Budget != shrink.Budget{} }

// measured reports whether a result is to be shown with its accuracy.
func (j *Job) measured() bool { return j.Repair && len(j.Corpus) > 0 || len(j.Test) > 0 }

func (j *Job) warn(warnings warning.List) {
	j.Progress.Clear()
	report.Warnings(j.Stderr, warnings)
}

// say prints a line about a file, such as a warning that has no place in it.
func (j *Job) say(file, format string, args ...any) {
	j.Progress.Clear()
	report.Error(j.Stderr, errors.New(file+": "+fmt.Sprintf(format, args...)))
}

// specWarnings returns those that hold in the light of the Go code in some folders,
// which may enter modes itself.
func (j *Job) specWarnings(dirs ...string) warning.List {
	if len(j.source.Warnings) == 0 {
		return nil
	}
	used := map[string]bool{}
	for _, dir := range slices.Compact(dirs) {
		maps.Copy(used, target.Identifiers(dir))
	}
	namesMode := func(mode string) bool {
		constant := "Mode" + casefold.Capitalize(mode)
		for name := range used {
			if strings.HasSuffix(name, constant) { // it may have a prefix
				return true
			}
		}
		return false
	}
	return slices.DeleteFunc(slices.Clone(j.source.Warnings), func(w warning.Warning) bool {
		return w.Code == warning.UnusedMode && namesMode(w.Mode) || w.Code == warning.NothingPushed && used["Push"]
	})
}

// load reads the spec and the corpus. The lexer's Go code is in the spec's folder,
// or in one of dirs.
func (j *Job) load(dirs ...string) (err error) {
	j.Progress.Set("building the DFA")
	j.source, err = shrink.Load(j.Spec, j.StateLimit)
	if err != nil {
		return err
	}
	if j.Small {
		j.source.Aim = codegen.LinkedBytes
	}
	if j.DropWords {
		if j.source, err = j.source.DroppingWords(); err != nil {
			return err
		}
	}
	j.warn(j.specWarnings(append(dirs, filepath.Dir(j.Spec))...))
	j.corpora.Steering, err = j.loadCorpus("corpus", j.Corpus)
	if err != nil {
		return err
	}
	j.corpora.Test, err = j.loadCorpus("test corpus", j.Test)
	return err
}

// loadCorpus reads the paths of a corpus, which errors call by its role. It returns nil for none.
func (j *Job) loadCorpus(role string, paths []string) (*corpus.Corpus, error) {
	if len(paths) == 0 {
		return nil, nil
	}
	j.Progress.Set("reading the corpus")
	c, err := corpus.Load(paths, j.Lines, j.source.TokenMap, j.source.Exact)
	if err != nil {
		return nil, fmt.Errorf("%s %w", role, err)
	}
	if path, why := c.Misfit(); why != "" {
		j.say(cmp.Or(path, paths[0]), "warning: %s", why)
	}
	return c, nil
}

func (j *Job) shrinker() *shrink.Shrinker {
	j.Progress.Set("building the distance forest")
	s := shrink.NewShrinker(j.source, j.KeepBoundaries, j.corpora.Steering)
	s.Working = func(k int) {
		last := s.MaxK()
		j.Progress.Set(fmt.Sprintf("looking for the fewest errors at k = %d of %d", min(k, last), last))
	}
	return s
}

// shrunk returns the result that a lossy job asks for.
func (j *Job) shrunk(s *shrink.Shrinker) (*shrink.Result, error) {
	defer j.Progress.Clear()
	if j.K == nil {
		choose := s.Choose
		if j.Repair {
			choose = s.ChooseRepaired
		}
		r, err := choose(j.Budget)
		if err == nil && r.MatchesNothing() {
			j.say(j.Spec, "warning: the result for %s matches nothing at all; loosen the budget, or mark the rules that you need as keep", strings.Join(j.Budget.Flags(), " "))
		}
		return r, err
	}
	k := *j.K
	if k == MaxK {
		k = s.MaxK()
	}
	if j.Repair {
		return s.RepairedAt(k)
	}
	return s.At(k), nil
}
