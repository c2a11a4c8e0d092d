package emit

// The types and the functions that --with groups adds for each kind.

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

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

// groups declares the API for the groups of each kind.
func (w *writer) groups(f *jen.File) {
	obstacles := groupObstacles(w.namer, w.m, w.spans.Set.Kinds)
	for _, k := range w.spans.Set.Kinds {
		p := partsFor(k)
		if obstacles[p.structure] != "" {
			continue
		}
		declareGroups(f, k)

		// Each of the functions makes a search, runs it, and fills in its result from a text.
		firstWay, pastWay := strconv.Itoa(k.FirstWay), strconv.Itoa(k.PastWay)
		finish := func(function *jen.Statement, search jen.Code, text string) jen.Code {
			return function.Params(jen.Id("groups").Id(p.structure), jen.Id("ok").Bool()).Block(
				jen.Var().Id("g").Id("groupSearch"),
				search,
				jen.If(jen.Id("g.verdict.matches")).Block(setGroups(k, text)...),
				jen.Return(jen.Id("groups"), jen.Id("g.verdict.matches")),
			)
		}
		if obstacles[p.match] == "" {
			declare(f, fmt.Sprintf("%s returns the groups of s, and whether the rule %s matches all of it.", p.match, k.Name), finish(
				jen.Func().Id(p.match).Params(jen.Id("s").String()),
				call("g.inSpan", "s", "0", "len(s)", firstWay, pastWay), "s"))
		}
		if obstacles[p.lexerMethod] == "" {
			declare(f, fmt.Sprintf("%s returns the groups of a token that l has returned, and whether the\nrule %s matches its text.", p.structure, k.Name), finish(
				jen.Func().Params(jen.Id("l").Op("*").Id("Lexer")).Id(p.structure).Params(jen.Id("t").Id("Token")),
				call("g.inToken", "l", "t", firstWay, pastWay), "l.src"))
		}
		if obstacles[p.readerMethod] == "" && w.opt.Reader {
			declare(f, fmt.Sprintf("%s returns the groups of the current token, and whether the rule %s\nmatches its text. Their texts are copies.", p.structure, k.Name), finish(
				jen.Func().Params(jen.Id("r").Op("*").Id("ReaderLexer")).Id(p.structure).Params(),
				define("text", call("g.inStream", "r", firstWay, pastWay)), "text"))
		}
	}
}

// declareGroups declares the type for the groups of a kind.
func declareGroups(f *jen.File, k tagged.Kind) {
	structure := partsFor(k).structure
	var fields []jen.Code
	for _, group := range k.Groups {
		fields = append(fields, jen.Id(casefold.Capitalize(group)).Id("Group"))
	}
	declare(f, fmt.Sprintf("%s holds the groups of the rule %s.", structure, k.Name), jen.Type().Id(structure).Struct(fields...))
}

// setGroups returns the statements that fill in a result from a text. Each function has its own. A
// shared one would copy the result, or else store through a pointer, which moves the lexer's memory to the heap.
func setGroups(k tagged.Kind, text string) (assignments []jen.Code) {
	for index, group := range k.Groups {
		assignments = append(assignments, assign("groups."+casefold.Capitalize(group), call("g.group", text, strconv.Itoa(index))))
	}
	return assignments
}
