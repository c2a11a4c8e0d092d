package rival

import (
	"regexp"

	"github.com/lexshrink/lexshrink/bench/race"
)

// Regexp tries a pattern on each line of an input. It finds the leftmost longest match
// if anywhere is set, and otherwise only asks whether there is one.
func Regexp(input, pattern string, anywhere bool) race.Lexer {
	re := regexp.MustCompile(pattern)
	if anywhere {
		re.Longest()
	}
	return race.Spans(input, func(s string) (start, end int) {
		if !anywhere && re.MatchString(s) {
			return 0, len(s)
		}
		if anywhere {
			if span := re.FindStringIndex(s); span != nil {
				return span[0], span[1]
			}
		}
		return 0, 0
	})
}
