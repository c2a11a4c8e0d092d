package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/internal/command/linked"
)

const module = "github.com/lexshrink/lexshrink/bench"

// A workspace is a folder in the module, which ./... does not see, for generated
// packages and programs.
type workspace struct {
	dir       string
	lexshrink string
	names     int
}

func newWorkspace() (*workspace, error) {
	if _, err := os.Stat("../cmd/lexshrink"); err != nil {
		return nil, errors.New("run this in its own folder, as \"go run -C bench .\" does")
	}
	dir, err := os.MkdirTemp(".", "_bench")
	if err != nil {
		return nil, err
	}
	w := &workspace{dir: dir, lexshrink: "./" + filepath.Join(dir, "lexshrink")}
	_, err = output("go", "build", "-C", "..", "-o", filepath.Join("bench", w.lexshrink), "./cmd/lexshrink")
	return w, err
}

func output(args ...string) ([]byte, error) { return outputOf(exec.Command(args[0], args[1:]...)) }

func outputOf(cmd *exec.Cmd) ([]byte, error) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%.2000s", cmd, err, &stderr)
	}
	return out, nil
}

// folder makes a new folder, whose name is also fit for a package.
func (w *workspace) folder() (string, error) {
	w.names++
	dir := filepath.Join(w.dir, fmt.Sprint("p", w.names))
	return dir, os.Mkdir(dir, 0o755)
}

// file writes a file in a folder of its own.
func (w *workspace) file(name string, data []byte) (string, error) {
	dir, err := w.folder()
	if err != nil {
		return "", err
	}
	return filepath.Join(dir, name), os.WriteFile(filepath.Join(dir, name), data, 0o644)
}

func importPath(dir string) string { return path.Join(module, filepath.ToSlash(dir)) }

// program builds a stripped binary.
func (w *workspace) program(source string) (string, error) {
	file, err := w.file("main.go", []byte(source))
	if err != nil {
		return "", err
	}
	binary := "./" + strings.TrimSuffix(file, ".go")
	cmd := exec.Command("go", "build", "-trimpath", "-ldflags=-s -w", "-o", binary, file)
	_, err = outputOf(cmd)
	return binary, err
}

var packageClause = regexp.MustCompile(`(?m)^package \w+$`)

// linkedBytes returns what some use of the lexer in a file adds to a program, as sizes --linked counts it.
func linkedBytes(file string, use linked.Use) (int, error) {
	source, err := os.ReadFile(file)
	if err != nil {
		return 0, err
	}
	builder, err := linked.NewBuilder(use)
	if err != nil {
		return 0, err
	}
	sizes, err := builder.Measure([]string{packageClause.ReplaceAllString(string(source), "package "+linked.Package)})
	if err != nil {
		return 0, err
	}
	return sizes[0], nil
}

// An entrant is a generated package, or go/scanner if dir is empty, and its input.
type entrant struct {
	name, dir, input string
	byLine           bool
}

const (
	lexerEntry = `race.Lexer{Name: %[1]q, Input: %[2]q,
	Tokens: func(src string) (all []race.Token) {
		l := %[3]s.NewLexer(src)
		for t := l.Next(); t.Kind != %[3]s.KindEOF; t = l.Next() {
			all = append(all, race.Token{int(t.Kind), t.Start, t.End})
		}
		return all
	},
	Ready: func(src string) func() {
		l := %[3]s.NewLexer(src)
		return func() {
			n := 0
			for t := l.Next(); t.Kind != %[3]s.KindEOF; t = l.Next() {
				n += int(t.Kind) + t.End - t.Start
			}
			sink = n
		}
	}},
`
	// A peer's sentinel is appended before the clock starts.
	lineEntry = `race.Lexer{Name: %[1]q, Input: %[2]q,
	Tokens: func(src string) (all []race.Token) {
		for _, line := range race.Lines(src, "") {
			l := %[3]s.NewLexer(line)
			for t := l.Next(); t.Kind != %[3]s.KindEOF; t = l.Next() {
				all = append(all, race.Token{int(t.Kind), t.Start, t.End})
			}
		}
		return all
	},
	Ready: func(src string) func() {
		lines := race.Lines(src, %[4]q)
		return func() {
			n := 0
			for _, line := range lines {
				l := %[3]s.%[5]s(line)
				for t := l.Next(); t.Kind != %[3]s.KindEOF; t = l.Next() {
					n += int(t.Kind) + t.End - t.Start
				}
			}
			sink = n
		}
	}},
`
	scannerEntry = `race.Lexer{Name: %q, Input: %q, Ready: func(src string) func() {
		var s scanner.Scanner
		s.Init(token.NewFileSet().AddFile("", -1, len(src)), []byte(src), nil, scanner.ScanComments)
		return func() {
			for _, t, _ := s.Scan(); t != token.EOF; _, t, _ = s.Scan() {
			}
		}
	}},
`
)

// race builds one program with all entrants, and runs it.
func (w *workspace) race(entrants []entrant) ([]race.Result, error) {
	imports, entries := "", ""
	for i, e := range entrants {
		if e.dir == "" {
			imports += "\"go/scanner\"\n\"go/token\"\n"
			entries += fmt.Sprintf(scannerEntry, e.name, e.input)
			continue
		}
		pkg := fmt.Sprint("p", i)
		imports += fmt.Sprintf("%s %q\n", pkg, importPath(e.dir))
		switch {
		case !e.byLine:
			entries += fmt.Sprintf(lexerEntry, e.name, e.input, pkg)
		case e.name == re2go.name:
			entries += fmt.Sprintf(lineEntry, e.name, e.input, pkg, "\x00", "NewLexerEnded")
		default:
			entries += fmt.Sprintf(lineEntry, e.name, e.input, pkg, "", "NewLexer")
		}
	}
	return w.raceProgram(imports, entries)
}

// raceProgram runs a race whose imports and entries are given as Go.
func (w *workspace) raceProgram(imports, entries string) ([]race.Result, error) {
	imports += fmt.Sprintf("%q\n", module+"/race")
	var results []race.Result
	file, err := w.file("main.go", fmt.Appendf(nil, "package main\n\nimport (\n%s)\n\nvar sink int\n\nfunc main() { race.Main(\n%s) }\n", imports, entries))
	if err != nil {
		return nil, err
	}
	out, err := output("go", "run", "./"+filepath.Dir(file))
	if err == nil {
		err = json.Unmarshal(out, &results)
	}
	return results, err
}
