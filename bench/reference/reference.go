// Package reference holds what the lexers that the examples follow make of a file.
//
// Each folder here has a program that reads paths from standard input, one a line,
// and writes a File for each as a line of JSON. It names the kinds as the example does.
package reference

import (
	"bufio"
	"encoding/json"
	"log"
	"os"
)

// A File is one input and its tokens. Offsets are in bytes of UTF-8.
type File struct {
	Path     string
	Text     []byte // if the file had to be decoded
	Rejected bool
	Seconds  float64 // that the lexer alone took
	Kinds    []string
	Offsets  []int // the start and the end of each token
}

// Add adds a token.
func (f *File) Add(kind string, start, end int) {
	f.Kinds, f.Offsets = append(f.Kinds, kind), append(f.Offsets, start, end)
}

// Main is the whole of such a program in Go.
func Main(lex func(src []byte, f *File)) {
	out := json.NewEncoder(os.Stdout)
	for paths := bufio.NewScanner(os.Stdin); paths.Scan(); {
		f := &File{Path: paths.Text()}
		src, err := os.ReadFile(f.Path)
		if err == nil {
			lex(src, f)
			err = out.Encode(f)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}
