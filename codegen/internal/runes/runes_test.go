package runes_test

import (
	"testing"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
	"github.com/lexshrink/lexshrink/dfa"
)

func TestClassesFollowUnicode(t *testing.T) {
	m := testspec.Machine(t, `A = '\pL+'`+"\n"+`B = '\p{Nd}'`+"\nC = '.'")
	if m.Runes.Classes != 4 || m.DFA.States() != 4 {
		t.Fatalf("%d classes and %d states", m.Runes.Classes, m.DFA.States())
	}
	examples := []rune{'é', '٣', '€'}
	for r := rune(utf8.RuneSelf); r <= unicode.MaxRune; r++ {
		like := examples[2]
		if unicode.IsLetter(r) {
			like = examples[0]
		} else if unicode.IsDigit(r) {
			like = examples[1]
		}
		if utf8.ValidRune(r) && m.Runes.Class(r) != m.Runes.Class(like) {
			t.Fatalf("%U is not in the class of %c", r, like)
		}
	}
}

func TestExpandUndoesExtract(t *testing.T) {
	for spec, hasTable := range map[string]bool{
		`A = '\pL{1,3}'`:                     true,
		`A = '[а-я]+' | "ёж" | '\x{10000}.'`: true,
		`A = '\pL+' !/ '\pN'`:                true,
		`A = '"[^"]*"'`:                      false,
		`A = "é" | "ü"`:                      false,
		"encoding bytes\nA = '[^a]+'":        false,
	} {
		m := testspec.Machine(t, spec)
		d, err := m.Runes.Expand(m.DFA)
		if err != nil || d.Minimize().String() != m.Bytes.String() || hasTable && m.Runes == nil {
			t.Errorf("%s: the DFA changes, or has no table (%v)", spec, err)
		}
	}
}

func TestAny(t *testing.T) {
	for spec, want := range map[string]bool{`A = '[^a]+'`: true, `A = '[^é]+'`: false, `A = '.x' | '\pLy'`: false, `A = '.' '\pL+'`: true} {
		m := testspec.Machine(t, spec)
		if got := m.Runes.Any(m.DFA, m.DFA.Starts()[0]) != dfa.Dead; got != want {
			t.Errorf("%s: got %v", spec, got)
		}
	}
}
