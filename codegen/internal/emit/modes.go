package emit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/regex"
)

// The stack of modes is part of the Lexer's value, so that a copy has its own.
// Beyond nearModes levels, the oldest half moves to a list that never changes, and
// that copies can therefore share. Moving half keeps a lexer that goes up and down
// at that depth from allocating each time.

const nearModes = 32

func hasModes(m *machine.Machine) bool {
	spec := m.TokenMap.Spec
	return m.Modes() > 1 || len(spec.ElsePop) > 0 || slices.ContainsFunc(spec.Rules, func(r regex.Rule) bool { return r.Action != regex.Stay })
}

func (w *writer) modeType() string { return unsigned(w.m.Modes() - 1) }

// mode returns the number of a mode, with its name.
func (w *writer) mode(mode int) jen.Code {
	return jen.Op(fmt.Sprintf("%d /* %s */", mode, strings.TrimPrefix(modeConstant(w.m.TokenMap.Spec.Modes, mode), "Mode")))
}

// leaves returns the condition that the mode says "else pop" and has popped, or nil.
func (w *writer) leaves() *jen.Statement {
	return only(w.leavingModes() != nil, w.x("(#) && l.pop()", w.leavingModes()))
}

// leavingModes returns the condition that the mode says "else pop", or nil.
func (w *writer) leavingModes() *jen.Statement {
	var tests []jen.Code
	for mode := range w.m.Modes() {
		if w.m.TokenMap.Spec.ElsePop[mode] {
			tests = append(tests, w.x("l.mode == #", w.mode(mode)))
		}
	}
	return only(tests != nil, jen.Custom(jen.Options{Separator: "||"}, tests...))
}

func (w *writer) modes() {
	if !hasModes(w.m) {
		return
	}
	names := w.m.TokenMap.Spec.Modes
	if w.offers("Mode") {
		w.declare("$Mode says which rules apply.", w.x("type $Mode "+w.modeType()))
		w.declare("The modes: the rules outside any mode, and the others in the order of the spec.", jen.Const().DefsFunc(func(g *jen.Group) {
			for mode := range names {
				name := jen.Id("_")
				if constant := modeConstant(names, mode); constant != "" && w.offers(constant) {
					name = jen.Id(w.name(constant))
				}
				g.Add(name, only(mode == 0, w.x("$Mode = iota")))
			}
		}))
		var cases []jen.Code
		for mode, name := range names {
			cases = append(cases, jen.Case(num(mode)).Block(jen.Return(jen.Lit(name))))
		}
		w.offer("Mode.String", "String returns the name of the mode.", "(m $Mode) String() string",
			jen.Switch(jen.Id("m")).Block(cases...),
			w.x(`return "Mode(" + $decimal(uint(m)) + ")"`),
		)
		if w.offers("panic") {
			w.function("$checked returns the number of a mode, which must exist.", "$checked(m $Mode) "+w.modeType(),
				jen.If(w.x("int(m) >= #", num(len(names)))).Block(w.x(`panic("the lexer has no mode " + $decimal(uint(m)))`)),
				w.x("return "+w.modeType()+"(m)"),
			)
		}
	}
	w.modeMethods("l", "Lexer", "l")
	half, ring := fmt.Sprintf("[%d]%s", nearModes/2, w.modeType()), num(nearModes-1)
	w.declare("$frame holds modes that lie deep in the stack. It never changes, so copies of a lexer share it.",
		w.x("type $frame struct {\n~modes "+half+"\n~below *$frame\n}"))
	w.function("~restack moves half of a full ring to a frame, or a frame into an empty ring.", "(l *$Lexer) ~restack()", w.x(`
		if l.depth > l.spilled {
			l.frames = &$frame{*(*`+half+`)(l.stack[l.spilled&#:]), l.frames}
			l.spilled += #
		} else {
			l.spilled -= #
			*(*`+half+`)(l.stack[l.spilled&#:]), l.frames = l.frames.modes, l.frames.below
		}`, num(nearModes/2), num(nearModes/2), num(nearModes/2), num(nearModes/2)))
	w.function("~push enters a mode, and notes the one to return to.", "(l *$Lexer) ~push(mode "+w.modeType()+")", w.x(`
		if l.depth-l.spilled == len(l.stack) {
			l.restack()
		}
		l.stack[l.depth&#], l.mode = l.mode, mode
		l.depth++`, ring))
	w.function("~pop returns to the mode before the last push, and reports whether there was one.", "(l *$Lexer) ~pop() bool", w.x(`
		if l.depth == 0 {
			return false
		}
		if l.depth == l.spilled {
			l.restack()
		}
		l.depth--
		l.mode = l.stack[l.depth&#]
		return true`, ring))
}

// modeMethods declares the methods of a type whose receiver reaches a Lexer as lexer.
func (w *writer) modeMethods(receiver, typ, lexer string) {
	for _, m := range []struct{ name, doc, signature, body string }{
		{"Mode", "returns the mode in which Next will go on.", "() $Mode", "return $Mode(%s.mode)"},
		{"Depth", "returns how many modes there are to return to.", "() int", "return %s.depth"},
		{"Push", `enters a mode, as "-> push" does. It panics if m is no mode of the spec.`, "(m $Mode)", "%s.push($checked(m))"},
		{"Pop", "returns to the mode before the last push, and reports whether there was one.", "() bool", "return %s.pop()"},
		{"Switch", `replaces the mode, as "-> switch" does. It panics if m is no mode of the spec.`, "(m $Mode)", "%s.mode = $checked(m)"},
	} {
		w.offer(typ+"."+m.name, m.name+" "+m.doc, fmt.Sprintf("(%s *$%s) %s%s", receiver, typ, m.name, m.signature), w.x(fmt.Sprintf(m.body, lexer)))
	}
}
