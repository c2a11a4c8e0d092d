package fields

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/testkit/draw"
)

func TestAgainstRegexp(t *testing.T) {
	spec, err := os.ReadFile("fields.lex")
	if err != nil {
		t.Fatal(err)
	}
	rules := regexp.MustCompile("(?m)^(\\w+) += `(.*)`$").FindAllStringSubmatch(string(spec), -1)
	var whole []*regexp.Regexp
	for _, r := range rules {
		whole = append(whole, regexp.MustCompile("^(?:"+r[2]+")$"))
	}
	draw.Check(t, 3000, func(t *rapid.T) {
		field := rapid.StringMatching(rapid.SampledFrom(rules).Draw(t, "rule")[2]).Draw(t, "field")
		if rapid.Bool().Draw(t, "spoilt") {
			at := rapid.IntRange(0, len(field)-1).Draw(t, "at")
			field = field[:at] + rapid.StringMatching(`[0-9a-gA-Z./ -]{0,2}`).Draw(t, "by") + field[at+1:]
		}
		want := "Invalid"
		for i := len(rules) - 1; i >= 0; i-- {
			if whole[i].MatchString(field) {
				want = rules[i][1]
			}
		}
		if got := Match(field).String(); got != want {
			t.Fatalf("Match(%q) = %s; want %s", field, got, want)
		}
		if got := IsID(field); got != (want == "UUID" || want == "SHA1") {
			t.Fatalf("IsID(%q) = %t for a %s", field, got, want)
		}
	})
}

func TestLongFields(t *testing.T) {
	long := strings.Repeat("ab", 100)
	for field, want := range map[string]Kind{long: KindWord, "/" + long: KindPath, "?" + long: KindInvalid, long + "?": KindInvalid} {
		if got := MatchBytes([]byte(field)); got != want {
			t.Errorf("MatchBytes(%q) = %v; want %v", field, got, want)
		}
	}
}
