// Package shrink joins the stages: it takes a spec to its exact DFA, and that to
// the shrunk one that the user asks for, and checks the promise made.
package shrink

import (
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/pipeline/lint"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// maxATTBytes holds some 50 million arcs.
const maxATTBytes = 1 << 30

// A Source is a spec or an acceptor, with its exact DFA.
type Source struct {
	Path string
	// Spec has a rule without an expression for each kind of an acceptor.
	Spec     *regex.Spec
	TokenMap *tokenmap.Map
	// Exact is minimal. Of the rules that lex alike, it has only the first.
	Exact   *dfa.DFA
	Weights []int // that stand for the rules in OpenFST's format
	// Aim is what its layouts are to be best at.
	Aim      codegen.Aim
	Warnings warning.List

	byRule *dfa.DFA // is like Exact, but each rule has a kind of its own

	stateLimit int
	unmarked   map[token.Position]bool // the rules that count as keep, though they are not marked so
	droppable  *droppable              // nil unless a k may take words out of those
}

// IsAcceptor reports whether the name of a file says that it holds an automaton, and not a spec.
func IsAcceptor(path string) bool { return strings.EqualFold(filepath.Ext(path), ".att") }

// Load reads the spec or the .att file at path. A DFA that must be determinised
// may have up to stateLimit states.
func Load(path string, stateLimit int) (*Source, error) {
	if IsAcceptor(path) {
		return loadATT(path, stateLimit)
	}
	spec, unmarked, err := parseFile(path)
	if err != nil {
		return nil, err
	}
	s, err := Compile(path, spec, stateLimit)
	if err == nil {
		s.unmarked = unmarked
	}
	return s, err
}

const raiseLimit = "raise --state-limit"

// Compile builds the exact DFA of a spec, and looks for traps in it.
func Compile(path string, spec *regex.Spec, stateLimit int) (*Source, error) {
	s, err := newSource(path, spec, stateLimit)
	if err != nil {
		return nil, err
	}
	s.Warnings = slices.Concat(warning.Of(spec), lint.Check(s.TokenMap, s.byRule, stateLimit))
	s.Warnings.Sort()
	return s, nil
}

func newSource(path string, spec *regex.Spec, stateLimit int) (*Source, error) {
	exact, err := dfabuild.Minimal(spec, stateLimit)
	if e, ok := errors.AsType[*dfa.LimitError](err); ok {
		rule := spec.Rules[e.Rule]
		remedy := whyHuge(rule.Expr) + ", or " + raiseLimit
		if spec.Anywhere && len(spec.Rules) >= manyPatterns {
			remedy = tooManyPatterns
		}
		return nil, scanner.ErrorList{{Pos: rule.Pos, Msg: fmt.Sprintf("with rule %s %v; %s", rule.Name, e, remedy)}}
	}
	if err != nil {
		return nil, err
	}
	s := &Source{Path: path, Spec: spec, TokenMap: tokenmap.New(spec), Exact: exact, Weights: []int{0}, stateLimit: stateLimit}
	if _, err := s.TokenMap.Tagged(); err != nil {
		return nil, err
	}
	if len(spec.Rules) > 1 {
		s.Weights = nil
		for i := range spec.Rules {
			s.Weights = append(s.Weights, int(s.TokenMap.Outcome(s.TokenMap.Kind(i, 0)).Token-tokenmap.EOF))
		}
	}
	s.byRule, s.Exact = exact, s.mergeRules(exact, true)
	return s, nil
}

// mergeRules gives all rules that lex alike the kind of the first, so that they
// share their states. With byKeep, a rule marked keep is not like one that is not.
func (s *Source) mergeRules(d *dfa.DFA, byKeep bool) *dfa.DFA {
	type role struct {
		tokenmap.Outcome
		keep bool
	}
	first, same := map[role]int{}, make([]int, len(s.Spec.Rules))
	for i, r := range s.Spec.Rules {
		key := role{s.TokenMap.Outcome(s.TokenMap.Kind(i, 0)), byKeep && r.Keep}
		if _, known := first[key]; !known {
			first[key] = i
		}
		same[i] = first[key]
	}
	if len(first) == len(same) {
		return d
	}
	return dfabuild.Rename(d, func(k dfa.Kind) dfa.Kind {
		rule, back := s.TokenMap.Split(k)
		return s.TokenMap.Kind(same[rule], back)
	}).Minimize()
}

func loadATT(path string, stateLimit int) (*Source, error) {
	data, err := textfile.Read(path, maxATTBytes)
	if err != nil {
		return nil, err
	}
	a, err := dfa.ParseATT(path, data, stateLimit)
	if _, ok := errors.AsType[*dfa.LimitError](err); ok {
		return nil, fmt.Errorf("%s: made deterministic, %w; %s", path, err, raiseLimit)
	}
	if err != nil {
		return nil, err
	}
	spec := &regex.Spec{Modes: []string{"main"}}
	for _, w := range a.Weights {
		name := "Accept"
		if w != 0 {
			name += strconv.Itoa(w)
		}
		spec.Rules = append(spec.Rules, regex.Rule{Name: name, Pos: token.Position{Filename: path}})
	}
	s := &Source{Path: path, Spec: spec, TokenMap: tokenmap.New(spec), Exact: a.DFA, Weights: a.Weights}
	if a.DFA.States() == 0 {
		s.Warnings.Addf(warning.EmptySource, token.Position{Filename: path}, "it accepts nothing")
	}
	return s, nil
}

// withLanguage returns a source like s, whose exact DFA is another.
func (s *Source) withLanguage(d *dfa.DFA) *Source {
	other := *s
	other.Exact, other.droppable = d, nil
	return &other
}

// KindName returns the name that a lexer gives a kind.
func (s *Source) KindName(k dfa.Kind) string {
	return s.TokenMap.Name(k)
}

// RuleOf returns the rule that has matched a piece of src. Its kind alone does not say,
// where several rules lex alike.
func (s *Source) RuleOf(p scan.Piece, src string) *regex.Rule {
	m, outcome := s.TokenMap, s.TokenMap.Outcome(p.Kind)
	if s.byRule == nil || s.byRule == s.Exact || p.From == len(src) || m.Rule(p.Kind).Origin == regex.Gap || m.Rule(p.Kind).Recall != nil {
		return m.Rule(p.Kind)
	}
	read := p.Matched + outcome.Back
	q := s.byRule.Run(s.byRule.Starts()[p.Entry], src[p.From:min(read, len(src))])
	if read > len(src) {
		q = s.byRule.Step(q, nfa.End)
	}
	if kind := s.byRule.Kind(q); m.Outcome(kind) == outcome {
		return m.Rule(kind)
	}
	return m.Rule(p.Kind) // shrinking has changed it
}

// kinds returns one more than the highest kind of a rule, or of a DFA that results are made from.
func (s *Source) kinds() int {
	n := len(s.Spec.Rules)
	for q := range dfabuild.States(s.Exact) {
		n = max(n, int(s.Exact.Kind(q)))
	}
	if s.droppable != nil {
		n = max(n, s.withLanguage(s.droppable.bare).kinds()-1)
	}
	return n + 1
}

// LooksAhead reports whether some token is known only after its end.
func (s *Source) LooksAhead() bool { return s.kinds() > len(s.Spec.Rules)+1 }

// NeedBytes returns an error if some label is not a byte.
func (s *Source) NeedBytes() error {
	for q := range dfa.State(s.Exact.States() + 1) {
		if edges := s.Exact.Edges(q); len(edges) > 0 && edges[len(edges)-1].Hi > nfa.End {
			return fmt.Errorf("%s: label %d is not a byte, and a lexer reads bytes: labels 1 to 255, and 256 for the byte 0",
				s.Path, edges[len(edges)-1].Hi)
		}
	}
	return nil
}
