package main

import (
	"slices"
	"strings"

	"github.com/alecthomas/kong"
)

// goSpellings rewrites arguments as the go command takes them into kong's: one dash
// or two before any flag, = before any value, and the commands help and version.
func goSpellings(args []string, app *kong.Node) []string {
	long := map[string]string{}
	for _, node := range append([]*kong.Node{app}, app.Children...) {
		for _, flag := range node.Flags {
			if long[flag.Name] = flag.Name; flag.Short != 0 {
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
