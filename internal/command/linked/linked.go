// Package linked measures the bytes that generated lexers add to a program. It builds them with
// the go command on the PATH, in a temporary folder, and uses no network.
package linked

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
)

// Package is the name that the package of each lexer must have.
const Package = "lexer"

// A Use is the Go code by which a program uses a lexer. It adds what it finds to n.
type Use string

// The uses.
const (
	Next  Use = "l := lexer.NewLexer(os.Args[1])\nfor t := l.Next(); t.Kind != lexer.KindEOF; t = l.Next() { n += int(t.Kind) + t.End - t.Start }"
	Match Use = "n += int(lexer.Match(os.Args[1]))"
)

const mainSource = "package main\n\nimport (\n\"os\"\n%s\n)\n\nfunc main() {\nn := len(os.Args[1])\n%s\nos.Exit(n)\n}\n"

// batch is how many programs are built at once. Each takes over a megabyte of disk.
const batch = 8

// A Builder builds programs for the GOOS and GOARCH that the go command has.
type Builder struct {
	Target string // as GOOS/GOARCH
	// Working, if set, is told how many programs have been built, and of how many.
	Working func(done, all int)

	goCommand string
	use       Use
}

// NewBuilder finds the go command.
func NewBuilder(use Use) (*Builder, error) {
	path, err := exec.LookPath("go")
	if err != nil {
		return nil, errors.New("--linked builds programs, but there is no go command on the PATH; install Go, or drop --linked")
	}
	b := &Builder{goCommand: path, use: use}
	target, err := b.run(context.Background(), "", "env", "GOOS", "GOARCH")
	b.Target = strings.Join(strings.Fields(target), "/")
	return b, err
}

// run runs the go command, which may fetch neither modules nor another release of itself.
func (b *Builder) run(ctx context.Context, dir string, args ...string) (string, error) {
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, b.goCommand, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOTOOLCHAIN=local", "GOWORK=off", "GO111MODULE=on")
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("--linked: go %s failed (%w): %.500s", args[0], err, strings.Join(strings.Fields(stderr.String()), " "))
	}
	return string(out), nil
}

// Measure returns the bytes that each of some Go files adds to a stripped program.
func (b *Builder) Measure(lexers []string) ([]int, error) {
	// An interrupt ends the build, and so the folder is still removed.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	const noLexer = ""
	distinct := slices.Compact(slices.Sorted(slices.Values(append([]string{noLexer}, lexers...))))
	sizes := map[string]int{}
	for some := range slices.Chunk(distinct, batch) {
		if b.Working != nil {
			b.Working(len(sizes), len(distinct))
		}
		if err := b.build(ctx, some, sizes); err != nil {
			return nil, err
		}
	}
	added := make([]int, len(lexers))
	for i, lexer := range lexers {
		added[i] = sizes[lexer] - sizes[noLexer]
	}
	return added, nil
}

// build notes the size of the program for each lexer. That for the empty text has none.
func (b *Builder) build(ctx context.Context, lexers []string, sizes map[string]int) error {
	dir, err := os.MkdirTemp("", "lexshrink")
	if err != nil {
		return fmt.Errorf("--linked needs a temporary folder: %w", err)
	}
	defer os.RemoveAll(dir)
	files := map[string]string{"go.mod": "module measured\n\ngo 1.21\n"}
	for i, lexer := range lexers {
		program := fmt.Sprint("p", i)
		files[program+"/main.go"] = fmt.Sprintf(mainSource, "", "")
		if lexer != "" {
			files[program+"/main.go"] = fmt.Sprintf(mainSource, fmt.Sprintf(`"measured/%s/%s"`, program, Package), b.use)
			files[program+"/"+Package+"/lexer.go"] = lexer
		}
	}
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
			return fmt.Errorf("--linked: %w", err)
		}
	}
	if _, err := b.run(ctx, dir, "build", "-mod=mod", "-buildvcs=false", "-trimpath", "-ldflags=-s -w", "-o", "bin/", "./..."); err != nil {
		return err
	}
	// The programs come in order of their names, which may end in .exe.
	programs, err := os.ReadDir(filepath.Join(dir, "bin"))
	if err == nil && len(programs) != len(lexers) {
		err = fmt.Errorf("go build made %d files of %d programs; see what GOFLAGS holds", len(programs), len(lexers))
	}
	for i := 0; err == nil && i < len(lexers); i++ {
		sizes[lexers[i]], err = programSize(filepath.Join(dir, "bin", programs[i].Name()))
	}
	if err != nil {
		return fmt.Errorf("--linked: %w", err)
	}
	return nil
}
