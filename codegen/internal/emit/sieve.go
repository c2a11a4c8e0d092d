package emit

import (
	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
)

func (w *writer) openings() {
	o := w.plan.Openings
	if o == nil {
		return
	}
	w.function("$opening returns the first offset from i on at which a match may start, or one too near the end to tell.",
		"$opening(s string, i int) int", w.x(`
		for ; i+# <= len(s); i++ {
			bit := (# | #) * # >> #
			if $openings[bit>>3]>>(bit&7)&1 != 0 {
				break
			}
		}
		return i`, num(direct.OpeningBytes), w.load(direct.OpeningBytes, "s", "i"), hex(direct.OpeningFold), hex(direct.OpeningMultiplier), num(o.Shift)))
}

func (w *writer) sieve() {
	sieve := w.plan.Sieve
	if sieve == nil {
		return
	}
	var skip *jen.Statement
	if t := sieve.Skip; t != nil {
		skip = w.loop("; q == idle && i+8 < len(s); i += 8", w.x("w := #", w.load(8, "s", "i")), w.stopAt(t))
	}
	w.function("~sift returns the first offset from i on at which a match may start. It notes how far it has read, since to sift that text again would take quadratic time.",
		"(l *$Lexer) ~sift(i int) int", w.x(`
		s, start, idle := l.src, i, #
		if idle == 0 {
			return i
		}
		#
		q, cells := idle, @unsafe.Pointer(@unsafe.StringData($sieve))
		for ; uint(i) < uint(len(s)) && q != 0; i++ {
			#
			if q == idle { // no attempt is under way
				start = i
			}
			column := @unsafe.Add(cells, int($sieveClass[s[i]])*#)
			q = int(*(*byte)(@unsafe.Add(column, q)))
		}
		if l.sifted = i; q == idle {
			start = i
		}
		#
		return start`,
			w.cell("int", "idle", sieve.Idle, pick(w.m.Modes() > 1, "l.mode", "0")),
			only(w.hasMore(), w.x("from := i")),
			skip, num(sieve.States),
			only(w.hasMore(), w.when("l.pending > 0", w.x("l.pending += start - from"))),
		))
}
