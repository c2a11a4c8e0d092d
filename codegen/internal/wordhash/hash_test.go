package wordhash_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
)

func TestTablesFindTheirWordsAndNoOthers(t *testing.T) {
	for format, form := range map[string]wordhash.KeyForm{"w%d": wordhash.KeyHead, "startstart%d": wordhash.KeyEnds, "startstart%d_endendend": wordhash.KeyAll} {
		for _, n := range []int{2, 30, 500} {
			var repairs []machine.Repair
			for i := range n {
				repairs = append(repairs, machine.Repair{Word: fmt.Sprintf(format, i*7), From: 1, To: 2})
			}
			m := testspec.Machine(t, "Name = '\\w+'\nKey = '!'", repairs...)
			all, err := wordhash.New(m)
			if err != nil || len(all) != 1 || all[0].Form != form {
				t.Fatalf("%d of %s: %v, %v", n, format, all, err)
			}
			d, err := all[0].Decode(1)
			key := m.Repairs[0].To
			if err != nil || d.Count()[key].Int64() != int64(n) || slices.ContainsFunc(repairs, func(r machine.Repair) bool { return d.Kind(d.Run(d.Starts()[0], r.Word)) != key }) {
				t.Errorf("%d of %s: the table has other words (%v)", n, format, err)
			}
		}
	}
}
