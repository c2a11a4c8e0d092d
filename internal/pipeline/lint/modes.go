package lint

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/regex"
)

// An arrival is a way of being in a mode.
type arrival struct {
	mode    int
	pushed  bool // there is a mode to return to
	pending bool // "more" text waits for its token
}

// arrivals returns a sample input for each way in which the rules can lead to a mode.
// A pop returns to where a push has been, so it finds no new mode.
func (l *linter) arrivals(rules [][]regex.Rule) map[arrival]string {
	inputs := map[arrival]string{{}: ""}
	for queue := []arrival{{}}; len(queue) > 0; queue = queue[1:] {
		at := queue[0]
		follow := func(changes *regex.Change, pending bool, text string) {
			next, input := arrival{at.mode, at.pushed, pending}, inputs[at]+text
			arrive := func() {
				if _, known := inputs[next]; !known {
					inputs[next], queue = input[:min(len(input), maxSampleBytes)], append(queue, next)
				}
			}
			if changes == nil {
				arrive()
			}
			for _, c := range list(changes) { // one in the middle of a list is returned to later
				if c.Action != regex.Pop {
					next.mode, next.pushed = c.Target, next.pushed || c.Action == regex.Push
					arrive()
				}
			}
		}
		for _, r := range rules[at.mode] {
			follow(tokenmap.ActionsOf(&r), r.More, l.sampler.sample(r.Expr))
		}
		follow(l.spec.Else[at.mode], at.pending, "")
	}
	return inputs
}

func (l *linter) checkModes() {
	rules := make([][]regex.Rule, len(l.spec.Modes))
	for _, r := range l.spec.Rules {
		if r.Origin != regex.Declared {
			rules[r.Mode] = append(rules[r.Mode], r)
		}
	}
	inputs := l.arrivals(rules)
	reached := func(ways ...arrival) (string, bool) {
		for _, way := range ways {
			if input, ok := inputs[way]; ok {
				return input, true
			}
		}
		return "", false
	}
	for mode := range rules {
		_, pushed := reached(arrival{mode, true, false}, arrival{mode, true, true})
		if input, ok := reached(arrival{mode, false, false}, arrival{mode, false, true}); ok && !pushed && l.spec.ElsePop[mode] {
			l.warnOfElsePop(mode, input, rules)
		}
		if input, ok := reached(arrival{mode, false, false}, arrival{mode, true, false}); ok && l.tokenMap.Else(mode) == nil {
			l.checkMore(input, rules[mode])
		}
	}
	for _, include := range warning.CluesOf(l.spec).IdleActions {
		mode := include.Into
		input, _ := reached(arrival{mode, true, false}, arrival{mode, false, false}, arrival{mode, true, true}, arrival{mode, false, true})
		l.warnOfIdleAction(include, input, rules[include.Mode])
	}
}

// warnOfIdleAction is for an include in a mode that input leads to, and for the rules that it takes.
func (l *linter) warnOfIdleAction(include warning.Include, input string, rules []regex.Rule) {
	example := ""
	if len(rules) > 0 {
		example = fmt.Sprintf(", so it is not done for the %s of %.60q", rules[0].Name, input+l.sampler.sample(rules[0].Expr))
	}
	l.warnings.Addf(warning.IdleAction, include.Pos,
		"the action on this include reaches no rule%s; it is only for rules that are new to the mode, have no action, and are not skip or more: "+
			"drop it, or write those rules here with the action that they need", example)
}

// warnOfElsePop is for a mode that input leads to, and that is never pushed.
func (l *linter) warnOfElsePop(mode int, input string, rules [][]regex.Rule) {
	example := ""
	for _, r := range rules[0][:min(len(rules[0]), maxExplained)] {
		text := input + l.sampler.sample(r.Expr)
		if example == "" && slices.ContainsFunc(l.pieces(0, text), func(p scan.Piece) bool { return p.Returned && p.Token == tokenmap.Invalid }) {
			example = fmt.Sprintf(", as in %.60q", text)
		}
	}
	l.warnings.Addf(warning.NothingPushed, warning.CluesOf(l.spec).Else[mode],
		`mode %s says "else pop", but it is never entered with a mode to return to, so text that it lacks is Invalid%s; enter it with -> push, or drop the "else pop"`,
		l.spec.Modes[mode], example)
}

// checkMore is for the rules of a mode that input leads to with nothing pending. There,
// a more rule begins a token, which is lost if every rule that can end it is skipped.
func (l *linter) checkMore(input string, rules []regex.Rule) {
	skip := slices.IndexFunc(rules, func(r regex.Rule) bool { return r.Skip })
	mayReturn := func(r regex.Rule) bool { return !r.Skip && (!r.More || r.Action != regex.Stay) }
	if skip < 0 || slices.ContainsFunc(rules, mayReturn) {
		return
	}
	for _, r := range rules {
		if r.More && r.Origin == regex.Written {
			text := input + l.sampler.sample(r.Expr) + l.sampler.sample(rules[skip].Expr)
			pieces := l.pieces(0, text)
			if n := len(pieces); n > 0 && !pieces[n-1].Returned && pieces[n-1].Start < pieces[n-1].From {
				l.warnings.Addf(warning.DroppedMore, r.Pos,
					"the text of more rule %s can only join a skipped token, so %.60q gives no %[1]s; drop more to make it a token, or write skip to lose it", r.Name, text)
			}
		}
	}
}
