package cells

import (
	"math/rand/v2"
	"testing"
)

func TestEveryWidthReadsBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for width := 1; width <= 56; width++ {
		values := make([]uint64, 1+r.IntN(20))
		for i := range values {
			values[i] = r.Uint64() >> (64 - width)
		}
		table := Pack(values, width)
		for i, want := range values {
			if got := table.Get(i); got != want {
				t.Fatalf("cell %d of %d bits is %#x; want %#x", i, width, got, want)
			}
		}
		if least := (len(values)*width + 7) / 8; len(table.Data) >= least+table.Window() {
			t.Errorf("%d cells of %d bits take %d bytes", len(values), width, len(table.Data))
		}
	}
}
