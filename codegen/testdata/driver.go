// The program that runs generated lexers. It reads the inputs for each from
// standard input, and writes a digest of what the lexer makes of each. What needs
// no DFA to check, it checks itself.
package main

import (
	"encoding/gob"
	"fmt"
	"io"
	"log"
	"os"
	"strings"
	"testing/iotest"
	"unicode/utf8"
)

type token struct{ kind, start, end int }

type positioner interface {
	Position(offset int) (line, column int)
}

type stream interface {
	positioner
	Text() string
}

// A lexer is one generated API with its types erased.
type lexer struct {
	match  func(string) int
	scan   func(string) (int, int)
	lex    func(string) (func() token, positioner)
	stream func(io.Reader) (func() (token, error), stream) // may be nil
}

var lexers []lexer

const eof = 1

func main() {
	log.SetFlags(0)
	var inputs [][]string
	if err := gob.NewDecoder(os.Stdin).Decode(&inputs); err != nil {
		log.Fatal(err)
	}
	results := make([][][]int, len(inputs))
	for i, l := range lexers {
		for n, src := range inputs[i] {
			log.SetPrefix(fmt.Sprintf("lexer %d, input %d: ", i, n))
			results[i] = append(results[i], l.run(src))
		}
	}
	if err := gob.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}

// run returns what Match and Scan give, and then the tokens.
func (l lexer) run(src string) []int {
	kind, length := l.scan(src)
	result := []int{l.match(src), kind, length}
	next, positions := l.lex(src)
	var tokens []token
	for len(tokens) == 0 || tokens[len(tokens)-1].kind != eof {
		t := next()
		tokens, result = append(tokens, t), append(result, t.kind, t.start, t.end)
	}
	if end := (token{eof, len(src), len(src)}); tokens[len(tokens)-1] != end || next() != end {
		log.Fatalf("%q does not end well", src)
	}
	short := len(src) < 1000
	for i := 0; short && i < 20; i++ {
		checkPosition(positions, src, (i*i*i*7+i)%(len(src)+1))
	}
	for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		if l.stream == nil {
			break
		}
		next, s := l.stream(wrap(strings.NewReader(src)))
		for _, want := range tokens {
			if got, err := next(); got != want || err != nil || s.Text() != src[want.start:want.end] {
				log.Fatalf("%.200q as a stream gives %v, %q, %v; want %v", src, got, s.Text(), err, want)
			}
			for _, offset := range []int{want.end, want.start} {
				if short || want.kind == eof {
					checkPosition(s, src, offset)
				}
			}
		}
	}
	return result[:len(result)-3]
}

func checkPosition(p positioner, src string, offset int) {
	before := src[:offset]
	line, column := strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])+1
	if l, c := p.Position(offset); l != line || c != column {
		log.Fatalf("%.200q: %T has offset %d at %d:%d; want %d:%d", src, p, offset, l, c, line, column)
	}
}
