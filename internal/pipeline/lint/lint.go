// Package lint finds the traps in a spec: what is valid, but is unlikely to do what
// its author meant. It works from the trees and the automaton, and shows an input
// for each trap.
//
//	idle.go      rules that never win, and words that an earlier rule takes
//	choices.go   choices of a rule that cannot do their job
//	edges.go     assertions that do not hold at the edges where they seem to
//	overruns.go  closings and lazy text that run on beyond their end
//	refusals.go  lookaheads and differences that do not refuse what they seem to
//	modes.go     "more", "else pop" and actions on includes where they can have no effect
//	memory.go    rules that cannot match the parameter of their mode as they seem to
//	lists.go     the lists of words in a spec, for those who explain its size
//	samples.go   the choices and the sample words of an expression
package lint

import (
	"fmt"
	"go/token"
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// maxAutomata bounds the DFAs that are built for single rules, and so the time that
// a spec of thousands of faulty rules takes. Only the first warnings are shown anyway.
const maxAutomata = 300

type linter struct {
	spec        *regex.Spec
	tokenMap    *tokenmap.Map
	exact       *dfa.DFA
	lexer       func() *scan.Lexer
	givenGroups func() map[int][]*regex.Expr
	stateLimit  int
	automata    int // built so far
	sampler     *sampler
	differences map[*regex.Expr]bool     // those that have been checked
	atWork      map[token.Position][]int // see modesAtWork
	warnings    warning.List
}

// Check returns the warnings about a spec. In its exact DFA, each rule must still
// have a kind of its own.
func Check(m *tokenmap.Map, exact *dfa.DFA, stateLimit int) warning.List {
	l := &linter{
		spec: m.Spec, tokenMap: m, exact: exact, stateLimit: stateLimit, sampler: newSampler(), differences: map[*regex.Expr]bool{},
		atWork: modesAtWork(m.Spec), lexer: sync.OnceValue(func() *scan.Lexer { return scan.New(m, exact) }),
		givenGroups: sync.OnceValue(func() map[int][]*regex.Expr { return givenGroups(m.Spec) }),
	}
	idle := l.idleRules()
	for i, rule := range l.spec.Rules {
		if rule.Origin != regex.Written || rule.AtEnd {
			continue
		}
		if rule.Recall != nil {
			l.checkRecall(rule)
			continue
		}
		l.checkBoundaries(rule)
		l.checkIdleDifferences(rule)
		if !idle[rule.Pos] {
			l.checkShadowedWords(i)
			l.checkChoices(rule)
			l.checkRefusals(rule)
			l.checkSymbolBoundaries(rule)
			l.checkRepeatedCase(rule)
			l.checkLazyText(rule)
			l.checkMarkBeforeLine(rule)
		}
	}
	l.checkModes()
	return l.warnings
}

// warnInMode warns of a rule, with a message whose input goes wrong in some mode.
func (l *linter) warnInMode(code warning.Code, rule regex.Rule, mode int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if mode != 0 {
		message = fmt.Sprintf("in mode %s, %s", l.spec.Modes[mode], message)
	}
	l.warnings.Addf(code, rule.Pos, "%s", message)
}

// modesAtWork returns, for the place of each rule, the modes in which a lexer tries it. Those
// are the ones that hold or include it and that some rule enters, or else its own.
func modesAtWork(spec *regex.Spec) map[token.Position][]int {
	entered, modes := map[int]bool{0: true}, map[token.Position][]int{}
	for _, rule := range spec.Rules {
		entered[rule.Target] = true
	}
	for _, c := range listedChanges(spec) {
		entered[c.Target] = true
	}
	for _, rule := range spec.Rules {
		if entered[rule.Mode] {
			modes[rule.Pos] = append(modes[rule.Pos], rule.Mode)
		}
	}
	for _, rule := range spec.Rules {
		if modes[rule.Pos] == nil && rule.Origin == regex.Written {
			modes[rule.Pos] = []int{rule.Mode}
		}
	}
	return modes
}

// alone returns the DFA of a spec that has only one rule, or nil if that is too much work.
func (l *linter) alone(rule regex.Rule) *dfa.DFA {
	l.automata++
	if l.automata > maxAutomata {
		return nil
	}
	d, err := dfabuild.Alone(l.spec, rule, l.stateLimit)
	if err != nil {
		return nil
	}
	return d
}

// matchLength returns how many bytes at the start of text a DFA from alone matches.
func matchLength(alone *dfa.DFA, text string) int {
	return tokenmap.MatchAlone(alone, neighbor.Edge, text)
}

// firstToken returns the rule that the spec gives the start of text in a mode, or
// nil, and the length of its match.
func (l *linter) firstToken(mode int, text string) (*regex.Rule, int) {
	kind, length := l.tokenMap.Longest(l.exact, l.exact.Starts()[mode], text)
	if kind == dfa.None || length == 0 {
		return nil, 0
	}
	return l.tokenMap.Rule(kind), length
}

// pieces lexes text, starting in a mode.
func (l *linter) pieces(mode int, text string) (all []scan.Piece) {
	run := l.lexer().Run(text)
	run.Mode = mode
	for piece := new(scan.Piece); run.Next(piece); {
		all = append(all, *piece)
	}
	return all
}
