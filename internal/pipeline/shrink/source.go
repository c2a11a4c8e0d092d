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

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// maxATTBytes holds some 50 million arcs.
const maxATTBytes = 1 << 30

// A Source is a spec or an acceptor, with its exact DFA.
type Source struct {
	Path string
	// Spec has a rule without an expression for each kind of an acceptor.
	Spec    *regex.Spec
	Exact   *dfa.DFA // minimal
	Weights []int    // that stand for the kinds in OpenFST's format
}

// Load reads the spec or the .att file at path. A DFA that must be determinised
// may have up to stateLimit states.
func Load(path string, stateLimit int) (*Source, error) {
	if strings.EqualFold(filepath.Ext(path), ".att") {
		return loadATT(path, stateLimit)
	}
	spec, err := regex.ParseFile(path)
	if err != nil {
		return nil, err
	}
	return Compile(path, spec, stateLimit)
}

const raiseLimit = "raise --state-limit"

// Compile builds the exact DFA of a spec, and adds to the spec's warnings.
func Compile(path string, spec *regex.Spec, stateLimit int) (*Source, error) {
	exact, err := determinize(spec, stateLimit)
	if e, ok := errors.AsType[*dfa.LimitError](err); ok {
		rule := spec.Rules[e.Rule]
		return nil, scanner.ErrorList{{Pos: rule.Pos, Msg: fmt.Sprintf(
			"with rule %s %v; a long count after a loop is the usual cause: simplify the rule, or %s", rule.Name, e, raiseLimit)}}
	}
	if err != nil {
		return nil, err
	}
	s := &Source{Path: path, Spec: spec, Exact: exact, Weights: []int{0}}
	if len(spec.Rules) > 1 {
		s.Weights = nil
		for i := range spec.Rules {
			s.Weights = append(s.Weights, i+1)
		}
	}
	s.warnOfIdleRules(stateLimit)
	return s, nil
}

func determinize(spec *regex.Spec, stateLimit int) (*dfa.DFA, error) {
	n, err := nfa.Compile(spec)
	if err != nil {
		return nil, err
	}
	d, err := dfa.Determinize(n, stateLimit)
	if err != nil {
		return nil, err
	}
	return d.Minimize(), nil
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
	if a.DFA.States() == 0 {
		spec.Warnings.Add(token.Position{Filename: path}, "it accepts nothing")
	}
	return &Source{path, spec, a.DFA, a.Weights}, nil
}

// KindName returns the name that a lexer gives a kind.
func (s *Source) KindName(k dfa.Kind) string {
	if k == dfa.None {
		return "Invalid"
	}
	return s.Spec.Rules[k-1].Name
}

// NeedBytes returns an error if some label is not a byte.
func (s *Source) NeedBytes() error {
	for q := range dfa.State(s.Exact.States() + 1) {
		if edges := s.Exact.Edges(q); len(edges) > 0 && edges[len(edges)-1].Hi > 0xff {
			return fmt.Errorf("%s: label %d is not a byte, and a lexer reads bytes: labels 1 to 255, and 256 for the byte 0",
				s.Path, edges[len(edges)-1].Hi)
		}
	}
	return nil
}

// tokenKinds reports which kinds d gives to some word that is not empty.
func (s *Source) tokenKinds(d *dfa.DFA) []bool {
	given := make([]bool, len(s.Spec.Rules)+1)
	for q := range dfa.State(d.States() + 1) {
		for _, e := range d.Edges(q) {
			given[d.Kind(e.To)] = true
		}
	}
	return given
}

func (s *Source) warnOfIdleRules(stateLimit int) {
	wins := s.tokenKinds(s.Exact)
	for i, rule := range s.Spec.Rules {
		if !wins[i+1] {
			s.Spec.Warnings.Add(rule.Pos, fmt.Sprintf("rule %s can never win: %s", rule.Name, s.whyIdle(rule, stateLimit)))
		}
	}
	s.Spec.Warnings.Sort()
}

func (s *Source) whyIdle(rule regex.Rule, stateLimit int) string {
	alone, err := determinize(&regex.Spec{Modes: []string{""}, Rules: []regex.Rule{{Expr: rule.Expr}}}, stateLimit)
	if err != nil {
		return "earlier rules match all its words"
	}
	why := "it matches nothing"
	for labels := range alone.Words(alone.Starts()[0]) {
		if len(labels) == 0 {
			why = "it matches only the empty word, and no token is empty"
			continue
		}
		word := Text(labels)
		winner := s.Spec.Rules[s.Exact.Kind(s.Exact.Run(s.Exact.Starts()[rule.Mode], word))-1]
		return fmt.Sprintf("%s on line %d comes first and also matches %.60q; move %s above it", winner.Name, winner.Pos.Line, word, rule.Name)
	}
	return why
}

// LostRules returns a warning for each rule that matches something in the exact
// DFA and nothing in r.
func (s *Source) LostRules(r *Result) scanner.ErrorList {
	var warnings scanner.ErrorList
	if r.Lossless {
		return nil
	}
	before, after := s.tokenKinds(s.Exact), s.tokenKinds(r.DFA)
	for i, rule := range s.Spec.Rules {
		if before[i+1] && !after[i+1] && !slices.ContainsFunc(r.DFA.Starts(), func(q dfa.State) bool { return int(r.DFA.Kind(q)) == i+1 }) {
			remedy := "mark it keep, or lower k"
			if rule.Expr == nil {
				remedy = "lower k"
			}
			warnings.Add(rule.Pos, fmt.Sprintf("at k = %d, rule %s can no longer match anything; %s", r.K, rule.Name, remedy))
		}
	}
	return warnings
}

// Text returns the bytes that labels below 256 stand for.
func Text(labels []dfa.Label) string {
	b := make([]byte, len(labels))
	for i, a := range labels {
		b[i] = byte(a)
	}
	return string(b)
}
