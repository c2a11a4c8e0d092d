package docs

import (
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

var lexCommand = regexp.MustCompile(`(?m)^\$ (printf .*) \| lexshrink lex (\S+)$`)

// tokensWithoutReturns returns the kind and the text of each token, less any carriage returns.
func tokensWithoutReturns(s *shrink.Source, src string) (tokens []string) {
	for p := range scan.New(s.TokenMap, s.Exact).Pieces(src) {
		if p.Returned {
			tokens = append(tokens, s.TokenMap.Names[p.Token]+" "+strings.ReplaceAll(src[p.Start:p.End], "\r", ""))
		}
	}
	return tokens
}

// Each spec in the recipes is tried on the inputs that the page shows for it, and on those of its tests.
func TestRecipesWorkOnCRLF(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need a POSIX shell")
	}
	page, err := os.ReadFile("recipes.md")
	if err != nil {
		t.Fatal(err)
	}
	shown := map[string][]string{}
	for _, m := range lexCommand.FindAllStringSubmatch(string(page), -1) {
		input, err := exec.Command("sh", "-c", m[1]).Output()
		if err != nil {
			t.Fatal(err)
		}
		shown[m[2]] = append(shown[m[2]], string(input))
	}
	for _, block := range fence.FindAllStringSubmatch(string(page), -1) {
		if block[1] != "lex" {
			continue
		}
		name, source := fileName.FindStringSubmatch(block[2])[1], gentest.Compile(t, block[2])
		inputs := shown[name]
		for _, test := range source.Spec.Tests {
			inputs = append(inputs, test.Input)
		}
		if !slices.ContainsFunc(inputs, func(input string) bool { return strings.Contains(input, "\n") }) {
			t.Errorf("no input for %s has a line break", name)
		}
		for _, input := range inputs {
			crlf := strings.ReplaceAll(input, "\n", "\r\n")
			if got, want := tokensWithoutReturns(source, crlf), tokensWithoutReturns(source, input); !slices.Equal(got, want) {
				t.Errorf("%s lexes %q as %q; want %q", name, crlf, got, want)
			}
		}
	}
}
