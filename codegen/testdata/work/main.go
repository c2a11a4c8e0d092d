// The program that counts the steps of a generated lexer, whose loops have been made to add
// to steps. It uses several copies at random, on texts that are hard in different ways.
package main

import (
	"fmt"
	"log"
	"math/rand"
	"strings"
)

var steps int

// Work that is linear stays well below so many steps for each call, and for each byte that has
// been given to a lexer or passed by one.
const stepsPerUnit = 40

var texts = []string{
	strings.Repeat("/* ", 20_000),
	strings.Repeat("é /* @\n", 8_000),
	`a "` + strings.Repeat(`x \" `, 12_000),
	strings.Repeat("word (@) /* closed */\n", 3_000),
}

// A user is a lexer, with the index of its text.
type user struct {
	Lexer
	text int
}

type trial struct {
	random *rand.Rand
	users  []user
	units  int
	known  map[[2]int]Token // the token at each offset of each text
}

func main() {
	log.SetFlags(0)
	for seed := int64(0); seed < 12; seed++ {
		log.SetPrefix(fmt.Sprintf("seed %d: ", seed))
		t := &trial{random: rand.New(rand.NewSource(seed)), known: map[[2]int]Token{}}
		t.run(int(seed) % len(texts))
	}
}

func (t *trial) run(first int) {
	steps, t.units = 0, len(texts[first])
	original := user{*NewLexer(texts[first]), first}
	t.users = []user{original, original, original}
	t.reset(&t.users[1])
	for turn := 0; turn < 30_000; turn++ {
		t.units++
		t.act(&t.users[t.random.Intn(len(t.users))])
		if steps > stepsPerUnit*t.units {
			log.Fatalf("after %d turns there have been %d steps, for %d calls and bytes", turn, steps, t.units)
		}
	}
}

func (t *trial) act(u *user) {
	switch choice := t.random.Intn(10_000); {
	case choice < 1:
		t.reset(u)
	case choice < 5:
		*u = t.users[t.random.Intn(len(t.users))]
	case choice < 1000: // a copy lexes a part of the text by itself
		part := *u
		part.Reset(texts[u.text][:300])
		t.units += 300
		part.Next()
	case choice < 2000: // a parser tries a way, and goes back
		saved := *u
		u.SetOffset(t.random.Intn(len(texts[u.text])))
		t.next(u)
		*u = saved
	case choice < 2500:
		u.SetOffset(t.random.Intn(len(texts[u.text])))
	case choice < 2600:
		u.Position(t.random.Intn(len(texts[u.text])))
	case choice < 5000:
		t.peek(u)
	default:
		t.next(u)
	}
}

func (t *trial) reset(u *user) {
	u.text = t.random.Intn(len(texts))
	u.Reset(texts[u.text])
	t.units += len(texts[u.text])
}

func (t *trial) next(u *user) {
	from := u.Offset()
	token := u.Next()
	t.check(u, from, token)
	if t.random.Intn(10) == 0 && (token.Kind == KindInvalid) != (u.Err() != nil) {
		log.Fatalf("%v has the error %v", token, u.Err())
	}
}

func (t *trial) peek(u *user) {
	t.check(u, u.Offset(), u.Peek())
	before := steps
	u.Peek()
	if steps > before {
		log.Fatalf("a second Peek at %d takes %d steps", u.Offset(), steps-before)
	}
}

// check wants the same token at an offset, whatever the lexer has learned by then.
func (t *trial) check(u *user, from int, token Token) {
	t.units += token.End - from
	key := [2]int{u.text, from}
	if known, seen := t.known[key]; seen && known != token {
		log.Fatalf("text %d gives %v at %d, and gave %v", u.text, token, from, known)
	}
	t.known[key] = token
}
