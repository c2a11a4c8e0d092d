package regex

// Groups.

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
