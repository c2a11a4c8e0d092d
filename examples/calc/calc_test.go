package calc

import "testing"

func TestEval(t *testing.T) {
	for src, want := range map[string]float64{
		"1 + 2 * 3":          7,
		"(1 + 2) * 3":        9,
		"-2^2":               -4,
		"2^3^2":              512,
		"SQRT(2.5e1) / 2\n":  2.5,
		"10 - 4 - sqrt(1+8)": 3,
	} {
		if got, err := Eval(src); got != want || err != nil {
			t.Errorf("Eval(%q) = %v, %v; want %v", src, got, err, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]string{
		"1 +\n  * 2": "2:3: syntax error",
		"2 × 3":      `1:3: unexpected "×"`,
		"1.":         `1:2: unexpected "."`,
		"1e999":      "1:1: number out of range",
		"":           "1:1: syntax error",
	} {
		if _, err := Eval(src); err == nil || err.Error() != want {
			t.Errorf("Eval(%q) fails with %v; want %s", src, err, want)
		}
	}
}
