package main

import (
	"errors"
	"fmt"
	"go/token"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/lexshrink/lexshrink/internal/command/job"
	"github.com/lexshrink/lexshrink/internal/command/report"
)

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Gen    genCommand    `cmd:"" help:"Write a Go lexer for a spec."`
	Lex    lexCommand    `cmd:"" help:"Print the tokens of a file, without generating code."`
	Test   testCommand   `cmd:"" help:"Run the tests in a spec, and look for invalid tokens in files."`
	Fmt    fmtCommand    `cmd:"" help:"Format specs."`
	Sizes  sizesCommand  `cmd:"" help:"Show the size of the lexer at each k, and how many inputs change."`
	Diff   diffCommand   `cmd:"" help:"List the inputs that a k changes, shortest first."`
	Export exportCommand `cmd:"" help:"Print the automaton for Graphviz or OpenFST."`
	Import importCommand `cmd:"" help:"Print the spec for a participle lexer."`
}

type command interface{ run(*job.Job) error }

type genCommand struct {
	Output  string   `short:"o" placeholder:"FILE" help:"The file to write (default: x_lex.go beside x.lex)."`
	Package string   `placeholder:"P" help:"Its package (default: the one in its folder)."`
	Prefix  string   `placeholder:"X" help:"Put X in every generated name. If X starts in lower case, none is exported."`
	With    []string `enum:"reader,participle,groups,state" placeholder:"API" help:"Add an optional API: reader (a lexer over io.Reader), groups (the named parts of tokens), state (saving the modes), or participle (a lexer.Definition)."`
	Check   bool     `help:"Write nothing, and fail if the file is missing or out of date."`
	shrinkFlags
}

func (*genCommand) Help() string {
	return `The lexer is exact on every input, unless you give -k or a budget such as --max-bytes. No file is written if a test in the spec fails. Examples:

	//go:generate lexshrink gen sql.lex
	//go:generate lexshrink gen sql.lex --prefix SQL --with reader
	//go:generate lexshrink gen sql.lex -k max --keep-boundaries
	//go:generate lexshrink gen sql.lex --max-bytes 2000 --repair --corpus queries`
}

func (c *genCommand) Validate() error {
	switch {
	case c.Package != "" && (!token.IsIdentifier(c.Package) || c.Package == "_"):
		return fmt.Errorf("--package: %q cannot be the name of a package", c.Package)
	case !token.IsIdentifier(c.Prefix + "Kind"):
		return fmt.Errorf("--prefix: %q cannot start a Go name", c.Prefix)
	case c.Output == "-":
		return errors.New("-o needs a file: its folder says what package the lexer is in")
	}
	return c.check()
}

func (c *genCommand) run(j *job.Job) error {
	return c.fill(j).Gen(job.GenOptions{
		Output: c.Output, Package: c.Package, Prefix: c.Prefix, Check: c.Check,
		Reader: slices.Contains(c.With, "reader"), Participle: slices.Contains(c.With, "participle"), Groups: slices.Contains(c.With, "groups"),
		State: slices.Contains(c.With, "state"),
	})
}

type sizesCommand struct {
	Quick  bool   `help:"Show only k and the states, which is fast even for a huge automaton."`
	JSON   bool   `help:"Print JSON."`
	HTML   string `placeholder:"FILE" help:"Also write a page with plots, and a slider that marks what each row gets wrong in the corpus."`
	Linked bool   `help:"Build each row with Go, and show the bytes that it adds to a program, with and without --small."`
	Rules  bool   `help:"List the rules that cost the most bytes of tables."`
	specFlags
}

func (*sizesCommand) Help() string {
	return `A lexer for k is exact on tokens of k or more bytes. There is a row for the exact (lossless) lexer, and one for each k that saves states. Examples:

	lexshrink sizes sql.lex --keep-boundaries --corpus queries
	lexshrink sizes sql.lex --drop-words --repair --corpus queries --test more-queries
	lexshrink sizes sql.lex --linked --rules
	lexshrink sizes fields.lex --corpus fields.txt --lines --html sizes.html`
}

func (c *sizesCommand) Validate() error {
	if c.Quick && (c.HTML != "" || c.Linked || len(c.Corpus) > 0) {
		return errors.New("--quick gives only k and states, so it cannot go with --html, --linked or --corpus")
	}
	return c.check()
}

func (c *sizesCommand) run(j *job.Job) error {
	return c.fill(j).Sizes(job.SizesOptions{Quick: c.Quick, JSON: c.JSON, HTML: c.HTML, Linked: c.Linked, Rules: c.Rules})
}

type diffCommand struct {
	Limit int  `default:"20" placeholder:"N" help:"List at most N inputs (default ${default})."`
	JSON  bool `help:"Print JSON."`
	shrinkFlags
}

func (*diffCommand) Help() string {
	return `It needs -k or a budget. Example:

	lexshrink diff sql.lex -k 4 --limit 50`
}

func (c *diffCommand) Validate() error {
	switch {
	case !c.fill(new(job.Job)).Lossy():
		return errors.New("give -k or a budget; without one, nothing changes")
	case c.Limit < 0:
		return errors.New("--limit must be 0 or more")
	}
	return c.check()
}

func (c *diffCommand) run(j *job.Job) error { return c.fill(j).Diff(c.Limit, c.JSON) }

type lexCommand struct {
	Trace bool `help:"Explain each step: its place, mode and rule, and why a token is invalid."`
	JSON  bool `help:"Print one JSON object for each token, with its position and its groups."`
	shrinkFlags
	File string `arg:"" optional:"" help:"The input (default: standard input)."`
}

func (*lexCommand) Help() string {
	return `Each line has a token's name, start, end and text, separated by tabs. Examples:

	echo 'select 1' | lexshrink lex sql.lex
	lexshrink lex sql.lex query.sql --trace`
}

func (c *lexCommand) Validate() error {
	if c.Trace && c.JSON {
		return errors.New("--trace is for people and --json for programs; give one of them")
	}
	return c.check()
}

func (c *lexCommand) run(j *job.Job) error {
	write := report.WriteTokens
	if c.Trace {
		write = report.WriteTrace
	} else if c.JSON {
		write = report.WriteTokensJSON
	}
	return c.fill(j).Lex(c.File, write)
}

type testCommand struct {
	shrinkFlags
	Files []string `arg:"" name:"file" optional:"" help:"Files or folders that must have no invalid token."`
}

func (*testCommand) Help() string {
	return `The exit status is 1 if a test fails or a token is invalid. It also names the rules that nothing matched. Examples:

	lexshrink test sql.lex
	lexshrink test sql.lex testdata -k 8 --keep-boundaries`
}

func (c *testCommand) Validate() error { return c.check() }

func (c *testCommand) run(j *job.Job) error { return c.fill(j).RunTests(c.Files) }

type fmtCommand struct {
	Write bool     `short:"w" help:"Rewrite each spec that is not formatted."`
	List  bool     `short:"l" help:"Print the name of each spec that is not formatted."`
	Specs []string `arg:"" name:"spec" optional:"" help:"Specs, or folders with .lex files below them (default: standard input)."`
}

func (*fmtCommand) Help() string {
	return `With no flag it prints the formatted specs. Examples:

	lexshrink fmt -w sql.lex
	lexshrink fmt -l .`
}

func (c *fmtCommand) Validate() error {
	switch {
	case c.Write && c.List:
		return errors.New("-w rewrites specs and -l only lists them; give one of them")
	case c.Write && len(c.Specs) == 0:
		return errors.New("-w needs a spec to rewrite")
	}
	return nil
}

func (c *fmtCommand) run(j *job.Job) error {
	action := job.PrintFormatted
	if c.Write {
		action = job.WriteFormatted
	} else if c.List {
		action = job.ListUnformatted
	}
	return j.Format(c.Specs, action)
}

type exportCommand struct {
	Format string `required:"" enum:"att,dot,forest" placeholder:"att|dot|forest" help:"The DFA for OpenFST or for Graphviz, or the distance forest for Graphviz."`
	shrinkFlags
}

func (*exportCommand) Help() string {
	return `With no -k and no budget, the DFA is the exact one. Example:

	lexshrink export json.lex -k max --format dot | dot -Tsvg > json.svg`
}

func (c *exportCommand) Validate() error { return c.check() }

func (c *exportCommand) run(j *job.Job) error {
	c.fill(j)
	switch c.Format {
	case "att":
		return j.ExportATT()
	case "dot":
		return j.ExportDOT()
	}
	return j.ExportForest()
}

type importCommand struct {
	File string `arg:"" help:"A Go file that calls lexer.MustSimple, NewSimple, MustStateful or New."`
	Var  string `placeholder:"NAME" help:"If it has several lexers, the variable or the line of the one to import."`
}

func (*importCommand) Help() string {
	return `The spec gives the same tokens, and its first lines say what to change. Example:

	lexshrink import parser.go > parser.lex`
}

func (c *importCommand) run(j *job.Job) error { return j.Import(c.File, c.Var) }
