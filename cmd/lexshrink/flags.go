package main

import (
	"errors"
	"fmt"
	"go/scanner"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/lexshrink/lexshrink/internal/command/job"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/regex"
)

// specFlags are those of every command.
type specFlags struct {
	Spec           string   `arg:"" help:"A spec, or an OpenFST acceptor if it ends in .att."`
	KeepBoundaries bool     `group:"Shrinking" help:"Let shrinking change only the kind of a token, and never where it starts or ends."`
	DropWords      bool     `group:"Shrinking" help:"Let shrinking also take short words out of rules with context, such as keywords with \\b."`
	Small          bool     `group:"Shrinking" help:"Link the fewest bytes, at some cost in speed; the tokens and the API stay the same."`
	Corpus         []string `group:"Shrinking" placeholder:"PATH" sep:"none" help:"A file or folder of typical input. Accuracy is measured on it, and shrinking spares its common words. Repeatable."`
	Lines          bool     `group:"Shrinking" help:"Match each line of the corpus whole, instead of lexing it."`
	Repair         bool     `group:"Shrinking" help:"After shrinking, put back the short words that the corpus and the tests in the spec need."`
	Test           []string `group:"Shrinking" placeholder:"PATH" sep:"none" help:"A second corpus, which only measures accuracy and has no part in the choice. Repeatable."`
	StateLimit     int      `default:"${stateLimit}" placeholder:"N" help:"Refuse a spec whose DFA grows past N states (default ${default})."`
}

func (f *specFlags) check() error {
	switch {
	case f.Lines && len(f.Corpus) == 0:
		return errors.New("--lines needs --corpus")
	case f.Repair && len(f.Corpus) == 0 && !f.specHasTests():
		return errors.New("--repair needs --corpus or tests in the spec, to know which words to put back")
	case len(f.Test) > 0 && len(f.Corpus) == 0:
		return errors.New("--test needs --corpus, and is shown beside it")
	case f.StateLimit < 1:
		return errors.New("--state-limit must be 1 or more")
	}
	return nil
}

// specHasTests reports whether the spec has tests, or errors that may hide them.
func (f *specFlags) specHasTests() bool {
	spec, err := regex.ParseFile(f.Spec)
	if _, inSpec := errors.AsType[scanner.ErrorList](err); inSpec {
		return !shrink.IsAcceptor(f.Spec)
	}
	return err == nil && len(spec.Tests) > 0
}

func (f *specFlags) fill(j *job.Job) *job.Job {
	j.Spec, j.StateLimit, j.KeepBoundaries, j.Corpus, j.Lines = f.Spec, f.StateLimit, f.KeepBoundaries, f.Corpus, f.Lines
	j.Repair, j.Test, j.Small, j.DropWords = f.Repair, f.Test, f.Small, f.DropWords
	return j
}

// shrinkFlags pick one result.
type shrinkFlags struct {
	K           *kValue    `group:"Shrinking" name:"k" short:"k" placeholder:"N|max" help:"Let tokens shorter than N bytes come out wrong, for a smaller lexer; max gives the smallest."`
	MaxBytes    *byteCount `group:"Shrinking" placeholder:"N" help:"Take the least k whose tables fit N bytes; with --repair, the most accurate result that does."`
	MaxStates   *int       `group:"Shrinking" placeholder:"N" help:"Take the least k that fits N states, and use any states left over to make fewer errors."`
	MaxErrors   *wordCount `group:"Shrinking" placeholder:"N" help:"Take the smallest result that changes at most N inputs."`
	MinAccuracy *float64   `group:"Shrinking" placeholder:"SHARE" help:"Take the smallest result at least this accurate on the corpus, such as 0.999."`
	specFlags
}

func (f *shrinkFlags) check() error {
	switch {
	case f.K != nil && f.budget() != shrink.Budget{}:
		return errors.New("-k cannot go with a budget, which chooses k itself")
	case f.Repair && f.K == nil && f.budget() == shrink.Budget{}:
		return errors.New("--repair needs -k or a budget, such as --max-bytes; without one, nothing changes")
	case f.DropWords && f.K == nil && f.budget() == shrink.Budget{}:
		return errors.New("--drop-words needs -k or a budget, such as --max-bytes; without one, nothing changes")
	case f.MaxBytes != nil && *f.MaxBytes < 0, f.MaxStates != nil && *f.MaxStates < 0:
		return errors.New("--max-bytes and --max-states must be 0 or more")
	case f.MinAccuracy != nil && !(*f.MinAccuracy >= 0 && *f.MinAccuracy <= 1):
		return errors.New("--min-accuracy must be from 0 to 1, such as 0.999")
	case f.MinAccuracy != nil && len(f.Corpus) == 0:
		return errors.New("--min-accuracy needs --corpus")
	}
	return f.specFlags.check()
}

func (f *shrinkFlags) budget() shrink.Budget {
	return shrink.Budget{MaxBytes: (*int)(f.MaxBytes), MaxStates: f.MaxStates, MaxErrors: (*big.Int)(f.MaxErrors), MinAccuracy: f.MinAccuracy}
}

func (f *shrinkFlags) fill(j *job.Job) *job.Job {
	j.K, j.Budget = (*int)(f.K), f.budget()
	return f.specFlags.fill(j)
}

type kValue int

func (k *kValue) UnmarshalText(text []byte) error {
	n, err := strconv.ParseUint(string(text), 10, 31)
	switch {
	case string(text) == "max":
		*k = job.MaxK
	case err != nil:
		return fmt.Errorf("want a length in bytes, or max, not %q", text)
	default:
		*k = kValue(n)
	}
	return nil
}

type byteCount int

var withUnit = regexp.MustCompile(`(?i)^([\d.]+) ?([km]?)i?b?$`)

func (c *byteCount) UnmarshalText(text []byte) error {
	n, err := strconv.ParseInt(string(text), 0, 0)
	if err == nil {
		*c = byteCount(n)
		return nil
	}
	example := "2048"
	if m := withUnit.FindStringSubmatch(string(text)); m != nil {
		amount, _ := strconv.ParseFloat(m[1], 64)
		unit := map[string]float64{"": 1, "k": 1 << 10, "m": 1 << 20}[strings.ToLower(m[2])]
		example = fmt.Sprintf("%.0f", amount*unit)
	}
	return fmt.Errorf("want a whole number of bytes with no unit, such as %s, not %q", example, text)
}

type wordCount big.Int

func (c *wordCount) UnmarshalText(text []byte) error {
	if n, ok := (*big.Int)(c).SetString(string(text), 10); !ok || n.Sign() < 0 {
		return fmt.Errorf("want a whole number, 0 or more, not %q", text)
	}
	return nil
}
