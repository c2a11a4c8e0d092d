package shrink

import (
	"cmp"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/spectest"
)

// A Result is a shrunk DFA and the promise that it keeps.
type Result struct {
	Source *Source
	// DFA is the one whose states are counted: the k-minimal DFA, or for a lossless or a
	// repaired result the one in the lexer, which is wrong without its lookup table.
	DFA *dfa.DFA

	// Lossless promises that nothing changes. Otherwise only words shorter than K change,
	// and only within their group, apart from those that the source lets a k drop.
	Lossless bool
	K        int
	shrinker *Shrinker // that made it, unless it is lossless
	// language, if not nil, is the source with the changes that are left after repair.
	language *Source

	Accuracy float64 // on the corpus, if there is one

	baseline bool // it is to be laid out as it is, with no lookup table
	encoding *encoding
	changes  *Changes
}

// Effective returns a DFA that needs no lookup table and lexes as r does.
func (r *Result) Effective() *dfa.DFA {
	if r.Lossless {
		return r.Source.Exact
	}
	if r.language != nil {
		return r.language.Exact
	}
	return r.DFA
}

// Trial returns r in the form that a corpus measures.
func (r *Result) Trial() corpus.Trial {
	t := corpus.Trial{DFA: r.Effective(), K: r.K}
	if d := r.Source.droppable; d != nil {
		t.Ahead = d.maxBack
	}
	return t
}

// Layout returns the tables that gen emits.
func (r *Result) Layout() (*codegen.Layout, error) {
	if r.encoding != nil {
		return r.encoding.layout, nil
	}
	s := r.Source
	if err := s.NeedBytes(); err != nil {
		return nil, err
	}
	var e *encoding
	var err error
	switch {
	case r.baseline:
		e, err = encode(s.plain(r.DFA))
	case r.language != nil:
		e, err = r.language.compact(r.exceedsLossless)
	default:
		e, err = s.withLanguage(s.endingAtEnd(r.DFA).Minimize()).compact(r.exceedsLossless)
	}
	if err != nil {
		return nil, err
	}
	r.encoding, r.DFA = e, cmp.Or(r.DFA, e.DFA)
	return e.layout, nil
}

// exceedsLossless reports whether r is lossy, and so many bytes are more than the lossless result takes.
func (r *Result) exceedsLossless(bytes int) bool {
	if r.Lossless || r.K == 0 {
		return false
	}
	lossless, err := r.shrinker.Lossless()
	return err == nil && bytes > tableBytes(lossless)
}

// LargerThanLossless reports whether r is lossy to no avail, and then gives the lossless bytes.
func (r *Result) LargerThanLossless() (losslessBytes int, larger bool) {
	if !r.exceedsLossless(tableBytes(r)) {
		return 0, false
	}
	lossless, _ := r.shrinker.Lossless()
	return tableBytes(lossless), true
}

// Machine returns what the layout is made from. Layout must have succeeded.
func (r *Result) Machine() codegen.Machine { return r.encoding.Machine }

// Listed returns how many words the lookup table has, once there is a layout.
func (r *Result) Listed() int {
	switch {
	case r.encoding == nil:
		return 0
	case r.encoding.Shortcuts != nil:
		return len(r.encoding.Shortcuts.Words)
	}
	return len(r.encoding.Repairs)
}

// withAim returns r laid out for another aim, with the same words in its lookup table.
func (r *Result) withAim(aim codegen.Aim) (*Result, error) {
	if _, err := r.Layout(); err != nil || r.encoding.Aim == aim {
		return r, err
	}
	other := *r
	var err error
	other.encoding, err = r.encoding.withAim(aim)
	return &other, err
}

// Changes returns the words whose kind r changes.
func (r *Result) Changes() *Changes {
	if r.changes == nil {
		r.changes = r.Source.changes(r.Effective())
	}
	return r.changes
}

// FailedTests returns those of the spec that r fails.
func (r *Result) FailedTests() []spectest.Failure {
	return spectest.Run(r.Source.TokenMap, r.Effective())
}
