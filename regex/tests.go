package regex

// The tests that a spec holds.

import (
	"go/token"
	"slices"
)

// A Test is a statement `test "input" -> Kind "text", ...`.
type Test struct {
	Pos   token.Position
	Input string
	Want  []WantedToken // all that a lexer returns before the end
}

// A WantedToken is one token of a [Test].
type WantedToken struct {
	Name    string // of a rule, or "Invalid"
	Text    string
	HasText bool // otherwise any text will do
}

// buildTests adds the tests, once all rules are known.
func (p *parser) buildTests() {
	rules, names := map[string]Rule{}, []string{"Invalid", "EOF"}
	for _, r := range p.spec.Rules {
		rules[r.Name], names = r, append(names, r.Name)
	}
	for _, s := range p.tests {
		test := Test{Pos: p.position(s.Pos)}
		test.Input, _ = p.unquote(s.Test.Input.Text, s.Test.Input.Pos)
		for i, w := range s.Test.Want {
			want := WantedToken{Name: w.Kind.Text, HasText: w.Text != nil}
			if want.HasText {
				want.Text, _ = p.unquote(w.Text.Text, w.Text.Pos)
			}
			rule, isRule := rules[want.Name]
			switch {
			case want.Name == "EOF" && (i < len(s.Test.Want)-1 || want.Text != ""):
				p.errorf(w.Kind.Pos, "EOF has no text, and can stand only last")
			case want.Name == "EOF":
			case rule.Skip:
				p.errorf(w.Kind.Pos, "rule %s is skipped, and a test lists only the tokens that Next returns; leave it out, or write EOF for no tokens", want.Name)
			case rule.More:
				p.errorf(w.Kind.Pos, "the text of rule %s joins the next token, and a test lists only the tokens that Next returns; leave it out", want.Name)
			case rule.Origin == Declared:
				p.errorf(w.Kind.Pos, "%s has no rule, so only Go code can return it, and a test runs none; test it in Go", want.Name)
			case isRule || want.Name == "Invalid":
				test.Want = append(test.Want, want)
			case !p.broken[want.Name]:
				p.errorf(w.Kind.Pos, "unknown rule %s%s", want.Name, p.suggest(want.Name, slices.Values(names)))
			}
		}
		p.spec.Tests = append(p.spec.Tests, test)
	}
}
