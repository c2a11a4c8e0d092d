package job

import (
	"fmt"
	"io"

	"github.com/lexshrink/lexshrink/internal/command/linked"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
)

// SizesOptions say how to show the sizes.
type SizesOptions struct {
	Quick, JSON, Linked, Rules bool
	HTML                       string // a file to write too
}

// Sizes prints the size at each k.
func (j *Job) Sizes(opt SizesOptions) error {
	if err := j.load(); err != nil {
		return err
	}
	s := j.shrinker()
	options := report.SurveyOptions{Corpora: j.corpora, Repair: j.Repair, Details: opt.HTML != "", Directive: j.directive}
	var err error
	if opt.Linked {
		if options.Builder, err = j.builder(); err != nil {
			return err
		}
	}
	if opt.Rules {
		if options.Rules, err = j.ruleCosts(); err != nil {
			return err
		}
	}
	if opt.Quick {
		write := report.WriteQuickText
		if opt.JSON {
			write = report.WriteQuickJSON
		}
		sizes := s.Sizes()
		return j.print(func(w io.Writer) error { return write(w, sizes, options.Rules) })
	}
	survey, err := report.NewSurvey(s, options)
	if err != nil {
		return err
	}
	if opt.HTML != "" {
		page, err := survey.HTML()
		if err == nil {
			err = target.File{Path: opt.HTML, Content: page}.Write()
		}
		if err != nil {
			return err
		}
	}
	if opt.JSON {
		return j.print(survey.WriteJSON)
	}
	return j.print(survey.WriteText)
}

// builder returns one whose programs use a lexer as the corpus does.
func (j *Job) builder() (*linked.Builder, error) {
	if err := j.source.NeedBytes(); err != nil {
		return nil, err
	}
	use := linked.Next
	if j.Lines {
		use = linked.Match
	}
	b, err := linked.NewBuilder(use)
	if err == nil {
		b.Working = func(done, all int) { j.Progress.Set(fmt.Sprintf("building program %d of %d", done+1, all)) }
	}
	return b, err
}

func (j *Job) ruleCosts() (*report.Rules, error) {
	if shrink.IsAcceptor(j.Spec) {
		return nil, fmt.Errorf("%s: an acceptor has no rules for --rules to list", j.Spec)
	}
	j.Progress.Set("building the lexer without each costly rule")
	lossless, err := j.source.Lossless()
	if err != nil {
		return nil, err
	}
	return &report.Rules{Costs: j.source.RuleCosts(lossless)}, nil
}

// directive returns the go:generate line for a row of the sizes.
func (j Job) directive(r report.Row) string {
	switch {
	case r.K == report.NoK:
		j.Corpus, j.Test, j.Lines, j.Repair = nil, nil, false, false
	case r.OnCurve:
		j.Budget.MaxBytes = &r.Bytes
	default:
		j.K = &r.K
	}
	return "//go:generate " + j.command(j.runnablePath)
}
