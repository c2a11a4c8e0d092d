// Package sql is a lexer for SQL with PostgreSQL's keywords in any letter case.
// It is lossless, and nearly all of its states were keywords.
package sql

//go:generate go run ../../cmd/lexshrink gen sql.lex --with participle
