package regex

import (
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// facts is what the checks need to know of an expression.
type facts struct {
	longest int  // its longest word in bytes, or just over maxLookahead
	asserts bool // it looks at the text around it
	single  bool // it has one word, apart from the letter case of a "text"i
	word    string
	groups  []string // in the order written
}

func (p *parser) study(e *Expr) facts {
	f, known := p.facts[e]
	if known {
		return f
	}
	f.single = e.Op == OpConcat || e.Op == OpAssert || e.Op == OpWhole
	if e.Group != "" {
		f.groups = []string{e.Group}
	}
	for i, sub := range e.Subs {
		s := p.study(sub)
		f.groups = withNames(f.groups, s.groups)
		f.single = f.single && s.single && len(f.word) <= maxLookahead
		if f.single {
			f.word += s.word
		}
		f.asserts = f.asserts || s.asserts
		if e.Op == OpConcat {
			f.longest += s.longest
		} else if e.Op != OpDifference || i == 0 {
			f.longest = max(f.longest, s.longest)
		}
	}
	switch {
	case e.Op == OpAssert || e.Op == OpWhole:
		f.asserts = e.Op == OpAssert
	case e.Op == OpRepeat && e.Max == Unbounded:
		f.longest *= maxLookahead + 1
	case e.Op == OpRepeat:
		f.longest *= e.Max
	case e.Op == OpBytes:
		f.longest = 1
	case e.Op == OpRunes && len(e.Ranges) > 0:
		f.longest = len(string(e.Ranges[len(e.Ranges)-1].Hi))
	}
	for _, word := range e.Words {
		if e.Fold {
			word = strings.Map(casefold.Canonical, word) // the spelling with most bytes
		}
		f.longest = max(f.longest, len(word))
	}
	if word, ok := p.literals[e]; ok {
		f.single, f.word = true, word
	} else if len(e.Ranges) == 1 && e.Ranges[0].Lo == e.Ranges[0].Hi {
		f.single, f.word = true, string(e.Ranges[0].Lo)
		if e.Op == OpBytes {
			f.word = string([]byte{byte(e.Ranges[0].Lo)})
		}
	}
	f.single = f.single && len(f.word) <= maxLookahead
	if !f.single {
		f.word = ""
	}
	f.longest = min(f.longest, maxLookahead+1)
	p.facts[e] = f
	return f
}
