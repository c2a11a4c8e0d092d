package shrink

import (
	"go/token"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/regex"
)

// maxSpecBytes is the limit that package regex sets.
const maxSpecBytes = 1 << 20

// parseFile returns the spec at path, and the places of the rules that are not marked keep.
// Rule.Keep does not tell, since it is also true of every rule with context.
func parseFile(path string) (spec *regex.Spec, unmarked map[token.Position]bool, err error) {
	data, err := textfile.Read(path, maxSpecBytes)
	if err == nil {
		spec, err = regex.Parse(path, data)
	}
	if err == nil {
		data, err = textfile.Decode(path, data)
	}
	if err != nil {
		return nil, nil, err
	}
	lines, unmarked := strings.Split(string(data), "\n"), map[token.Position]bool{}
	for _, r := range spec.Rules {
		if r.Keep && r.Origin == regex.Written {
			beforeName := string([]rune(lines[r.Pos.Line-1])[:r.Pos.Column-1])
			unmarked[r.Pos] = !slices.Contains(strings.Fields(beforeName), "keep")
		}
	}
	return spec, unmarked, nil
}
