package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/alecthomas/kong"
)

// goSpellings rewrites arguments as the go command takes them into kong's: one dash
// or two before any flag, = before any value, and the commands help and version.
func goSpellings(args []string, app *kong.Node) []string {
	long := map[string]string{}
	for _, node := range append([]*kong.Node{app}, app.Children...) {
		for _, flag := range node.Flags {
			long[flag.Name] = flag.Name
			if flag.Short != 0 {
				long[string(flag.Short)] = flag.Name
			}
		}
	}
	args = slices.Clone(args)
	switch {
	case len(args) > 0 && args[0] == "help":
		return append(args[1:], "--help")
	case len(args) == 1 && args[0] == "version":
		return []string{"--version"}
	}
	for i, arg := range args {
		if arg == "--" {
			break
		}
		flag, _, _ := strings.Cut(arg, "=")
		if name := long[strings.TrimPrefix(strings.TrimPrefix(flag, "-"), "-")]; name != "" && flag[0] == '-' {
			args[i] = "--" + name + arg[len(flag):]
		}
	}
	return args
}

// unknownCommand returns an error if the first argument is no flag and no command. It
// suggests a command that starts as the argument does, and otherwise lists them all.
func unknownCommand(args []string, app *kong.Node) error {
	if len(args) == 0 || strings.HasPrefix(args[0], "-") {
		return nil
	}
	const sharedStart = 3
	var names, similar []string
	for _, command := range app.Children {
		if command.Name == args[0] {
			return nil
		}
		names = append(names, command.Name)
		if strings.HasPrefix(args[0], command.Name[:sharedStart]) || levenshtein.ComputeDistance(args[0], command.Name) == 1 {
			similar = append(similar, command.Name)
		}
	}
	switch extension := filepath.Ext(args[0]); {
	case extension == ".lex" || extension == ".att":
		return fmt.Errorf("a command comes before the spec, as in: lexshrink gen %s", args[0])
	case len(similar) == 1:
		return fmt.Errorf("unknown command %q; did you mean %s?", args[0], similar[0])
	}
	return fmt.Errorf("unknown command %q; the commands are %s", args[0], strings.Join(names, ", "))
}
