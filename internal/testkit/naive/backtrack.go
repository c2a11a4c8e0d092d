package naive

// Go's regexp cannot be told of other word characters, or to start within its input. So this
// file runs the programs that Go compiles, by plain backtracking.

import (
	"maps"
	"regexp"
	"regexp/syntax"
	"slices"
	"unicode/utf8"
)

// A Span is where a group lies in the input.
type Span struct{ Start, End int }

// Groups holds those that took part, by name.
type Groups map[string]Span

// Empty groups with these names stand for the two assertions of whole(x).
const noWordBefore, noWordAfter = "noWordBefore", "noWordAfter"

// A backtracker matches patterns with the word characters of one spec.
type backtracker struct {
	word     *regexp.Regexp
	programs map[string]*program
}

type program struct {
	*syntax.Prog
	names []string
}

func newBacktracker(boundary string) *backtracker {
	if boundary == "" {
		boundary = `\w`
	}
	return &backtracker{regexp.MustCompile(boundary), map[string]*program{}}
}

func (b *backtracker) compile(pattern string) *program {
	if b.programs[pattern] == nil {
		re, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			panic(err)
		}
		prog, _ := syntax.Compile(re.Simplify())
		b.programs[pattern] = &program{prog, re.CapNames()}
	}
	return b.programs[pattern]
}

// standIn returns an ASCII character that assertions take as the spec does r.
func (b *backtracker) standIn(r rune, size int) rune {
	switch {
	case size == 0:
		return -1
	case r == '\n':
		return r
	case (r != utf8.RuneError || size > 1) && b.word.MatchString(string(r)):
		return 'a'
	}
	return ' '
}

// match returns the groups of the most preferred way from an offset whose end will do.
func (b *backtracker) match(pattern, src string, from int, willDo func(end int) bool) (groups Groups, ok bool) {
	p := b.compile(pattern)
	type visit struct{ pc, at int }
	seen := map[visit]bool{}
	var try func(pc uint32, at int, starts []int, found Groups) bool
	try = func(pc uint32, at int, starts []int, found Groups) bool {
		if seen[visit{int(pc), at}] {
			return false
		}
		seen[visit{int(pc), at}] = true
		r, size := utf8.DecodeRuneInString(src[at:])
		switch inst := p.Inst[pc]; inst.Op {
		case syntax.InstFail:
			return false
		case syntax.InstMatch:
			groups = found
			return willDo(at)
		case syntax.InstAlt, syntax.InstAltMatch:
			return try(inst.Out, at, starts, found) || try(inst.Arg, at, starts, found)
		case syntax.InstNop:
			return try(inst.Out, at, starts, found)
		case syntax.InstEmptyWidth:
			holds := inst.MatchEmptyWidth(b.standIn(utf8.DecodeLastRuneInString(src[:at])), b.standIn(r, size))
			return holds && try(inst.Out, at, starts, found)
		case syntax.InstCapture:
			if group := inst.Arg / 2; p.names[group] == noWordBefore {
				return b.standIn(utf8.DecodeLastRuneInString(src[:at])) != 'a' && try(inst.Out, at, starts, found)
			} else if p.names[group] == noWordAfter {
				return b.standIn(r, size) != 'a' && try(inst.Out, at, starts, found)
			} else if inst.Arg%2 == 0 {
				starts = slices.Clone(starts)
				starts[group] = at
			} else if p.names[group] != "" {
				found = found.with(Groups{p.names[group]: {starts[group], at}})
			}
			return try(inst.Out, at, starts, found)
		default:
			return size > 0 && (r != utf8.RuneError || size > 1) && inst.MatchRune(r) && try(inst.Out, at+size, starts, found)
		}
	}
	if !try(uint32(p.Start), from, make([]int, len(p.names)), Groups{}) {
		return nil, false
	}
	return groups, true
}

// exactly matches just src[from:to], where it stands.
func (b *backtracker) exactly(pattern, src string, from, to int) (Groups, bool) {
	return b.match(pattern, src, from, func(end int) bool { return end == to })
}

func (b *backtracker) matches(pattern, src string, from, to int) bool {
	_, ok := b.exactly(pattern, src, from, to)
	return ok
}

func (b *backtracker) preferred(pattern, ahead, src string, from int) (end, reach int, ok bool) {
	groups, ok := b.match("(?P<token>"+pattern+")(?:"+ahead+")", src, from, func(at int) bool {
		reach = at
		return true
	})
	return groups["token"].End, reach, ok
}

// with returns g with some later groups.
func (g Groups) with(later Groups) Groups {
	all := maps.Clone(g)
	maps.Copy(all, later)
	return all
}
