package job

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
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
		specs, err := specsAt(path)
		note(err)
		for _, spec := range specs {
			src, err := textfile.Read(spec, maxFormatBytes)
			if err == nil {
				err = j.format(spec, src, action)
			}
			note(err)
		}
	}
	return failed
}

// specsAt returns a file, or the .lex files below a folder.
func specsAt(path string) ([]string, error) {
	files, err := textfile.List(path)
	if info, _ := os.Stat(path); err == nil && info.IsDir() {
		return slices.DeleteFunc(files, func(file string) bool { return !strings.EqualFold(filepath.Ext(file), ".lex") }), nil
	}
	if err == nil && shrink.IsAcceptor(path) {
		return nil, fmt.Errorf("%s: this is an acceptor, and only a spec can be formatted", path)
	}
	return files, err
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
	default:
		err = target.Replace(name, formatted)
	}
	return err
}
