package machine

// The lists of actions, as the skeleton reads them.

import (
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/regex"
)

// Lists holds the tables for the actions that a plain effect cannot say.
type Lists struct {
	// Actions has four cells for each: its effect, the source of its text, and the start and the
	// end of a literal in Texts. An effect of 0 ends a list, and stands before the first.
	Actions cells.Table
	Texts   string
	Else    cells.Table // the first action after each mode's "else", or 0
}

// The sources of a text.
const (
	fromLiteral = iota
	fromParameter
	fromGroup // plus the way that finds it
)

// listedActions returns the actions of all lists, with a nil before each list and after the
// last, and the index at which each list starts.
func (m *Machine) listedActions() (all []*regex.Change, starts map[*regex.Change]int) {
	starts = map[*regex.Change]int{}
	add := func(list *regex.Change) {
		if list == nil || starts[list] != 0 {
			return
		}
		if all == nil {
			all = append(all, nil)
		}
		starts[list] = len(all)
		for c := list; c != nil; c = c.Next {
			all = append(all, c)
		}
		all = append(all, nil)
	}
	for _, k := range m.Kinds {
		add(k.Changes)
	}
	for mode := 0; m.TokenMap.Spec.Else != nil && mode < m.Modes(); mode++ {
		add(m.TokenMap.Else(mode))
	}
	return all, starts
}

// Lists returns the tables for a lexer with some automata for groups, or nil.
func (m *Machine) Lists(set *tagged.Set) (l Lists) {
	all, starts := m.listedActions()
	var actions []int
	for _, c := range all {
		if c == nil {
			actions = append(actions, 0, 0, 0, 0)
			continue
		}
		source := fromLiteral
		if c.Parameter != "" {
			source = fromParameter
		} else if c.Group != "" {
			source = fromGroup + set.Passes[c]
		}
		if !strings.Contains(l.Texts, c.Text) {
			l.Texts += c.Text
		}
		at := strings.Index(l.Texts, c.Text)
		actions = append(actions, effectOf(c.Action, c.Target), source, at, at+len(c.Text))
	}
	elses := make([]int, m.Modes())
	for mode := range elses {
		elses[mode] = starts[m.TokenMap.Else(mode)]
	}
	l.Actions, l.Else = cells.Tight(actions), cells.Tight(elses)
	return l
}

// Parameters returns a 1 for each mode that has one.
func (m *Machine) Parameters() cells.Table {
	has := make([]int, m.Modes())
	for mode := range m.TokenMap.Spec.Parameters {
		has[mode] = 1
	}
	return cells.Tight(has)
}
