// Package spectest runs the tests that a spec holds.
package spectest

import (
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// A Failure is a test, and the tokens that a lexer has given in place of those that it wants.
type Failure struct {
	regex.Test
	Found []Token
	// First is the index of the first token that is wrong, missing or one too many.
	First int
}

// A Token is one that a lexer has returned.
type Token struct {
	Name, Text string
	Why        string // if it is invalid
}

// Run returns the tests of a spec that a DFA fails.
func Run(m *tokenmap.Map, d *dfa.DFA) (failures []Failure) {
	if len(m.Spec.Tests) == 0 {
		return nil
	}
	lexer := scan.New(m, d)
	for _, test := range m.Spec.Tests {
		f := Failure{Test: test}
		explainer := sync.OnceValue(func() *scan.Explainer { return lexer.Explainer(test.Input) })
		for p := range lexer.Pieces(test.Input) {
			if !p.Returned {
				continue
			}
			found := Token{Name: m.Names[p.Token], Text: test.Input[p.Start:p.End]}
			if p.Token == tokenmap.Invalid {
				found.Why = explainer().Explain(p)
			}
			f.Found = append(f.Found, found)
		}
		for f.First < min(len(f.Found), len(test.Want)) && fits(f.Found[f.First], test.Want[f.First]) {
			f.First++
		}
		if f.First < max(len(f.Found), len(test.Want)) {
			failures = append(failures, f)
		}
	}
	return failures
}

func fits(found Token, want regex.WantedToken) bool {
	return found.Name == want.Name && (!want.HasText || found.Text == want.Text)
}
