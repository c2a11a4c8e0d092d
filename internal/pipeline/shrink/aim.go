package shrink

import "github.com/lexshrink/lexshrink/codegen"

// WithAim returns a shrinker like s, whose layouts are to be best at something else.
func (s *Shrinker) WithAim(aim codegen.Aim) *Shrinker {
	if aim == s.Source.Aim {
		return s
	}
	source := *s.Source
	source.Aim = aim
	return NewShrinker(&source, s.KeepBoundaries, s.Corpus)
}

// Layout returns the layout that s gives to the tokens of r, which may come from a shrinker
// with another aim. The words for the lookup table are then chosen anew.
func (s *Shrinker) Layout(r *Result) (*codegen.Layout, error) {
	switch {
	case r.Source.Aim == s.Source.Aim:
		return r.Layout()
	case r.Lossless:
		lossless, err := s.Lossless()
		if err != nil {
			return nil, err
		}
		return lossless.Layout()
	}
	return (&Result{Source: s.Source, DFA: r.Effective(), K: r.K, shrinker: s, baseline: r.baseline}).Layout()
}
