// Lexshrink generates small, fast Go lexers and matchers from a spec of regular
// expressions. Run "lexshrink --help" for its commands.
package main

import (
	"cmp"
	"errors"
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

	lexshrink lex sql.lex query.sql   # print the tokens of a file
	lexshrink test sql.lex            # run the tests in the spec
	lexshrink gen sql.lex             # write the exact lexer to sql_lex.go
	lexshrink sizes sql.lex           # see how much smaller an inexact one is
	lexshrink gen sql.lex -k 12       # write one that is exact from 12 bytes up`

func main() {
	var cli commands
	parser := kong.Must(&cli, kong.Name("lexshrink"), kong.Description(description),
		kong.Vars{"version": "lexshrink " + version(), "stateLimit": fmt.Sprint(dfa.DefaultLimit)},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}))
	args := goSpellings(os.Args[1:], parser.Model.Node)
	context, err := parser.Parse(args)
	if err != nil {
		err = cmp.Or(unknownCommand(args, parser.Model.Node), err)
		report.Line(os.Stderr, "lexshrink: "+err.Error())
		report.Line(os.Stderr, `Run "lexshrink --help" for usage.`)
		os.Exit(exitUsage)
	}
	j := &job.Job{Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr}
	if term.IsTerminal(int(os.Stderr.Fd())) {
		j.Progress = progress.New(os.Stderr)
	}
	err = context.Selected().Target.Addr().Interface().(command).run(j)
	j.Progress.Stop()
	if err != nil {
		if !errors.Is(err, job.ErrReported) {
			report.Error(os.Stderr, err)
		}
		os.Exit(exitFailed)
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
