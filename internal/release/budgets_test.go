package release

import (
	"bytes"
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

// budgets.jsonl holds, for some specs and each k, a budget in bytes with which each release that
// could read the spec gave that k. That of the third is for its smallest layout.
func TestReleasedBudgetsAreMet(t *testing.T) {
	if testing.Short() {
		t.Skip("this takes many seconds")
	}
	data, err := os.ReadFile("testdata/budgets.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(data) {
		var released struct {
			Spec           string
			KeepBoundaries bool
			Bytes          map[int][]int
		}
		if err := json.Unmarshal(line, &released); err != nil || len(released.Bytes) == 0 {
			t.Fatalf("%s: %v", line, err)
		}
		s := shrink.NewShrinker(gentest.Load(t, "../../"+released.Spec), released.KeepBoundaries, nil)
		for k, sizes := range released.Bytes {
			budget := shrink.Budget{MaxBytes: new(slices.Min(sizes))}
			// To try k itself is quicker than to try each below it, and mostly enough.
			if k > 0 && budget.Fit(s.At(k)) != nil {
				continue
			}
			if r, err := s.Choose(budget); err != nil || r.K > k || r.Verify() != nil {
				t.Errorf("%s, with boundaries %v: %d bytes gave k = %d, and now %+v (%v)", released.Spec, released.KeepBoundaries, *budget.MaxBytes, k, r, err)
			}
		}
	}
}
