package tagged_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/naive"
	"github.com/lexshrink/lexshrink/regex"
)

// named returns the groups that took part, or nil if there was no match.
func named(k tagged.Kind, groups []tagged.Group, ok bool) naive.Groups {
	if !ok {
		return nil
	}
	all := naive.Groups{}
	for i, g := range groups {
		if g.Start >= 0 {
			all[k.Groups[i]] = naive.Span(g)
		}
	}
	return all
}

func TestGroupsInTheirPlace(t *testing.T) {
	found := 0
	draw.Check(t, 400, func(t *rapid.T) {
		r := draw.Even(t)
		spec := draw.Pick(r, draw.WithGroups, draw.WithMemory)(r)
		parsed, err := regex.Parse("x.lex", []byte(spec.String()))
		if err != nil {
			t.Fatalf("%v, in\n%v", err, spec)
		}
		set, err := tagged.ForGroups(parsed)
		if err != nil {
			t.Fatalf("%v, in\n%v", err, spec)
		}
		reference := spec.Groups()
		for range 6 {
			src, parameter := draw.TextInCases(r, 6), draw.Pick(r, "", "a", "a", "ab", "Ⱥ")
			for _, k := range set.Kinds {
				for start := range src + " " {
					for length := range src[start:] + " " {
						groups, ok := set.Groups(k, parameter, src, start, start+length)
						want, wanted := reference(k.Name, parameter, src, start, start+length)
						if got := named(k, groups, ok); ok != wanted || !maps.Equal(got, want) {
							t.Fatalf("%s on %q from %d to %d gives %v, %v; want %v, %v, with the parameter %q, for\n%v",
								k.Name, src, start, start+length, got, ok, want, wanted, parameter, spec)
						}
						found += len(want)
					}
				}
			}
		}
	})
	if found < 200 {
		t.Errorf("only %d groups took part", found)
	}
}

func TestKnownGroups(t *testing.T) {
	for _, c := range []struct{ spec, text, want string }{
		{"let d = `\\d`\nDate = year:d{4} \"-\" month:d{2}", "2024-01", "map[month:{5 7} year:{0 4}]"},
		{"let pair = `(?<key>\\w)=`\nR = pair+", "a=b=", "map[key:{2 3}]"},
		{`R = a:("x" a:"y") | a:"z"`, "xy", "map[a:{0 2}]"},
		{"R = a:`\\w+` - b:`x`", "xy", "map[a:{0 2}]"},
		{"R = `^(?P<a>.*?)(?P<b>x*)$`", "axx", "map[a:{0 1} b:{1 3}]"},
		{"R = `(?P<all>^a$)`", "a", "map[all:{0 1}]"},
		{"R = `(?P<a>.*?),(?P<b>.*?)`", "x,y,z", "map[a:{0 1} b:{2 5}]"},
		{"R = `'(?P<short>.*?)'`\nR = `'''(?P<long>.*?)'''`", "'''x'''", "map[long:{3 4}]"},
		{"R = a:`x` / b:`y?`", "x", "map[a:{0 1}]"},
		{"R = a:`x` / `y`", "x", "map[]"},
		{`R = "[" level:"="* "[" ... "]" level "]" flag:"!"`, "[=[]]=]!", "map[flag:{7 8} level:{1 2}]"},
		{`R = "[" level:"="* "[" ... "]" level "]"`, "[[]]]]", "map[]"},
		{`R = ("<" tag:"a"+)? ">" ... ("<" (tag)) ">"`, "><>", "map[]"},
	} {
		set := automata(t, c.spec)
		groups, ok := set.Groups(set.Kinds[0], "", c.text, 0, len(c.text))
		if got := fmt.Sprint(named(set.Kinds[0], groups, ok)); got != c.want {
			t.Errorf("%q has the groups %s; want %s, for\n%s", c.text, got, c.want, c.spec)
		}
	}
}

// Long texts are compared in another way than short ones.
func TestLongRepeatedTexts(t *testing.T) {
	spec, err := regex.Parse("x.lex", []byte("R = tag:`[ab]+` \":\" ... tag"))
	if err != nil {
		t.Fatal(err)
	}
	set, err := tagged.ForLexing(spec)
	if err != nil {
		t.Fatal(err)
	}
	draw.Check(t, 500, func(t *rapid.T) {
		r := draw.Even(t)
		tag, body := draw.NearRepeats(r)
		want := strings.Index(body, tag)
		end := set.Close(spec.Rules[0].Closing, "", tag+":"+body, 0, len(tag)+1)
		ok := end != tagged.Unclosed
		if ok != (want >= 0) || ok && end != 2*len(tag)+1+want {
			t.Fatalf("%q is found to end at %d, %v in %q; it starts at %d", tag, end-len(tag)-1, ok, body, want)
		}
	})
}

func TestGroupsThatExplodeAreRefused(t *testing.T) {
	var many []string
	for i := range 300 {
		many = append(many, fmt.Sprintf(`g%d:"x"`, i))
	}
	for text, want := range map[string]string{
		"R = `(?:(?P<a>a)|b)*a(?P<rest>[ab]{30})` | `[ab]*`": "x.lex:1:1: with rule R, the groups and closings of the spec take over 50000 states",
		"A = `a`\nR = \"<\" ... `a[ab]{30}c`":                "x.lex:2:1: with rule R, the closings of the spec take over 50000 states",
		"R = " + strings.Join(many, " "):                     "x.lex:1:1: rule R has over 250 groups",
	} {
		spec, err := regex.Parse("x.lex", []byte(text))
		if err == nil {
			_, err = tagged.ForGroups(spec)
		}
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.60s gives the error %v; want %s", text, err, want)
		}
	}
}
