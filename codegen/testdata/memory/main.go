// The program that counts the steps and the allocations of a lexer with gaps and parameters, whose
// loops have been made to add to steps.
package main

import (
	"io"
	"log"
	"strings"
	"testing"
	"testing/iotest"
)

var steps int

var hardInputs = map[string]func(bytes int) string{
	"a long indent that nearly closes": func(n int) string { return "ab:" + strings.Repeat(" ", n) + "ab?" },
	"many such indents":                func(n int) string { return "ab:" + strings.Repeat(strings.Repeat(" ", n/20)+"ab?", 20) },
	"an indent that is read in pairs":  func(n int) string { return "ab:" + strings.Repeat("\t", n) + "ab?" },
	"a tail that never ends":           func(n int) string { return "a:" + strings.Repeat("a", n) },
	"texts that take turns":            func(n int) string { return "a:" + strings.Repeat("xy", n/2) },
	"a tag that nearly stands":         func(n int) string { return strings.Repeat("a", 50) + "b=" + strings.Repeat("A", n) },
	"a closing that nearly stands":     func(n int) string { return strings.Repeat("a", 50) + "b;" + strings.Repeat("A", n) },
	"a rule that fails late in a gap":  func(n int) string { return strings.Repeat("< ", n/2) },
	"one that does so in pairs":        func(n int) string { return strings.Repeat("(", n) },
	"modes that nest ever deeper":      func(n int) string { return strings.Repeat("a=", n/2) },
}

var lexers = map[string]func(src string){
	"a text": func(src string) {
		for l := NewLexer(src); l.Next().Kind != KindEOF; {
		}
	},
	"a stream of single bytes": func(src string) { drain(iotest.OneByteReader(strings.NewReader(src))) },
}

func drain(in io.Reader) {
	l := NewReaderLexer(in)
	for t, err := l.Next(); t.Kind != KindEOF || err != nil; t, err = l.Next() {
		if err != nil {
			log.Fatal(err)
		}
	}
}

func main() {
	log.SetFlags(0)
	for name, input := range hardInputs {
		for source, lex := range lexers {
			count := func(bytes int) int {
				steps = 0
				lex(input(bytes))
				return steps
			}
			if few, many := count(5_000), count(50_000); many > 12*few {
				log.Fatalf("%s takes %d steps in %s, and ten times as much takes %d", name, few, source, many)
			}
		}
	}
	usual := strings.Repeat("text ab:  more\n  ab!< > ab= a= x A aB b;a B", 200)
	l := NewLexer(usual)
	if n := testing.AllocsPerRun(5, func() {
		for l.Reset(usual); l.Next().Kind != KindEOF; l.Peek() {
		}
	}); n > 0 {
		log.Fatalf("a usual text takes %v allocations", n)
	}
}
