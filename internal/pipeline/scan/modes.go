package scan

// The stack of modes, and what actions do to it.

import (
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// Modes are the current mode, and those to return to.
type Modes struct {
	Mode  int
	Text  string // of its parameter
	Depth int
	Below *Modes // never changes, so places share it
}

// Else does the actions of the current mode for where no rule matches. It reports false if
// there are none, or they cannot be done.
func (m *Modes) Else(tokens *tokenmap.Map) bool {
	list := tokens.Else(m.Mode)
	return list != nil && m.change(list, nil) == NoFault
}

// change does all of a list of actions, or none. group returns the text for one that passes a group.
func (m *Modes) change(list *regex.Change, group func(*regex.Change) string) Fault {
	next := *m
	for c := list; c != nil; c = c.Next {
		text := c.Text
		if c.Group != "" {
			text = group(c)
		} else if c.Parameter != "" {
			text = m.Text
		}
		switch {
		case len(text) > tagged.MaxText:
			return TooLong
		case c.Action == regex.Push:
			next = Modes{c.Target, text, next.Depth + 1, new(next)}
		case c.Action == regex.Switch:
			next.Mode, next.Text = c.Target, text
		case next.Below == nil:
			return NothingPushed
		default:
			next = *next.Below
		}
	}
	*m = next
	return NoFault
}
