package direct

import (
	"fmt"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

// String lists the plan, one step a line.
func (p *Plan) String() string {
	var out strings.Builder
	line := func(format string, args ...any) { fmt.Fprintf(&out, format+"\n", args...) }
	if p.SpaceModes != 0 {
		line("drop a space in modes %b", p.SpaceModes)
	}
	for mode := range len(p.Blanks.Data) / cells.WordBytes {
		line("blanks %#x in mode %d", p.Blanks.Get(mode), mode)
	}
	if p.Sieve != nil {
		line("a sieve of %d states", p.Sieve.States)
	}
	if p.Openings != nil {
		line("filters of %d bytes for openings", p.Openings.Size())
	}
	if p.Gaps != nil {
		line("%d quick ways over gaps", len(p.Gaps.Skips))
	}
	for i, e := range p.Entries {
		if e.LooksBehind() {
			line("entry %d: %v", i+1, e)
		} else {
			line("entry %d: %v", i+1, e[0])
		}
	}
	for _, b := range p.Blocks {
		line("%v, after %+q:", b.Entrance(), b.Example)
		if b.Chain != nil {
			line("\tchain %v: %v", b.Chain.Sets, b.Chain.Then)
		}
		if b.Run.Words != nil {
			line("\trun by words %v", b.Run.Words.Passes)
		}
		if b.Run.Bytes != nil {
			line("\trun by bytes %v", b.Run.Bytes.Set)
		}
		for _, w := range b.Ways {
			line("\t%v: %v", w.Test.Set, w.Then)
		}
		if b.Text != nil {
			line("\tbeyond ASCII: %v", *b.Text)
		}
		if r := b.Runes; r != nil {
			if r.Quick != nil {
				line("\tletters of table %d", r.Quick.Letters)
			}
			if r.Loop != 0 {
				line("\trun of classes %b", r.Loop)
			}
			for _, w := range r.Ways {
				line("\tclasses %b: %v", w.Classes, w.Then)
			}
		}
		if b.Guard != nil {
			line("\trest of %v: restart", b.Guard.Set)
		}
		if b.AtEnd != b.Otherwise {
			line("\tat the end: %v", b.AtEnd)
		}
		line("\telse: %v", b.Otherwise)
	}
	return out.String()
}

func (a Action) String() string {
	switch a.Op {
	case Enter:
		return fmt.Sprint("state ", a.State)
	case Text:
		return fmt.Sprint("text, then state ", a.State)
	case Wide:
		return fmt.Sprint("characters in state ", a.State)
	case Reenter:
		return fmt.Sprint("start ", a.State)
	case Accept:
		return fmt.Sprint("kind ", a.Kind)
	case Pass:
		return "pass it"
	case Leave:
		return "leave the mode"
	}
	return "restart"
}
