package docs

import (
	"os/exec"
	"strings"
	"testing"
)

// folder returns the folder of a package that is directly under the root or under internal,
// or "" for a package of another module.
func folder(importPath string) string {
	path, ours := strings.CutPrefix(importPath, "github.com/lexshrink/lexshrink/")
	if !ours {
		return ""
	}
	parts := strings.Split(path, "/")
	if parts[0] == "internal" {
		return parts[0] + "/" + parts[1]
	}
	return parts[0]
}

// design.md says that each folder is one layer.
func TestNoTwoFoldersImportEachOther(t *testing.T) {
	out, err := exec.Command("go", "list", "-C", "..", "-f", `{{.ImportPath}} {{join .Deps " "}}`, "./...").Output()
	if err != nil {
		t.Fatal(err)
	}
	imports := map[[2]string]bool{}
	for line := range strings.Lines(string(out)) {
		paths := strings.Fields(line)
		for _, imported := range paths[1:] {
			from, to := folder(paths[0]), folder(imported)
			if to != "" && to != from && from != "internal/testkit" && to != "internal/testkit" {
				imports[[2]string{from, to}] = true
			}
		}
	}
	if !imports[[2]string{"nfa", "regex"}] {
		t.Fatalf("the imports were not read: %v", imports)
	}
	for pair := range imports {
		if pair[0] < pair[1] && imports[[2]string{pair[1], pair[0]}] {
			t.Errorf("%s and %s import each other", pair[0], pair[1])
		}
	}
}
