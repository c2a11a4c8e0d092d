package report

// The one line that sizes recommends, with its reason, and what else is worth knowing.

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// A result is worth its errors if it saves one part in so many of the lossless bytes, and at
// least so many bytes.
const (
	worthwhilePart  = 10
	worthwhileBytes = 200
)

func savesATenth(before, after int) bool { return worthwhilePart*(before-after) >= before }

func savesEnough(before, after int) bool {
	return before-after >= worthwhileBytes && savesATenth(before, after)
}

// Pays reports whether a lossy row passes the tests and is enough smaller than the lossless
// one, in its tables, and in a program if that has been measured.
func (v *Survey) Pays(r Row) bool {
	return !r.fails() && savesEnough(v.Lossless.Bytes, r.Bytes) && (v.Target == "" || savesEnough(v.shipped(v.Lossless), v.shipped(r)))
}

func (v *Survey) isSmall() bool { return v.Source.Aim != codegen.Speed }

// shipped returns the bytes that the go:generate line of a row adds to a program.
func (v *Survey) shipped(r Row) int {
	if v.isSmall() {
		return r.LinkedSmall
	}
	return r.Linked
}

// choices returns the rows that one might take in place of the lossless one.
func (v *Survey) choices() []Row {
	rows := v.Rows[1:]
	if v.Repair {
		rows = v.Curve
	}
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return r.Lossless || r.fails() })
}

// Pick returns the recommended row: the smallest that pays and is known to be right on all
// that it was given, or else the lossless one.
func (v *Survey) Pick() Row {
	pick := v.Lossless
	for _, r := range v.choices() {
		if r.Accuracy == 1 && v.Pays(r) && r.Bytes < pick.Bytes {
			pick = r
		}
	}
	return pick
}

// Reason says why the Pick is recommended, in sentences.
func (v *Survey) Reason() []string {
	if pick := v.Pick(); !pick.Lossless {
		return v.whyLossy(pick)
	}
	const verdict = "Recommended: the lossless lexer, since "
	choices := v.choices()
	first := slices.IndexFunc(choices, v.Pays)
	switch {
	case !v.HasBytes:
		return []string{verdict + "it changes nothing."}
	case first < 0:
		return []string{verdict + v.whyNothingPays(choices)}
	case v.Repair:
		return []string{verdict + "each result that saves enough gets some of the corpus wrong."}
	case v.Steering == nil:
		return []string{
			verdict + "nothing shows yet what a k would get wrong.",
			fmt.Sprintf("The first to save enough is k = %d. Add --corpus to measure it, and --repair to mend it.", choices[first].K),
		}
	}
	return []string{
		verdict + "each k that saves enough gets some of the corpus wrong.",
		fmt.Sprintf("The first is k = %d, with %s right. Add --repair to put back the short words that the corpus needs.", choices[first].K, number.Percent(choices[first].Accuracy)),
	}
}

func (v *Survey) whyLossy(pick Row) []string {
	name, merit := fmt.Sprintf("k = %d", pick.K), "gets the whole corpus right"
	if pick.OnCurve {
		name = fmt.Sprintf("--max-bytes %d", pick.Bytes)
	}
	if v.Steering == nil {
		merit = "passes the tests"
	}
	lines := []string{
		fmt.Sprintf("Recommended: %s, since it is the smallest that %s.", name, merit),
		fmt.Sprintf("It saves %s of the %s bytes of tables", number.Grouped(v.Lossless.Bytes-pick.Bytes), number.Grouped(v.Lossless.Bytes)),
	}
	if v.Target != "" {
		lines[1] += fmt.Sprintf(", and %s of the %s in a program", number.Grouped(v.shipped(v.Lossless)-v.shipped(pick)), number.Grouped(v.shipped(v.Lossless)))
	}
	lines[1] += "."
	switch {
	case v.Test == nil:
		return append(lines, "Expect some wrong tokens in other input.")
	case pick.TestFiles != nil:
		return append(lines, fmt.Sprintf("Of the test it gets %s right, and %s of the files.", number.Percent(pick.TestAccuracy), number.Percent(*pick.TestFiles)))
	}
	return append(lines, fmt.Sprintf("Of the test it gets %s right.", number.Percent(pick.TestAccuracy)))
}

func (v *Survey) whyNothingPays(choices []Row) string {
	size, unit := func(r Row) int { return r.Bytes }, "bytes of tables"
	if v.Target != "" && slices.ContainsFunc(choices, func(r Row) bool { return savesEnough(v.Lossless.Bytes, r.Bytes) }) {
		size, unit = v.shipped, "bytes in a program"
	}
	subject, most := "no k", 0
	if slices.ContainsFunc(v.Rows, Row.fails) {
		subject += " that passes the tests"
	}
	for _, r := range choices {
		most = max(most, size(v.Lossless)-size(r))
	}
	if most == 0 {
		return fmt.Sprintf("%s saves any of its %s %s.", subject, number.Grouped(size(v.Lossless)), unit)
	}
	return fmt.Sprintf("%s saves more than %s of its %s %s.", subject, number.Grouped(most), number.Grouped(size(v.Lossless)), unit)
}

// Notes says what stands in the way, and what other flags would save.
func (v *Survey) Notes() (lines []string) {
	if failing := v.ks(Row.fails); v.Lossless.fails() {
		lines = append(lines, "Even the lossless lexer "+v.Lossless.Failure()+", so gen writes none; run lexshrink test.")
	} else if failing != "" {
		lines = append(lines, fmt.Sprintf("Failing a test of the spec, unless you add --repair: k = %s.", failing))
	}
	if v.droppingBytes > 0 && savesATenth(v.fewestBytes(), v.droppingBytes) {
		lines = append(lines, fmt.Sprintf("Add --drop-words to let a k take keywords with context. The smallest tables then have %s bytes, not %s.",
			number.Grouped(v.droppingBytes), number.Grouped(v.fewestBytes())))
	}
	if v.HasBytes && !v.isSmall() {
		lines = append(lines, "--small changes no token, and about halves the speed. "+v.whatSmallSaves())
	}
	return append(lines, v.Unlisted...)
}

// fewestBytes returns the least size among the lossless row and those for each k.
func (v *Survey) fewestBytes() int {
	return slices.MinFunc(v.AllRows(), func(a, b Row) int { return a.Bytes - b.Bytes }).Bytes
}

// whatSmallSaves gives a figure only if it has been measured, since table bytes do not show code.
func (v *Survey) whatSmallSaves() string {
	if v.Target == "" {
		return "It often saves more than any k; --linked measures both."
	}
	saved := v.Lossless.Linked - v.Lossless.LinkedSmall
	if saved <= 0 {
		return "Here it saves nothing."
	}
	if slices.ContainsFunc(v.choices(), func(r Row) bool { return r.Linked <= v.Lossless.LinkedSmall }) {
		return fmt.Sprintf("It saves %s bytes in a program.", number.Grouped(saved))
	}
	return fmt.Sprintf("It saves %s bytes in a program, which is more than any k.", number.Grouped(saved))
}
