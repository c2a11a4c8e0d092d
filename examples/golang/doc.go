// Package golang is a lexer for Go, without automatic semicolons. It is lossless:
// the keywords are merged with the identifier states and found again by a hash.
package golang

//go:generate go run ../../cmd/lexshrink gen go.lex --with participle
