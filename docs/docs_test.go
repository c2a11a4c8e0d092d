// Package docs tests the README and the manual.
package docs

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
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

var (
	heading     = regexp.MustCompile(`(?m)^#+ (.*)$`)
	notInAnchor = regexp.MustCompile(`[^\w -]`)
)

// checkLink wants a file to be there, and to have the heading that an anchor names.
func checkLink(t *testing.T, path, anchor string) {
	if _, err := os.Stat(path); err != nil {
		t.Errorf("a link is broken: %v", err)
	}
	if anchor == "" {
		return
	}
	page, _ := os.ReadFile(path)
	for _, m := range heading.FindAllStringSubmatch(string(page), -1) {
		if "#"+strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(m[1]), ""), " ", "-") == anchor {
			return
		}
	}
	t.Errorf("%s has no heading for %s", path, anchor)
}

var figure = regexp.MustCompile(`\b\d+[.,]\d[\d,]*\b`)

// The README only repeats figures, so each must stand on the page that has its method.
func TestHeadlineFiguresAreThoseOfTheBenchmarks(t *testing.T) {
	readme, _ := os.ReadFile("../README.md")
	benchmarks, _ := os.ReadFile("benchmarks.md")
	_, section, _ := strings.Cut(string(readme), "\n## Figures\n")
	section, _, _ = strings.Cut(section, "\n## ")
	headlines := figure.FindAllString(section, -1)
	if len(headlines) == 0 {
		t.Fatal("the README has no figures")
	}
	for _, number := range headlines {
		if !slices.Contains(figure.FindAllString(string(benchmarks), -1), number) {
			t.Errorf("the README has %s, and the benchmarks do not", number)
		}
	}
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
			repository := clone(t)
			shell.Dir = repository
			shell.Env = append(os.Environ(), "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"), "GOFLAGS=-buildvcs=false -modcacherw")
			if path == "../README.md" { // which must work with no clone
				shell.Dir, shell.Env = t.TempDir(), append(shell.Env, withProxy(t, repository)...)
			}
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
				checkLink(t, filepath.Join(filepath.Dir(path), m[1]), m[2])
			}
			for _, m := range testName.FindAllStringSubmatch(string(page), -1) {
				if exec.Command("grep", "-rq", "func "+m[1]+"(", repository).Run() != nil {
					t.Errorf("there is no %s", m[1])
				}
			}
		})
	}
}
