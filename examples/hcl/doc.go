// Package hcl scans HashiCorp's configuration language as hclsyntax.LexConfig does, from a spec alone.
package hcl

//go:generate go run ../../cmd/lexshrink gen hcl.lex
