package template

import (
	"strings"
	"testing"
)

func TestRender(t *testing.T) {
	values := map[string]string{"name": "Zoë", "title": "DR", "größe": "L"}
	for src, want := range map[string]string{
		`a } " $ $$ $${name}`:                        `a } " $ $ ${name}`,
		`Hi, ${"dear ${title | lower} " name}!`:      "Hi, dear dr Zoë!",
		`${"1${"2${"3${größe}"}\"}"}" | lower}`:      `123l"}`,
		"a${# one } #}b${# two\n #}c":                "abc",
		`${ name title | upper }`:                    "ZOËDR",
		"ok\né${nam}":                                "2:4: no value for nam",
		`${"open`:                                    "1:8: unexpected EOF",
		`${name | 7}`:                                "1:10: want a filter",
		strings.Repeat(`${"`, maxDepth+1) + "deeper": "1:301: nested too deep",
	} {
		got, err := Render(src, values)
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("Render(%q) gives %q; want %q", src, got, want)
		}
	}
}
