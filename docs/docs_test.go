// Package docs tests the README and the manual.
package docs

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	fence    = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	fileName = regexp.MustCompile(`^// (\w+\.\w+)\n`)
	link     = regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`)
	testName = regexp.MustCompile("`((?:Test|Fuzz)\\w+)`")
)

// A command is a line of a console block, and the output shown below it.
type command struct{ line, want string }

const endOfCommand = "\n--- exit status "

// script returns a page as a shell script. A lex or go block writes the file that
// its first line names, and must be followed by a command that uses it.
func script(t *testing.T, page string) (text string, commands []command) {
	pending := ""
	for _, block := range fence.FindAllStringSubmatch(page, -1) {
		language, body := block[1], block[2]
		if name := fileName.FindStringSubmatch(body); name != nil && (language == "lex" || language == "go") {
			text, pending = text+fmt.Sprintf("cat > %s <<'END'\n%sEND\n", name[1], body), name[1]
			continue
		}
		if language != "console" || !strings.HasPrefix(body, "$ ") {
			t.Fatalf("this block cannot be run:\n%s", block[0])
		}
		for _, part := range strings.Split("\n"+strings.TrimSuffix(body, "\n"), "\n$ ")[1:] {
			line, want, _ := strings.Cut(part, "\n")
			if line != "go test ./..." { // which is what runs this
				text += fmt.Sprintf("{ %s; } 2>&1; echo \"%s$?\"\n", line, endOfCommand)
				commands, pending = append(commands, command{line, want}), ""
			}
		}
	}
	if pending != "" {
		t.Errorf("no command follows %s", pending)
	}
	return text, commands
}

// check compares the output with what is shown, where a line of three dots stands
// for any lines. If nothing is shown, the command must succeed.
func (c command) check(t *testing.T, output, status string) {
	pattern := strings.ReplaceAll(regexp.QuoteMeta(c.want+"\n"), `\.\.\.`+"\n", `(.*\n)*`)
	if c.want == "" && status != "0" || c.want != "" && !regexp.MustCompile(`\A`+pattern+`\z`).MatchString(output) {
		t.Errorf("$ %s\nexits with %s and prints\n%s\nwant\n%s", c.line, status, output, c.want)
	}
}

// clone copies the repository, less what starts with a dot or an underscore.
func clone(t *testing.T) string {
	dir := t.TempDir()
	paths, _ := filepath.Glob("../[^._]*")
	for _, path := range paths {
		to := filepath.Join(dir, filepath.Base(path))
		data, err := os.ReadFile(path)
		if err == nil {
			err = os.WriteFile(to, data, 0o644)
		} else {
			err = os.CopyFS(to, os.DirFS(path))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestPages(t *testing.T) {
	if testing.Short() {
		t.Skip("the commands take most of a minute")
	}
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands need a POSIX shell")
	}
	pages, _ := filepath.Glob("*.md")
	bin := t.TempDir()
	for _, path := range append([]string{"../README.md"}, pages...) { // the README installs the command
		t.Run(filepath.Base(path), func(t *testing.T) {
			if path != "../README.md" {
				t.Parallel()
			}
			page, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			text, commands := script(t, string(page))
			shell := exec.Command("sh", "-c", text)
			shell.Dir = clone(t)
			shell.Env = append(os.Environ(), "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GOFLAGS=-trimpath -buildvcs=false")
			out, err := shell.Output()
			if err != nil {
				t.Fatal(err)
			}
			rest := string(out)
			for _, c := range commands {
				var output, status string
				output, rest, _ = strings.Cut(rest, endOfCommand)
				status, rest, _ = strings.Cut(rest, "\n")
				c.check(t, output, status)
			}
			for _, m := range link.FindAllStringSubmatch(string(page), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(path), m[1])); err != nil {
					t.Errorf("a link is broken: %v", err)
				}
			}
			for _, m := range testName.FindAllStringSubmatch(string(page), -1) {
				if exec.Command("grep", "-rq", "func "+m[1]+"(", shell.Dir).Run() != nil {
					t.Errorf("there is no %s", m[1])
				}
			}
		})
	}
}
