package machine

// The tables that say what kinds, bytes and modes mean. Most are empty if a lexer has no use for them.

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/runes"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/regex"
)

// The bits of an effect, as the skeleton reads them. Above them stands the mode that is entered.
const (
	skips = 1 << iota
	joinsNext
	pushes
	pops
	switches
	targetShift = iota
	// With both of these, it is not a mode that stands there, but the first action of a list.
	doesList = pushes | switches
)

// effectOf returns the effect of one action.
func effectOf(action regex.Action, target int) int {
	if action == regex.Push || action == regex.Switch {
		return map[regex.Action]int{regex.Push: pushes, regex.Switch: switches}[action] | target<<targetShift
	}
	return map[regex.Action]int{regex.Pop: pops}[action]
}

// Effects says what kinds do besides being a token.
type Effects struct {
	Kinds int // those from here on do nothing
	Cells cells.Table
}

// Effects returns the effect of each kind, up to the last that has one.
func (m *Machine) Effects() Effects {
	var effects []int
	_, lists := m.listedActions()
	for _, k := range m.Kinds {
		effect := effectOf(k.Action, k.Target)
		if k.Changes != nil {
			effect = doesList | lists[k.Changes]<<targetShift
		}
		if k.Skip {
			effect |= skips
		}
		if k.More {
			effect |= joinsNext
		}
		effects = append(effects, effect)
	}
	for len(effects) > 0 && effects[len(effects)-1] == 0 {
		effects = effects[:len(effects)-1]
	}
	return Effects{len(effects), cells.Tight(effects)}
}

// Variants returns, for each kind, its plain kind and its Back.
func (m *Machine) Variants() (plain, back cells.Table) {
	if len(m.Kinds) == len(m.TokenMap.Names) {
		return plain, back
	}
	var tokens, backs []int
	for _, k := range m.Kinds {
		tokens, backs = append(tokens, int(k.Token)), append(backs, k.Back)
	}
	return cells.Tight(tokens), cells.Tight(backs)
}

// ClosingWays returns, for each kind, the way of its closing in a set, or 0. Where the DFA has all
// closings the set is nil, and each opening has a 1.
func (m *Machine) ClosingWays(set *tagged.Set) cells.Table {
	ways := make([]int, len(m.Kinds))
	for i, k := range m.Kinds {
		if set != nil {
			ways[i] = set.Closings[k.Closing]
		} else if k.Closing != nil {
			ways[i] = 1
		}
	}
	return cells.Tight(ways)
}

// WideWords returns the table of the word characters beyond ASCII, or nil if there are none.
func (m *Machine) WideWords() *runes.Table {
	if !m.TokenMap.Words.AreWide() {
		return nil
	}
	return runes.OfWords(m.TokenMap.Words)
}

// Sides returns the side that each byte makes by itself.
func (m *Machine) Sides() cells.Table {
	sides := make([]int, 256)
	for b := range sides {
		sides[b] = int(m.TokenMap.Words.Of(byte(b)))
	}
	if m.Aim != Speed {
		return cells.Tight(sides)
	}
	return cells.Fast(sides)
}

// ElsePops returns a 1 for each mode that says "else pop". If any says more, all have Lists instead.
func (m *Machine) ElsePops() cells.Table {
	leaves := make([]int, m.Modes())
	for mode := range leaves {
		if m.TokenMap.Spec.ElsePop[mode] && m.TokenMap.Spec.Else == nil {
			leaves[mode] = 1
		}
	}
	return cells.Tight(leaves)
}

// EndKinds returns the kind of each mode's \z rule.
func (m *Machine) EndKinds() cells.Table { return kindTable(m.AtEnd) }

// GapKinds returns the kind of each mode's "else Name".
func (m *Machine) GapKinds() cells.Table { return kindTable(m.Gaps) }

func kindTable(kinds []dfa.Kind) cells.Table {
	var values []int
	for _, k := range kinds {
		values = append(values, int(k))
	}
	return cells.Tight(values)
}

// InGaps returns a 1 for each kind whose matches are part of the text of an "else Name".
func (m *Machine) InGaps() cells.Table {
	joins := make([]int, len(m.Kinds))
	for i, k := range m.Kinds {
		if k.InGap {
			joins[i] = 1
		}
	}
	return cells.Tight(joins)
}

// WayKinds returns the kind of each way in a set that is for a contest, and that matches a parameter.
func (m *Machine) WayKinds(set *tagged.Set) cells.Table {
	var kinds []dfa.Kind
	for i := 0; set.Contenders != nil && i < slices.Max(set.Contenders); i++ {
		kinds = append(kinds, m.Recalled[set.Ways[i].Rule])
	}
	return kindTable(kinds)
}

// MeaningBytes returns the size of these tables, for a lexer with some closings, or nil.
func (m *Machine) MeaningBytes(closings *tagged.Set) int {
	plain, back := m.Variants()
	used := []cells.Table{m.Effects().Cells, plain, back, m.ElsePops(), m.EndKinds(), m.Shortcuts.Bytes()}
	lists := m.Lists(closings)
	used, size := append(used, m.GapKinds(), m.InGaps(), lists.Actions, lists.Else), len(lists.Texts)
	if closings != nil {
		used = append(used, m.WayKinds(closings))
	}
	used = append(used, m.ClosingWays(closings))
	if m.LooksBehind() || closings != nil && closings.LooksBehind() {
		used, size = append(used, m.Sides()), size+m.WideWords().Size()
	}
	for _, t := range used {
		size += len(t.Data)
	}
	return size
}
