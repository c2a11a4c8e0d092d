package docs

// The README installs the command without a clone. To try that, the repository is served as a module.

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

// withProxy returns the settings under which the go command takes a folder for the latest version of
// this module. The other modules come from the user's cache, if that has them.
func withProxy(t *testing.T, repository string) []string {
	version := module.Version{Path: "github.com/lexshrink/lexshrink", Version: "v0.1.0"}
	var archive bytes.Buffer
	if err := zip.CreateFromDir(&archive, version, repository); err != nil {
		t.Fatal(err)
	}
	goMod, err := os.ReadFile(filepath.Join(repository, "go.mod"))
	if err != nil {
		t.Fatal(err)
	}
	proxy := t.TempDir()
	versions := filepath.Join(proxy, version.Path, "@v")
	if err := os.MkdirAll(versions, 0o755); err != nil {
		t.Fatal(err)
	}
	for name, data := range map[string][]byte{
		"list":                    []byte(version.Version + "\n"),
		version.Version + ".info": []byte(`{"Version": "` + version.Version + `"}`),
		version.Version + ".mod":  goMod,
		version.Version + ".zip":  archive.Bytes(),
	} {
		if err := os.WriteFile(filepath.Join(versions, name), data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	settings, err := exec.Command("go", "env", "GOMODCACHE", "GOPROXY").Output()
	if err != nil {
		t.Fatal(err)
	}
	cache, usualProxy, _ := strings.Cut(strings.TrimSpace(string(settings)), "\n")
	return []string{
		"GOPROXY=file://" + proxy + ",file://" + filepath.Join(cache, "cache", "download") + "," + usualProxy,
		"GOMODCACHE=" + t.TempDir(), // so that the made-up version stays out of the user's
		"GONOSUMDB=*",
	}
}
