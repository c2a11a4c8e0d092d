package number

import (
	"math/big"
	"testing"
)

func TestRounding(t *testing.T) {
	for n, want := range map[int64]string{0: "0", 999: "999", 9_999_999_999: "9,999,999,999", 12_500_000_000: "1.3e10", 99_600_000_000: "1.0e11"} {
		if got := Rounded(big.NewInt(n)); got != want {
			t.Errorf("Rounded(%d) = %s; want %s", n, got, want)
		}
	}
	for share, want := range map[float64]string{1: "100%", 0.999999999999999: "99.99%", 0.29: "29.00%", 0: "0.00%"} {
		if got := Percent(share); got != want {
			t.Errorf("Percent(%v) = %s; want %s", share, got, want)
		}
	}
}
