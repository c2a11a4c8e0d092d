// Package fields tells what a field of a log line holds. It uses Match in place of
// ten regular expressions.
//
// It has two matchers from one spec. The exported one is lossless. The other is
// lossy, which makes sense for its one job: IsID never asks about a field under 16
// bytes, so at k = 16 it still gets no wrong answer. A program that calls only
// IsID links half the tables, and no keyword lookup. The rules for short fields
// are lost there, which is what gen warns of.
package fields

//go:generate go run ../../cmd/lexshrink gen fields.lex
//go:generate go run ../../cmd/lexshrink gen fields.lex -k 16 --prefix long -o long_lex.go

// longEnough is the k of the lossy matcher. No ID is shorter.
const longEnough = 16

// IsID reports whether a field is a UUID or a SHA-1.
func IsID(field string) bool {
	if len(field) < longEnough {
		return false
	}
	kind := longMatch(field)
	return kind == longKindUUID || kind == longKindSHA1
}
