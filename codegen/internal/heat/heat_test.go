package heat_test

import (
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
	"github.com/lexshrink/lexshrink/kmin"
)

func TestACorpusOverridesTheGuess(t *testing.T) {
	m := testspec.Machine(t, "Name = '[a-z]+'\nRare = '~+'")
	name, rare := m.DFA.Run(m.DFA.Starts()[0], "a"), m.DFA.Run(m.DFA.Starts()[0], "~")
	guess := heat.Guess(m)
	seen := guess.Observe(m, []kmin.Sample{{Word: "~~", Weight: 9}, {Word: "a", Weight: 1}, {Start: 7, Word: "a", Weight: 99}})
	if guess.Of[name] <= guess.Of[rare] || seen.Order[0] != rare || seen.Flow(m.DFA.Starts()[0], rare) < 0.9 {
		t.Errorf("the guess is %v, and the corpus gives %v", guess.Of, seen.Of)
	}
}
