package shrink

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A lookup table of kinds goes with a hyper-minimal DFA in which boundaries are kept. It holds
// the words whose kind that changes.
//
// A word may be a keyword in one mode, or after a space, and not elsewhere. So each
// start is worked on alone (see absorb.go), and the parts are then joined. Where a
// rule needs other repairs in one part than in another, it gets a copy, and with
// it a lookup table of its own.

// withKindTable returns a machine that lexes as d does, if it finds one with a lookup table of kinds.
// With mayGrow, its tables may take more bytes than those of d, if it saves more than that in code.
func (s *Source) withKindTable(d *dfa.DFA, mayGrow bool) (codegen.Machine, bool) {
	parts, listed := map[dfa.State]*part{}, false
	for _, q := range d.Starts() {
		if parts[q] == nil {
			parts[q] = s.absorb(d.From(q), mayGrow)
			listed = listed || len(parts[q].repairs) > 0
		}
	}
	if !listed {
		return codegen.Machine{}, false
	}
	return s.join(d.Starts(), parts), true
}

// A part is a DFA with one start, and its repairs.
type part struct {
	dfa     *dfa.DFA
	repairs []codegen.Repair
}

// join returns the machine that has the part of each of starts.
func (s *Source) join(starts []dfa.State, parts map[dfa.State]*part) codegen.Machine {
	spec := *s.Spec
	spec.Rules = slices.Clone(spec.Rules)
	m := codegen.Machine{Spec: &spec, Aim: s.Aim}

	// A variant is a rule with one list of repairs. The first of each rule is itself.
	type variant struct {
		rule    int
		repairs string
	}
	variants, inUse := map[variant]int{}, map[int]bool{}
	ruleIn := map[*part]map[dfa.Kind]int{}
	for _, start := range starts {
		p := parts[start]
		if ruleIn[p] != nil {
			continue
		}
		ruleIn[p] = map[dfa.Kind]int{}
		repairs := map[dfa.Kind][]codegen.Repair{}
		for _, repair := range p.repairs {
			repairs[repair.From] = append(repairs[repair.From], repair)
		}
		for q := range dfabuild.States(p.dfa) {
			kind := p.dfa.Kind(q)
			if _, done := ruleIn[p][kind]; done || kind == dfa.None {
				continue
			}
			rule, _ := s.TokenMap.Split(kind)
			v := variant{rule, fmt.Sprintf("%#v", repairs[kind])}
			if _, known := variants[v]; !known {
				variants[v] = rule
				if inUse[rule] {
					variants[v] = len(spec.Rules)
					spec.Rules = append(spec.Rules, spec.Rules[rule])
					spec.Rules[variants[v]].Origin = regex.Included
				}
				inUse[rule] = true
				for _, repair := range repairs[kind] {
					repair.From = dfa.Kind(variants[v] + 1)
					m.Repairs = append(m.Repairs, repair)
				}
			}
			ruleIn[p][kind] = variants[v]
		}
	}

	type partState struct {
		*part
		q dfa.State
	}
	var first []partState
	for _, start := range starts {
		first = append(first, partState{parts[start], parts[start].dfa.Starts()[0]})
	}
	joined := tokenmap.New(&spec)
	m.DFA = dfabuild.Explore(first, func(at partState, id func(partState) dfa.State) (kind dfa.Kind, edges []dfa.Edge) {
		kind = at.dfa.Kind(at.q)
		if kind != dfa.None {
			kind = joined.Kind(ruleIn[at.part][kind], s.TokenMap.Outcome(kind).Back)
		}
		for _, e := range at.dfa.Edges(at.q) {
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(partState{at.part, e.To})})
		}
		return kind, edges
	}).Minimize()
	return m
}
