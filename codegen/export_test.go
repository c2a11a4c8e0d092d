package codegen

import (
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
)

// Features says, for each form of table and each fast path, whether l uses it.
func (l *Layout) Features() map[string]bool {
	t, p := l.tables, l.direct
	lists := t.lists != nil
	word := func(is func(*wordTable) bool) bool { return slices.ContainsFunc(l.words, is) }
	f := map[string]bool{
		"grid":                 !lists && !t.rows.isComb() && t.rows.spare == 0,
		"grid with spare rows": t.rows.spare > 0,
		"comb":                 !lists && t.rows.isComb(),
		"comb and lists":       lists && t.rows.isComb(),
		"grid and lists":       lists && !t.rows.isComb(),
		"wide rows":            !t.rows.isComb() && t.rows.cells.width > 8,
		"lists with spans":     lists && t.lists.span.width > 0,
		"lists without spans":  lists && t.lists.span.width == 0,
		"lists with models":    lists && t.lists.like.width > 0,
		"wide kinds":           t.kinds.width == 16,
		"packed kinds":         t.kinds.width%8 != 0,
		"kinds cut short":      t.withKinds < t.count,
		"memo":                 t.risky.count > 0,
		"no memo":              t.risky.count == 0,
		"no direct code":       p.first.width == 0,
		"first by byte":        p.first.width > 0 && !p.byClass,
		"first by class":       p.first.width > 0 && p.byClass,
		"wide first":           p.first.width > 8,
		"operators":            p.operatorRows > 0,
		"dropped space":        p.dropSpace,
		"modes":                len(t.starts) > 1,
		"small hash":           word(func(w *wordTable) bool { return w.scatter.width == 0 }),
		"displaced hash":       word(func(w *wordTable) bool { return w.scatter.width > 0 }),
		"key of the head":      word(func(w *wordTable) bool { return w.form == keyHead && w.longest > wordBytes }),
		"key of both ends":     word(func(w *wordTable) bool { return w.form == keyEnds }),
		"key of all bytes":     word(func(w *wordTable) bool { return w.form == keyAll }),
		"coarse folding":       word(func(w *wordTable) bool { return w.coarse }),
		"exact folding":        word(func(w *wordTable) bool { return w.fold && !w.coarse }),
		"two word tables":      len(l.words) > 1,
	}
	for _, name := range []string{"spelled word", "run by ranges", "run by stops", "run over high bytes", "run by bytes"} {
		f[name] = false
	}
	for q := range p.has {
		spelled, _ := p.spelling(q)
		loop := bytesWhere(p.DFA, q, func(t dfa.State) bool { return t == q })
		test := newWordTest(loop)
		switch {
		case spelled != "":
			f["spelled word"] = true
		case loop.empty():
		case loop.share() < longRun:
			f["run by bytes"] = true
		case test.highGoesOn:
			f["run over high bytes"] = true
		case len(test.stops) > 0:
			f["run by stops"] = true
		default:
			f["run by ranges"] = true
		}
	}
	return f
}

// Tables returns pointers to the data of the tables that l has, to spoil them.
func (l *Layout) Tables() map[string]*string {
	all := map[string]*string{"class": &l.tables.class.data, "kinds": &l.tables.kinds.data, "rows": &l.tables.rows.cells.data, "first": &l.direct.first.data}
	if lists := l.tables.lists; lists != nil {
		all["to"] = &lists.to.data
	}
	for _, w := range l.words {
		all["text"] = &w.text
	}
	return all
}
