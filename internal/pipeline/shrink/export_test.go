package shrink

import "github.com/lexshrink/lexshrink/dfa"

// Prompt returns the DFA that the lossless result starts from.
func (s *Source) Prompt() *dfa.DFA { return s.prompt() }
