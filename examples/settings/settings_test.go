package settings

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func ExampleParse() {
	fmt.Println(Parse(`server { port = 80  names = ["a", "b"] }`))
	_, err := Parse("port\n x")
	fmt.Println(err)
	// Output:
	// map[server:map[names:[a b] port:80]] <nil>
	// 2:2: expected "=", found Name "x"
}

func TestErrors(t *testing.T) {
	for src, want := range map[string]SyntaxError{
		"a {":                            {3, 1, 4, "expected Name, found EOF"},
		"a = [1 }":                       {7, 1, 8, `expected "]", found "}"`},
		"é = 1\né = 2":                   {7, 2, 1, "é is set twice"},
		"a @":                            {2, 1, 3, `unexpected "@"`},
		`a = "x\qy"`:                     {4, 1, 5, `unfinished String: unexpected "q" at 1:8`},
		"a = ,":                          {4, 1, 5, "expected a number, a string or a list"},
		"a " + strings.Repeat("é", 40):   {2, 1, 3, `expected "=", found Name "` + strings.Repeat("é", 30) + `"...`},
		"a =" + strings.Repeat("[", 200): {103, 1, 104, "lists nest too deep"},
	} {
		_, err := Parse(src)
		if got, ok := errors.AsType[*SyntaxError](err); !ok || *got != want {
			t.Errorf("%.20q gives %#v; want %#v", src, err, want)
		}
	}
}
