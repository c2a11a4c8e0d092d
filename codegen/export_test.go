package codegen

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// Features says, for each form of table and each fast path, whether l uses it.
func (l *Layout) Features() map[string]bool {
	m, t, p := l.lexer.Machine, l.lexer.Tables, l.lexer.Plan
	lists := t.Lists != nil
	word := func(is func(*wordhash.Table) bool) bool { return slices.ContainsFunc(l.lexer.Words, is) }
	block := func(is func(*direct.Block) bool) bool { return slices.ContainsFunc(p.Blocks, is) }
	entry := func(is func(direct.Entry) bool) bool { return slices.ContainsFunc(p.Entries, is) }
	accepts := func(such func(machine.Kind) bool) bool {
		is := func(a direct.Action) bool { return a.Op == direct.Accept && such(m.Kinds[a.Kind]) }
		return entry(func(e direct.Entry) bool { return is(e[0]) }) || block(func(b *direct.Block) bool {
			return is(b.Otherwise) || slices.ContainsFunc(b.Ways, func(w direct.Way) bool { return is(w.Then) })
		})
	}
	return map[string]bool{
		"grid":                  !lists && !t.Rows.IsComb() && t.Rows.Spare == 0,
		"grid with spare rows":  t.Rows.Spare > 0,
		"comb":                  !lists && t.Rows.IsComb(),
		"comb and lists":        lists && t.Rows.IsComb(),
		"grid and lists":        lists && !t.Rows.IsComb(),
		"wide rows":             !t.Rows.IsComb() && t.Rows.Cells.Width > 8,
		"lists with extents":    lists && t.Lists.Extent.Width > 0,
		"lists without extents": lists && t.Lists.Extent.Width == 0,
		"lists with models":     lists && t.Lists.Like.Width > 0,
		"stream":                t.Stream != nil,
		"stream and runes":      t.Stream != nil && m.Runes != nil,
		"wide kinds":            t.Kinds.Width == 16,
		"packed kinds":          t.Kinds.Width%8 != 0,
		"kinds cut short":       t.WithKinds < t.Count,
		"end of the input":      t.End > 0,
		"runes by table":        m.Runes.Size() > 0,
		"text in one state":     len(p.Texts()) == 1,
		"text in several":       len(p.Texts()) > 1,
		"runes and lists":       m.Runes != nil && lists,
		"over 64 rune classes":  m.Runes != nil && m.Runes.Classes > 64,
		"runs in Next":          t.Runs.Bounds != "" && !p.HasAllRuns,
		"runs in Match only":    t.Runs.Bounds != "" && p.HasAllRuns,
		"memo":                  t.FailingLoops.Count > 0,
		"no memo":               t.FailingLoops.Count == 0,
		"no direct code":        p.First.Width == 0,
		"first by byte":         p.First.Width > 0 && !p.ByClass,
		"first by class":        p.First.Width > 0 && p.ByClass,
		"wide first":            p.First.Width > 8,
		"dropped space":         p.SpaceModes == 1<<m.Modes()-1,
		"dropped in some mode":  p.SpaceModes != 0 && p.SpaceModes != 1<<m.Modes()-1,
		"dropped in a line":     p.SpaceInLine,
		"blanks":                p.Blanks.Width > 0 && m.Modes() == 1,
		"blanks by mode":        p.Blanks.Width > 0 && m.Modes() > 1,
		"starting in a leaf":    slices.Min(t.Starts) < t.Leaves,
		"modes":                 m.Modes() > 1,
		"looking behind":        entry(direct.Entry.LooksBehind),
		"leaving a mode":        entry(func(e direct.Entry) bool { return e[0].Op == direct.Leave }),
		"direct push":           accepts(func(k machine.Kind) bool { return k.Action == regex.Push }),
		"direct pop":            accepts(func(k machine.Kind) bool { return k.Action == regex.Pop }),
		"direct switch":         accepts(func(k machine.Kind) bool { return k.Action == regex.Switch }),
		"direct more":           accepts(func(k machine.Kind) bool { return k.More }),
		"direct lookahead":      accepts(func(k machine.Kind) bool { return k.Back > 0 }),
		"chain of one word":     block(func(b *direct.Block) bool { return b.Chain != nil && b.Chain.Fails.X.X.X == nil }),
		"chain of sets":         block(func(b *direct.Block) bool { return b.Chain != nil && b.Chain.Fails.X.X.X != nil }),
		"run by words":          block(func(b *direct.Block) bool { return b.Run.Words != nil && b.Run.Bytes == nil }),
		"run over high bytes":   block(func(b *direct.Block) bool { return b.Run.Words != nil && b.Run.Words.Passes[0xff] }),
		"run by bytes":          block(func(b *direct.Block) bool { return b.Run.Words == nil && b.Run.Bytes != nil }),
		"run of spaces":         block(func(b *direct.Block) bool { return b.Run.Words != nil && b.Run.Bytes != nil }),
		"run of runes":          block(func(b *direct.Block) bool { return b.Runes != nil && b.Runes.Loop != 0 }),
		"first rune":            block(func(b *direct.Block) bool { return b.Start }),
		"a name that stands in": block(func(b *direct.Block) bool {
			return b.Guard != nil && b.Ways == nil && b.Guard.Set[0xff] && m.DFA.Step(b.State, 0xc5) == dfa.Dead && m.Runes == nil
		}),
		"alphabets":            p.Alphabets.Width > 0,
		"guarded lookup":       len(p.Listed) > 0,
		"common letters":       p.Letters != nil,
		"sieve":                p.Sieve != nil && p.Sieve.Skip == nil,
		"long openings":        p.Openings != nil && p.Openings.Long.Bits.Width > 0,
		"openings":             p.Openings != nil,
		"sieve that skips":     p.Sieve != nil && p.Sieve.Skip != nil,
		"small hash":           word(func(w *wordhash.Table) bool { return w.Scatter.Width == 0 }),
		"displaced hash":       word(func(w *wordhash.Table) bool { return w.Scatter.Width > 0 }),
		"key of the head":      word(func(w *wordhash.Table) bool { return w.Form == wordhash.KeyHead && w.Longest > 8 }),
		"key of both ends":     word(func(w *wordhash.Table) bool { return w.Form == wordhash.KeyEnds }),
		"key of all bytes":     word(func(w *wordhash.Table) bool { return w.Form == wordhash.KeyAll }),
		"coarse folding":       word(func(w *wordhash.Table) bool { return w.Coarse }),
		"exact folding":        word(func(w *wordhash.Table) bool { return w.Fold && !w.Coarse }),
		"shortcuts":            m.Shortcuts != nil && !m.Shortcuts.Prefixes,
		"shortcuts by prefix":  m.Shortcuts != nil && m.Shortcuts.Prefixes,
		"tight tables":         m.TightTables,
		"run to the end":       block(func(b *direct.Block) bool { return b.Run.Last != nil }),
		"packed classes":       t.Class.Width < 8,
		"closings in the DFA":  m.Any(func(k machine.Kind) bool { return k.IsClosed }) && l.lexer.Spans == nil,
		"closings seen late":   m.Any(func(k machine.Kind) bool { return k.IsClosed && k.Back > 0 }),
		"closings in rows":     l.lexer.Spans != nil && l.lexer.Spans.RowCount > 0,
		"closings in lists":    l.lexer.Spans != nil && l.lexer.Spans.RowCount == 0,
		"wide word characters": m.WideWords() != nil,
		"gaps up to one byte":  p.Gaps != nil && slices.ContainsFunc(p.Gaps.Skips, func(s direct.Skip) bool { return s.Test == nil }),
		"direct gaps":          p.PassesGaps(),
		"gaps by words":        p.Gaps != nil && slices.ContainsFunc(p.Gaps.Skips, func(s direct.Skip) bool { return s.Test != nil }),
		"gaps up to a text":    p.Gaps != nil && p.Gaps.StopsAtText.Width > 0,
		"parameters":           len(m.Recalled) > 0,
		"two word tables":      len(l.lexer.Words) > 1,
	}
}

// Tables returns pointers to the data of the tables that l has, to spoil them.
func (l *Layout) Tables() map[string]*string {
	t := l.lexer.Tables
	all := map[string]*string{"class": &t.Class.Data, "kinds": &t.Kinds.Data, "rows": &t.Rows.Cells.Data, "runs": &t.Runs.Bounds, "first": &l.lexer.Plan.First.Data}
	if r := l.lexer.Machine.Runes; r.Size() > 0 {
		all["rune blocks"] = &r.Mid.Data
	}
	for _, w := range l.lexer.Words {
		all["text"] = &w.Text
	}
	return all
}
