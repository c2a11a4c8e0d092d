package emit

import (
	"fmt"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// kind returns the constant for a kind.
func (w *writer) kind(k dfa.Kind) string {
	if names := w.m.TokenMap.Names; int(k) < len(names) {
		return "Kind" + casefold.Capitalize(names[k])
	}
	return fmt.Sprint("variant", k)
}

// token returns the constant for the kind of token that a kind gives.
func (w *writer) token(k dfa.Kind) string { return w.kind(dfa.Kind(w.m.Kinds[k].Token)) }

// kinds returns the type Kind, with its constants and its method Literal.
func (w *writer) kinds() string {
	var c code
	names := w.m.TokenMap.Names
	c.printf(`
		// Kind says which rule a token matches.
		type Kind %s

		// The kinds: no match, the end of the input, and the rules in the order of the spec.
		const (
		KindInvalid Kind = iota`, unsigned(len(w.m.Kinds)-1))
	for k := 1; k < len(names); k++ {
		c.add(w.kind(dfa.Kind(k)))
	}
	c.add(")\n\n// Inside the lexer, a rule that shares its name but acts differently has a kind of its own.\nconst (")
	for k := dfa.Kind(len(names)); int(k) < len(w.m.Kinds); k++ {
		about := names[w.m.Kinds[k].Token]
		if back := w.m.Kinds[k].Back; back > 0 {
			about += fmt.Sprintf(", seen %s after its end", number.Plural(back, "step"))
		}
		c.printf("%s Kind = %d // %s", w.kind(k), k, about)
	}
	c.printf(`)

		// Literal returns the text of a kind that is one literal, and otherwise "".
		func (k Kind) Literal() string {`)
	var cases code
	for k, literal := range w.m.TokenMap.Literals {
		if literal != "" {
			cases.printf("case %s:\nreturn %q", w.kind(dfa.Kind(k)), literal)
		}
	}
	if cases.Len() > 0 {
		c.printf("switch k {\n%s}", cases.String())
	}
	c.add("return \"\"\n}")
	return c.String()
}

// mode returns the number of a mode, with its name if Go can spell it.
func (w *writer) mode(mode int) string {
	if constant := modeConstant(w.m.TokenMap.Spec.Modes, mode); constant != "" {
		return fmt.Sprintf("%d /* %s */", mode, constant[len("Mode"):])
	}
	return fmt.Sprint(mode)
}

// modes returns the type Mode, with its constants, and what else depends on the modes of the spec.
func (w *writer) modes() string {
	var c code
	c.printf(`
		// modeNumber is a mode, inside the lexer.
		type modeNumber = %s

		// goalOf returns the kind that "more" text in a mode is likely to become.
		func goalOf(mode int) Kind {`, unsigned(w.m.Modes()-1))
	goals := w.m.TokenMap.Goals()
	for mode, goal := range goals {
		if goal != goals[0] {
			c.when("mode == "+w.mode(mode), "return "+w.kind(dfa.Kind(goal)))
		}
	}
	c.printf("return %s\n}", w.kind(dfa.Kind(goals[0])))
	if !hasModes(w.m) {
		return c.String()
	}

	names := w.m.TokenMap.Spec.Modes
	c.printf("%s", "\n// Mode says which rules apply.\ntype Mode "+unsigned(w.m.Modes()-1))
	c.add("\n// The modes: the rules outside any mode, and the others in the order of the spec.\nconst (")
	for mode := range names {
		if constant := modeConstant(names, mode); constant != "" {
			c.printf("%s Mode = %d", constant, mode)
		}
	}
	c.add(")\n\n// String returns the name of the mode.\nfunc (m Mode) String() string {\nswitch m {")
	for mode, name := range names {
		c.printf("case %d:\nreturn %q", mode, name)
	}
	c.add("}\nreturn \"Mode(\" + decimal(uint(m)) + \")\"\n}")
	return c.String()
}
