package target

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/build"
	"go/build/constraint"
	"go/parser"
	"go/token"
	"io"
	"os"
	"path/filepath"
	"strings"
	"unicode"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// Reading a folder's Go files. The go command is not asked: it may be missing, may
// refuse the module, or may edit go.mod.

// A file is a Go file that some build of its folder could use.
type file struct {
	*ast.File
	base    string
	inBuild bool // as things stand
}

// buildContext is the default one, with the tags of GOFLAGS.
func buildContext() build.Context {
	context := build.Default
	for flag := range strings.FieldsSeq(os.Getenv("GOFLAGS")) {
		if tags, ok := strings.CutPrefix(strings.TrimLeft(flag, "-"), "tags="); ok {
			context.BuildTags = strings.Split(tags, ",")
		}
	}
	return context
}

func parseFolder(fset *token.FileSet, dir string) (files []file, err error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, textfile.PathError(dir, err)
	}
	context := buildContext()
	for _, e := range entries {
		base := e.Name()
		if filepath.Ext(base) != ".go" || strings.ContainsAny(base[:1], "._") || !textfile.IsOrdinary(filepath.Join(dir, base)) {
			continue
		}
		// A file with errors still gives the declarations that can be read.
		f, _ := parser.ParseFile(fset, filepath.Join(dir, base), nil, parser.SkipObjectResolution|parser.ParseComments)
		inBuild, _ := context.MatchFile(dir, base)
		if f != nil && f.Name.Name != "" && (inBuild || !needsTag(f, "ignore")) {
			files = append(files, file{f, base, inBuild})
		}
	}
	return files, nil
}

// needsTag reports whether a file's constraint fails without a tag, whatever the others.
func needsTag(f *ast.File, tag string) bool {
	// can reports whether x can have a value while the tag is off.
	var can func(x constraint.Expr, value bool) bool
	can = func(x constraint.Expr, value bool) bool {
		switch x := x.(type) {
		case *constraint.NotExpr:
			return can(x.X, !value)
		case *constraint.AndExpr:
			return value && can(x.X, true) && can(x.Y, true) || !value && (can(x.X, false) || can(x.Y, false))
		case *constraint.OrExpr:
			return value && (can(x.X, true) || can(x.Y, true)) || !value && can(x.X, false) && can(x.Y, false)
		}
		return !value || x.String() != tag
	}
	for _, group := range f.Comments {
		for _, c := range group.List {
			if x, err := constraint.Parse(c.Text); err == nil && c.Pos() < f.Package && !can(x, true) {
				return true
			}
		}
	}
	return false
}

func (f file) isLexer() bool {
	return len(f.Comments) > 0 && f.Comments[0].List[0].Text == codegen.Marker
}

// chooseName returns the package for output. The best witness is a file of the
// present build, then go generate, then the other files.
func chooseName(files []file, output, wanted string) (string, error) {
	var found, fromTests, fromOthers, fromOutput, fromGenerate string
	if here, err := os.Stat("."); err == nil {
		if dir, err := os.Stat(filepath.Dir(output)); err == nil && os.SameFile(here, dir) && token.IsIdentifier(os.Getenv("GOPACKAGE")) {
			fromGenerate = strings.TrimSuffix(os.Getenv("GOPACKAGE"), "_test")
		}
	}
	for _, f := range files {
		switch name := f.Name.Name; {
		case f.base == filepath.Base(output):
			fromOutput = name
		case !f.inBuild && needsTag(f.File, "tools"):
		case strings.HasSuffix(f.base, "_test.go"):
			fromTests = strings.TrimSuffix(name, "_test")
		case f.inBuild && (found == "" || name == fromGenerate):
			found = name
		case !f.inBuild && (fromOthers == "" || fromOthers == "main"): // a main among them is likely a script
			fromOthers = name
		}
	}
	if wanted != "" && found != "" && wanted != found && !(wanted == found+"_test" && strings.HasSuffix(output, "_test.go")) {
		return "", fmt.Errorf("%s: its folder holds package %s, not %s; drop --package, or name another folder with -o", output, found, wanted)
	}
	return cmp.Or(wanted, found, fromGenerate, fromOthers, fromTests, fromOutput, nameAfter(filepath.Dir(output))), nil
}

// nameAfter makes a package name from the name of a folder.
func nameAfter(dir string) string {
	if abs, err := filepath.Abs(dir); err == nil {
		dir = abs
	}
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' {
			return r
		}
		return -1
	}, filepath.Base(dir))
	if !token.IsIdentifier(name) || name == "_" {
		return "lex" + name
	}
	return name
}

// Identifiers returns those that the Go files of a folder use, less the generated lexers.
func Identifiers(dir string) map[string]bool {
	used := map[string]bool{}
	files, _ := parseFolder(token.NewFileSet(), dir)
	for _, f := range files {
		for n := range ast.Preorder(f.File) {
			if id, ok := n.(*ast.Ident); ok && !f.isLexer() {
				used[id.Name] = true
			}
		}
	}
	return used
}

// Overlooked says why Go would leave a file of this name out of a build, or nothing.
func Overlooked(path string) string {
	base := filepath.Base(path)
	anywhere := build.Context{GOOS: "none", GOARCH: "none", OpenFile: func(string) (io.ReadCloser, error) {
		return io.NopCloser(strings.NewReader("package p")), nil
	}}
	switch matches, _ := anywhere.MatchFile("", base); {
	case filepath.Ext(base) != ".go":
		return "Go ignores a file whose name does not end in .go"
	case strings.ContainsAny(base[:1], "._"):
		return "Go ignores a file whose name starts with " + base[:1]
	case !matches:
		return "the name ends in a system or a processor, so Go builds the file only for that"
	}
	return ""
}
