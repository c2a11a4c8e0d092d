package links

import (
	"fmt"
	"regexp"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/testkit/draw"
)

func Example() {
	text := "Mail admin@example.org (see https://example.org/a?b=1), or ping 192.0.2.1."
	fmt.Println(Redact(text))
	t, found := Find(text)
	fmt.Println(t.Kind, text[t.Start:t.End], found)
	// Output:
	// Mail <Email> (see <URL>), or ping <IPv4>.
	// Email admin@example.org true
}

func TestAgreesWithRegexp(t *testing.T) {
	const octet = `(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`
	re := regexp.MustCompile(`[\w.%+-]+@([A-Za-z\d-]+\.)+[A-Za-z]{2,}|https?://[^\s<>"']*[^\s<>"'.,;:!?)]|\b(` + octet + `\.){3}` + octet + `\b`)
	re.Longest()
	kinds, found := regexp.MustCompile(`<(Email|URL|IPv4)>`), 0
	draw.Check(t, 3000, func(t *rapid.T) {
		r, text := draw.Even(t), ""
		for range r.IntN(40) {
			text += draw.Pick(r, "1.", "25.", "256", "0.1.", "7", "@", "a@b.", "org", ".", " ", " ", "http", "s", "://", "http://", "é", "_", ")", "\n")
		}
		want := re.ReplaceAllString(text, "<>")
		if got := kinds.ReplaceAllString(Redact(text), "<>"); got != want {
			t.Fatalf("%q becomes %q; want %q", text, got, want)
		}
		found += len(re.FindAllString(text, -1))
	})
	if found < 1000 {
		t.Errorf("only %d addresses were found", found)
	}
}
