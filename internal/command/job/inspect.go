package job

// The commands that look at a spec without generating code.

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// print gives write a buffered standard output.
func (j *Job) print(write func(io.Writer) error) error {
	j.Progress.Clear()
	out := bufio.NewWriter(j.Stdout)
	return cmp.Or(write(out), out.Flush())
}

// effective returns a result whose Effective DFA lexes as the job asks.
func (j *Job) effective() (*shrink.Result, error) {
	if err := j.load(); err != nil {
		return nil, err
	}
	if !j.Lossy() {
		return &shrink.Result{Source: j.source, DFA: j.source.Exact, Lossless: true}, nil
	}
	return j.shrunk(j.shrinker())
}

// Diff prints up to limit of the inputs that change, and counts them all.
func (j *Job) Diff(limit int, asJSON bool) error {
	r, err := j.effective()
	if err != nil {
		return err
	}
	j.Progress.Set("listing the changes")
	d := report.NewDiff(r, limit)
	if j.measured() {
		d.Measure = j.corpora.Measure(r)
	}
	if asJSON {
		return j.print(d.WriteJSON)
	}
	return j.print(d.WriteText)
}

// lexer is like effective, for a job that is to read bytes.
func (j *Job) lexer() (*shrink.Result, error) {
	r, err := j.effective()
	if err != nil {
		return nil, err
	}
	j.Progress.Clear()
	return r, j.source.NeedBytes()
}

// Lex has write print the tokens of a file, or of standard input if path is empty or "-".
func (j *Job) Lex(path string, write func(w io.Writer, r *shrink.Result, src string) error) error {
	r, err := j.lexer()
	if err != nil {
		return err
	}
	var data []byte
	if path == "" || path == "-" {
		data, err = io.ReadAll(j.Stdin)
	} else {
		data, err = textfile.Read(path, math.MaxInt32)
	}
	if err != nil {
		return err
	}
	return j.print(func(w io.Writer) error { return write(w, r, string(data)) })
}

// ExportATT prints the DFA for OpenFST.
func (j *Job) ExportATT() error {
	r, err := j.effective()
	if err != nil {
		return err
	}
	if j.source.LooksAhead() || j.source.TokenMap.LooksBehind(r.Effective()) {
		return fmt.Errorf("%s: an acceptor cannot hold assertions or lookahead, since it sees nothing but its word; --format dot can", j.Spec)
	}
	if len(j.source.Spec.Modes) > 1 {
		j.say(j.Spec, "warning: an acceptor has one start, so this holds only the rules outside any mode")
	}
	if j.source.TokenMap.HasClosings() {
		j.say(j.Spec, `warning: an acceptor cannot look for a closing, so of a rule with "..." this holds only the openings`)
	}
	if j.source.TokenMap.HasGaps() {
		j.say(j.Spec, `warning: an acceptor holds only the words of the rules, and not the text of "else Name"`)
	}
	if j.source.Spec.Anywhere {
		j.say(j.Spec, "warning: an acceptor does not search, so this holds the words of the rules, and no text around them")
	}
	return j.print((&dfa.Acceptor{DFA: r.Effective(), Weights: j.source.Weights}).WriteATT)
}

// kindLabel names a kind in a drawing.
func (j *Job) kindLabel(k dfa.Kind) string {
	label, outcome := j.source.KindName(k), j.source.TokenMap.Outcome(k)
	if outcome.Closing != nil {
		label += " opens"
	}
	if outcome.Back > 0 {
		label += fmt.Sprintf(", %d back", outcome.Back)
	}
	return label
}

// ExportDOT prints the DFA for Graphviz.
func (j *Job) ExportDOT() error {
	r, err := j.effective()
	if err != nil {
		return err
	}
	return j.print(func(w io.Writer) error {
		return r.Effective().WriteDOT(w, j.kindLabel, func(start int) string {
			mode, before := j.source.TokenMap.Situation(start)
			if j.source.TokenMap.LooksBehind(r.Effective()) {
				return j.source.Spec.Modes[mode] + ", after " + before.String()
			}
			return j.source.Spec.Modes[mode]
		})
	})
}

// ExportForest prints the distance forest for Graphviz.
func (j *Job) ExportForest() error {
	if err := j.load(); err != nil {
		return err
	}
	s, k := j.shrinker(), 0
	if j.Lossy() {
		r, err := j.shrunk(s)
		if err != nil {
			return err
		}
		k = r.K
	}
	return j.print(func(w io.Writer) error { return s.Forest(k).WriteDOT(w, k, j.kindLabel) })
}
