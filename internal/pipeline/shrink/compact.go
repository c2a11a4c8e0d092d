package shrink

// Making a language small without changing it. That serves the exact language, which gives
// the lossless result, and every lossy one.
//
// Both ways to do so put a finite set of words in a lookup table. Where those words differ
// from the rest only in their kind, the table gives that kind (absorb.go and join.go). Otherwise
// it gives a state (package shortcut), which takes longer to lex, and so must save more.
//
// Each start is worked on alone, since a word may be a keyword in one mode only. The released API of
// codegen calls a word of the table a Repair, which has nothing to do with the flag --repair.

import (
	"cmp"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/shortcut"
)

// An encoding is a machine for codegen, with its layout.
type encoding struct {
	codegen.Machine
	layout *codegen.Layout
}

// encode lays a machine out. That fails if no perfect hash is found for its words.
func encode(m codegen.Machine) (*encoding, error) {
	layout, err := codegen.NewLayout(m)
	return &encoding{m, layout}, err
}

// withAim returns the same machine, laid out for an aim.
func (e *encoding) withAim(aim codegen.Aim) (*encoding, error) {
	if aim == e.Aim {
		return e, nil
	}
	m := e.Machine
	m.Aim = aim
	return encode(m)
}

// plain returns the machine for a DFA with no lookup table.
func (s *Source) plain(d *dfa.DFA) codegen.Machine {
	return codegen.Machine{Spec: s.Spec, DFA: d, Aim: s.Aim}
}

// Lossless returns the smallest result found that changes nothing. It is never
// larger than the exact DFA.
func (s *Source) Lossless() (*Result, error) { return s.LosslessFor(nil) }

// LosslessFor is Lossless with direct code for the states that a corpus uses. The
// corpus may be nil.
func (s *Source) LosslessFor(c *corpus.Corpus) (*Result, error) {
	r := &Result{Source: s, DFA: s.Exact, Lossless: true}
	if s.NeedBytes() != nil {
		return r, nil
	}
	e, err := s.compact(nil)
	if err == nil && c != nil {
		e.Corpus = c.Samples
		e, err = encode(e.Machine)
	}
	if err != nil {
		return nil, err
	}
	r.DFA, r.encoding = e.DFA, e
	return r, nil
}

// compact returns the best encoding found that lexes as the exact DFA does. It spends some
// bytes of tables to save code or time, unless tooLarge, which may be nil, is true of the result.
func (s *Source) compact(tooLarge func(bytes int) bool) (*encoding, error) {
	early := s.reportingEarly()
	best, err := encode(s.plain(s.Exact))
	if err != nil {
		return nil, err
	}
	var rivals []codegen.Machine
	if early != s.Exact {
		rivals = append(rivals, s.plain(early))
	}
	if absorbed, ok := s.withKindTable(early, false); ok {
		rivals = append(rivals, absorbed)
	}
	for _, m := range rivals {
		if e, err := encode(m); err == nil && e.layout.Bytes() <= best.layout.Bytes() {
			best = e
		}
	}
	// A search must see from the DFA alone where a match can start.
	if s.Spec.Anywhere {
		return best, nil
	}
	finder, smallest := shortcut.NewFinder(s.TokenMap, early), best
	try := func(opt shortcut.Options, rival *encoding) *encoding {
		e := s.withShortcuts(finder.Find(opt), rival.DFA.States())
		if e != nil && e.layout.Bytes() < smallest.layout.Bytes() {
			smallest = e
		}
		return e
	}
	withoutShortcuts := best
	for _, prefixes := range []bool{false, true} {
		if e := try(shortcut.Options{Prefixes: prefixes}, best); e != nil && e.beats(best) {
			best = e
		}
	}
	if tooLarge == nil || !tooLarge(best.layout.Bytes()) {
		return s.orTightLookup(best, early), nil
	}
	// Exits are a last resort, since they make more tokens take a shortcut.
	for _, prefixes := range []bool{false, true} {
		try(shortcut.Options{Prefixes: prefixes, Exits: true}, withoutShortcuts)
	}
	smallest = s.orTightLookup(smallest, early)
	// Fewer states may just fit a layout that is faster and larger.
	if tooLarge(smallest.layout.Bytes()) {
		return smallest.tightened(), nil
	}
	return smallest, nil
}

// beats reports whether an encoding with shortcuts is to be taken in place of a rival.
func (e *encoding) beats(rival *encoding) bool {
	if e.layout.Bytes() > rival.layout.Bytes() {
		return false
	}
	// A rival with so many more states holds its words in the tables, which is no faster.
	if 2*e.DFA.States() < rival.DFA.States() && e.layout.Bytes() < rival.layout.Bytes()-clearSaving {
		return true
	}
	return float64(e.layout.Cost()) <= slowerShare*float64(rival.layout.Cost())
}

// withShortcuts returns the encoding for some shortcuts, or nil unless they have far fewer states than a rival.
func (s *Source) withShortcuts(found *shortcut.Result, rivalStates int) *encoding {
	if found == nil || float64(rivalStates-found.DFA.States()) < max(minShortcutStates, minShortcutShare*float64(rivalStates)) {
		return nil
	}
	entries, ok := listWords(found.Words)
	if !ok {
		return nil
	}
	shortcuts := &codegen.Shortcuts{Targets: found.Targets, Prefixes: found.Prefixes}
	// A spelling that is an exception to an entry in any case gets a last class, with no targets.
	exception := 1 + slices.MaxFunc(entries, func(a, b codegen.Repair) int { return cmp.Compare(a.To, b.To) }).To
	for _, e := range entries {
		shortcuts.Words = append(shortcuts.Words, codegen.ListedWord{Word: e.Word, Fold: e.Fold, Class: int(cmp.Or(e.To, exception))})
	}
	m := s.plain(dfabuild.WithStarts(found.DFA, found.DFA.Starts()[:len(found.Targets)]))
	m.Shortcuts = shortcuts
	if e, err := encode(m); err == nil {
		return e
	}
	return nil
}
