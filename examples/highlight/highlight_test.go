package highlight

import (
	"fmt"
	"html"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/testkit/draw"
	"github.com/lexshrink/lexshrink/internal/testkit/gentest"
)

func Example() {
	page, _ := HTML("sql", "select 1 < x; savepoint s")
	fmt.Println(page)
	// Output: <span class="keyword">select</span> <span class="number">1</span> &lt; x; savepoint s
}

// On files that steered nothing, the only loss is the colour of a few words.
func TestOnlyRareWordsLoseTheirColour(t *testing.T) {
	span := regexp.MustCompile(`^<span class="(\w+)">([^<]*)</span>`)
	for language, file := range map[string]string{"sql": "system_views.sql", "css": "basic.css", "python": "shutil.py"} {
		data, err := os.ReadFile(filepath.Join("testdata", file))
		if err != nil {
			t.Fatal(err)
		}
		src, exact := string(data), gentest.Load(t, language+".lex")
		page, err := HTML(language, src)
		if err != nil {
			t.Fatal(err)
		}
		tokens, lost := 0, 0
		for p := range scan.New(exact.TokenMap, exact.Exact).Pieces(src) {
			want, text := strings.ToLower(exact.TokenMap.Names[p.Token]), html.EscapeString(src[p.Start:p.End])
			switch m := span.FindStringSubmatch(page); {
			case m != nil && m[1] == want && m[2] == text:
				text = m[0]
			case m != nil || !strings.HasPrefix(page, text) || want == "comment" || want == "string" || want == "number":
				t.Fatalf("%s: %q is a %s, but the page has %.60q", file, text, want, page)
			case want == "keyword" || want == "builtin":
				lost++
			}
			page = page[len(text):]
			if p.Returned {
				tokens++
			}
		}
		if lost == 0 || lost > tokens/50 {
			t.Errorf("%s: %d of %d tokens lose their colour", file, lost, tokens)
		}
	}
}

// After a keyword, \b ends the token where a name would go on. Only a shortcut can list such a word.
func TestAKeywordEndsBeforeADollar(t *testing.T) {
	if page, _ := HTML("sql", "SELECT$1 selects$1"); page != `<span class="keyword">SELECT</span>$<span class="number">1</span> selects$1` {
		t.Errorf("got %s", page)
	}
	if r, err := gentest.Load(t, "sql.lex").Lossless(); err != nil || r.Machine().Shortcuts == nil {
		t.Errorf("the spec no longer shows shortcuts (%v)", err)
	}
}

func TestBuildsForWebAssembly(t *testing.T) {
	if !draw.AllChecks {
		t.Skip("this compiles Go's library once more; set LEXSHRINK_TESTS=all")
	}
	cmd := exec.Command("go", "vet", "./wasm")
	cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
