package lint

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/regex"
)

const (
	// Choices in sequence multiply. Beyond these bounds an expression is not taken apart.
	maxChoices     = 5000
	maxChoiceParts = 200
	// A longer sample would not be read in a message.
	maxSampleBytes = 200
	// Go's parser turns if|in|is into i[fns], so a class this small counts as literals.
	maxLiteralClass = 8
)

// A choice is one way through an expression: a sequence of parts, none of which is a
// sequence or an alternation itself.
type choice []*regex.Expr

func (c choice) expr() *regex.Expr { return &regex.Expr{Op: regex.OpConcat, Subs: c} }

// A sampler remembers its results, since the uses of a fragment share its nodes.
type sampler struct {
	choicesOf map[*regex.Expr][]choice
	samples   map[*regex.Expr]string
	literals  map[*regex.Expr][]string
}

func newSampler() *sampler {
	return &sampler{map[*regex.Expr][]choice{}, map[*regex.Expr]string{}, map[*regex.Expr][]string{}}
}

// choices returns the ways through e, in their order of preference.
func (s *sampler) choices(e *regex.Expr) []choice {
	if known, ok := s.choicesOf[e]; ok {
		return known
	}
	var all []choice
	switch e.Op {
	case regex.OpAlternate:
		for _, sub := range e.Subs {
			all = append(all, s.choices(sub)...)
		}
	case regex.OpConcat:
		all = []choice{nil}
		for _, sub := range e.Subs {
			all = product(all, s.choices(sub), func(a, b choice) choice { return slices.Concat(a, b) })
			if len(all) > 0 && len(all[0]) > maxChoiceParts {
				all = nil
			}
		}
	}
	if len(all) == 0 || len(all) > maxChoices {
		all = []choice{{e}}
	}
	s.choicesOf[e] = all
	return all
}

// product joins each of heads to each of tails. It returns nil if they are too many.
func product[T any](heads, tails []T, join func(T, T) T) []T {
	if len(heads)*len(tails) > maxChoices {
		return nil
	}
	var all []T
	for _, head := range heads {
		for _, tail := range tails {
			all = append(all, join(head, tail))
		}
	}
	return all
}

// sample returns a short and readable text for e. It heeds neither assertions nor
// differences, so whoever relies on it must try it.
func (s *sampler) sample(e *regex.Expr) string {
	text, known := s.samples[e]
	if known {
		return text
	}
	switch e.Op {
	case regex.OpRunes, regex.OpBytes:
		text = spell(e, readableMember(e.Ranges))
	case regex.OpWords:
		text = strings.Join(e.Words[:min(1, len(e.Words))], "")
	case regex.OpRepeat:
		text = strings.Repeat(s.sample(e.Subs[0]), e.Min)
	case regex.OpAlternate, regex.OpDifference, regex.OpWhole:
		text = s.sample(e.Subs[0])
	case regex.OpConcat:
		for i := 0; i < len(e.Subs) && len(text) <= maxSampleBytes; i++ {
			text += s.sample(e.Subs[i])
		}
	}
	s.samples[e] = text[:min(len(text), maxSampleBytes)]
	return s.samples[e]
}

// spell returns the text of one member of a class.
func spell(class *regex.Expr, member rune) string {
	if class.Op == regex.OpBytes {
		return string([]byte{byte(member)})
	}
	return string(member)
}

// byReadability lists the characters that make good examples, the best first.
var byReadability = []regex.Range{{Lo: 'a', Hi: 'z'}, {Lo: '0', Hi: '9'}, {Lo: 'A', Hi: 'Z'}, {Lo: '!', Hi: '~'}, {Lo: ' ', Hi: ' '}, {Lo: '\n', Hi: unicode.MaxRune}}

// readability returns the best member of a range, and its rank. Lower is better.
func readability(r regex.Range) (member rune, rank int) {
	for rank, good := range byReadability {
		if max(r.Lo, good.Lo) <= min(r.Hi, good.Hi) {
			return max(r.Lo, good.Lo), rank
		}
	}
	return r.Lo, len(byReadability)
}

func readableMember(ranges []regex.Range) rune {
	best, bestRank := utf8.RuneError, len(byReadability)+1
	for _, r := range ranges {
		if member, rank := readability(r); rank < bestRank {
			best, bestRank = member, rank
		}
	}
	return best
}

// literalWords returns the words that e spells out. Of a word in any case it gives one spelling.
func (s *sampler) literalWords(e *regex.Expr) []string {
	words, known := s.literals[e]
	if known {
		return words
	}
	switch e.Op {
	case regex.OpRunes, regex.OpBytes:
		words = classLiterals(e)
	case regex.OpWords:
		words = e.Words
	case regex.OpAssert:
		words = []string{""}
	case regex.OpRepeat:
		if e.Min == 0 && e.Max == 1 {
			words = append([]string{""}, s.literalWords(e.Subs[0])...)
		}
	case regex.OpAlternate, regex.OpWhole:
		for i := 0; i < len(e.Subs) && len(words) <= maxChoices; i++ {
			words = append(words, s.literalWords(e.Subs[i])...)
		}
	case regex.OpConcat:
		words = []string{""}
		for _, sub := range e.Subs {
			words = product(words, s.literalWords(sub), func(a, b string) string { return a + b })
			words = slices.DeleteFunc(words, func(w string) bool { return len(w) > maxSampleBytes })
		}
	}
	s.literals[e] = words
	return words
}

// classLiterals returns the members of a small class, with each letter in one case.
func classLiterals(class *regex.Expr) (members []string) {
	seen := map[rune]bool{}
	for _, r := range slices.Backward(class.Ranges) { // lower case comes first
		for member := r.Hi; member >= r.Lo; member-- {
			if len(members) == maxLiteralClass {
				return nil
			}
			if letter := casefold.Canonical(member); !seen[letter] && !foldsToASCII(member) {
				seen[letter] = true
				members = append(members, spell(class, member))
			}
		}
	}
	slices.Reverse(members)
	return members
}

// foldsToASCII reports whether r is in a class only because (?i) took it for an s or a k.
func foldsToASCII(r rune) bool { return r == '\u017f' || r == '\u212a' }

// contains reports whether some node of e is such.
func contains(e *regex.Expr, such func(*regex.Expr) bool) bool {
	found := false
	walk(e, func(node *regex.Expr) { found = found || such(node) })
	return found
}

// walk visits each node of e once.
func walk(e *regex.Expr, visit func(*regex.Expr)) {
	seen := map[*regex.Expr]bool{e: true}
	for queue := []*regex.Expr{e}; len(queue) > 0; queue = queue[1:] {
		visit(queue[0])
		for _, sub := range queue[0].Subs {
			if !seen[sub] {
				seen[sub] = true
				queue = append(queue, sub)
			}
		}
	}
}

func isWordChar(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// withinWord reports whether an offset of text lies between two letters or digits.
func withinWord(text string, offset int) bool {
	before, _ := utf8.DecodeLastRuneInString(text[:offset])
	after, _ := utf8.DecodeRuneInString(text[offset:])
	return isWordChar(before) && isWordChar(after)
}
