package shrink

import "github.com/lexshrink/lexshrink/dfa"

// ReportingEarly returns the DFA that the lossless result starts from.
func (s *Source) ReportingEarly() *dfa.DFA { return s.reportingEarly() }
