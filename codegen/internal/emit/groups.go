package emit

// The types and the functions that --with groups adds for each kind.

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// checkGroupNames returns an error for each kind or group whose name Go cannot export.
func checkGroupNames(kinds []tagged.Kind) error {
	var errs scanner.ErrorList
	for _, k := range kinds {
		if !token.IsExported(casefold.Capitalize(k.Name)) {
			errs.Add(k.Pos, fmt.Sprintf("rule %s has groups, and their type is named after it; start its name with a letter that has a capital", k.Name))
		}
		fields := map[string]string{}
		for _, group := range k.Groups {
			field := casefold.Capitalize(group)
			if !token.IsExported(field) {
				errs.Add(k.Pos, fmt.Sprintf("group %s of rule %s cannot be a field in Go; start its name with a letter that has a capital", group, k.Name))
			} else if other, taken := fields[field]; taken {
				errs.Add(k.Pos, fmt.Sprintf("groups %s and %s of rule %s would both be the field %s; spell them alike to make them one, or rename one",
					other, group, k.Name, field))
			}
			fields[field] = group
		}
	}
	return errs.Err()
}

// groupParts holds the base names of the API for the groups of one kind.
type groupParts struct{ structure, match, lexerMethod, readerMethod string }

func partsFor(k tagged.Kind) groupParts {
	name := casefold.Capitalize(k.Name)
	return groupParts{name + "Groups", "Match" + name, "Lexer." + name + "Groups", "ReaderLexer." + name + "Groups"}
}

// groupObstacles returns, for each part of the API for groups that is left out, the name that
// keeps it out. That may be one of the file's own, as MatchBytes is for a rule called Bytes.
func groupObstacles(n namer, m *machine.Machine, kinds []tagged.Kind) map[string]string {
	own := []string{"MatchBytes"}
	for _, name := range m.TokenMap.Names {
		own = append(own, "Kind"+casefold.Capitalize(name))
	}
	obstacles := map[string]string{}
	for _, k := range kinds {
		p := partsFor(k)
		for _, part := range []string{p.structure, p.match, p.lexerMethod, p.readerMethod} {
			for _, need := range []string{part, p.structure, "Group"} {
				if n.taken[n.declared(need)] || n.modeConstants[need] || slices.Contains(own, need) {
					obstacles[part] = n.declared(need)
				}
			}
		}
		own = append(own, p.structure, p.match)
	}
	return obstacles
}

// groups returns the API for the groups of each kind.
func (w *writer) groups() string {
	var c code
	obstacles := groupObstacles(w.namer, w.m, w.spans.Set.Kinds)
	for i, k := range w.spans.Set.Kinds {
		p := partsFor(k)
		if obstacles[p.structure] != "" {
			continue
		}
		var fields, values code
		for index, group := range k.Groups {
			fields.printf("%s Group", casefold.Capitalize(group))
			values.printf("%s: g.group(text, %d),", casefold.Capitalize(group), index)
		}
		ways, result := fmt.Sprintf("%d, %d", k.FirstWay, k.PastWay), fmt.Sprint("g.result", i)
		c.printf(`
			// %s holds the groups of the rule %s.
			type %[1]s struct {
			%[3]s}

			// result%[4]d returns what a search for them has found in a text.
			func (g *groupSearch) result%[4]d(text string) (%[1]s, bool) {
			if !g.verdict.matches {
			return %[1]s{}, false
			}
			return %[1]s{
			%[5]s}, true
			}`, p.structure, k.Name, fields.String(), i, values.String())
		if obstacles[p.match] == "" {
			c.printf(`
				// %s returns the groups of s, and whether the rule %s matches all of it.
				func %[1]s(s string) (%[3]s, bool) {
				var g groupSearch
				g.inSpan(s, 0, len(s), %s)
				return %s(s)
				}`, p.match, k.Name, p.structure, ways, result)
		}
		if obstacles[p.lexerMethod] == "" {
			c.printf(`
				// %s returns the groups of a token that l has returned, and whether the
				// rule %s matches its text.
				func (l *Lexer) %[1]s(t Token) (%[1]s, bool) {
				var g groupSearch
				g.inToken(l, t, %[3]s)
				return %s(l.src)
				}`, p.structure, k.Name, ways, result)
		}
		if obstacles[p.readerMethod] == "" && w.opt.Reader {
			c.printf(`
				// %s returns the groups of the current token, and whether the rule %s
				// matches its text. Their texts are copies.
				func (r *ReaderLexer) %[1]s() (%[1]s, bool) {
				var g groupSearch
				text := g.inStream(r, %[3]s)
				return %s(text)
				}`, p.structure, k.Name, ways, result)
		}
	}
	return c.String()
}
