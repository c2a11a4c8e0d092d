package lint

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/warning"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// checkRefusals looks at what a rule's lookahead and its differences really do.
func (l *linter) checkRefusals(rule regex.Rule) {
	if rule.Closing != nil {
		return // what an opening leaves is part of its token all the same
	}
	if rule.Lookahead != nil && !rule.Negative {
		l.checkSlash(rule)
	}
	if rule.Negative {
		refused := choice{rule.Expr, rule.Lookahead}.expr()
		if mode, input, length := l.stopsShort(rule, rule.Expr, refused); input != "" {
			l.warnInMode(warning.StopsShort, rule, mode,
				"where its lookahead fails, rule %s backs up to a shorter match: %.60q gives the %[1]s %.60[3]q; add what could go on with the token to the lookahead, as in !/ (\"(\" | `[a-z]`), or give that text a rule of its own",
				rule.Name, input, input[:length])
		}
	}
	if whole := withoutLastDifferences(rule.Expr, map[*regex.Expr]*regex.Expr{}); whole != rule.Expr {
		if mode, input, length := l.stopsShort(rule, whole, whole); input != "" {
			l.warnInMode(warning.StopsShort, rule, mode,
				"rule %s still matches the start of a word that its difference takes away: %.60q gives the %[1]s %.60[3]q; give such words a rule of their own, before this one",
				rule.Name, input, input[:length])
		}
	}
}

// withoutLastDifferences returns e with x for each x - y that a match can end in. One
// in the middle, as in the body of a comment, is there to make the match end early.
func withoutLastDifferences(e *regex.Expr, done map[*regex.Expr]*regex.Expr) *regex.Expr {
	if done[e] != nil {
		return done[e]
	}
	subs := slices.Clone(e.Subs)
	for i, sub := range subs {
		if e.Op == regex.OpAlternate || e.Op == regex.OpConcat && i == len(subs)-1 {
			subs[i] = withoutLastDifferences(sub, done)
		}
	}
	switch {
	case e.Op == regex.OpDifference:
		done[e] = withoutLastDifferences(subs[0], done)
	case slices.Equal(subs, e.Subs):
		done[e] = e
	default:
		done[e] = &regex.Expr{Op: e.Op, Subs: subs}
	}
	return done[e]
}

// stopsShort looks among some inputs for one of which a rule takes less than the
// expression whole does, and returns it with its mode and the length of the token. To stop
// early is sound if another rule takes over there, unless that cuts a word in two.
func (l *linter) stopsShort(rule regex.Rule, whole, inputs *regex.Expr) (mode int, input string, length int) {
	wholeDFA, inputDFA := l.alone(regex.Rule{Expr: whole}), l.alone(regex.Rule{Expr: inputs})
	if wholeDFA == nil || inputDFA == nil {
		return 0, "", 0
	}
	modes := l.atWork[rule.Pos]
	for _, mode := range modes[:min(len(modes), maxExplained)] {
		for input := range l.distinctInputs(inputDFA, mode) {
			winner, length := l.firstToken(mode, input)
			if winner == nil || winner.Pos != rule.Pos || length >= matchLength(wholeDFA, input) {
				continue
			}
			pieces := l.pieces(mode, input)
			if pieces[0].End != length { // a gap goes on there, or the parameter takes it
				continue
			}
			if next := pieces[1]; withinWord(input, length) || isDeadEnd(next.Kind, next.Read, input) || l.tokenMap.Name(next.Kind) == rule.Name {
				return mode, input, length
			}
		}
	}
	return 0, "", 0
}

// isDeadEnd reports whether a piece, for which a lexer has read so far, is invalid
// however the input goes on.
func isDeadEnd(kind dfa.Kind, read int, input string) bool {
	return kind == dfa.None && read <= len(input)
}

// maxSituations bounds the search for an input.
const maxSituations = 5000

// distinctInputs yields words of a DFA, shortest first: one for each situation in which
// they leave both that DFA and the spec's.
func (l *linter) distinctInputs(d *dfa.DFA, mode int) iter.Seq[string] {
	type situation struct {
		input, exact dfa.State
		lastMatch    dfa.Kind
	}
	type way struct {
		situation
		text string
	}
	return func(yield func(string) bool) {
		start := situation{input: d.Starts()[0], exact: l.exact.Starts()[mode]}
		seen := map[situation]bool{start: true}
		for queue := []way{{situation: start}}; len(queue) > 0 && len(seen) < maxSituations; queue = queue[1:] {
			at := queue[0]
			matches := d.Kind(at.input) != dfa.None || d.Kind(d.Step(at.input, nfa.End)) != dfa.None
			if matches && !yield(at.text) {
				return
			}
			for _, b := range readableSteps(d.Edges(at.input), l.exact.Edges(at.exact)) {
				next := situation{d.Step(at.input, b), l.exact.Step(at.exact, b), at.lastMatch}
				if kind := l.exact.Kind(next.exact); kind != dfa.None {
					next.lastMatch = kind
				}
				if !seen[next] {
					seen[next] = true
					queue = append(queue, way{next, at.text + string([]byte{byte(b)})})
				}
			}
		}
	}
}

// readableSteps returns a byte for each run on which edges go on and others do not
// change, the most readable first.
func readableSteps(edges, others []dfa.Edge) (steps []dfa.Label) {
	rank := map[dfa.Label]int{}
	for e := range dfa.Zip(edges, others) {
		if e.To != dfa.Dead && e.Lo < nfa.End {
			member, r := readability(regex.Range{Lo: rune(e.Lo), Hi: rune(min(e.Hi, 0xff))})
			steps = append(steps, dfa.Label(member))
			rank[dfa.Label(member)] = r
		}
	}
	slices.SortStableFunc(steps, func(a, b dfa.Label) int { return rank[a] - rank[b] })
	return steps
}

// checkSlash warns of a lookahead that was meant as a choice. It shows in two ways: no
// token can start with what must follow, or two literals make one word between them.
func (l *linter) checkSlash(rule regex.Rule) {
	if l.spec.Anywhere || rule.Action != regex.Stay || l.tokenMap.Else(rule.Mode) != nil {
		return
	}
	token := l.sampler.sample(rule.Expr)
	bothLiteral := rule.Literal != "" && len(l.sampler.literalWords(rule.Lookahead)) > 0
	input := ""
	for _, c := range l.sampler.choices(rule.Lookahead) {
		input = token + l.sampler.sample(c.expr())
		pieces := l.pieces(rule.Mode, input)
		if len(pieces) < 2 || pieces[0].End != len(token) || l.tokenMap.Name(pieces[0].Kind) != rule.Name {
			return
		}
		if !isDeadEnd(pieces[1].Kind, pieces[1].Read, input) && !(bothLiteral && withinWord(input, len(token))) {
			return
		}
	}
	// "Before a space" is a likely lookahead, even while the spec has no rule for spaces yet.
	if strings.TrimSpace(input[len(token):]) != "" {
		l.warnInMode(warning.ForeignSyntax, rule, rule.Mode, "/ is a lookahead, so rule %s matches %.60q only within a text such as %.60q; for a choice, write |",
			rule.Name, token, input)
	}
}

// checkIdleDifferences warns of an x - y in which no word of x is a word of y.
func (l *linter) checkIdleDifferences(rule regex.Rule) {
	walk(rule.Expr, func(e *regex.Expr) {
		if e.Op != regex.OpDifference || l.differences[e] {
			return
		}
		l.differences[e] = true
		if contains(e, func(e *regex.Expr) bool { return e.Op == regex.OpAssert }) {
			return
		}
		// The words of x that are not in x - y are those that x and y share.
		shared := l.alone(regex.Rule{Expr: &regex.Expr{Op: regex.OpDifference, Subs: []*regex.Expr{e.Subs[0], e}}})
		if shared == nil || shared.States() > 0 {
			return
		}
		from, to := l.sampler.sample(e.Subs[0]), l.sampler.sample(e.Subs[1])
		remedy := "for the character itself, write \"-\""
		if isOneCharacter(e.Subs[0]) && isOneCharacter(e.Subs[1]) && from < to {
			remedy = "for a range, write a class such as `[" + regexp.QuoteMeta(from) + "-" + regexp.QuoteMeta(to) + "]`"
		}
		l.warnings.Addf(warning.IdleDifference, rule.Pos, "a difference in rule %s takes nothing away: its left side matches %.60q, but no word of its right side, such as %.60q; %s",
			rule.Name, from, to, remedy)
	})
}

func isOneCharacter(e *regex.Expr) bool {
	return len(e.Ranges) == 1 && e.Ranges[0].Lo == e.Ranges[0].Hi
}
