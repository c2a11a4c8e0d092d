package tables_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
)

func words(n int) string {
	r := rand.New(rand.NewPCG(1, 2))
	var all []string
	for range n {
		all = append(all, fmt.Sprintf("%x", r.Uint32()))
	}
	return "'" + strings.Join(all, "|") + "'"
}

func TestEachLayoutReadsBack(t *testing.T) {
	for spec, has := range map[string]func(*tables.Tables) bool{
		"A = '[a-c]{9}x*'":                      func(t *tables.Tables) bool { return t.Rows.Spare > 0 },
		"A = " + words(20):                      func(t *tables.Tables) bool { return t.Rows.IsComb() && t.Lists == nil },
		"A = " + words(400) + "\nB = '\\w+'":    func(t *tables.Tables) bool { return t.Lists != nil },
		"A = " + words(3000) + "\nB = '<.*>'":   func(t *tables.Tables) bool { return t.Stream != nil && t.FailingLoops.Count > 0 },
		"A = '\\pL+'\nB = '[0-9]+' !/ '\\.\\.'": func(t *tables.Tables) bool { return t.Wide > 0 && t.End > 0 },
	} {
		m := testspec.Machine(t, spec)
		laidOut := tables.New(m, heat.Guess(m))
		if d, err := laidOut.Decode(); err != nil || d.String() != m.DFA.String() || !has(laidOut) {
			t.Errorf("%.40s: the DFA changes, or has another layout (%v)", spec, err)
		}
	}
}

func TestAStreamHoldsAChainAsItsText(t *testing.T) {
	const count, length = 3000, 8
	m := testspec.Machine(t, "A = "+words(count))
	if size := tables.New(m, heat.Guess(m)).Size(); size > count*length {
		t.Errorf("%d bytes for %d of text", size, count*length)
	}
}
