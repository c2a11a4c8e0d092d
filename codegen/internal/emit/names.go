package emit

import (
	"fmt"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// Names. A program may have declared, beside its lexer, any name that the first
// release did not generate. So a newer part of the API is left out if its name is
// taken, and a private name moves aside.

type namer struct {
	prefix        string
	taken         map[string]bool // as "Name", or "Type.Method"
	modeConstants map[string]bool // by their base names
}

func newNamer(opt Options, modes []string) namer {
	n := namer{opt.Prefix, map[string]bool{}, map[string]bool{}}
	for mode := range modes {
		if constant := modeConstant(modes, mode); constant != "" {
			n.modeConstants[constant] = true
		}
	}
	for _, name := range opt.Taken {
		n.taken[name] = true
	}
	return n
}

// Name returns the name that the file declares for a base name: a part of the API
// if that starts in upper case, and a private one otherwise.
func (n namer) Name(base string) string {
	// Err needs the type of its errors, so if that name is taken, the type becomes private.
	if !token.IsExported(base) || base == syntaxError && n.taken[n.prefix+base] {
		name := "lex" + n.prefix + casefold.Capitalize(base)
		for n.taken[name] {
			name += "_"
		}
		return name
	}
	if !slices.Contains(afterVerb, base) {
		return n.prefix + base
	}
	verb, rest := base[:3], base[3:]
	if n.prefix != "" && !token.IsExported(n.prefix) {
		return strings.ToLower(verb) + casefold.Capitalize(n.prefix) + rest
	}
	return verb + n.prefix + rest
}

const syntaxError = "SyntaxError"

// afterVerb holds the names that take the prefix after their New or Err.
var afterVerb = strings.Fields("NewLexer NewLexerBytes NewReaderLexer ErrTooLong")

// Member returns the name of a private field or method.
func (n namer) Member(name string) string {
	for n.taken[n.Name("Lexer")+"."+name] || n.taken[n.Name("ReaderLexer")+"."+name] {
		name += "_"
	}
	return name
}

// needs lists what a part of the API needs beside its own name: other parts, or
// predeclared names, which the package may have hidden.
func (n namer) needs(part string) []string {
	_, method, _ := strings.Cut(part, ".")
	switch {
	case method == "Err":
		return explainNeeds
	case method == "Expect":
		return append([]string{"Lexer.Peek", "Kind.Literal"}, explainNeeds...)
	case method == "Accept":
		return []string{"Lexer.Peek"}
	case method == "ErrorAt":
		return []string{"error"}
	case method == "Push" || method == "Switch":
		return []string{"Mode", "panic"}
	case method == "Mode" || n.modeConstants[part]:
		return []string{"Mode"}
	}
	return nil
}

var explainNeeds = []string{"error", "make", "append"}

// declared returns the name in Go of a part: a base name, "Type.Method", or a
// predeclared name.
func (n namer) declared(part string) string {
	if base, _, _ := strings.Cut(part, "."); token.IsExported(base) {
		return n.Name(base) + part[len(base):]
	}
	return part
}

// obstacle returns the name in the package that keeps a part out of the file, or nothing.
func (n namer) obstacle(part string) string {
	for _, need := range append([]string{part}, n.needs(part)...) {
		if n.taken[n.declared(need)] {
			return n.declared(need)
		}
	}
	return ""
}

// Offers reports whether a part is in the file. One that the first release had always is, and
// if its name is taken, the command reports the collision.
func (n namer) Offers(part string) bool {
	return !n.givesWay(part) || n.obstacle(part) == ""
}

// The parts of the API that came after the first release, by what a lexer must have for them.
var (
	laterParts = strings.Fields("Kind.Literal Lexer.Peek Lexer.Text Lexer.Reset Lexer.Offset Lexer.SetOffset " +
		"Lexer.Accept Lexer.Expect Lexer.ErrorAt Lexer.Source")
	searchParts  = strings.Fields("Find FindBytes")
	laterMethods = strings.Fields("Err") // of both Lexer and ReaderLexer
	modeMethods  = strings.Fields("Mode Depth Push Pop Switch")
)

func (n namer) givesWay(part string) bool {
	_, method, _ := strings.Cut(part, ".")
	return part == "Mode" || n.modeConstants[part] || part == "Group" || types.Universe.Lookup(part) != nil ||
		slices.Contains(slices.Concat(laterParts, searchParts), part) || slices.Contains(slices.Concat(laterMethods, modeMethods), method)
}

// Import returns the name under which the file imports a package.
func (n namer) Import(name string) string {
	for n.taken[name] {
		name += "pkg"
	}
	return name
}

// modeConstant returns the base name of the constant for a mode, or nothing if an
// earlier mode has that name.
func modeConstant(modes []string, mode int) string {
	name := casefold.Capitalize(modes[mode])
	if !token.IsIdentifier("Mode"+name) || name == "" || slices.ContainsFunc(modes[:mode], func(m string) bool { return casefold.Capitalize(m) == name }) {
		return ""
	}
	return "Mode" + name
}

// Notes says which parts of the API the file leaves out, and why.
func Notes(m *machine.Machine, opt Options) (notes []string) {
	spec := m.TokenMap.Spec
	n := newNamer(opt, spec.Modes)
	parts := slices.Clone(laterParts)
	if spec.Anywhere {
		parts = append(parts, searchParts...)
	}
	methods := laterMethods
	if hasModes(m) {
		parts, methods = append(parts, "Mode"), slices.Concat(methods, modeMethods)
		for mode, name := range spec.Modes {
			if constant := modeConstant(spec.Modes, mode); constant != "" {
				parts = append(parts, constant)
			} else {
				notes = append(notes, fmt.Sprintf("mode %s gets no constant, since an earlier mode has the same name in Go", name))
			}
		}
	}
	for _, method := range methods {
		parts = append(parts, "Lexer."+method)
		if opt.Reader {
			parts = append(parts, "ReaderLexer."+method)
		}
	}
	left := map[string][]string{}
	for _, part := range parts {
		if name := n.obstacle(part); name != "" {
			left[name] = append(left[name], n.declared(part))
		}
	}
	if name := opt.Prefix + syntaxError; n.taken[name] {
		notes = append(notes, fmt.Sprintf("the package declares %s, so the lexer's errors have the type %s", name, n.Name(syntaxError)))
	}
	if opt.Groups {
		kinds := tagged.KindsWithGroups(spec)
		obstacles := groupObstacles(n, m, kinds)
		for _, part := range slices.Sorted(maps.Keys(obstacles)) {
			if opt.Reader || !strings.HasPrefix(part, "ReaderLexer.") {
				left[obstacles[part]] = append(left[obstacles[part]], n.declared(part))
			}
		}
		if len(kinds) == 0 {
			notes = append(notes, "no rule has a group, so there is nothing to add for groups; name one as in year:digit{4} or (?P<year>...)")
		}
	}
	for _, name := range slices.Sorted(maps.Keys(left)) {
		note := "the package declares %s, so the lexer leaves out %s"
		if !n.taken[name] {
			note = "the lexer has %s for another use, so for groups it leaves out %s; rename the rule"
		}
		notes = append(notes, fmt.Sprintf(note, name, strings.Join(left[name], ", ")))
	}
	return notes
}
