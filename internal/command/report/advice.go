package report

// The one line that sizes recommends, with its reason, and what else is worth knowing.

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/internal/text/number"
)

// A result is worth its errors if it saves one part in so many of the lossless bytes, and at
// least so many bytes.
const (
	worthwhilePart  = 10
	worthwhileBytes = 200
)

func savesEnough(before, after int) bool {
	return before-after >= worthwhileBytes && worthwhilePart*(before-after) >= before
}

// Pays reports whether a lossy row passes the tests and is enough smaller than the lossless
// one, in its tables, and in a program if that has been measured.
func (v *Survey) Pays(r Row) bool {
	return !r.fails() && savesEnough(v.Lossless.Bytes, r.Bytes) && (v.Target == "" || savesEnough(v.Lossless.Linked, r.Linked))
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
		return []string{verdict + "each result that saves a tenth gets some of the corpus wrong."}
	case v.Steering == nil:
		return []string{
			verdict + "nothing shows yet what a k would get wrong.",
			fmt.Sprintf("The first to save a tenth is k = %d. Add --corpus to measure it, and --repair to mend it.", choices[first].K),
		}
	}
	return []string{
		verdict + "each k that saves a tenth gets some of the corpus wrong.",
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
		lines[1] += fmt.Sprintf(", and %s of the %s in a program", number.Grouped(v.Lossless.Linked-pick.Linked), number.Grouped(v.Lossless.Linked))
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
		size, unit = func(r Row) int { return r.Linked }, "bytes in a program"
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
	if smallest := v.smallestK(); v.dropping != nil && savesEnough(smallest, v.dropping.Bytes) {
		lines = append(lines, fmt.Sprintf("Add --drop-words to let a k take the keywords that have context: -k max then has %s bytes of tables, not %s.",
			number.Grouped(v.dropping.Bytes), number.Grouped(v.Rows[len(v.Rows)-1].Bytes)))
	}
	if note := v.smallNote(); note != "" {
		lines = append(lines, note)
	}
	return append(lines, v.Unlisted...)
}

// smallestK returns the fewest bytes of the lossless row and those for each k.
func (v *Survey) smallestK() int {
	return slices.MinFunc(v.AllRows(), func(a, b Row) int { return a.Bytes - b.Bytes }).Bytes
}

// smallNote gives a figure only if it has been measured, since an estimate can be off by half.
func (v *Survey) smallNote() string {
	if v.small == nil {
		return ""
	}
	size, saved := func(r Row) int { return r.estimate }, v.Lossless.estimate-v.small.estimate
	if v.Target != "" {
		size, saved = func(r Row) int { return r.Linked }, v.Lossless.Linked-v.Lossless.LinkedSmall
	}
	const terms = "--small changes no token, and about halves the speed. "
	beatsEveryK := !slices.ContainsFunc(v.choices(), func(r Row) bool { return size(v.Lossless)-size(r) >= saved })
	switch {
	case saved < worthwhileBytes:
		return ""
	case v.Target != "" && beatsEveryK:
		return terms + fmt.Sprintf("It saves %s bytes in a program, which is more than any k.", number.Grouped(saved))
	case v.Target != "":
		return terms + fmt.Sprintf("It saves %s bytes in a program.", number.Grouped(saved))
	case beatsEveryK:
		return terms + "It is likely to save more than any k; --linked measures both."
	}
	return terms + "It saves code, which --linked measures."
}
