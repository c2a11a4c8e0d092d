// Package accesslog cuts the lines of Apache's combined log format into fields. All the
// cutting is in the spec: its labels become the fields of [EntryGroups].
package accesslog

import (
	"fmt"
	"io"
	"iter"
)

//go:generate go run ../../cmd/lexshrink gen accesslog.lex --with groups,reader

// Entries yields the fields of each line of a log. A line of another form gives an error,
// and the entries go on after it. A read error ends them.
func Entries(log io.Reader) iter.Seq2[EntryGroups, error] {
	return func(yield func(EntryGroups, error) bool) {
		l := NewReaderLexer(log)
		for {
			t, err := l.Next()
			if t.Kind == KindEOF {
				if err != nil {
					yield(EntryGroups{}, err)
				}
				return
			}
			entry, ok := l.EntryGroups()
			if !ok {
				line, _ := l.Position(t.Start)
				err = fmt.Errorf("line %d is not in the combined format", line)
			}
			if !yield(entry, err) {
				return
			}
		}
	}
}
