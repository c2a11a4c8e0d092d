package emit

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// kind returns the constant for a kind.
func (w *writer) kind(k dfa.Kind) *jen.Statement {
	if names := w.m.TokenMap.Names; int(k) < len(names) {
		return jen.Id(w.name("Kind" + casefold.Capitalize(names[k])))
	}
	return jen.Id(w.name(fmt.Sprint("variant", k)))
}

// token returns the constant for the kind of token that a kind gives.
func (w *writer) token(k dfa.Kind) *jen.Statement { return w.kind(dfa.Kind(w.m.Kinds[k].Token)) }

func (w *writer) hasVariants() bool { return len(w.m.Kinds) > len(w.m.TokenMap.Names) }

func (w *writer) hasBack() bool { return w.m.Any(func(k machine.Kind) bool { return k.Back > 0 }) }

// joined returns some names as one string, and where each starts and ends.
func joined(names []string) (string, cells.Table) {
	ends := []int{0}
	for _, name := range names {
		ends = append(ends, ends[len(ends)-1]+len(name))
	}
	return strings.Join(names, ""), cells.Fast(ends)
}

func (w *writer) kinds() {
	names := w.m.TokenMap.Names
	w.declare("$Kind says which rule a token matches.", w.x("type $Kind "+unsigned(len(w.m.Kinds)-1)))
	w.declare("The kinds: no match, the end of the input, and the rules in the order of the spec.",
		jen.Const().DefsFunc(func(g *jen.Group) {
			g.Add(w.x("$KindInvalid $Kind = iota"))
			for k := 1; k < len(names); k++ {
				g.Add(w.kind(dfa.Kind(k)))
			}
		}))
	if w.hasVariants() {
		w.declare("Inside the lexer, a rule that shares its name but acts differently has a kind of its own.",
			jen.Const().DefsFunc(func(g *jen.Group) {
				for k := dfa.Kind(len(names)); int(k) < len(w.m.Kinds); k++ {
					about := names[w.m.Kinds[k].Token]
					if back := w.m.Kinds[k].Back; back > 0 {
						about += fmt.Sprintf(", seen %s after its end", number.Plural(back, "step"))
					}
					g.Add(w.x("# $Kind = #", w.kind(k), num(int(k)))).Comment(about)
				}
			}))
	}
	_, ends := joined(names)
	w.function("String returns the name of the rule.", "(k $Kind) String() string", w.x(`
		if i := int(k); uint(i) < # {
			return $names[#:#]
		}
		return "Kind(" + $decimal(uint(k)) + ")"`,
		num(len(names)), w.cell("int", "nameEnds", ends, "i"), w.cell("int", "nameEnds", ends, "i+1")))
	w.function("$decimal writes a number.", "$decimal(n uint) string", w.x(`
		digits := string(rune('0' + n%10))
		for n /= 10; n > 0; n /= 10 {
			digits = string(rune('0'+n%10)) + digits
		}
		return digits`))
	var cases []jen.Code
	for k, literal := range w.m.TokenMap.Literals {
		if literal != "" {
			cases = append(cases, jen.Case(w.kind(dfa.Kind(k))).Block(jen.Return(jen.Lit(literal))))
		}
	}
	w.offer("Kind.Literal", `Literal returns the text of a kind that is one literal, and otherwise "".`, "(k $Kind) Literal() string",
		only(cases != nil, jen.Switch(jen.Id("k")).Block(cases...)),
		w.x(`return ""`),
	)
}
