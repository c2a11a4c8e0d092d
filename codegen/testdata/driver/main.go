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
	"reflect"
	"strings"
	"unicode/utf8"
)

type token struct{ kind, start, end int }

// common is what a Lexer and a ReaderLexer share.
type common interface {
	Position(offset int) (line, column int)
	Err() error
}

// A lexer is a generated Lexer with its types erased.
type lexer struct {
	methods interface {
		common
		Offset() int
		SetOffset(int)
		Reset(string)
	}
	next, peek func() token
	copy       func() lexer
}

type stream interface {
	common
	Text() string
	SetLimit(int)
}

// An api is one generated file.
type api struct {
	match  func(string) int
	scan   func(string) (int, int)
	lex    func(string) lexer
	stream func(io.Reader) (func() (token, error), stream) // may be nil

	// These two may be nil.
	state    func(lexer) any
	setState func(lexer, any)

	groupKinds []string
	matchers   []any // the function MatchX for each of those
	mayDoubt   bool  // two modes may cut one token into different pieces
}

var apis []api

const (
	invalid = iota
	eof
)

// A digest is what the test compares: Match and Scan, the tokens, the tokens
// that come with jumps between them, the groups, and what Err says first.
type digest struct {
	Whole, Tokens, Jumping, Groups []int
	FirstError                     string
}

func main() {
	log.SetFlags(0)
	var inputs [][]string
	if err := gob.NewDecoder(os.Stdin).Decode(&inputs); err != nil {
		log.Fatal(err)
	}
	results := make([][]digest, len(inputs))
	for i, a := range apis {
		for n, src := range inputs[i] {
			log.SetPrefix(fmt.Sprintf("lexer %d, input %d, %.200q: ", i, n, src))
			results[i] = append(results[i], a.run(src, n < 100 || n%8 == 0 || n > len(inputs[i])-300))
		}
	}
	if err := gob.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}

// A step is a token and its Err.
type step struct {
	token
	err string
}

func message(c common) string {
	if err := c.Err(); err != nil {
		return err.Error()
	}
	return ""
}

// run leaves out the copies and the streams, which take longest, unless it is to be thorough.
func (a api) run(src string, thorough bool) (d digest) {
	kind, length := a.scan(src)
	d.Whole = []int{a.match(src), kind, length}
	if a.groupKinds != nil {
		d.Groups = a.groups(src)
	}
	l := a.lex(src)
	var steps []step
	for t := l.next(); ; t = l.next() {
		s := step{t, message(l.methods)}
		if (s.err != "") != (t.kind == invalid) || l.methods.Offset() != t.end {
			log.Fatalf("%v has the error %q, and the offset %d", t, s.err, l.methods.Offset())
		}
		if d.FirstError == "" {
			d.FirstError = s.err
		}
		steps = append(steps, s)
		if t.kind == eof {
			break
		}
		d.Tokens = append(d.Tokens, t.kind, t.start, t.end)
	}
	if end := (token{eof, len(src), len(src)}); steps[len(steps)-1].token != end || l.next() != end {
		log.Fatal("it does not end well")
	}
	for i := 0; i < 40 && len(src) < 100_000; i++ {
		checkPosition(l.methods, src, (i*i*i*7919+i)%(len(src)+1))
	}
	if thorough {
		l.methods.Reset(src)
		checkCopies(l, steps)
	}
	if thorough && a.state != nil && len(steps) < 1000 {
		a.checkStates(src, steps)
	}
	if thorough && a.stream != nil {
		a.checkStreams(src, steps)
	}
	l = a.lex(src)
	for i := 0; i < 12; i++ {
		if i%3 == 2 {
			l.methods.SetOffset(i * 7919 % (len(src) + 1))
		}
		t := l.next()
		d.Jumping = append(d.Jumping, t.kind, t.start, t.end)
	}
	return d
}

// checkCopies interleaves Next and Peek on a lexer and its copies, each of which
// must give the tokens that a fresh lexer did.
func checkCopies(first lexer, steps []step) {
	type runner struct {
		lexer
		at int
	}
	runners, random := []*runner{{first, 0}}, uint32(len(steps))
	for turn := 0; turn < 3*len(steps); turn++ {
		random = random*1664525 + 1013904223
		r := runners[int(random>>8)%len(runners)]
		want := steps[len(steps)-1]
		if r.at < len(steps) {
			want = steps[r.at]
		}
		switch choice := random >> 28; {
		case choice == 0 && len(runners) < 3:
			runners = append(runners, &runner{r.copy(), r.at})
		case choice == 0:
			runners[1+turn%2] = &runner{runners[0].copy(), runners[0].at}
		case choice == 1:
			if got := r.peek(); got != want.token {
				log.Fatalf("Peek gives %v; want %v", got, want)
			}
		default:
			if got := r.next(); got != want.token || len(steps) < 5000 && message(r.methods) != want.err {
				log.Fatalf("among copies, Next gives %v, %q; want %v", got, message(r.methods), want)
			}
			r.at++
		}
	}
}

// checkStates hands the state after each token to a lexer that has been elsewhere, which must go on alike.
func (a api) checkStates(src string, steps []step) {
	l, other := a.lex(src), a.lex(src)
	if a.state(l) != reflect.Zero(reflect.TypeOf(a.state(l))).Interface() {
		log.Fatal("the first state is not the zero value")
	}
	for i, want := range steps {
		if i%2 == 0 {
			l.peek()
		}
		state := a.state(l)
		other.methods.Reset(src)
		other.next()
		other.methods.SetOffset(l.methods.Offset())
		other.peek()
		a.setState(other, state)
		if a.state(other) != state {
			log.Fatalf("the state %q is set as %q", state, a.state(other))
		}
		l.next()
		// A state does not say that the end of the input has given its token.
		if got := other.next(); want.kind != eof && (got != want.token || a.state(other) != a.state(l)) {
			log.Fatalf("from the state %q, Next gives %v; want %v", state, got, want)
		}
	}
}

func checkPosition(p common, src string, offset int) {
	before := src[:offset]
	line, column := strings.Count(before, "\n")+1, utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:])+1
	if l, c := p.Position(offset); l != line || c != column {
		log.Fatalf("%T has offset %d at %d:%d; want %d:%d", p, offset, l, c, line, column)
	}
}
