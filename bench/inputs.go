package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

const (
	postgresShare = "/usr/share/postgresql/15"
	wordList      = "/usr/share/dict/american-english"
	suffixList    = "/usr/share/publicsuffix/public_suffix_list.dat"
	polishList    = "/usr/share/dict/polish"
	hugeWordList  = "/usr/share/dict/american-english-huge"
)

// A workload is a spec and real input for it.
type workload struct {
	name, spec string
	read       func() ([]byte, error)
	byLine     bool // each line gets a new lexer
}

var (
	goWorkload   = workload{name: "Go", spec: "../examples/golang/go.lex", read: goInput}
	sqlWorkload  = workload{name: "SQL", spec: "../examples/sql/sql.lex", read: below(".sql", postgresShare)}
	jsonWorkload = workload{name: "JSON", spec: "../examples/json/json.lex", read: jsonInput}
	cWorkload    = workload{name: "C", spec: "specs/c.lex", read: below(".h", headers)}
)

const (
	ouiList       = "/usr/share/ieee-data/oui.csv"
	styles        = "/usr/share/nodejs/bootstrap/dist/css"
	mimeList      = "/usr/share/mime/packages/freedesktop.org.xml"
	russian       = "/usr/share/games/fortunes/ru"
	chinese       = "/usr/share/games/fortunes/chinese"
	headers       = "/usr/include/linux"
	packageLog    = "/var/log/dpkg.log"
	penlight      = "/usr/share/lua/5.1/pl"
	slib          = "/usr/share/slib"
	perlLibrary   = "/usr/share/perl/5.36.0"
	pascalLibrary = "/usr/share/fpcsrc/3.2.2/packages/fcl-db/src"
)

var (
	workloads = []workload{
		goWorkload, sqlWorkload, jsonWorkload,
		{name: "CSV", spec: "specs/csv.lex", read: matching(ouiList)},
		{name: "CSS", spec: "specs/css.lex", read: matching(styles + "/*.css")},
		cWorkload,
		{name: "XML", spec: "specs/xml.lex", read: matching(mimeList)},
		{name: "shell", spec: "specs/shell.lex", read: matching("/var/lib/dpkg/info/*.p[or][es]*[mt]")},
		{name: "Lua", spec: "specs/lua.lex", read: below(".lua", penlight)},
		{name: "Scheme", spec: "specs/scheme.lex", read: below(".scm", slib)},
		{name: "Pascal", spec: "specs/pascal.lex", read: below(".pas", pascalLibrary)},
		{name: "assembly", spec: "specs/assembly.lex", read: assemblyInput},
		{name: "POD", spec: "specs/pod.lex", read: below(".pod", perlLibrary)},
		{name: "log", spec: "specs/log.lex", read: matching(packageLog)},
		{name: "Russian", spec: "specs/prose.lex", read: matching(russian + "/*.u8")},
		{name: "Chinese", spec: "specs/prose.lex", read: matching(chinese)},
		{name: "scripts", spec: "specs/prose.lex", read: matching(mimeList)},
		{name: "SQL-lines", spec: sqlWorkload.spec, read: sqlWorkload.read, byLine: true},
		{name: "log-lines", spec: "specs/log.lex", read: matching(packageLog), byLine: true},
	}
	needWorkloads = append([]need{
		{ouiList, "ieee-data"}, {styles, "libjs-bootstrap4"}, {headers, "linux-libc-dev"}, {mimeList, "shared-mime-info"},
		{russian, "fortunes-ru"}, {chinese, "fortunes-zh"},
		{penlight, "lua-penlight"}, {slib, "slib"}, {pascalLibrary, "fpc-source-3.2.2"}, {perlLibrary, "perl-modules-5.36"},
	}, needInputs...)
)

// matching joins the files that match a pattern.
func matching(pattern string) func() ([]byte, error) {
	return func() (all []byte, err error) {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				return nil, err
			}
			all = append(all, data...)
		}
		if len(all) == 0 {
			return nil, fmt.Errorf("there is no %s", pattern)
		}
		return all, nil
	}
}

func below(extension, dir string) func() ([]byte, error) {
	return func() ([]byte, error) { return concatenate(extension, dir) }
}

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

func assemblyInput() ([]byte, error) {
	dir, err := goSource("runtime")
	if err != nil {
		return nil, err
	}
	return concatenate(".s", dir)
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
