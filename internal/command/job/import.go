package job

import (
	"io"

	"github.com/lexshrink/lexshrink/internal/command/importer"
	"github.com/lexshrink/lexshrink/internal/command/report"
)

// Import prints the spec for a participle lexer in a Go file.
func (j *Job) Import(path, variable string) error {
	spec, notes, err := importer.Import(path, variable)
	if err != nil {
		return err
	}
	j.Progress.Clear()
	report.Notes(j.Stderr, notes)
	return j.print(func(w io.Writer) error {
		_, err := io.WriteString(w, spec)
		return err
	})
}
