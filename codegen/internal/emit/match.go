package emit

import "github.com/dave/jennifer/jen"

// walk returns the statements that take q over all of s.
func (w *writer) walk() jen.Code {
	if r := w.tables.Rows; r.Spare == 0 || r.Cells.Width != 8 {
		return w.x(`
			for i := 0; i < len(s); {
				if q < $leaves {
					return $KindInvalid
				}
				#
				q, i = next, i+`+w.stepSize()+`
			}`, w.step(nil))
	}
	steps := func(over string) jen.Code {
		return w.loop("i := 0; i < "+over+"; i++",
			w.x("column := @unsafe.Add(rows, int($class[rest[i]])*$states)"),
			w.x("q = int(*(*byte)(@unsafe.Add(column, q)))"),
		)
	}
	return lines(
		w.doc("Each step is one load. Only a long input is checked for the dead state on the way."),
		w.x("rows, rest := @unsafe.Pointer(@unsafe.StringData($rows)), s"),
		w.loop("; len(rest) > 64; rest = rest[64:]", steps("64"), w.when("q == 0", w.x("return $KindInvalid"))),
		steps("len(rest)"),
	)
}

func (w *writer) matchers() {
	start := num(w.tables.Starts[0])
	w.function("$Match returns the kind of all of s, or $KindInvalid.", "$Match(s string) $Kind",
		w.x("q := #", start),
		w.walk(),
		w.x("kind := "+w.kindOf("q")),
		only(w.hasBack(),
			w.x("i, end := len(s), len(s)"),
			w.stepOverEnd("kind, end"),
			w.when("end-$back(kind) != i", w.x("return $KindInvalid")),
		),
		w.repairAll(),
	)
	w.function("$MatchBytes is like $Match. It does not copy b.", "$MatchBytes(b []byte) $Kind",
		w.x("return $Match($string(b))"),
	)
	w.function("$Scan returns the kind and the length of the token at the start of s, or $KindInvalid and 0. No token is empty.",
		"$Scan(s string) ($Kind, int)",
		w.x("q, i := #, 0", start),
		w.x("kind, end := $KindInvalid, 0"),
		jen.For().Block(
			w.when("k := "+w.kindOf("q")+"; k != $KindInvalid", w.x("kind, end = k, i")),
			w.when("q < $leaves || uint(i) >= uint(len(s))", jen.Break()),
			w.step(nil),
			w.x("q, i = next, i+"+w.stepSize()),
		),
		w.stepOverEnd("kind, end"),
		only(w.hasBack(), w.x("end -= $back(kind)")),
		w.when("end == 0", w.x("return $KindInvalid, 0")),
		w.x("return #, end", w.finalKind("s, 0, end")),
	)
	w.function("$ScanBytes is like $Scan. It does not copy b.", "$ScanBytes(b []byte) ($Kind, int)",
		w.x("return $Scan($string(b))"),
	)
	if w.m.TokenMap.Spec.Anywhere {
		first := func(text string) jen.Code {
			return w.x("t := $NewLexer(" + text + ").Next()\nreturn t, t.Kind != $KindEOF")
		}
		w.offer("Find", "$Find returns the first match in s that is not skipped, and whether there is one.", "$Find(s string) ($Token, bool)", first("s"))
		w.offer("FindBytes", "$FindBytes is like $Find. It does not copy b.", "$FindBytes(b []byte) ($Token, bool)", first("$string(b)"))
	}
}
