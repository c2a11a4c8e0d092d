// Package number writes figures for people.
package number

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// Grouped writes n with commas.
func Grouped(n int) string { return groupDigits(strconv.Itoa(n)) }

func groupDigits(s string) string {
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

// Rounded writes a count in full below ten billion, and as 1.2e34 from there.
func Rounded(n *big.Int) string {
	const fullDigits = 10
	s := n.String()
	if len(s) <= fullDigits {
		return groupDigits(s)
	}
	lead, _ := strconv.Atoi(s[:3])
	tenths, exponent := (lead+5)/10, len(s)-1
	if tenths == 100 {
		tenths, exponent = 10, exponent+1
	}
	return fmt.Sprintf("%d.%de%d", tenths/10, tenths%10, exponent)
}

// Percent rounds down, so that only a perfect score shows as 100%.
func Percent(share float64) string {
	if share == 1 {
		return "100%"
	}
	return fmt.Sprintf("%.2f%%", min(99.99, math.Floor(share*1e4+1e-9)/100))
}

// Plural writes a count with its noun.
func Plural(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Grouped(n) + " " + noun + "s"
}
