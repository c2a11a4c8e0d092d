package main

// The groups of each kind have a type of their own, so they are reached by reflection.

import (
	"log"
	"reflect"
	"strings"
)

// flatten appends what a function for groups has returned: nothing but -2 if it is false,
// and otherwise the start and the end of each group.
func flatten(all []int, results []reflect.Value, src string) []int {
	if !results[1].Bool() {
		return append(all, -2)
	}
	for i := 0; i < results[0].NumField(); i++ {
		group := results[0].Field(i)
		text, start := group.Field(0).String(), int(group.Field(1).Int())
		if start < 0 && text != "" || start >= 0 && !strings.HasPrefix(src[start:], text) {
			log.Fatalf("a group at %d has the text %q", start, text)
		}
		all = append(all, start, start+len(text))
	}
	return all
}

// groupsFrom calls the methods for groups that a lexer or a stream has, by the names of their kinds.
func (a api) groupsFrom(receiver any, src string, arguments ...reflect.Value) (all []int) {
	for _, kind := range a.groupKinds {
		all = flatten(all, reflect.ValueOf(receiver).MethodByName(kind+"Groups").Call(arguments), src)
	}
	return all
}

// groups returns those of all of src, and then those of each token as it is returned. They
// must be the same once the lexer has come to the end, unless the spec lets a token be in doubt.
func (a api) groups(src string) (all []int) {
	for _, match := range a.matchers {
		all = flatten(all, reflect.ValueOf(match).Call([]reflect.Value{reflect.ValueOf(src)}), src)
	}
	whole, l := len(all), a.lex(src).methods
	var tokens []reflect.Value
	for next := reflect.ValueOf(l).MethodByName("Next"); ; {
		t := next.Call(nil)[0]
		if t.Field(0).Uint() == eof {
			break
		}
		tokens, all = append(tokens, t), append(all, a.groupsFrom(l, src, t)...)
	}
	later := all[:whole:whole]
	for _, t := range tokens {
		later = append(later, a.groupsFrom(l, src, t)...)
	}
	if !a.mayDoubt && !reflect.DeepEqual(later, all) {
		log.Fatalf("afterwards the groups are %v; want %v", later, all)
	}
	if a.stream == nil {
		return all
	}
	for _, wrap := range readers {
		streamed := all[:whole:whole]
		next, s := a.stream(wrap(strings.NewReader(src)))
		for t, _ := next(); t.kind != eof; t, _ = next() {
			streamed = append(streamed, a.groupsFrom(s, src)...)
			if s.Text() != src[t.start:t.end] {
				log.Fatalf("after its groups, %v has the text %q", t, s.Text())
			}
		}
		if !reflect.DeepEqual(streamed, all) {
			log.Fatalf("a stream gives the groups %v; want %v", streamed, all)
		}
	}
	return all
}
