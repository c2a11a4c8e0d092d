package emit

// The kinds and the modes of a spec.

import (
	"fmt"

	"github.com/dave/jennifer/jen"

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

// kinds declares the type Kind, with its constants and its method Literal.
func (w *writer) kinds(f *jen.File) {
	names := w.m.TokenMap.Names
	declare(f, "Kind says which rule a token matches.", jen.Type().Id("Kind").Add(unsigned(len(w.m.Kinds)-1)))
	declare(f, "The kinds: no match, the end of the input, and the rules in the order of the spec.", jen.Const().DefsFunc(func(g *jen.Group) {
		g.Id("KindInvalid").Id("Kind").Op("=").Iota()
		for k := 1; k < len(names); k++ {
			g.Id(w.kind(dfa.Kind(k)))
		}
	}))
	declare(f, "Inside the lexer, a rule that shares its name but acts differently has a kind of its own.", jen.Const().DefsFunc(func(g *jen.Group) {
		for k := len(names); k < len(w.m.Kinds); k++ {
			about := names[w.m.Kinds[k].Token]
			if back := w.m.Kinds[k].Back; back > 0 {
				about += fmt.Sprintf(", seen %s after its end", number.Plural(back, "step"))
			}
			g.Id(w.kind(dfa.Kind(k))).Id("Kind").Op("=").Lit(k).Comment(about)
		}
	}))

	var cases []jen.Code
	for k, text := range w.m.TokenMap.Literals {
		if text != "" {
			cases = append(cases, jen.Case(jen.Id(w.kind(dfa.Kind(k)))).Block(jen.Return(jen.Lit(text))))
		}
	}
	declare(f, `Literal returns the text of a kind that is one literal, and otherwise "".`,
		jen.Func().Params(jen.Id("k").Id("Kind")).Id("Literal").Params().String().Block(switchOn("k", cases), jen.Return(jen.Lit(""))))
}

// switchOn returns a switch statement, or nothing if it would have no case.
func switchOn(variable string, cases []jen.Code) jen.Code {
	if cases == nil {
		return jen.Null()
	}
	return jen.Switch(jen.Id(variable)).Block(cases...)
}

// mode returns the number of a mode, with its name if Go can spell it.
func (w *writer) mode(mode int) jen.Code {
	if constant := modeConstant(w.m.TokenMap.Spec.Modes, mode); constant != "" {
		return jen.Lit(mode).Commentf("/* %s */", constant[len("Mode"):])
	}
	return jen.Lit(mode)
}

// modes declares the type Mode, with its constants, and what else depends on the modes of the spec.
func (w *writer) modes(f *jen.File) {
	declare(f, "modeNumber is a mode, inside the lexer.", jen.Type().Id("modeNumber").Op("=").Add(unsigned(w.m.Modes()-1)))
	w.goals(f)
	if !hasModes(w.m) {
		return
	}
	names := w.m.TokenMap.Spec.Modes
	var constants, cases []jen.Code
	for mode, name := range names {
		if constant := modeConstant(names, mode); constant != "" {
			constants = append(constants, jen.Id(constant).Id("Mode").Op("=").Lit(mode))
		}
		cases = append(cases, jen.Case(jen.Lit(mode)).Block(jen.Return(jen.Lit(name))))
	}
	declare(f, "Mode says which rules apply.", jen.Type().Id("Mode").Add(unsigned(w.m.Modes()-1)))
	declare(f, "The modes: the rules outside any mode, and the others in the order of the spec.", jen.Const().Defs(constants...))
	declare(f, "String returns the name of the mode.", jen.Func().Params(jen.Id("m").Id("Mode")).Id("String").Params().String().Block(
		switchOn("m", cases),
		jen.Return(jen.Lit("Mode(").Op("+").Add(call("decimal", "uint(m)")).Op("+").Lit(")")),
	))
}

func (w *writer) goals(f *jen.File) {
	goals := w.m.TokenMap.Goals()
	returnKind := func(mode int) jen.Code { return jen.Return(jen.Id(w.kind(dfa.Kind(goals[mode])))) }
	var cases []jen.Code
	for mode, goal := range goals {
		if goal != goals[0] {
			cases = append(cases, jen.Case(w.mode(mode)).Block(returnKind(mode)))
		}
	}
	declare(f, `goalOf returns the kind that "more" text in a mode is likely to become.`,
		jen.Func().Id("goalOf").Params(jen.Id("mode").Int()).Id("Kind").Block(switchOn("mode", cases), returnKind(0)))
}
