package job

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
)

// GenOptions say what file to generate.
type GenOptions struct {
	Output, Package, Prefix           string
	Reader, Participle, Groups, State bool
	Check                             bool
}

// Gen writes the lexer, or checks that it is up to date.
func (j *Job) Gen(opt GenOptions) error {
	output := cmp.Or(opt.Output, strings.TrimSuffix(j.Spec, filepath.Ext(j.Spec))+"_lex.go")
	if err := j.load(filepath.Dir(output)); err != nil {
		return err
	}
	if err := j.source.NeedBytes(); err != nil {
		return err
	}
	pkg, err := target.Find(output, opt.Package)
	if err != nil {
		return err
	}
	if err := j.checkTests(spectest.Run(j.source.TokenMap, j.source.Exact), ""); err != nil {
		return err
	}
	r, err := j.generated()
	if err != nil {
		return err
	}
	remedy := fmt.Sprintf(" at k = %d; lower k, add --repair, or mark the rules that they need as keep", r.K)
	if err := j.checkTests(r.FailedTests(), remedy); err != nil {
		return err
	}
	if !j.Repair { // there, a rule is lost only if the corpus can best do without it
		j.warn(r.LostRules())
	}
	j.Progress.Set("checking the tables and the direct code")
	if err := r.Verify(); err != nil {
		return err
	}
	layout, err := r.Layout()
	if err != nil {
		return err
	}
	bytes, err := countBytes(layout, opt.Groups)
	if err != nil {
		return err
	}
	j.remarkOnSize(r, bytes)
	j.Progress.Set("writing the lexer")
	options := codegen.Options{
		Package: pkg.Name, Prefix: opt.Prefix, Reader: opt.Reader, Participle: opt.Participle, Groups: opt.Groups, State: opt.State,
		Header: j.header(opt, r, bytes), Taken: pkg.Names(),
	}
	source, err := layout.Source(options)
	if err == nil {
		err = pkg.Collisions(source)
	}
	if err != nil {
		return err
	}
	j.Progress.Clear()
	report.PlacedWarnings(j.Stderr, pkg.Clashes(source))
	for _, note := range layout.Notes(options) {
		j.say(output, "note: %s", note)
	}
	if why := target.Overlooked(output); why != "" {
		j.say(output, "warning: %s; name another file with -o", why)
	}
	file := target.File{Path: output, Content: source}
	if opt.Check {
		return file.Check()
	}
	return file.Write()
}

// generated returns the result for gen. Where a budget on states costs errors, or
// cannot be met, it says if the lossless result would fit.
func (j *Job) generated() (*shrink.Result, error) {
	if !j.Lossy() {
		j.Progress.Set("choosing the words for the lookup table")
		return j.source.LosslessFor(j.corpora.Steering)
	}
	s := j.shrinker()
	r, err := j.shrunk(s)
	if !j.Repair && j.Budget.MaxStates != nil && (err != nil || r.K > 0) {
		if lossless, err := s.Lossless(); err == nil && j.Budget.Fit(lossless) != nil {
			j.say(j.Spec, "note: the lossless lexer fits too, and changes nothing; drop the budget to get it")
		}
	}
	return r, err
}
