package regex

// Texts that stand again: a group in a closing, and the parameter of a mode.

import (
	"slices"

	"github.com/lexshrink/lexshrink/internal/neighbor"
)

// closing builds what follows the "..." after an opening with some groups.
func (p *parser) closing(c *closing, groups []string) *Closing {
	if p.spec.Anywhere {
		p.errorf(c.Pos, `"..." cannot go with "match anywhere", where an opening with no closing would hide all later matches; write a lazy pattern, as in `+"`(?s)/\\*.*?\\*/`")
	}
	p.opening = groups
	defer func() { p.opening = nil }()
	return p.aroundText(c.Body)
}

// isRepeatable reports whether a name stands for a text here.
func (p *parser) isRepeatable(name string) bool {
	return name != "" && (name == p.parameter || slices.Contains(p.opening, name))
}

// aroundText builds an expression in which a text may stand again. If none does, it is all Head.
func (p *parser) aroundText(a *alternation) *Closing {
	parts := partsInTurn(a)
	use := slices.IndexFunc(parts, func(part part) bool { return p.isRepeatable(part.name()) })
	if use < 0 {
		head, _ := p.alternation(a)
		return &Closing{Head: head}
	}
	name := parts[use].name()
	return &Closing{
		Head: p.inTurn(parts[:use]), Group: name, Tail: p.inTurn(parts[use+1:]),
		Parameter: !slices.Contains(p.opening, name), Fold: parts[use].term.Atom.AnyCase,
	}
}

// A part of a sequence is a term, or else an edge of whole(x).
type part struct {
	term *term
	edge *Expr
}

// name returns the name that is all of the part, or "".
func (p part) name() string {
	if p.term == nil || p.term.Label != nil || p.term.Repeat != nil {
		return ""
	}
	return soleName(p.term.Atom)
}

// soleName returns the name that an atom is, perhaps as in (name)i, or "".
func soleName(a *atom) string {
	if a.Fragment != nil {
		return *a.Fragment
	}
	if a.AnyCase {
		if inner := partsInTurn(a.Group); len(inner) == 1 {
			return inner[0].name()
		}
	}
	return ""
}

// partsInTurn returns the parts of a sequence, without the parentheses that change
// nothing. For a choice or a difference it returns nil.
func partsInTurn(a *alternation) (parts []part) {
	if len(a.Choices) > 1 || len(a.Choices[0].Operands) > 1 {
		return nil
	}
	for _, t := range a.Choices[0].Operands[0].Terms {
		var inner []part
		switch {
		case t.Label != nil || t.Repeat != nil || t.Atom.AnyCase:
		case t.Atom.Group != nil:
			inner = partsInTurn(t.Atom.Group)
		case t.Atom.Whole != nil:
			if word := partsInTurn(t.Atom.Whole); word != nil {
				inner = slices.Concat([]part{{edge: wordEdge(neighbor.NoWordBefore)}}, word, []part{{edge: wordEdge(neighbor.NoWordAfter)}})
			}
		}
		if inner == nil {
			inner = []part{{term: t}}
		}
		parts = append(parts, inner...)
	}
	return parts
}

// inTurn builds a sequence of parts.
func (p *parser) inTurn(parts []part) *Expr {
	var all []*Expr
	for _, part := range parts {
		e := part.edge
		if e == nil {
			e, _ = p.term(part.term)
		}
		all = append(all, e)
	}
	return join(OpConcat, all)
}

// groupsOf returns the names of the groups that stand before any lookahead or closing of a rule.
func (p *parser) groupsOf(rule *Rule) []string {
	if rule.Recall != nil {
		return withNames(withNames(nil, p.study(rule.Recall.Head).groups), p.study(rule.Recall.Tail).groups)
	}
	return p.study(rule.Expr).groups
}
