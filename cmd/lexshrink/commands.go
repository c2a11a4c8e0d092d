package main

import (
	"errors"
	"fmt"
	"go/token"
	"slices"

	"github.com/alecthomas/kong"

	"github.com/lexshrink/lexshrink/internal/command/job"
)

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Gen    genCommand    `cmd:"" help:"Write a Go lexer for a spec."`
	Sizes  sizesCommand  `cmd:"" help:"Show the size and the errors at each k."`
	Diff   diffCommand   `cmd:"" help:"List the inputs that shrinking changes, shortest first."`
	Lex    lexCommand    `cmd:"" help:"Print the tokens of a file, without generating code."`
	Export exportCommand `cmd:"" help:"Print the DFA or the distance forest for other tools."`
	Import importCommand `cmd:"" help:"Print the spec for a participle lexer."`
}

type command interface{ run(*job.Job) error }

type genCommand struct {
	Output  string   `short:"o" placeholder:"FILE" help:"The file to write (default: x_lex.go beside x.lex)."`
	Package string   `placeholder:"P" help:"Its package (default: the one in its folder)."`
	Prefix  string   `placeholder:"X" help:"Put X in every name; in lower case, export nothing."`
	With    []string `enum:"reader,participle,groups" placeholder:"reader,participle,groups" help:"Add a lexer over io.Reader, a lexer.Definition for participle, or the named groups of tokens."`
	Check   bool     `help:"Write nothing, and fail if the file is stale."`
	shrinkFlags
}

func (*genCommand) Help() string {
	return `With no -k and no budget, the lexer is exact on every input. Examples:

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
	})
}

type sizesCommand struct {
	Quick bool   `help:"Only k and states, which is fast on any size."`
	JSON  bool   `help:"Print JSON."`
	HTML  string `placeholder:"FILE" help:"Also write a page with plots and the changes at each k."`
	specFlags
}

func (*sizesCommand) Help() string {
	return `There is a row for k = 0 and for each k that saves states. Examples:

	lexshrink sizes sql.lex --keep-boundaries --corpus queries
	lexshrink sizes sql.lex --repair --corpus queries --test more-queries
	lexshrink sizes fields.lex --corpus fields.txt --lines --html sizes.html`
}

func (c *sizesCommand) Validate() error {
	if c.Quick && (c.HTML != "" || len(c.Corpus) > 0) {
		return errors.New("--quick gives only k and states, so it cannot go with --html or --corpus")
	}
	return c.check()
}

func (c *sizesCommand) run(j *job.Job) error {
	return c.fill(j).Sizes(job.SizesOptions{Quick: c.Quick, JSON: c.JSON, HTML: c.HTML})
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
	shrinkFlags
	File string `arg:"" optional:"" help:"The input (default: standard input)."`
}

func (*lexCommand) Help() string {
	return `Each line has a token's name, start, end and text, parted by tabs. Example:

	echo 'select 1' | lexshrink lex sql.lex`
}

func (c *lexCommand) Validate() error { return c.check() }

func (c *lexCommand) run(j *job.Job) error { return c.fill(j).Lex(c.File) }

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
