package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/lexshrink/lexshrink/bench/reference"
	"github.com/lexshrink/lexshrink/examples/hcl"
	"github.com/lexshrink/lexshrink/examples/javascript"
	"github.com/lexshrink/lexshrink/examples/postgres"
	"github.com/lexshrink/lexshrink/examples/python"
	"github.com/lexshrink/lexshrink/internal/command/linked"
)

// The examples for real languages, beside the lexers that they follow.

// A language is an example and its reference.
type language struct {
	name, example string
	// prepare returns the command of the reference, and the files to compare on.
	prepare func(*workspace) (*exec.Cmd, []string, error)
	// scan returns a function that gives the next token, with the name of its kind.
	scan func(src string) func() (kind string, start, end int)
}

var languages = []language{
	{"PostgreSQL", "postgres", preparePostgres, func(src string) func() (string, int, int) {
		s := postgres.NewScanner(src)
		return func() (string, int, int) { t := s.Next(); return t.Kind.String(), t.Start, t.End }
	}},
	{"Python", "python", preparePython, func(src string) func() (string, int, int) {
		s := python.NewScanner(src)
		return func() (string, int, int) { t := s.Next(); return t.Kind.String(), t.Start, t.End }
	}},
	{"JavaScript", "javascript", prepareJavaScript, func(src string) func() (string, int, int) {
		s := javascript.NewScanner(src)
		return func() (string, int, int) { t := s.Next(); return t.Kind.String(), t.Start, t.End }
	}},
	{"HCL", "hcl", prepareHCL, func(src string) func() (string, int, int) {
		s := hcl.NewLexer(src)
		return func() (string, int, int) { t := s.Next(); return t.Kind.String(), t.Start, t.End }
	}},
}

// filesBelow lists the files below a folder whose paths match a pattern.
func filesBelow(dir, pattern string) (paths []string, err error) {
	wanted := regexp.MustCompile(pattern)
	err = filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "site-packages" {
			return filepath.SkipDir
		}
		if err == nil && entry.Type().IsRegular() && wanted.MatchString(path) {
			paths = append(paths, path)
		}
		return err
	})
	return paths, err
}

func preparePostgres(*workspace) (*exec.Cmd, []string, error) {
	files, err := filesBelow(postgresShare, `\.sql$`)
	return exec.Command("go", "run", "./reference/postgres"), files, err
}

func preparePython(*workspace) (*exec.Cmd, []string, error) {
	dir, err := output("python3", "-c", "import sysconfig; print(sysconfig.get_path('stdlib'), end='')")
	if err != nil {
		return nil, nil, err
	}
	files, err := filesBelow(string(dir), `\.py$`)
	return exec.Command("python3", "reference/python/main.py"), files, err
}

func prepareJavaScript(w *workspace) (*exec.Cmd, []string, error) {
	dir := filepath.Join(w.dir, "javascript")
	err := os.CopyFS(dir, os.DirFS("reference/javascript"))
	if err == nil {
		_, err = output("npm", "install", "--prefix", dir, "--ignore-scripts")
	}
	if err != nil {
		return nil, nil, err
	}
	files, err := filesBelow(filepath.Join(dir, "node_modules"), `\.[cm]?js$`)
	return exec.Command("node", filepath.Join(dir, "main.js")), files, err
}

func prepareHCL(*workspace) (*exec.Cmd, []string, error) {
	const module = "github.com/hashicorp/hcl/v2"
	_, err := output("go", "mod", "download", module)
	var dir []byte
	if err == nil {
		dir, err = output("go", "list", "-m", "-f", "{{.Dir}}", module)
	}
	if err != nil {
		return nil, nil, err
	}
	files, err := filesBelow(strings.TrimSpace(string(dir)), `\.(hcl|hcldec|t|tf)$`)
	return exec.Command("go", "run", "./reference/hcl"), files, err
}

// A comparison is what the two lexers of a language made of its files.
type comparison struct {
	texts                   []string // that the reference accepts
	rejected, wrong, tokens int
	bytes                   int
	seconds                 float64 // of the reference
}

// compare runs the reference on some files, and reports each difference.
func (l language) compare(command *exec.Cmd, paths []string) (c comparison, err error) {
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(paths, "\n")), os.Stderr
	out, err := command.StdoutPipe()
	if err = cmp.Or(err, command.Start()); err != nil {
		return c, err
	}
	for results := json.NewDecoder(out); results.More(); {
		var f reference.File
		err = results.Decode(&f)
		if err == nil && f.Text == nil {
			f.Text, err = os.ReadFile(f.Path)
		}
		if err != nil {
			return c, err
		}
		if f.Rejected {
			c.rejected++
			continue
		}
		src := string(f.Text)
		c.texts, c.tokens, c.bytes, c.seconds = append(c.texts, src), c.tokens+len(f.Kinds), c.bytes+len(src), c.seconds+f.Seconds
		f.Add("EOF", len(src), len(src))
		next := l.scan(src)
		for i, want := range f.Kinds {
			if kind, start, end := next(); kind != want || start != f.Offsets[2*i] || end != f.Offsets[2*i+1] {
				fmt.Fprintf(os.Stderr, "%s: after %q, got %s %.40q at %d; want %s %.40q at %d\n", f.Path, src[max(0, start-30):start],
					kind, src[start:end], start, want, src[f.Offsets[2*i]:f.Offsets[2*i+1]], f.Offsets[2*i])
				c.wrong++
				break
			}
		}
	}
	return c, command.Wait()
}

// compareLanguages compares every token, and fails if any differs. With a folder,
// its files take the place of the usual ones.
func compareLanguages(w *workspace, folder string, chosen ...language) error {
	heading("Example", "Files", "Rejected by the reference", "Bytes", "Tokens", "Files that differ",
		"Speed against the reference", "Against the spec without context", "Lexed by the tables", "Linked bytes")
	wrong := 0
	for _, l := range chosen {
		command, paths, err := l.prepare(w)
		if err == nil && folder != "" {
			paths, err = filesBelow(folder, "")
		}
		if err != nil {
			return err
		}
		c, err := l.compare(command, paths)
		if err != nil {
			return err
		}
		speed, err := w.measureScanner(l.example, c.texts)
		if err != nil {
			return err
		}
		size, err := linkedBytes(filepath.Join("../examples", l.example, l.example+"_lex.go"), linked.Next)
		if err != nil {
			return err
		}
		row(l.name, fmt.Sprint(len(c.texts)), fmt.Sprint(c.rejected), fmt.Sprint(c.bytes), fmt.Sprint(c.tokens), fmt.Sprint(c.wrong),
			fmt.Sprintf("%.0f, at %s", c.seconds/speed.Seconds, megabytesPerSecond(c.bytes, speed.Seconds)),
			ratio(speed.AgainstPlain), percent(float64(speed.ByTables)/float64(c.bytes)), fmt.Sprint(size))
		wrong += c.wrong
	}
	if wrong > 0 {
		return fmt.Errorf("%d files differ", wrong)
	}
	return nil
}
