package regex_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/regex"
)

// In these specs ' stands for a backtick, and ; for a new line.
func TestMisusesOfModes(t *testing.T) {
	const enter = `A = t:"a" -> push M(t); `
	for src, want := range map[string]string{
		`A = "a"; else B; else pop`:                             `3:1: mode main already has an "else" on line 2`,
		`match anywhere; A = "a"; else B`:                       `3:1: "match anywhere" passes over the text that "else B" is for`,
		`A = "a"; else B -> pop`:                                `2:8: unexpected ->; the text of "else Name" has no action`,
		`A = "a"; skip else pop`:                                `2:1: the actions after "else" take no text`,
		`A = "a"; keep else B`:                                  `2:1: only skip or more can stand before "else"`,
		`A = "a"; else main`:                                    `2:6: this would name a kind of token`,
		`A = "a"; else EOF`:                                     `2:6: rule EOF would collide`,
		`skip A = "a"; else A`:                                  `2:6: rules with one name must agree on skip and more`,
		`A = "a"; else`:                                         `2:5: unexpected end of line; want "else Name"`,
		`A = "a" -> pop pop`:                                    `1:16: a comma stands between two actions`,
		`A = "a" -> push main pop`:                              `1:22: unexpected pop; a comma stands between two actions`,
		`A = "a" -> pop, "b"`:                                   `1:17: unexpected "b"; want "push Mode"`,
		`A = "a"; else push M; mode M {; B = "b"; else pop; }`:  `2:1: where no rule matches, the modes go round by their "else" without reading anything: main, M, main`,
		`A = "a" -> push M; mode M(t) {; B = t; }`:              `1:17: mode M needs a text for its parameter t`,
		`A = t:"a" -> push main(t)`:                             `1:24: mode main has no parameter`,
		`A = tag:"a" -> push M(tga); mode M(t) {; B = t; }`:     `1:23: tga is neither the parameter of this mode, nor a group`,
		`A = "a" ... t:"b" -> push M(t); mode M(t) {; B = t; }`: `1:29: t is neither`,
		`A = "a" -> push M('a'); mode M(t) {; B = t; }`:         "1:19: unexpected `a`; a mode takes one text",
		`A = "a" -> push M("` + strings.Repeat("x", 256) + `"); mode M(t) {; B = t; }`: `1:19: a mode can remember at most 255 bytes`,
		enter + `mode M(t, u) {; B = "b"; }`:                                           `2:9: unexpected ,; a mode opens with`,
		enter + `mode M(t) {; B = t t; }`:                                              `3:7: t stands for the text of the mode's parameter, which a rule can match only once`,
		enter + `mode M(t) {; B = t+; }`:                                               `3:5: t stands for the text`,
		enter + `mode M(t) {; B = "b" | (t)i; }`:                                       `3:12: t stands for the text`,
		enter + `mode M(t) {; B = "b" / t; }`:                                          `3:11: t stands for the text`,
		enter + `mode M(t) {; B = t ... "b"; }`:                                        `3:7: the parameter t can stand in a closing, but not before the "..."`,
		enter + `let f = t; mode M(t) {; B = f; }`:                                     `2:9: t is the parameter of a mode`,
		enter + `include M; mode M(t) {; B = t; }`:                                     `2:9: rule B on line 4 uses the parameter t`,
		enter + `mode M(u) {; include N; }; mode N(t) {; B = "b" -> switch N(t); }`:    `3:9: rule B on line 6 uses the parameter t`,
		`A = ("a" "b")i`: `1:5: (name)i is for the parameter of a mode`,
		`A = whole "a"`:  `1:5: unknown fragment whole; a whole word is written in parentheses`,
	} {
		_, err := regex.Parse("x", ticks(strings.ReplaceAll(src, "; ", "\n")))
		if err == nil || !strings.HasPrefix(err.Error(), "x:"+want) || strings.Contains(err.Error(), "more error") {
			t.Errorf("%.80s\n got %v\nwant %s", src, err, want)
		}
	}
}

func TestNoWordIsReserved(t *testing.T) {
	for src, want := range map[string]string{
		`let whole = "a"; A = whole("b")`:                           "([a][b])",
		`let i = "a"; A = ("b")i`:                                   "([b][a])",
		`A = whole:whole("a")`:                                      `(?P<whole>(\b{start-half}[a]\b{end-half}))`,
		`A = "a" -> push whole("b"); mode whole(i) {; else else; }`: "[a]",
	} {
		spec, err := regex.Parse("x", ticks(strings.ReplaceAll(src, "; ", "\n")))
		if err != nil || spec.Rules[0].Expr.String() != want {
			t.Errorf("%s gives %v, %v; want %s", src, spec, err, want)
		}
	}
	spec, err := regex.Parse("x", []byte(`A = i:"a" ... ("b")i`))
	if err != nil || spec.Rules[0].Closing.Group != "i" || spec.Rules[0].Closing.Fold {
		t.Errorf("a group named i is not repeated: %v, %v", spec, err)
	}
}

// goesRound does the actions after "else" on a stack, and reports whether they never end.
func goesRound(lists [][]regex.Change, stack []int) bool {
	for range 5000 {
		list := lists[stack[len(stack)-1]]
		if list == nil {
			return false
		}
		for _, c := range list {
			if c.Action == regex.Pop && len(stack) == 1 {
				return false
			}
			if c.Action != regex.Push {
				stack = stack[:len(stack)-1]
			}
			if c.Action != regex.Pop {
				stack = append(stack, c.Target)
			}
		}
	}
	return true
}

// drawElses returns a spec with three modes, and the actions after the "else" of each.
func drawElses(r *rand.Rand) (spec string, lists [][]regex.Change) {
	spec, lists = "A = \"a\"\n", make([][]regex.Change, 3)
	for mode := range lists {
		var words []string
		for range r.IntN(4) {
			c := regex.Change{Action: draw.Pick(r, regex.Push, regex.Pop, regex.Pop, regex.Switch), Target: r.IntN(len(lists))}
			word := map[regex.Action]string{regex.Push: fmt.Sprint("push M", c.Target), regex.Switch: fmt.Sprint("switch M", c.Target), regex.Pop: "pop"}[c.Action]
			lists[mode], words = append(lists[mode], c), append(words, word)
		}
		spec += fmt.Sprintf("mode M%d {\nA = \"a\"\n", mode)
		if words != nil {
			spec += "else " + strings.Join(words, ", ") + "\n"
		}
		spec += "}\n"
	}
	return spec, lists
}

func TestModesThatGoRoundAreRefused(t *testing.T) {
	refused := 0
	draw.Check(t, 1000, func(t *rapid.T) {
		spec, lists := drawElses(draw.Even(t))
		want := false
		for stack := range draw.Words("\x00\x01\x02", 4) {
			var modes []int
			for _, mode := range stack {
				modes = append(modes, int(mode))
			}
			want = want || modes != nil && goesRound(lists, modes)
		}
		if _, err := regex.Parse("x", []byte(spec)); (err != nil) != want {
			t.Fatalf("the error is %v, though going round is %t, for\n%s", err, want, spec)
		}
		if want {
			refused++
		}
	})
	if refused < 100 || refused > 900 {
		t.Errorf("%d specs go round", refused)
	}
}
