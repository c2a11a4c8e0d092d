package importer

// A back-reference such as \1 stands for a group of the rule that has pushed the current state. So
// a state that has one becomes a mode with a parameter, and each push gives it that group.

import (
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/regex"
)

// backReference is how participle finds one: a digit after an odd number of backslashes.
var backReference = regexp.MustCompile(`(\\+)(\d)`)

// noGroup is the group of a pattern or a state that refers to none.
const noGroup = -1

// splitAtReference returns the text before and after the first back-reference of a pattern, and its group.
func splitAtReference(pattern string) (before, after string, group int) {
	m := backReference.FindStringSubmatchIndex(pattern)
	if m == nil || (m[3]-m[2])%2 == 0 {
		return pattern, "", noGroup
	}
	return pattern[:m[3]-1], pattern[m[1]:], int(pattern[m[4]] - '0')
}

// withoutReference returns a pattern with the same groups, that Go can compile.
func withoutReference(pattern string) string {
	if before, after, group := splitAtReference(pattern); group != noGroup {
		return before + "(?:.*)" + after
	}
	return pattern
}

// findReferences sets the group that each state refers to, in its own rules or in those that it includes.
func (w *writer) findReferences() {
	w.parameter, w.references = "tag", map[string]int{}
	for slices.ContainsFunc(w.states, func(s state) bool {
		return slices.ContainsFunc(s.rules, func(r rule) bool { return strings.Contains(r.pattern, "<"+w.parameter+">") })
	}) {
		w.parameter += "_"
	}
	for _, s := range w.states {
		w.references[s.name] = noGroup
		for _, r := range w.rulesOf(s.name, map[string]bool{}) {
			switch _, _, group := splitAtReference(r.pattern); {
			case group == noGroup:
			case s.name == rootState:
				w.errs.Add(r.pos, fmt.Sprintf("rule %s has a back-reference, but no rule has pushed Root when a lexer starts; move it to a state of its own", r.name))
			case w.references[s.name] != noGroup && w.references[s.name] != group:
				w.errs.Add(r.pos, fmt.Sprintf(`state %q refers to both \%d and \%d, but a mode remembers one text; let one group hold all that must stand again`,
					s.name, w.references[s.name], group))
			default:
				w.references[s.name] = group
			}
		}
	}
}

// rulesOf returns the rules of a state, and of those that it includes, unless they have been seen.
func (w *writer) rulesOf(name string, seen map[string]bool) (all []rule) {
	i := slices.IndexFunc(w.states, func(s state) bool { return s.name == name })
	if i < 0 || seen[name] {
		return nil
	}
	seen[name] = true
	for _, r := range w.states[i].rules {
		if all = append(all, r); r.include {
			all = append(all, w.rulesOf(r.target, seen)...)
		}
	}
	return all
}

// givenGroup returns the group that a rule must give to the state that it pushes.
func (w *writer) givenGroup(r rule) int {
	if group, known := w.references[r.target]; known && r.action == regex.Push {
		return group
	}
	return noGroup
}

// withNamedGroup returns a pattern in which a group other than 0 has a name, and that name.
func withNamedGroup(pattern string, group int, name string) (string, string, error) {
	re, err := regexp.Compile(withoutReference(pattern))
	switch {
	case err != nil:
		return "", "", err
	case group > re.NumSubexp():
		return "", "", fmt.Errorf(`the state that it pushes refers to \%d, but it has no such group`, group)
	case re.SubexpNames()[group] != "":
		return pattern, re.SubexpNames()[group], nil
	}
	for i := range pattern {
		named := pattern[:i] + strings.Replace(pattern[i:], "(", "(?P<"+name+">", 1)
		if re, err := regexp.Compile(withoutReference(named)); pattern[i] == '(' && err == nil && re.SubexpIndex(name) == group {
			return named, name, nil
		}
	}
	return "", "", fmt.Errorf("group %d cannot be found; give it a name", group)
}

// givenTexts returns a pattern for all texts that a rule's back-reference can stand for.
func (w *writer) givenTexts(name string) string {
	var choices []string
	for _, s := range w.states {
		for _, pusher := range s.rules {
			re, err := syntax.Parse(withoutReference(pusher.pattern), syntax.Perl)
			if err == nil && w.givenGroup(pusher) != noGroup && slices.ContainsFunc(w.rulesOf(pusher.target, map[string]bool{}), func(r rule) bool { return r.name == name }) {
				choices = append(choices, groupPatterns(re, w.givenGroup(pusher))...)
			}
		}
	}
	if choices == nil {
		return "(?:a)" // no input comes to that rule
	}
	return "(?:" + strings.Join(choices, "|") + ")"
}

// groupPatterns returns that of a group within re, if it is there.
func groupPatterns(re *syntax.Regexp, group int) (found []string) {
	if group == 0 || re.Op == syntax.OpCapture && re.Cap == group {
		return []string{re.String()}
	}
	for _, sub := range re.Sub {
		found = append(found, groupPatterns(sub, group)...)
	}
	return found
}

// convertAround returns the expression for a pattern whose back-reference can stand for some texts.
func (w *writer) convertAround(pattern, texts string, keepsGroups bool) (expression, error) {
	const marker = "backReference"
	head, tail, _ := splitAtReference(pattern)
	if backReference.MatchString(tail) {
		return expression{}, errors.New("a rule can repeat a text only once; cut it in two, with a state for the second part")
	}
	re, err := syntax.Parse(head+"(?P<"+marker+">a)"+tail, syntax.Perl)
	if err != nil {
		return expression{}, errNotInTurn
	}
	parts := []*syntax.Regexp{re}
	if re.Op == syntax.OpConcat {
		parts = re.Sub
	}
	at := slices.IndexFunc(parts, func(part *syntax.Regexp) bool { return part.Name == marker })
	if at < 0 {
		return expression{}, errNotInTurn
	}
	if _, err := syntax.Parse(head, syntax.Perl); err != nil || flags.MatchString(head) { // the two cannot simply be cut apart
		head, tail = concat(parts[:at]...).String(), concat(parts[at+1:]...).String()
	}
	name := w.parameter
	if parts[at].Sub[0].Flags&syntax.FoldCase != 0 {
		name = "(" + name + ")i"
	}
	e, head, err := respell(head, texts+"(?:"+tail+")", keepsGroups)
	e.text = strings.TrimSpace(spellPart(head) + " " + name + " " + spellPart(tail))
	return e, err
}

var (
	errNotInTurn = errors.New("a back-reference cannot stand within a loop, a choice, a class or a group; for a choice, write a rule for each way")
	flags        = regexp.MustCompile(`\(\?[imsU-]+\)`)
)

// spellPart spells what stands on one side of a back-reference, which may be nothing.
func spellPart(pattern string) string {
	switch {
	case pattern == "" || pattern == "(?:)":
		return ""
	case strings.HasPrefix(pattern, "^") || strings.Contains(pattern, `\A`):
		return spell(pattern + "()") // which keeps it from being taken for a set of words
	}
	return spellShortly(pattern)
}

// convertRule returns the expression of a rule.
func (w *writer) convertRule(r rule) (e expression, err error) {
	pattern, given, group := r.pattern, "", w.givenGroup(r)
	_, _, reference := splitAtReference(pattern)
	switch {
	case group == 0 && reference != noGroup:
		return e, errors.New(`the state that it pushes refers to \0, which cannot hold a back-reference; give that state a group`)
	case group > 0:
		if pattern, given, err = withNamedGroup(pattern, group, w.parameter); err != nil {
			return e, err
		}
	}
	if reference == noGroup {
		e, err = convert(pattern, group > 0)
	} else {
		e, err = w.convertAround(pattern, w.givenTexts(r.name), group > 0)
	}
	if group == 0 {
		e.text, given = w.parameter+":"+e.text, w.parameter
	}
	if given != "" {
		e.argument = "(" + given + ")"
	}
	return e, err
}
