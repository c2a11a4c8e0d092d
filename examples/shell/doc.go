// Package shell cuts shell scripts into tokens, heredocs included, from a spec alone. Of two heredocs
// that start on one line, it takes the second first.
package shell

//go:generate go run ../../cmd/lexshrink gen shell.lex
