package job

import (
	"fmt"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/regex"
)

// header returns the comment at the top of a generated file.
func (j *Job) header(opt GenOptions, r *shrink.Result, bytes tableBytes) []string {
	var flags, with []string
	if opt.Prefix != "" {
		flags = append(flags, "--prefix", opt.Prefix)
	}
	if opt.Reader {
		with = append(with, "reader")
	}
	if opt.State {
		with = append(with, "state")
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
	lines = append(lines, "", fmt.Sprintf("%s, %d bytes of tables.", size, bytes.budgeted))
	if bytes.all > bytes.budgeted {
		lines = append(lines, fmt.Sprintf("With those for groups, the tables take %d bytes.", bytes.all))
	}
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
	if j.source.DropsWords() {
		lines = []string{fmt.Sprintf("Promise (k = %d): wherever the spec finds a token of %[1]d or more bytes,", r.K), "this lexer finds the same."}
	}
	if j.KeepBoundaries || j.source.TokenMap.HasGaps() {
		lines = append(lines, "Tokens start and end where the spec says. A shorter one may change kind,", "but not between skipped and returned.")
	} else {
		lines = append(lines, "A shorter word may be gained, lost or change kind.")
	}
	switch {
	case j.source.DropsWords():
		lines = append(lines, "Rules that are marked keep, change the mode or have a closing lose nothing.")
	case slices.ContainsFunc(j.source.Spec.Rules, func(r regex.Rule) bool { return r.Keep }):
		lines = append(lines, "Rules that are marked keep, change the mode or have context match exactly", "their words.")
	}
	return append(lines, fmt.Sprintf("Words that change: %v.", number.Rounded(r.Changes().Count())))
}
