package report

// The steps of a lexer, for a person to read.

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

const (
	// A longer text is shown by its ends.
	longestTraced = 48
	// A longer one pushes the remark of its own line aside.
	textColumn = 14
	// A remark on what the spec would have matched elsewhere looks only so far, and at so many modes.
	hintBytes, hintModes = 256, 64
)

// A tracer prints the steps for one text.
type tracer struct {
	w         io.Writer
	result    *shrink.Result
	m         *tokenmap.Map
	src       string
	explainer *scan.Explainer
	widths    [4]int        // of the columns before the text
	left      int           // the mode that an "else" has left last, or 0
	rulesOf   map[int][]int // see rulesByMode
	rivals    map[rival]*dfa.DFA
	err       error
}

// WriteTrace prints each step that the lexer takes on src.
func WriteTrace(w io.Writer, r *shrink.Result, src string) error {
	m := r.Source.TokenMap
	lexer := scan.New(m, r.Effective())
	t := &tracer{w: w, result: r, m: m, src: src, explainer: lexer.Explainer(src), rulesOf: rulesByMode(m.Spec), rivals: map[rival]*dfa.DFA{}}
	t.measureColumns()
	t.print("at", "mode", "rule", "line", "text", "")
	run, passed := lexer.Run(src), -1 // a search has matched nothing from the offset passed on
	var p scan.Piece
	for more := true; more && t.err == nil; {
		before := run.Modes
		more = run.Next(&p)
		passes := more && p.Kind == dfa.None && !p.Returned
		if passed >= 0 && (!passes || p.Elses > 0) {
			t.step(passed, before.Mode, "", "", src[passed:p.From], "passed over")
			passed = -1
		}
		for range p.Elses {
			before = t.doElse(p.From, before)
		}
		if passes && passed < 0 {
			passed = p.From
		} else if more && !passes {
			t.piece(p, before.Mode, run.Modes)
		}
	}
	ending := ""
	if run.Depth > 0 {
		ending = fmt.Sprintf("the input ends with %s still pushed", number.Plural(run.Depth, "mode"))
	}
	t.step(len(src), run.Mode, "EOF", "", "", ending)
	return t.err
}

func (t *tracer) measureColumns() {
	lines, longest := 1, 0
	for line := range strings.Lines(t.src) {
		lines, longest = lines+1, max(longest, len(line))
	}
	t.widths = [...]int{len(fmt.Sprint(lines, longest+1)), len("mode"), len(`else pop`), len("line")}
	for _, mode := range t.m.Spec.Modes {
		t.widths[1] = max(t.widths[1], utf8.RuneCountInString(mode))
	}
	for _, rule := range t.m.Spec.Rules {
		t.widths[2], t.widths[3] = max(t.widths[2], utf8.RuneCountInString(rule.Name)), max(t.widths[3], len(fmt.Sprint(rule.Pos.Line)))
	}
}

func (t *tracer) print(at, mode, rule, line, text, remark string) {
	row := fmt.Sprintf("%-*s  %-*s  %-*s  %*s  %-*s  %s", t.widths[0], at, t.widths[1], mode, t.widths[2], rule, t.widths[3], line, textColumn, text, remark)
	_, t.err = fmt.Fprintln(t.w, strings.TrimRight(row, " "))
}

func (t *tracer) step(offset, mode int, rule, line, text, remark string) {
	if text != "" {
		text = quoteEnds(text, longestTraced)
	}
	t.print(t.explainer.Positions.At(offset).String(), t.m.Spec.Modes[mode], rule, line, text, remark)
}

// doElse prints what the "else" of a mode has done, and returns the modes after it.
func (t *tracer) doElse(offset int, before scan.Modes) scan.Modes {
	why := "the input ends"
	if offset < len(t.src) {
		why = fmt.Sprintf("no rule of %s matches at %q", t.m.Spec.Modes[before.Mode], t.explainer.CharacterAt(offset))
	}
	after := before
	after.Else(t.m)
	t.left = before.Mode
	if t.m.Spec.ElsePop[before.Mode] {
		t.step(offset, before.Mode, "else pop", "", "", fmt.Sprintf("%s, so back to %s", why, t.modeWithText(after)))
	} else {
		t.step(offset, before.Mode, "else", "", "", fmt.Sprintf("%s, so %s", why, t.actions(t.m.Else(before.Mode), after)))
	}
	return after
}

// modeWithText names the current mode, with the text of its parameter if it has one.
func (t *tracer) modeWithText(modes scan.Modes) string {
	if t.m.Spec.Parameters[modes.Mode] == "" {
		return t.m.Spec.Modes[modes.Mode]
	}
	return fmt.Sprintf("%s(%s)", t.m.Spec.Modes[modes.Mode], quoteEnds(modes.Text, longestTraced))
}

// actions words a list, which has led to some modes.
func (t *tracer) actions(list *regex.Change, after scan.Modes) (words string) {
	verbs := map[regex.Action]string{regex.Push: "push", regex.Switch: "switch", regex.Pop: "pop"}
	for ; list.Next != nil; list = list.Next {
		words += verbs[list.Action]
		if list.Action != regex.Pop {
			words += " " + t.m.Spec.Modes[list.Target]
		}
		words += ", "
	}
	if list.Action == regex.Pop {
		return words + "pop, back to " + t.modeWithText(after)
	}
	return words + verbs[list.Action] + " " + t.modeWithText(after)
}

// piece prints a piece that was read in one mode, and has left the lexer in some others.
func (t *tracer) piece(p scan.Piece, mode int, after scan.Modes) {
	name, line := "Invalid", ""
	var remarks []string
	var rule *regex.Rule
	if p.Kind != dfa.None {
		rule = t.result.Source.RuleOf(p, t.src)
		name, line = rule.Name, lineOf(rule)
		if p.Token != tokenmap.Invalid {
			remarks = t.effects(rule, after)
		}
	}
	if p.Start < p.From && !t.m.Outcome(p.Kind).More {
		remarks = append(remarks, fmt.Sprintf("the whole token is %s", quoteEnds(t.src[p.Start:p.End], longestTraced)))
	}
	if p.Token == tokenmap.Invalid {
		remarks = append(remarks, t.whyInvalid(p, mode))
	}
	var changed []string
	if p.From < len(t.src) && !t.result.Lossless {
		changed = t.exactly(p)
	}
	if remarks = append(remarks, changed...); changed == nil {
		remarks = append(remarks, t.contest(p, mode, rule)...)
	}
	t.step(p.From, mode, name, line, t.src[p.From:p.End], strings.Join(remarks, "; "))
}

// lineOf returns the line of a rule. That of an acceptor has none.
func lineOf(rule *regex.Rule) string {
	if !rule.Pos.IsValid() {
		return ""
	}
	return fmt.Sprint(rule.Pos.Line)
}

func (t *tracer) effects(rule *regex.Rule, after scan.Modes) (remarks []string) {
	if rule.Origin == regex.Gap {
		remarks = append(remarks, "up to the next match")
	}
	if rule.Skip {
		remarks = append(remarks, "skipped")
	}
	if rule.More {
		remarks = append(remarks, "more: joins the next token")
	}
	if list := tokenmap.ActionsOf(rule); list != nil {
		remarks = append(remarks, t.actions(list, after))
	}
	return remarks
}

func (t *tracer) whyInvalid(p scan.Piece, mode int) string {
	why := t.explainer.Explain(p)
	switch {
	case p.Fault == scan.Unclosed || p.Fault == scan.TooLong:
		return "Invalid: " + why
	case p.Kind != dfa.None:
		return "Invalid: " + why + ", since it pops with nothing pushed"
	}
	// The mode that has just been left is the likeliest to have been meant.
	for i := -1; i < min(len(t.m.Spec.Modes), hintModes); i++ {
		other := i
		if i < 0 {
			other = t.left
		}
		if rule, _ := t.bySpec(other, p.From); rule != nil && other != mode {
			return fmt.Sprintf("%s; %s would match in mode %s", why, rule.Name, t.m.Spec.Modes[other])
		}
	}
	return why
}

// bySpec returns the rule that the exact lexer matches at an offset in a mode, or nil, and the end of that match.
func (t *tracer) bySpec(mode, offset int) (*regex.Rule, int) {
	exact := t.result.Source.Exact
	start := exact.Starts()[t.m.Start(exact, mode, t.m.Words.Before(t.src, offset))]
	kind, length := t.m.Longest(exact, start, t.src[offset:min(len(t.src), offset+hintBytes)])
	if kind == dfa.None || length == 0 {
		return nil, offset
	}
	return t.m.Rule(kind), offset + length
}

// exactly returns a remark if shrinking has changed a short piece.
func (t *tracer) exactly(p scan.Piece) []string {
	if p.Kind != dfa.None && (t.m.Rule(p.Kind).Recall != nil || t.m.Rule(p.Kind).Origin == regex.Gap) {
		return nil // which no DFA has found
	}
	mode, _ := t.m.Situation(p.Entry)
	rule, end := t.bySpec(mode, p.From)
	switch {
	case p.Read-p.From >= hintBytes && p.Matched-p.From >= t.result.K, rule == nil && p.Kind == dfa.None:
		return nil
	case rule == nil:
		return []string{"without shrinking, no rule matches here"}
	case p.Kind == dfa.None || rule.Name != t.m.Name(p.Kind) || end != p.Matched:
		return []string{fmt.Sprintf("without shrinking, this is %s %s", rule.Name, quoteEnds(t.src[p.From:end], longestTraced))}
	}
	return nil
}
