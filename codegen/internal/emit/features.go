package emit

import (
	"maps"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/regex"
)

// features returns the value of each feature of the skeleton, where standin.go says what
// they mean. Those of a word table are in words.go.
func (w *writer) features() map[string]bool {
	m, spec, t, p := w.m, w.m.TokenMap.Spec, w.tables, w.plan
	hasWay := func(such func(tagged.Way) bool) bool {
		return w.spans != nil && slices.ContainsFunc(w.spans.Set.Ways, such)
	}
	features := map[string]bool{
		"readsBytes":       spec.Bytes,
		"searches":         spec.Anywhere,
		"mayBeInvalid":     !spec.Anywhere || hasModes(m) || w.hasMore() || m.TokenMap.HasClosings(),
		"hasModes":         hasModes(m),
		"hasEffects":       m.Effects().Kinds > 0,
		"hasActions":       m.Any(func(k machine.Kind) bool { return k.Action != regex.Stay }),
		"hasMore":          w.hasMore(),
		"hasElsePop":       m.ElsePops().Width > 0,
		"hasEndRules":      slices.Max(m.AtEnd) != dfa.None,
		"looksBehind":      m.LooksBehind(),
		"hasLookahead":     m.Any(func(k machine.Kind) bool { return k.Back > 0 }),
		"readsEnd":         t.End > 0,
		"hasVariants":      w.hasVariants(),
		"hasClosings":      m.TokenMap.HasClosings(),
		"searchesClosings": m.TokenMap.HasClosings() && w.spans != nil,
		"hasRepeats":       slices.ContainsFunc(spec.Rules, func(r regex.Rule) bool { return r.Closing != nil && r.Closing.Group != "" }),
		"hasGaps":          p.Gaps != nil,
		"hasGapRules":      m.InGaps().Width > 0,
		"gapsStopAtText":   p.Gaps != nil && p.Gaps.StopsAtText.Width > 0,
		"hasLists":         w.lists.Actions.Width > 0,
		"hasElseLists":     w.lists.Else.Width > 0,
		"hasParameters":    len(spec.Parameters) > 0,
		"givesLiterals":    w.lists.Texts != "",
		"givesGroups":      m.Tagged != nil && len(m.Tagged.Passes) > 0,
		"hasRecalls":       len(m.Recalled) > 0,
		"matchesFirst":     spec.First,
		"closingsRecall":   hasWay(func(way tagged.Way) bool { return way.Recalls && way.Head != 0 }),
		"closingsFold":     hasWay(func(way tagged.Way) bool { return way.Folds && way.Head != 0 }),
		"repeatsFold":      hasWay(func(way tagged.Way) bool { return way.Folds }),
		"groupsRecall":     w.groupsRecall(),
		"hasWideWords":     m.TokenMap.Words.AreWide(),

		"hasStarts":       t.StartStates.Width > 0,
		"mayStartInLeaf":  slices.Min(t.Starts) < t.Leaves || len(m.Recalled) > 0,
		"allInRows":       t.Lists == nil && t.Stream == nil,
		"hasAllColumns":   t.Columns == t.Classes,
		"hasSpareRows":    t.Rows.Spare > 0,
		"hasDenseRows":    t.Rows.Spare > 0 && t.Rows.Cells.Width == 8,
		"hasComb":         t.Rows.IsComb(),
		"hasExtents":      t.Lists != nil && t.Lists.Extent.Width > 0,
		"hasModels":       t.Lists != nil && t.Lists.Like.Width > 0,
		"hasStream":       t.Stream != nil,
		"allHaveKinds":    t.WithKinds == t.Count && t.Stream == nil,
		"hasDirectCode":   w.hasDirect(),
		"hasBlanks":       p.Blanks.Width > 0,
		"hasRuns":         t.Runs.Bounds != "",
		"nextHasRuns":     t.Runs.Bounds != "" && !p.HasAllRuns,
		"hasRunes":        m.Runes != nil,
		"hasLongFailures": t.FailingLoops.Count > 0,
		"hasLookups":      len(m.Repairs) > 0,
		"hasShortcuts":    m.Shortcuts != nil,
		"listsPrefixes":   m.Shortcuts != nil && m.Shortcuts.Prefixes,
		"hasSieve":        p.Sieve != nil,
		"sieveSkips":      p.Sieve != nil && p.Sieve.Skip != nil,
		"hasLongOpenings": p.Openings != nil && p.Openings.Long.Bits.Width > 0,
		"holdsTokens":     p.PassesGaps(),
		"hasOpenings":     p.Openings != nil,

		"hasReader": w.opt.Reader,
		"hasGroups": w.hasGroups(),
		"canMake":   w.Offers("make"),
	}
	if s := w.spans; s != nil {
		maps.Copy(features, map[string]bool{
			"spansLookBehind":   s.Set.LooksBehind(),
			"spansHaveRows":     s.RowCount > 0,
			"spansHaveLists":    s.ListTargets.Width > 0,
			"spansHaveMoves":    s.MoveStarts.Width > 0,
			"spansHaveRuns":     s.Runs.Bounds != "",
			"hasCutters":        w.cuts != nil,
			"hasRunWords":       s.RunWords != "",
			"mayEndInCharacter": s.Set.MayEndInCharacter,
			"hasOwnMatches":     slices.ContainsFunc(s.Set.Ways, func(way tagged.Way) bool { return way.Own != 0 }),
		})
	}
	return features
}

func (w *writer) hasGroups() bool { return w.spans != nil && len(w.spans.Set.Kinds) > 0 }

// taggedSet returns the automata for groups and closings, or nil.
func (w *writer) taggedSet() *tagged.Set {
	if w.spans == nil {
		return nil
	}
	return w.spans.Set
}

// groupsRecall reports whether some kind with groups matches a parameter.
func (w *writer) groupsRecall() bool {
	return w.spans != nil && slices.ContainsFunc(w.spans.Set.Kinds, func(k tagged.Kind) bool {
		return slices.ContainsFunc(w.spans.Set.Ways[k.FirstWay:k.PastWay], func(way tagged.Way) bool { return way.Recalls })
	})
}

func hasModes(m *machine.Machine) bool {
	spec := m.TokenMap.Spec
	return m.Modes() > 1 || len(spec.ElsePop)+len(spec.Else) > 0 || slices.ContainsFunc(spec.Rules, func(r regex.Rule) bool { return r.Action != regex.Stay })
}

func (w *writer) hasMore() bool { return w.m.Any(func(k machine.Kind) bool { return k.More }) }

func (w *writer) hasVariants() bool { return len(w.m.Kinds) > len(w.m.TokenMap.Names) }

func (w *writer) hasDirect() bool { return w.plan.First.Width > 0 }
