// Package html cuts HTML into the tokens that golang.org/x/net/html gives, from a spec alone.
// It differs in two places: a script ends at the first </script>, even within a comment that
// opens another script, and a tag that the input cuts short is text.
package html

//go:generate go run ../../cmd/lexshrink gen html.lex
