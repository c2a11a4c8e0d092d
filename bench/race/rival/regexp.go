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

// Submatches cuts each line of an input into the named groups of a pattern.
func Submatches(input, pattern string) race.Lexer {
	re := regexp.MustCompile("^(?:" + pattern + ")$")
	var named []int
	for group, name := range re.SubexpNames() {
		if name != "" {
			named = append(named, group)
		}
	}
	return race.Fields(input, "", len(named), func(line string, spans []int) bool {
		m := re.FindStringSubmatchIndex(line)
		for i := 0; m != nil && i < len(named); i++ {
			spans[2*i], spans[2*i+1] = m[2*named[i]], m[2*named[i]+1]
		}
		return m != nil
	})
}
