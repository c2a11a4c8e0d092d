package job

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/lexshrink/lexshrink/internal/command/report"
	"github.com/lexshrink/lexshrink/internal/command/target"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/regex"
)

// A FormatAction says what to do with a formatted spec.
type FormatAction uint8

// The actions.
const (
	PrintFormatted  FormatAction = iota
	WriteFormatted               // over the spec, if it differs
	ListUnformatted              // print the name of the spec, if it differs
)

// ErrReported is the error of a job that has already said what went wrong.
var ErrReported = errors.New("it has failed")

// maxFormatBytes is more than any spec may have, so that package regex names the limit.
const maxFormatBytes = 4 << 20

// Format formats some specs, those below some folders, or with no paths standard input. After
// an error in one, it goes on to the next.
func (j *Job) Format(paths []string, action FormatAction) (failed error) {
	if len(paths) == 0 {
		src, err := io.ReadAll(io.LimitReader(j.Stdin, maxFormatBytes))
		if err != nil {
			return err
		}
		return j.format("<standard input>", src, action)
	}
	note := func(err error) {
		if err != nil {
			report.Error(j.Stderr, err)
			failed = ErrReported
		}
	}
	for _, path := range paths {
		if shrink.IsAcceptor(path) && textfile.IsOrdinary(path) {
			note(fmt.Errorf("%s: this is an acceptor, and only a spec can be formatted", path))
			continue
		}
		for spec, err := range textfile.Files(path, isNamedAsSpec) {
			if err == nil {
				err = j.formatFile(spec, spec == path, action)
			}
			note(err)
		}
	}
	return failed
}

func isNamedAsSpec(path string) bool { return strings.EqualFold(filepath.Ext(path), ".lex") }

// formatFile formats a file that the user has named, or one that was found below a folder.
func (j *Job) formatFile(path string, named bool, action FormatAction) error {
	if behind, err := filepath.EvalSymlinks(path); err == nil && !named && !isNamedAsSpec(behind) {
		j.say(path, "note: this is a link to %s, which may be no spec, so it is passed over; name the link to format it", behind)
		return nil
	}
	src, err := textfile.Read(path, maxFormatBytes)
	if err != nil {
		return err
	}
	return j.format(path, src, action)
}

func (j *Job) format(name string, src []byte, action FormatAction) error {
	formatted, err := regex.Format(name, src)
	switch {
	case err != nil:
	case action == PrintFormatted:
		_, err = j.Stdout.Write(formatted)
	case bytes.Equal(src, formatted):
	case action == ListUnformatted:
		report.Line(j.Stdout, name)
	case isReadOnly(name):
		err = fmt.Errorf("%s: it is not formatted, but it is read-only, so it stays as it is", name)
	default:
		err = target.Replace(name, formatted)
	}
	return err
}

// isReadOnly reports whether a file may be written by nobody. That would not stop it from being replaced.
func isReadOnly(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().Perm()&0o222 == 0
}
