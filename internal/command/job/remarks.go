package job

// What gen says of the size of a lexer.

import (
	"fmt"
	"go/scanner"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// tableBytes holds the bytes of the tables that a budget counts, and of all that the file has.
type tableBytes struct{ budgeted, all int }

func countBytes(layout *codegen.Layout, withGroups bool) (bytes tableBytes, err error) {
	bytes = tableBytes{layout.Bytes(), layout.Bytes()}
	if withGroups {
		bytes.all, err = layout.BytesWithGroups()
	}
	return bytes, err
}

// remarkOnSize says where the tables of r are larger than the user may expect.
func (j *Job) remarkOnSize(r *shrink.Result, bytes tableBytes) {
	if j.Budget.MaxBytes != nil && bytes.all > bytes.budgeted {
		j.say(j.Spec, "note: --max-bytes does not count the tables for groups; with them the tables take %s bytes, and without %s",
			number.Grouped(bytes.all), number.Grouped(bytes.budgeted))
	}
	if losslessBytes, larger := r.LargerThanLossless(); larger {
		j.say(j.Spec, "warning: at k = %d the tables take %d bytes, but those of the lossless lexer take only %d; drop -k or the budget to get that",
			r.K, bytes.budgeted, losslessBytes)
	}
	j.Progress.Set("looking for a costly rule")
	if cost, total, found := r.DominantRule(); found {
		j.Progress.Clear()
		report.Notes(j.Stderr, scanner.ErrorList{{Pos: cost.Rule.Pos, Msg: fmt.Sprintf(
			"rule %s alone costs %s of the %s bytes of the lossless tables; sizes --rules lists the costliest rules",
			cost.Rule.Name, number.Grouped(cost.Bytes), number.Grouped(total))}})
	}
}
