package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	postgresShare = "/usr/share/postgresql/15"
	wordList      = "/usr/share/dict/american-english"
	hugeWordList  = "/usr/share/dict/american-english-huge"
)

// A workload is a spec and real input for it.
type workload struct {
	name, spec string
	read       func() ([]byte, error)
}

var (
	goWorkload   = workload{"Go", "../examples/golang/go.lex", goInput}
	sqlWorkload  = workload{"SQL", "../examples/sql/sql.lex", func() ([]byte, error) { return concatenate(".sql", postgresShare) }}
	jsonWorkload = workload{"JSON", "../examples/json/json.lex", jsonInput}
)

func goSource(dir string) (string, error) {
	root, err := output("go", "env", "GOROOT")
	return filepath.Join(strings.TrimSpace(string(root)), "src", dir), err
}

func goInput() ([]byte, error) {
	src, err := goSource("")
	if err != nil {
		return nil, err
	}
	var dirs []string
	for _, pkg := range strings.Fields("archive database encoding fmt go net os sync text time") {
		dirs = append(dirs, filepath.Join(src, pkg))
	}
	return concatenate(".go", dirs...)
}

func jsonInput() ([]byte, error) {
	pattern, err := goSource("encoding/json/internal/jsontest/testdata/*.zst")
	if err != nil {
		return nil, err
	}
	files, err := filepath.Glob(pattern)
	if err != nil {
		return nil, err
	}
	return output(append([]string{"zstd", "-dc"}, files...)...)
}

// concatenate joins the files with an extension below some folders, less test data
// and the embedded time zones.
func concatenate(extension string, dirs ...string) ([]byte, error) {
	var all []byte
	for _, dir := range dirs {
		err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case entry.Name() == "testdata":
				return filepath.SkipDir
			case filepath.Ext(path) != extension || entry.Name() == "zzipdata.go":
				return nil
			}
			data, err := os.ReadFile(path)
			all = append(all, data...)
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return all, nil
}
