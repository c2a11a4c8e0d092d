// Lexshrink generates small, fast Go lexers and matchers from a spec of regular
// expressions. Run "lexshrink --help" for its commands.
package main

import (
	"cmp"
	"fmt"
	"os"
	"runtime/debug"

	"github.com/alecthomas/kong"
	"golang.org/x/term"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/command/job"
	"github.com/lexshrink/lexshrink/internal/command/progress"
	"github.com/lexshrink/lexshrink/internal/command/report"
)

const (
	exitFailed = 1
	exitUsage  = 2
)

const description = `Generate small, fast Go lexers and matchers from a spec of regular expressions.

Examples:

	lexshrink lex sql.lex query.sql       # try a spec
	lexshrink gen sql.lex                 # write the exact lexer, sql_lex.go
	lexshrink sizes sql.lex               # see what each k would save
	lexshrink gen sql.lex -k 12           # inputs under 12 bytes may change`

func main() {
	var cli commands
	parser := kong.Must(&cli, kong.Name("lexshrink"), kong.Description(description),
		kong.Vars{"version": "lexshrink " + version(), "stateLimit": fmt.Sprint(dfa.DefaultLimit)},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	args := goSpellings(os.Args[1:], parser.Model.Node)
	context, err := parser.Parse(args)
	if err != nil {
		err = cmp.Or(unknownCommand(args, parser.Model.Node), err)
		fmt.Fprintf(os.Stderr, "lexshrink: %v\nRun \"lexshrink --help\" for usage.\n", err)
		os.Exit(exitUsage)
	}
	j := &job.Job{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		j.Progress = progress.New(os.Stderr)
	}
	err = context.Selected().Target.Addr().Interface().(command).run(j)
	j.Progress.Stop()
	if err != nil {
		report.Error(os.Stderr, err)
		os.Exit(exitFailed)
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
