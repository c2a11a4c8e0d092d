package regex

// Groups, and the closings that repeat them.

import "slices"

// group returns e under a name. Groups with one name are one, and that which ends last
// counts, so any within e can go.
func (p *parser) group(name string, e *Expr) *Expr {
	p.labels[name] = true
	return &Expr{Op: OpConcat, Subs: []*Expr{p.withoutGroup(name, e, map[*Expr]*Expr{})}, Group: name}
}

// withoutGroup returns e with no group of a name. It notes the copies that it makes in done.
func (p *parser) withoutGroup(name string, e *Expr, done map[*Expr]*Expr) *Expr {
	switch {
	case e.Group == name:
		return e.Subs[0]
	case !slices.Contains(p.study(e).groups, name):
		return e
	case done[e] == nil:
		without := *e
		without.Subs = nil
		for _, sub := range e.Subs {
			without.Subs = append(without.Subs, p.withoutGroup(name, sub, done))
		}
		done[e] = &without
	}
	return done[e]
}

// ungrouped returns what the groups around e hold.
func ungrouped(e *Expr) *Expr {
	for e.Group != "" {
		e = e.Subs[0]
	}
	return e
}

// emptied returns the groups around e, with the empty word in them.
func emptied(e *Expr) *Expr {
	if e.Group == "" {
		return empty()
	}
	return &Expr{Op: OpConcat, Subs: []*Expr{emptied(e.Subs[0])}, Group: e.Group}
}

// maxNamed keeps the lists of names short. It is more groups than a lexer can be generated with.
const maxNamed = 256

// withNames returns some names, and after them those of more that are new.
func withNames(names, more []string) []string {
	if len(names) == 0 {
		return slices.Clip(more)
	}
	for _, name := range more {
		if len(names) < maxNamed && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// closing builds what follows the "..." after an opening.
func (p *parser) closing(c *closing, opening *Expr) *Closing {
	if p.spec.Anywhere {
		p.errorf(c.Pos, `"..." cannot go with "match anywhere", where an opening with no closing would hide all later matches; write a lazy pattern, as in `+"`(?s)/\\*.*?\\*/`")
	}
	p.opening = p.study(opening).groups
	defer func() { p.opening = nil }()
	terms := termsInTurn(c.Body)
	use := slices.IndexFunc(terms, func(t *term) bool {
		return t.Label == nil && t.Repeat == nil && t.Atom.Fragment != nil && slices.Contains(p.opening, *t.Atom.Fragment)
	})
	if use < 0 {
		head, _ := p.alternation(c.Body)
		return &Closing{Head: head}
	}
	head, _ := p.sequence(&sequence{Terms: terms[:use]})
	tail, _ := p.sequence(&sequence{Terms: terms[use+1:]})
	return &Closing{Head: head, Group: *terms[use].Atom.Fragment, Tail: tail}
}

// termsInTurn returns the terms of a sequence, without the parentheses that change
// nothing. For a choice or a difference it returns nil.
func termsInTurn(a *alternation) (terms []*term) {
	if len(a.Choices) > 1 || len(a.Choices[0].Operands) > 1 {
		return nil
	}
	for _, t := range a.Choices[0].Operands[0].Terms {
		var inner []*term
		if t.Label == nil && t.Repeat == nil && t.Atom.Group != nil {
			inner = termsInTurn(t.Atom.Group)
		}
		if inner == nil {
			inner = []*term{t}
		}
		terms = append(terms, inner...)
	}
	return terms
}
