package docs

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The examples show what generated code looks like. Only the command in a header may be wider.
func TestGeneratedLinesFitAScreen(t *testing.T) {
	paths, _ := filepath.Glob("../examples/*/*_lex.go")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for line := range strings.SplitSeq(strings.ReplaceAll(string(src), "\t", "    "), "\n") {
			if len(line) > 120 && !strings.HasPrefix(line, "// Command:") {
				t.Errorf("%s has the line %s", path, line)
			}
		}
	}
}
