package emit

// The sections of Next that end a token: they change the mode, look the word up,
// and return the token or go on to the next.

import (
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// accept returns the statements and then the label that end a token of a kind at i.
func (n *nextWriter) accept(k dfa.Kind) (statements, label string) {
	e := n.m.Kinds[k].Effect
	returned := !e.Skip && !e.More
	// A token that is not returned need not be looked up, since the table leaves it so.
	if returned && n.m.Kinds[k].Repaired {
		if !slices.Contains(n.hosts, k) {
			n.hosts = append(n.hosts, k)
		}
		return "", fmt.Sprint("lookup", k)
	}
	if returned {
		statements = "kind = " + n.token(k)
	}
	switch e.Action {
	case regex.Push:
		return lines(statements, "mode = "+n.mode(e.Target)), n.stackLabel(e)
	case regex.Pop:
		return statements, n.stackLabel(e)
	case regex.Switch:
		statements = lines(statements, "l.modes.current = "+n.mode(e.Target))
	}
	delivery, label := n.deliver(e)
	return lines(statements, delivery), label
}

// deliver is the part of accept that follows the change of mode.
func (n *nextWriter) deliver(e tokenmap.Effect) (statements, label string) {
	switch {
	case e.Skip && n.hasMore():
		return "l.pending = 0", "next"
	case e.Skip:
		return "", "next"
	case e.More:
		return "l.pending += i - start", "next"
	}
	return "", "done"
}

// stackLabel names the section that pushes or pops, and then delivers.
func (n *nextWriter) stackLabel(e tokenmap.Effect) string {
	e.Target = 0
	if !slices.Contains(n.stacking, e) {
		n.stacking = append(n.stacking, e)
	}
	label := "pop"
	if e.Action == regex.Push {
		label = "push"
	}
	switch {
	case e.Skip:
		return label + "Skip"
	case e.More:
		return label + "More"
	}
	return label
}

// leaveLabel names the section for "else pop", which takes no text.
func (n *nextWriter) leaveLabel() string {
	return n.stackLabel(tokenmap.Effect{Action: regex.Pop, More: n.hasMore(), Skip: !n.hasMore()})
}

// The changes to the ring of modes. The tables deal with one that is full or empty.
const (
	pushCode = `if l.modes.depth-l.modes.spilled == nearModes {
			%s
		}
		l.modes.ring[l.modes.depth&(nearModes-1)], l.modes.current = l.modes.current, mode
		l.modes.depth++`
	popCode = `if l.modes.depth == l.modes.spilled {
			%s
		}
		l.modes.depth--
		l.modes.current = l.modes.ring[l.modes.depth&(nearModes-1)]`
)

// acceptances adds the sections that accept has named.
func (n *nextWriter) acceptances() {
	for _, k := range n.hosts {
		remark := "Perhaps not " + n.m.TokenMap.Names[n.m.Kinds[k].Token] + " after all."
		n.add(section{label: fmt.Sprint("lookup", k), remark: remark, code: n.lookupInPlace(k)})
	}
	for _, e := range n.stacking {
		change := fmt.Sprintf(popCode, n.jump("restart"))
		if e.Action == regex.Push {
			change = fmt.Sprintf(pushCode, n.jump("restart"))
		}
		delivery, label := n.deliver(e)
		n.add(section{label: n.stackLabel(e), code: lines(change, delivery), then: label})
	}
}
