package regex

// Modes: their statements, the rules that they include, and the checks on them.

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/internal/warning"
)

// An include is the statement "include name".
type include struct {
	name    name
	actions []*action
	into    int // the mode that holds it
	before  int // the rule that follows it

	changes *Change // for actions, once the modes are known
	given   bool    // some rule has got them
}

// giveAction gives the action of an include to those of its rules that can take it.
func (in *include) giveAction(rules []Rule) {
	for i, r := range rules {
		if in.changes != nil && r.Action == Stay && !r.Skip && !r.More {
			rules[i].setChanges(in.changes)
			in.given = true
		}
	}
}

func (p *parser) openMode(s *statement) {
	if p.mode != 0 {
		p.errorf(s.Pos, "modes do not nest; end mode %s with } first", p.spec.Modes[p.mode])
	}
	p.mode = len(p.spec.Modes)
	if i, taken := p.modeIndex[s.Mode.Text]; !taken {
		p.modeIndex[s.Mode.Text] = p.mode
	} else if i == 0 {
		p.errorf(s.Mode.Pos, "%s names the rules outside any mode; call this mode something else", mainMode)
	} else {
		p.errorf(s.Mode.Pos, "mode %s is already defined on line %d", s.Mode.Text, p.modePos[i].Line)
	}
	p.spec.Modes = append(p.spec.Modes, s.Mode.Text)
	p.modePos = append(p.modePos, s.Mode.Pos)
	if s.Parameter != nil {
		p.spec.Parameters = with(p.spec.Parameters, p.mode, s.Parameter.Text)
	}
}

func (p *parser) findMode(n name) (int, bool) {
	mode, ok := p.modeIndex[n.Text]
	if !ok && !p.broken[n.Text] {
		p.errorf(n.Pos, "unknown mode %s%s", n.Text, p.suggest(n.Text, slices.Values(p.spec.Modes)))
	}
	return mode, ok
}

// An item is a written rule or an include.
type item struct {
	rule    int
	include *include
}

// expandIncludes puts copies of the included rules where each include stands. A
// mode gets each rule once, at its first place.
func (p *parser) expandIncludes() {
	var all []item
	byMode, pending := make([][]item, len(p.spec.Modes)), p.includes
	for i := 0; i <= len(p.spec.Rules); i++ {
		for ; len(pending) > 0 && pending[0].before == i; pending = pending[1:] {
			pending[0].changes = p.changes(pending[0].actions, nil, p.spec.Parameters[pending[0].into])
			if _, ok := p.findMode(pending[0].name); ok {
				all = append(all, item{include: &pending[0]})
				byMode[pending[0].into] = append(byMode[pending[0].into], all[len(all)-1])
			}
		}
		if i < len(p.spec.Rules) {
			all = append(all, item{rule: i})
			if r := p.spec.Rules[i]; r.Origin == Written {
				byMode[r.Mode] = append(byMode[r.Mode], item{rule: i})
			}
		}
	}
	var rules []Rule
	steps := 0
	taken, busy := map[[2]int]bool{}, map[int]bool{}
	var take func(in *include, into int) bool
	take = func(in *include, into int) bool {
		mode := p.modeIndex[in.name.Text]
		switch {
		case mode == into || busy[mode]:
			p.errorf(in.name.Pos, "mode %s would include itself; move the rules that are shared to a mode of their own", in.name.Text)
			return false
		case taken[[2]int{into, mode}]:
			return true
		}
		taken[[2]int{into, mode}], busy[mode] = true, true
		defer delete(busy, mode)
		steps += 1 + len(byMode[mode])
		if steps > maxIncluded {
			p.errorf(in.name.Pos, "the modes include over %d rules in all; share fewer, or have fewer modes", maxIncluded)
			return false
		}
		first := len(rules)
		for _, it := range byMode[mode] {
			if it.include == nil {
				r := p.spec.Rules[it.rule]
				r.Mode, r.Origin = into, Included
				rules = append(rules, r)
			} else if !take(it.include, into) {
				return false
			}
		}
		in.giveAction(rules[first:])
		return true
	}
	for _, it := range all {
		first := len(rules)
		if it.include == nil {
			rules = append(rules, p.spec.Rules[it.rule])
		} else if take(it.include, it.include.into) {
			p.checkParameters(it.include, rules[first:])
		} else {
			return
		}
	}
	p.spec.Rules = rules
}

// checkParameters refuses an include if one of its rules needs a parameter that the mode lacks.
func (p *parser) checkParameters(in *include, rules []Rule) {
	for _, r := range rules {
		if needed := r.neededParameter(); needed != "" && needed != p.spec.Parameters[in.into] {
			p.errorf(in.name.Pos, "rule %s on line %d uses the parameter %s, so only a mode with a parameter of that name can include it; "+
				"give this mode one, or move the rules that are shared to a mode of their own", r.Name, r.Pos.Line, needed)
			return
		}
	}
}

// checkModes refuses modes without rules, and warns of modes and actions that
// cannot do what they seem to.
func (p *parser) checkModes() {
	rules := make([][]Rule, len(p.spec.Modes))
	ends, pushes := make([]bool, len(p.spec.Modes)), false
	for _, r := range p.spec.Rules {
		if r.Origin != Declared {
			rules[r.Mode] = append(rules[r.Mode], r)
			ends[r.Mode], pushes = ends[r.Mode] || r.AtEnd, pushes || r.Changes.has(Push)
		}
	}
	for _, changes := range p.spec.Else {
		pushes = pushes || changes.has(Push)
	}
	used := p.usedModes(rules)
	for m, mode := range p.spec.Modes {
		switch {
		case len(rules[m]) == 0 && len(rules) == 1:
			p.errorf(p.modePos[m], `the spec has no rules; a rule reads "Name = expression"`)
		case len(rules[m]) == 0 && m == 0 && p.spec.Else[m] == nil:
			p.errorf(p.modePos[m], "the spec has no rules outside a mode, which is where a lexer starts")
		case len(rules[m]) == 0 && p.fallbacks[m] == nil:
			p.errorf(p.modePos[m], "mode %s has no rules", mode)
		case !used[m]:
			p.warnings = append(p.warnings, warning.Warning{
				Code: warning.UnusedMode, Pos: p.position(p.modePos[m]), Mode: mode,
				Message: fmt.Sprintf("mode %s is never used: no rule in use pushes it", mode),
			})
		}
	}
	for _, in := range p.includes {
		if in.changes != nil && !in.given {
			p.clues.IdleActions = append(p.clues.IdleActions, warning.Include{Pos: p.position(in.name.Pos), Mode: p.modeIndex[in.name.Text], Into: in.into})
		} else if in.changes.has(Pop) && !pushes {
			p.warnf(warning.NothingPushed, in.name.Pos,
				"the rules of %s pop here, but no rule pushes, so their tokens are all Invalid; add a rule with -> push, or drop the pop", in.name.Text)
		}
	}
	for _, r := range p.spec.Rules {
		switch {
		case r.Origin != Written:
		case r.Changes.has(Pop) && !pushes:
			p.warnings.Addf(warning.NothingPushed, r.Pos,
				"rule %s pops, but no rule pushes, so its tokens are all Invalid; add a rule with -> push, or drop the pop", r.Name)
		case r.Action == Push && r.Changes.Next == nil && r.Skip && !ends[r.Target]:
			p.warnings.Addf(warning.SkippedPush, r.Pos,
				"rule %s is skipped and pushes %s, so an input that ends there loses its rest without a sign; give that mode a rule such as Unclosed = `\\z`",
				r.Name, p.spec.Modes[r.Target])
		}
	}
}

// usedModes returns the modes that some input enters, and those that they include.
func (p *parser) usedModes(rules [][]Rule) map[int]bool {
	leadsTo := make([][]int, len(rules))
	for _, in := range p.includes {
		leadsTo[in.into] = append(leadsTo[in.into], p.modeIndex[in.name.Text])
	}
	used := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		next, changes := leadsTo[queue[0]], p.spec.Else[queue[0]].list()
		for _, r := range rules[queue[0]] {
			changes = append(changes, r.Changes.list()...)
		}
		for _, c := range changes {
			if c.Action != Pop {
				next = append(next, c.Target)
			}
		}
		for _, mode := range next {
			if !used[mode] {
				used[mode], queue = true, append(queue, mode)
			}
		}
	}
	return used
}
