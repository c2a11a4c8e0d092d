package shrink

import (
	"cmp"
	"fmt"
	"go/scanner"
	"go/token"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// What the automata show to be amiss in a spec or a result.

// winners reports for each rule whether d gives it some token.
func (s *Source) winners(d *dfa.DFA) []bool {
	wins := make([]bool, len(s.Spec.Rules))
	for q := range dfabuild.States(d) {
		for _, e := range d.Edges(q) {
			for _, kind := range []dfa.Kind{d.Kind(e.To), d.Kind(d.Step(e.To, nfa.End))} {
				if kind != dfa.None && e.Lo != nfa.End {
					rule, _ := s.TokenMap.Split(kind)
					wins[rule] = true
				}
			}
		}
	}
	for _, kind := range s.TokenMap.AtEnd {
		if kind != dfa.None {
			wins[kind-1] = true
		}
	}
	return wins
}

// warnOfIdleRules needs the DFA in which each rule has a kind of its own.
func (s *Source) warnOfIdleRules(stateLimit int) {
	// Each explanation builds an automaton, and so many are enough to read.
	const explained = 30
	wins := map[token.Position]bool{} // a rule and its included copies have one place
	for i, won := range s.winners(s.Exact) {
		pos := s.Spec.Rules[i].Pos
		wins[pos] = wins[pos] || won
	}
	idle := 0
	for _, rule := range s.Spec.Rules {
		if rule.Origin == regex.Written && !wins[rule.Pos] {
			message := fmt.Sprintf("rule %s can never win", rule.Name)
			if idle++; idle <= explained {
				message += ": " + s.whyIdle(rule, stateLimit)
			}
			s.Spec.Warnings.Add(rule.Pos, message)
		}
	}
	s.Spec.Warnings.Sort()
}

func (s *Source) whyIdle(rule regex.Rule, stateLimit int) string {
	if rule.AtEnd {
		return fmt.Sprintf(`the \z rule on line %d comes first`, s.TokenMap.Rule(s.TokenMap.AtEnd[rule.Mode]).Pos.Line)
	}
	mode := rule.Mode
	rule.Mode = 0
	spec := &regex.Spec{Modes: []string{""}, Rules: []regex.Rule{rule}, First: s.Spec.First}
	alone, err := dfabuild.Minimal(spec, stateLimit)
	if err != nil {
		return "earlier rules match all its words"
	}
	why := "it matches nothing"
	for before, start := range alone.Starts() {
		for labels := range alone.Words(start) {
			word := Text(labels)
			if word == "" {
				why = "it matches only the empty word, and no token is empty"
				continue
			}
			var winner dfa.Kind
			q := s.Exact.Starts()[s.TokenMap.Start(s.Exact, mode, neighbor.Side(before))]
			for _, a := range append(labels, nfa.End) {
				q = s.Exact.Step(q, a)
				winner = cmp.Or(s.Exact.Kind(q), winner)
			}
			w := s.TokenMap.Rule(winner)
			if w.Pos.Line > rule.Pos.Line && w.Origin == regex.Written {
				return fmt.Sprintf("%s on line %d makes a longer match of %.60q", w.Name, w.Pos.Line, word)
			}
			return fmt.Sprintf("%s on line %d comes first and also matches %.60q; move %s above it", w.Name, w.Pos.Line, word, rule.Name)
		}
	}
	return why
}

// whyHuge names the likely cause of a DFA that is too large, and a remedy.
func whyHuge(e *regex.Expr) string {
	// A shorter count multiplies the states by too little to be the cause.
	const longCount = 10
	seen := map[*regex.Expr]bool{}
	loops, counts := 0, 0
	var walk func(*regex.Expr)
	walk = func(e *regex.Expr) {
		if e.Op == regex.OpRepeat && e.Max == regex.Unbounded {
			loops++
		}
		if e.Op == regex.OpRepeat && max(e.Min, e.Max) >= longCount {
			counts++
		}
		if !seen[e] {
			seen[e] = true
			for _, sub := range e.Subs {
				walk(sub)
			}
		}
	}
	switch walk(e); {
	case counts > 0:
		return "a long count, most of all after a loop, is the usual cause: simplify the rule"
	case loops > 1:
		return "loops such as .* in rules or choices that run side by side multiply their states: let each loop exclude what ends it, use match anywhere to search"
	}
	return "it keeps track of too much at once, alone or beside other rules: simplify it"
}

// LostRules returns a warning for each rule that has lost all its tokens in r.
func (r *Result) LostRules() (warnings scanner.ErrorList) {
	s := r.Source
	if r.Lossless {
		return nil
	}
	before, after := s.winners(s.Exact), s.winners(r.Effective())
	for _, q := range r.Effective().Starts() {
		if kind := r.Effective().Kind(q); kind != dfa.None {
			after[kind-1] = true // Match can still give it to the empty word
		}
	}
	for i, rule := range s.Spec.Rules {
		if before[i] && !after[i] {
			remedy := "mark it keep, or lower k"
			if rule.Expr == nil {
				remedy = "lower k"
			}
			warnings.Add(rule.Pos, fmt.Sprintf("at k = %d, rule %s can no longer match anything; %s", r.K, rule.Name, remedy))
		}
	}
	return warnings
}

// MatchesNothing reports whether r has lost every token of a source that had some.
func (r *Result) MatchesNothing() bool {
	return !slices.Contains(r.Source.winners(r.Effective()), true) && slices.Contains(r.Source.winners(r.Source.Exact), true)
}
