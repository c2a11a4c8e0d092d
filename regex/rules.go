package regex

// From definitions to rules: names, modifiers, lookahead and closings.

import (
	"regexp/syntax"
	"slices"

	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

func (p *parser) define(d *definition) {
	n, modifiers := d.Words[len(d.Words)-1], d.Words[:len(d.Words)-1]
	known := []string{"keep", "let", "more", "skip"}
	has := map[string]bool{}
	for _, m := range modifiers {
		switch {
		case !slices.Contains(known, m.Text):
			p.errorf(m.Pos, "only let, skip, more and keep can stand before a name, not %s%s", m.Text, p.suggest(m.Text, slices.Values(known)))
			p.broken[n.Text] = true
		case has[m.Text]:
			p.errorf(m.Pos, "%s is written twice", m.Text)
		}
		has[m.Text] = true
	}
	if !has["let"] {
		if has["skip"] && has["more"] {
			p.errorf(n.Pos, "rule %s cannot be both skip and more; to drop its text, mark the token that it joins as skip", n.Text)
		}
		p.addRule(n, d, Rule{Skip: has["skip"], More: has["more"], Keep: has["keep"]})
		return
	}
	if has["skip"] || has["keep"] || has["more"] || d.Actions != nil {
		p.errorf(n.Pos, "fragment %s is not a token, so it cannot have skip, more, keep or an action", n.Text)
	}
	if d.Lookahead != nil {
		p.errorf(d.Lookahead.Pos, "fragment %s is not a token, so it cannot have a lookahead; put that at the end of the rules that use it", n.Text)
	}
	if d.Closing != nil {
		p.errorf(d.Closing.Pos, `fragment %s is not a token, so it cannot have a "..."; make it a rule, or make fragments of its opening and its closing`, n.Text)
	}
	if old := p.fragments[n.Text]; old != nil {
		p.errorf(n.Pos, "fragment %s is already defined on line %d", n.Text, old.name.Pos.Line)
		return
	}
	p.fragments[n.Text] = &fragment{name: n, body: d.Body}
}

// addRule names a rule and puts it in the current mode.
func (p *parser) addRule(n name, d *definition, rule Rule) {
	rule.Name, rule.Pos, rule.Mode = n.Text, p.position(n.Pos), p.mode
	p.bodies, p.spec.Rules = append(p.bodies, d), append(p.spec.Rules, rule)
	constant := casefold.Capitalize(n.Text)
	first, taken := p.constants[constant]
	switch old := p.spec.Rules[first]; {
	case constant == "Invalid" || constant == "EOF":
		p.errorf(n.Pos, "rule %s would collide with Kind%s, which every lexer has; rename it", n.Text, constant)
	case !taken:
		p.constants[constant] = len(p.spec.Rules) - 1
	case old.Name != n.Text:
		p.errorf(n.Pos, "rule %s would collide with %s on line %d: both are Kind%s in Go", n.Text, old.Name, old.Pos.Line, constant)
	case old.Origin == Declared || rule.Origin == Declared:
		p.errorf(n.Pos, `%s is already defined on line %d, and "token" is only for kinds that have no rule; name it once`, n.Text, old.Pos.Line)
	case old.Skip != rule.Skip || old.More != rule.More:
		p.errorf(n.Pos, "rules with one name must agree on skip and more, and %s on line %d differs; change one, or rename it", n.Text, old.Pos.Line)
	}
}

func (p *parser) buildRule(rule *Rule, d *definition) {
	p.parameter = p.spec.Parameters[rule.Mode]
	defer func() { p.parameter = "" }()
	body := p.aroundText(d.Body)
	rule.Expr = body.Head
	if body.Parameter {
		rule.Expr, rule.Recall = nothing(), body
	}
	rule.setChanges(p.changes(d.Actions, p.groupsOf(rule), p.parameter))
	if look := d.Lookahead; look != nil {
		rule.Lookahead, _ = p.alternation(look.Body)
		rule.Negative = look.Symbol == "!/"
		if p.study(rule.Lookahead).longest > maxLookahead {
			p.errorf(look.Pos, "a lookahead can be at most %d bytes long, so that lexing stays linear; bound its repetitions, as in {0,20}, or take the text as a token of its own", maxLookahead)
		}
	}
	if d.Closing != nil {
		rule.Closing = p.closing(d.Closing, p.groupsOf(rule))
	} else {
		rule.Literal = p.study(rule.Expr).word
	}
	if rule.Recall != nil && rule.Closing != nil {
		p.errorf(d.Closing.Pos, `the parameter %s can stand in a closing, but not before the "..."; let this rule be more, and push a mode that ends at the closing`, body.Group)
	}
	rule.Keep = rule.Keep || d.Lookahead != nil || d.Closing != nil || rule.Recall != nil || p.study(rule.Expr).asserts
	slip := false
	for _, choice := range d.Body.Choices {
		slip = p.lintLoneAnchor(choice) || slip
	}
	if !slip && rule.Lookahead == nil && rule.Closing == nil && ungrouped(rule.Expr).Assert == syntax.EmptyEndText {
		rule.AtEnd, rule.Expr = true, emptied(rule.Expr)
		if rule.More {
			p.errorf(d.Words[0].Pos, `no token follows the end of the input, so a \z rule cannot be more`)
		}
	}
}
