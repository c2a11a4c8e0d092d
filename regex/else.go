package regex

// What a mode does where none of its rules matches: "else Name", or "else" and actions.

import (
	"maps"
	"slices"
	"strings"
)

// maxIdleChanges bounds the lists of actions that can follow each other with no text read. Each
// mode can double them, so a spec that does not go round could still take too long.
const maxIdleChanges = 1000

// gapName returns the kind that a fallback names, or false if it has actions.
func (f *fallback) gapName() (name, bool) {
	first := f.Actions[0]
	return first.Verb, len(f.Actions) == 1 && first.Mode == nil && verbs[first.Verb.Text] == Stay
}

func (p *parser) declareElse(s *statement) {
	kind, isGap := s.Else.gapName()
	modifier := ""
	if s.Else.Modifier != nil {
		modifier = s.Else.Modifier.Text
	}
	switch {
	case p.fallbacks[p.mode] != nil:
		p.errorf(s.Pos, `mode %s already has an "else" on line %d, and can have only one`, p.spec.Modes[p.mode], p.clues.Else[p.mode].Line)
		return
	case modifier != "" && !isGap:
		p.errorf(s.Pos, `the actions after "else" take no text, so drop the %s`, modifier)
	case modifier != "" && modifier != "skip" && modifier != "more":
		p.errorf(s.Pos, `only skip or more can stand before "else", not %s`, modifier)
	case isGap && p.spec.Anywhere:
		p.errorf(s.Pos, `"match anywhere" passes over the text that "else %s" is for; drop one of the two`, kind.Text)
	}
	p.fallbacks[p.mode], p.clues.Else[p.mode] = s.Else, p.position(s.Pos)
	if isGap {
		p.addRule(kind, nil, Rule{Origin: Gap, Expr: nothing(), Keep: true, Skip: modifier == "skip", More: modifier == "more"})
	}
}

// buildFallbacks builds the actions after "else", once all modes are known.
func (p *parser) buildFallbacks() {
	for mode, f := range p.fallbacks {
		if kind, isGap := f.gapName(); isGap {
			if kind.Text == mainMode {
				p.errorf(kind.Pos, `this would name a kind of token; to go on in mode main, write "else switch main" or "include main"`)
			}
			continue
		}
		switch c := p.changes(f.Actions, nil, p.spec.Parameters[mode]); {
		case c == nil:
		case c.Action == Pop && c.Next == nil:
			p.spec.ElsePop = with(p.spec.ElsePop, mode, true)
		default:
			p.spec.Else = with(p.spec.Else, mode, c)
		}
	}
}

// with adds an entry to a map, which may be nil.
func with[V bool | string | *Change](byMode map[int]V, mode int, value V) map[int]V {
	if byMode == nil {
		byMode = map[int]V{}
	}
	byMode[mode] = value
	return byMode
}

// keepGapRules marks as keep the rules whose matches are part of the text of "else Name".
func (p *parser) keepGapRules() {
	gaps := map[int]string{}
	for _, r := range p.spec.Rules {
		if r.Origin == Gap {
			gaps[r.Mode] = r.Name
		}
	}
	for i, r := range p.spec.Rules {
		p.spec.Rules[i].Keep = r.Keep || gaps[r.Mode] == r.Name
	}
}

// checkRounds refuses actions after "else" that could follow each other without end.
func (p *parser) checkRounds() {
	for _, mode := range slices.Sorted(maps.Keys(p.spec.Else)) {
		path := p.idlePath(mode)
		if len(path) <= maxIdleChanges {
			continue
		}
		var names []string
		for i, m := range path {
			names = append(names, p.spec.Modes[m])
			if slices.Index(path, m) < i {
				break
			}
		}
		p.errs.Add(p.clues.Else[mode], `where no rule matches, the modes go round by their "else" without reading anything: `+
			strings.Join(names, ", ")+`; let one of them take that text with "else Name", or drop its "else"`)
		return
	}
}

// idlePath returns the modes whose "else" follow each other from one, or the first of them if they
// are too many. It stops where a later list takes a mode from the stack below. That can happen only
// so often, and what comes after is on the path from that list's own mode.
func (p *parser) idlePath(first int) (path []int) {
	for stack := []int{first}; len(stack) > 0 && len(path) <= maxIdleChanges; {
		mode := stack[len(stack)-1]
		changes := p.spec.Else[mode]
		if p.spec.ElsePop[mode] {
			changes = &Change{Action: Pop}
		}
		if changes == nil {
			break
		}
		path = append(path, mode)
		for _, c := range changes.list() {
			if c.Action != Push && len(stack) > 0 {
				stack = stack[:len(stack)-1]
			} else if c.Action != Push && len(path) > 1 {
				return path
			}
			if c.Action != Pop {
				stack = append(stack, c.Target)
			}
		}
	}
	return path
}
