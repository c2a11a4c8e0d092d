package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"strings"
	"testing/iotest"
)

var readers = []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader}

// checkStreams wants the same steps from a stream, however it is cut.
func (a api) checkStreams(src string, steps []step) {
	short := len(src) < 1000
	for _, wrap := range readers {
		next, s := a.stream(wrap(strings.NewReader(src)))
		for _, want := range steps {
			if got, err := next(); got != want.token || err != nil || s.Text() != src[want.start:want.end] || short && message(s) != want.err {
				log.Fatalf("a stream gives %v, %q, %v, %q; want %v", got, s.Text(), err, message(s), want)
			}
			for _, offset := range []int{want.end, want.start} {
				if short || want.kind == eof {
					checkPosition(s, src, offset)
				}
			}
		}
	}
	if !short {
		return
	}
	// With a limit, which is set early or late, and with a read error, the result
	// must not depend on the reader either.
	var first string
	for i, wrap := range readers {
		var in io.Reader = strings.NewReader(src)
		if len(src)%3 == 0 {
			in = io.MultiReader(in, iotest.ErrReader(errors.New("broken")))
		}
		next, s := a.stream(wrap(in))
		var end [3]string
		for n := 0; ; n++ {
			if n == len(src)%2 {
				s.SetLimit(1 + len(src)%7*3)
			}
			t, err := next()
			if t.kind == eof {
				end[0] = fmt.Sprint(t, err)
				for again := 1; again < len(end); again++ {
					end[again] = fmt.Sprint(next())
				}
				break
			}
			if t != steps[n].token {
				log.Fatalf("with a limit, a stream gives %v; want %v", t, steps[n])
			}
		}
		if i == 0 {
			first = end[0]
		}
		if end != [3]string{first, first, first} {
			log.Fatalf("with a limit, reader %d ends in %q, and the first in %q", i, end, first)
		}
	}
}
