package report

// The costliest rules, as text and as JSON.

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// Rules are the rules that cost most, in order. Nil stands for not having asked.
type Rules struct {
	Costs []shrink.RuleCost
}

// Top returns as many of the costs as are worth reading.
func (r *Rules) Top() []shrink.RuleCost {
	const most = 10
	return r.Costs[:min(len(r.Costs), most)]
}

func (r *Rules) writeText(w io.Writer) error {
	if r == nil {
		return nil
	}
	if len(r.Costs) == 0 {
		_, err := fmt.Fprint(w, "\nThere is no rule without which the lossless tables would be smaller.\n")
		return err
	}
	t := tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(t, "\nWhat the lossless tables would save without each rule:\nbytes\tline\t  rule\n")
	for _, c := range r.Top() {
		fmt.Fprintf(t, "%s\t%d\t  %s\n", number.Grouped(c.Bytes), c.Rule.Pos.Line, c.Rule.Name)
	}
	return t.Flush()
}

type ruleJSON struct {
	Name  string `json:"name"`
	Line  int    `json:"line"`
	Bytes int    `json:"bytes"`
}

func (r *Rules) json() []ruleJSON {
	if r == nil {
		return nil
	}
	all := []ruleJSON{}
	for _, c := range r.Costs {
		all = append(all, ruleJSON{c.Rule.Name, c.Rule.Pos.Line, c.Bytes})
	}
	return all
}
