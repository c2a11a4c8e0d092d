package importer

// participle runs each regexp on the rest of the input. So at the start of a token
// ^ always holds, and \b asks only whether a word character comes next. In a spec
// they see the text before the token, and so must be worked out of the pattern.

import (
	"regexp/syntax"
	"slices"
	"unicode"
)

// withoutLeadingAnchors returns a pattern that means anywhere what re means at the start
// of a text. It reports false if that takes too many steps.
func withoutLeadingAnchors(re *syntax.Regexp) (string, bool) {
	r := &rewriter{budget: maxSteps, loopEnds: map[*syntax.Regexp]bool{}}
	rewritten := r.unshared(r.atStart([]*syntax.Regexp{re}, anyChar))
	return rewritten.String(), r.budget >= 0
}

// unshared returns a copy of re in which no node stands twice. regexp/syntax notes the
// flags to print for each node, and so prints a shared one wrongly.
func (r *rewriter) unshared(re *syntax.Regexp) *syntax.Regexp {
	r.budget--
	if r.budget < 0 {
		return noMatch
	}
	own := *re
	own.Sub = nil
	for _, sub := range re.Sub {
		own.Sub = append(own.Sub, r.unshared(sub))
	}
	return &own
}

func nullable(re *syntax.Regexp) bool {
	switch re.Op {
	case syntax.OpLiteral, syntax.OpCharClass, syntax.OpAnyChar, syntax.OpAnyCharNotNL, syntax.OpNoMatch:
		return false
	case syntax.OpAlternate:
		return slices.ContainsFunc(re.Sub, nullable)
	case syntax.OpStar, syntax.OpQuest:
		return true
	}
	return re.Op == syntax.OpRepeat && re.Min == 0 || !slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return !nullable(sub) })
}

// looksBehind reports whether a sequence can come to such an anchor before any text.
func looksBehind(sequence ...*syntax.Regexp) bool {
	for _, re := range sequence {
		switch {
		case re.Op == syntax.OpBeginLine, re.Op == syntax.OpBeginText, re.Op == syntax.OpWordBoundary, re.Op == syntax.OpNoWordBoundary,
			re.Op == syntax.OpAlternate && slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return looksBehind(sub) }),
			re.Op != syntax.OpAlternate && looksBehind(re.Sub...):
			return true
		case !nullable(re):
			return false
		}
	}
	return false
}

// A firstChar says what the first character of the token may be.
type firstChar uint8

const (
	wordChar firstChar = 1 << iota
	otherChar
	anyChar = wordChar | otherChar
)

// maxSteps bounds the rewriting, which doubles with each optional part before an anchor.
const maxSteps = 100_000

type rewriter struct {
	budget int
	// loopEnds holds the nodes that stand for the further turns of a loop. Where one is
	// reached before any text, the first turn was empty, and Go's regexp leaves the loop.
	loopEnds map[*syntax.Regexp]bool
}

var noMatch = &syntax.Regexp{Op: syntax.OpNoMatch}

func concat(subs ...*syntax.Regexp) *syntax.Regexp {
	if slices.Contains(subs, noMatch) {
		return noMatch
	}
	if len(subs) == 0 {
		return &syntax.Regexp{Op: syntax.OpEmptyMatch}
	}
	return &syntax.Regexp{Op: syntax.OpConcat, Sub: subs}
}

func alternate(subs ...*syntax.Regexp) *syntax.Regexp {
	subs = slices.DeleteFunc(subs, func(re *syntax.Regexp) bool { return re == noMatch })
	if len(subs) == 0 {
		return noMatch
	}
	return &syntax.Regexp{Op: syntax.OpAlternate, Sub: subs}
}

// atStart returns what a sequence means at the start of a text, with no anchor there
// that looks behind, and with its order of preference. An empty match, which is an
// error to participle, may be lost.
func (r *rewriter) atStart(sequence []*syntax.Regexp, first firstChar) *syntax.Regexp {
	r.budget--
	if r.budget < 0 || first == 0 || first != anyChar && len(sequence) == 0 {
		return noMatch
	}
	if len(sequence) > 0 && r.loopEnds[sequence[0]] {
		return r.atStart(sequence[1:], first)
	}
	if first == anyChar && !looksBehind(sequence...) {
		return concat(sequence...)
	}
	head, rest := sequence[0], sequence[1:]
	then := func(subs ...*syntax.Regexp) *syntax.Regexp { return r.atStart(slices.Concat(subs, rest), first) }
	if len(rest) > 0 && !nullable(head) {
		return concat(append([]*syntax.Regexp{r.atStart(sequence[:1], first)}, rest...)...)
	}
	switch head.Op {
	case syntax.OpWordBoundary:
		return r.atStart(rest, first&wordChar)
	case syntax.OpNoWordBoundary:
		return r.atStart(rest, first&otherChar)
	case syntax.OpEndLine, syntax.OpEndText:
		return concat(head, then())
	case syntax.OpBeginLine, syntax.OpBeginText, syntax.OpEmptyMatch, syntax.OpCapture, syntax.OpConcat:
		return then(head.Sub...)
	case syntax.OpAlternate:
		var choices []*syntax.Regexp
		for _, sub := range head.Sub {
			choices = append(choices, then(sub))
		}
		return alternate(choices...)
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		return r.repeatAtStart(head, then)
	}
	return restrict(head, first)
}

// repeatAtStart is atStart for a repetition, where then adds what follows it.
func (r *rewriter) repeatAtStart(repeat *syntax.Regexp, then func(...*syntax.Regexp) *syntax.Regexp) *syntax.Regexp {
	const unbounded = -1
	least, most := repeat.Min, repeat.Max
	switch repeat.Op {
	case syntax.OpStar:
		least, most = 0, unbounded
	case syntax.OpPlus:
		least, most = 1, unbounded
	case syntax.OpQuest:
		least, most = 0, 1
	}
	if most == 0 {
		return then()
	}
	further := &syntax.Regexp{Op: syntax.OpRepeat, Flags: repeat.Flags, Sub: repeat.Sub, Min: max(0, least-1), Max: max(unbounded, most-1)}
	if most == unbounded && least <= 1 {
		further.Op, r.loopEnds[further] = syntax.OpStar, true
	}
	again := then(repeat.Sub[0], further)
	switch {
	case least > 0:
		return again
	case repeat.Flags&syntax.NonGreedy != 0:
		return alternate(then(), again)
	}
	return alternate(again, then())
}

// restrict returns the part of a literal or a class that starts with a word
// character, or with another.
func restrict(re *syntax.Regexp, first firstChar) *syntax.Regexp {
	bounds, rest := re.Rune, []*syntax.Regexp{}
	switch re.Op {
	case syntax.OpAnyChar:
		bounds = []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		bounds = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	case syntax.OpLiteral:
		bounds = []rune{re.Rune[0], re.Rune[0]}
		for v := unicode.SimpleFold(bounds[0]); v != re.Rune[0] && re.Flags&syntax.FoldCase != 0; v = unicode.SimpleFold(v) {
			bounds = append(bounds, v, v)
		}
		slices.Sort(bounds)
		if len(re.Rune) > 1 {
			rest = append(rest, &syntax.Regexp{Op: syntax.OpLiteral, Flags: re.Flags, Rune: re.Rune[1:]})
		}
	}
	allowed := []rune{'0', '9', 'A', 'Z', '_', '_', 'a', 'z'}
	if first == otherChar {
		allowed = []rune{0, '0' - 1, '9' + 1, 'A' - 1, 'Z' + 1, '_' - 1, '_' + 1, 'a' - 1, 'z' + 1, unicode.MaxRune}
	}
	class := &syntax.Regexp{Op: syntax.OpCharClass}
	for i := 0; i < len(bounds); i += 2 {
		for j := 0; j < len(allowed); j += 2 {
			if lo, hi := max(bounds[i], allowed[j]), min(bounds[i+1], allowed[j+1]); lo <= hi {
				class.Rune = append(class.Rune, lo, hi)
			}
		}
	}
	if class.Rune == nil {
		return noMatch
	}
	return concat(append([]*syntax.Regexp{class}, rest...)...)
}
