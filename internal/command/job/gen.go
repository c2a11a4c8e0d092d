package job

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/regex"
)

// GenOptions say what file to generate.
type GenOptions struct {
	Output, Package, Prefix    string
	Reader, Participle, Groups bool
	Check                      bool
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
	j.Progress.Set("writing the lexer")
	options := codegen.Options{
		Package: pkg.Name, Prefix: opt.Prefix, Reader: opt.Reader, Participle: opt.Participle, Groups: opt.Groups,
		Header: j.header(opt, r, layout), Taken: pkg.Names(),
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
		j.Progress.Set("choosing what to fold")
		return j.source.LosslessFor(j.corpora.Steering)
	}
	r, err := j.shrunk(j.shrinker())
	if !j.Repair && j.Budget.MaxStates != nil && (err != nil || r.K > 0) {
		if lossless, err := j.source.Lossless(); err == nil && j.Budget.Fit(lossless) != nil {
			j.say(j.Spec, "note: the lossless lexer fits too, and changes nothing; drop the budget to get it")
		}
	}
	return r, err
}

func (j *Job) header(opt GenOptions, r *shrink.Result, layout *codegen.Layout) []string {
	var flags, with []string
	if opt.Prefix != "" {
		flags = append(flags, "--prefix", opt.Prefix)
	}
	if opt.Reader {
		with = append(with, "reader")
	}
	if opt.Participle {
		with = append(with, "participle")
	}
	if opt.Groups {
		with = append(with, "groups")
	}
	if with != nil {
		flags = append(flags, "--with", strings.Join(with, ","))
	}
	lines := append([]string{"Command: " + j.command(j.stablePath, flags...), ""}, j.promise(r)...)
	if j.measured() && !r.Lossless {
		lines = append(lines, j.corpora.Measure(r).Lines()...)
	}
	size := fmt.Sprintf("Size: %d of %d states", r.DFA.States(), j.source.Exact.States())
	if r.Listed() > 0 {
		size += fmt.Sprintf(", %d words in a lookup table", r.Listed())
	}
	lines = append(lines, "", fmt.Sprintf("%s, %d bytes of tables.", size, layout.Bytes()))
	if r.Machine().Aim != j.source.Aim {
		lines = append(lines, "To fit the budget, it has a smaller and slower layout.")
	}
	return lines
}

func (j *Job) promise(r *shrink.Result) []string {
	switch {
	case r.Lossless:
		return []string{"Promise (lossless): every input gives the tokens that the spec says."}
	case r.K == 0:
		return []string{"Promise (k = 0): every input gives the tokens that the spec says."}
	}
	lines := []string{fmt.Sprintf("Promise (k = %d): every word of %[1]d or more bytes keeps its kind.", r.K)}
	if j.KeepBoundaries {
		lines = append(lines, "Tokens start and end where the spec says. A shorter one may change kind,", "but not between skipped and returned.")
	} else {
		lines = append(lines, "A shorter word may be gained, lost or change kind.")
	}
	if slices.ContainsFunc(j.source.Spec.Rules, func(r regex.Rule) bool { return r.Keep }) {
		lines = append(lines, "Rules that are marked keep, change the mode or have context match exactly", "their words.")
	}
	return append(lines, fmt.Sprintf("Words that change: %v.", number.Rounded(r.Changes().Count())))
}
