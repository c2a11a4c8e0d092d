package machine_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
)

func TestVariantsFollowThePlainKinds(t *testing.T) {
	m := testspec.Machine(t, "token T\nA = 'a'\nA = 'b' -> push M\nB = 'c' / 'dd'\nmode M {\nA = 'e'\n}")
	var got []string
	for _, text := range []string{"a", "b", "cdd"} {
		q := m.DFA.Run(m.DFA.Starts()[0], text)
		got = append(got, fmt.Sprint(m.DFA.Kind(q), m.TokenMap.Names[m.Kind(q).Token], m.Kind(q).Back))
	}
	got = append(got, fmt.Sprint(m.DFA.Kind(m.DFA.Run(m.DFA.Starts()[1], "e"))))
	if want := []string{"3A0", "5A0", "6B2", "3"}; !slices.Equal(got, want) {
		t.Errorf("got %v; want %v", got, want)
	}
}
