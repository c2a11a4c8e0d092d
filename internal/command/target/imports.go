package target

// Reading the packages that a user's code imports. Only the go command can find them.

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// Imports is a [types.Importer] for the code in one folder. A package is empty until Load
// is called for it, so that most runs need no go command.
type Imports struct {
	dir    string
	loaded map[string]*types.Package
	failed map[string]error
}

// NewImports returns the imports for a folder.
func NewImports(dir string) *Imports {
	return &Imports{dir, map[string]*types.Package{}, map[string]error{}}
}

// Import implements [types.Importer].
func (i *Imports) Import(importPath string) (*types.Package, error) {
	if i.loaded[importPath] != nil {
		return i.loaded[importPath], nil
	}
	empty := types.NewPackage(importPath, usualName(importPath))
	empty.MarkComplete()
	return empty, nil
}

// Load fills in a package, and reports whether it was empty until now.
func (i *Imports) Load(importPath string) (isNew bool, err error) {
	if i.loaded[importPath] != nil || i.failed[importPath] != nil {
		return false, i.failed[importPath]
	}
	found, err := askGo(i.dir, importPath, packages.NeedName|packages.NeedTypes)
	if err != nil {
		i.failed[importPath] = err
		return false, err
	}
	i.loaded[importPath] = found.Types
	return true, nil
}

var majorVersion = regexp.MustCompile(`[./]v\d+$`)

// usualName returns the name that the package with a path is likely to have.
func usualName(importPath string) string {
	return path.Base(majorVersion.ReplaceAllString(importPath, ""))
}

// askGo returns a package that is imported in dir. It changes no file and downloads nothing.
func askGo(dir, importPath string, mode packages.LoadMode) (*packages.Package, error) {
	// Without GONOPROXY, the modules in GOPRIVATE would still be fetched from their origin.
	config := &packages.Config{Mode: mode, Dir: dir, Env: append(os.Environ(), "GOPROXY=off", "GONOPROXY=none")}
	if mayEditGoMod(config) {
		config.BuildFlags = []string{"-mod=readonly"}
	}
	found, err := packages.Load(config, "pattern="+importPath)
	switch {
	case err != nil:
		return nil, err
	case len(found) != 1:
		return nil, errors.New("the go command does not find it")
	case len(found[0].Errors) > 0:
		return nil, errors.New(found[0].Errors[0].Msg)
	}
	return found[0], nil
}

// mayEditGoMod reports whether the user's settings say -mod=mod. Under any others the go
// command leaves go.mod alone, and knows best whether to look in the folder vendor.
func mayEditGoMod(config *packages.Config) bool {
	command := exec.Command("go", "env", "GOFLAGS")
	command.Dir, command.Env = config.Dir, config.Env
	flags, _ := command.Output() // if this fails, loading fails too and says why
	return slices.ContainsFunc(strings.Fields(string(flags)), func(flag string) bool { return strings.Trim(flag, `-"'`) == "mod=mod" })
}

// importedNames returns the names that an import brings into its file. Those of a
// dot import are found only if the go command can find the package as things stand.
func importedNames(spec *ast.ImportSpec, dir string) (names []string) {
	importPath, _ := strconv.Unquote(spec.Path.Value)
	switch {
	case spec.Name == nil:
		return []string{usualName(importPath)}
	case spec.Name.Name != ".":
		return []string{spec.Name.Name}
	}
	imported, err := askGo(dir, importPath, packages.NeedFiles)
	if err != nil {
		return nil
	}
	for _, file := range imported.GoFiles {
		if f, _ := parser.ParseFile(token.NewFileSet(), file, nil, parser.SkipObjectResolution); f != nil {
			for name := range declarations(f, nil) {
				if token.IsExported(name) && token.IsIdentifier(name) {
					names = append(names, name)
				}
			}
		}
	}
	return names
}
