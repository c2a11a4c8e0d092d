package machine

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// validate refuses what would make a lexer misread its tables or its input.
func (m *Machine) validate(d *dfa.DFA, repairs []Repair) error {
	l, modes := m.TokenMap, m.Modes()
	if n := m.StartCount; n != modes && n != modes*int(neighbor.Count) {
		return fmt.Errorf("codegen: %d starts for %d modes", n, modes)
	}
	for _, r := range l.Spec.Rules {
		for c := (&regex.Change{Target: r.Target, Next: r.Changes}); c != nil; c = c.Next {
			if c.Target < 0 || c.Target >= modes {
				return fmt.Errorf("codegen: rule %s enters mode %d, which does not exist", r.Name, c.Target)
			}
		}
	}
	for mode := range modes {
		for c := l.Else(mode); c != nil; c = c.Next {
			if c.Target < 0 || c.Target >= modes || c.Group != "" {
				return fmt.Errorf(`codegen: the "else" of mode %d is malformed`, mode)
			}
		}
	}
	// No token is empty, so a kind steps back less than the shortest way to it.
	depth := slices.Repeat([]int{math.MaxInt - 1}, int(dfabuild.States(d)))
	shortest, err := m.Shortcuts.shortestWords(m.StartCount)
	if err != nil {
		return err
	}
	for i, q := range d.Starts() {
		depth[q] = min(depth[q], shortest[i])
	}
	if m.Shortcuts != nil && (m.TokenMap.Spec.Anywhere || len(repairs) > 0) {
		return errors.New("codegen: shortcuts cannot go with repairs, or with match anywhere")
	}
	for q := range dfabuild.States(d) { // a minimal DFA is numbered breadth first
		if k := d.Kind(q); k != dfa.None && (len(l.Spec.Rules) == 0 || l.Outcome(k).Back > depth[q]) {
			return fmt.Errorf("codegen: kind %d has no rule", k)
		}
		for _, e := range d.Edges(q) {
			back := 0
			if len(l.Spec.Rules) > 0 {
				back = l.Outcome(d.Kind(e.To)).Back
			}
			switch {
			case e.Hi > nfa.End || e.Hi == nfa.End && back == 0:
				return fmt.Errorf("codegen: label %d is not a byte", e.Hi)
			case back > depth[q] && (e.Lo < nfa.End || back > 1):
				return fmt.Errorf("codegen: kind %d has no rule", d.Kind(e.To))
			}
			depth[e.To] = min(depth[e.To], depth[q]+1)
		}
	}
	isRule := func(k dfa.Kind) bool { return k > 0 && int(k) <= len(l.Spec.Rules) }
	for _, r := range repairs {
		if !isRule(r.From) || !isRule(r.To) || !r.isWellFormed() {
			return fmt.Errorf("codegen: the repair of %q is malformed", r.Word)
		}
		if from, to := l.Outcome(r.From), l.Outcome(r.To); from.Effect != to.Effect || from.Action != regex.Stay || from.Closing != nil {
			return fmt.Errorf("codegen: the repair of %q would change what the lexer does with it", r.Word)
		}
	}
	return nil
}
