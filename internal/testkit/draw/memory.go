package draw

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/regex"
)

// TextInCases is like Text, but has capitals too. One of those takes fewer bytes than its small letter.
func TextInCases(r *rand.Rand, longest int) string {
	letters, text := Pick(r, Letters, []string{"a", "a", "A", "b", " "}, []string{"a", "A", "é", "É", "ⱥ", "Ⱥ", "\n"}), ""
	for range r.IntN(longest + 1) {
		text += Pick(r, letters...)
	}
	return text
}

// WithMemory draws a spec as WithGroups does, and adds modes with a parameter, lists of actions,
// "else Name" and whole words.
func WithMemory(r *rand.Rand) naive.Spec {
	for {
		s := WithGroups(r)
		// The hundreds of states of \pL make each try slow, so it is drawn less often here.
		if len(s.Modes) == 1 || strings.Contains(s.String(), `\pL`) && r.IntN(50) > 0 {
			continue
		}
		for i := range s.Modes[1:] {
			s.Modes[1+i].HasParameter = r.IntN(4) > 0
		}
		// Most inputs should get into a mode, with some text.
		entry := naive.Rule{Name: "Entry", Pattern: "(?P<x>" + Pick(r, ".", ".", "a*", "..", `\w+?`, "(?s:.)") + ")" + Pick(r, "", "", ".")}
		s.Modes[0].Rules = slices.Insert(s.Modes[0].Rules, 0, entry)
		s.Modes[0].Rules = s.Modes[0].Rules[:1+r.IntN(len(s.Modes[0].Rules))]
		for i := range s.Modes {
			addMemory(r, s, &s.Modes[i])
		}
		s.Modes[0].Rules[0].Changes = []naive.Change{{Action: regex.Push, Target: 1}}
		if s.Modes[1].HasParameter {
			s.Modes[0].Rules[0].Changes[0].Text = "x"
		}
		// These two errors are left to the tests of package regex.
		_, err := regex.Parse("x.lex", []byte(s.String()))
		if err == nil || !strings.Contains(err.Error(), "the modes go round") && !strings.Contains(err.Error(), "can include it") {
			return s
		}
	}
}

var groupName = regexp.MustCompile(`\(\?P<(\w+)>`)

// addMemory adds those things to one mode of a spec.
func addMemory(r *rand.Rand, s naive.Spec, mode *naive.Mode) {
	texts := []string{`""`, `"a"`, `"ab"`, `"Ⱥ"`}
	if mode.HasParameter {
		texts = append(texts, naive.Parameter, naive.Parameter, naive.Parameter)
	}
	for i := range mode.Rules {
		rule := &mode.Rules[i]
		if !rule.Include && rule.Pattern != `\z` {
			rule.Whole = r.IntN(8) == 0
			if mode.HasParameter && r.IntN(2) == 0 {
				useParameter(r, rule, s.First)
			}
			if rule.Closing != nil {
				rule.Closing.Fold = r.IntN(2) == 0
			}
		}
		if rule.Action != regex.Stay && r.IntN(3) > 0 {
			rule.Changes = changes(r, s, slices.Concat(texts, groupsOf(*rule), groupsOf(*rule)))
		}
		rule.Action = regex.Stay
	}
	switch choice := r.IntN(6); {
	case choice == 0:
		mode.ElsePop, mode.Else = false, changes(r, s, texts)
	case choice < 3 && !s.Anywhere:
		mode.ElsePop, mode.Gap = false, &naive.Rule{Name: fmt.Sprint("Gap", choice), Modifier: []string{1: "", 2: "more"}[choice]}
		if like := Pick(r, mode.Rules...); !like.Include && like.Modifier != "keep" && r.IntN(2) == 0 {
			mode.Gap = &naive.Rule{Name: like.Name, Modifier: like.Modifier}
		}
	}
}

// useParameter lets a rule match the parameter.
func useParameter(r *rand.Rand, rule *naive.Rule, first bool) {
	if rule.Closing != nil {
		rule.Closing.Repeats = naive.Parameter
		return
	}
	repeats := Greedy
	if !rule.Negative && rule.Ahead == "" && r.IntN(4) == 0 {
		repeats = Lazy
	}
	tail := strings.ReplaceAll(patternWithContext(r, repeats, r.IntN(3)), `\pL`, `[aéⱥ世]`)
	rule.Minus, rule.Ahead = "", strings.ReplaceAll(rule.Ahead, `\pL`, `[aéⱥ世]`)
	rule.Recall = &naive.Closing{Repeats: naive.Parameter, Fold: r.IntN(3) == 0, Tail: Pick(r, "", nameGroups(r, tail))}
	// The head is simple, since a loop there, with groups and context, soon reaches the limit on states.
	atom := func() string { return Pick(r, "a", "a", ".", `\s`, "[^a]", "[ab]") }
	rule.Pattern = Pick(r, "", "", atom(), "(?:a|ab|)", Pick(r, assertions...)+atom()+"?") + Pick(r, "", "", "", `\b`, `\B`)
	if rule.Ahead == "" && r.IntN(2) == 0 {
		rule.Pattern = "(?:" + atom() + ")" + Pick(r, repeats...)
	}
	rule.Pattern = nameGroups(r, rule.Pattern)
	if first && rule.Ahead != "" { // see ruleWithContext
		rule.Pattern = atom() + rule.Pattern
	}
}

// groupsOf returns the names of the groups that a rule can give to a mode.
func groupsOf(rule naive.Rule) (names []string) {
	pattern := rule.Pattern
	if rule.Recall != nil {
		pattern += rule.Recall.Tail
	}
	for _, m := range groupName.FindAllStringSubmatch(pattern, -1) {
		names = append(names, m[1])
	}
	return names
}

// changes draws a list of actions, which give some of texts to the modes that need one.
func changes(r *rand.Rand, s naive.Spec, texts []string) (list []naive.Change) {
	for range 1 + r.IntN(2)*r.IntN(3) {
		c := naive.Change{Action: Pick(r, regex.Push, regex.Push, regex.Pop, regex.Switch)}
		if c.Action != regex.Pop {
			c.Target = r.IntN(len(s.Modes))
		}
		if s.Modes[c.Target].HasParameter {
			c.Text = Pick(r, texts...)
		}
		list = append(list, c)
	}
	return list
}
