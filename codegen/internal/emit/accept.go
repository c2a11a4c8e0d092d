package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// The sections of Next that end a token: they change the mode, look the word up,
// and return the token or go on to the next.

// looksUp reports whether tokens of a kind are looked up. One that is not returned
// need not be, since a repair leaves it so.
func (w *writer) looksUp(k dfa.Kind) bool {
	meaning := w.m.Kinds[k]
	return meaning.Repaired && !meaning.Skip && !meaning.More
}

// accept returns the statements and then the label that end a token of a kind at
// i. setKind puts that kind in the variable.
func (n *nextWriter) accept(k dfa.Kind, setKind *jen.Statement) (*jen.Statement, string) {
	e := n.m.Kinds[k].Effect
	if n.looksUp(k) {
		if !slices.Contains(n.hosts, k) {
			n.hosts = append(n.hosts, k)
		}
		return nil, fmt.Sprint("lookup", k)
	}
	setKind = only(!e.Skip && !e.More, setKind)
	switch e.Action {
	case regex.Push:
		return lines(setKind, n.x("mode = #", n.mode(e.Target))), n.stackLabel(e)
	case regex.Pop:
		return setKind, n.stackLabel(e)
	}
	code, label := n.deliver(e)
	return lines(only(e.Action == regex.Switch, n.x("l.mode = #", n.mode(e.Target))), setKind, code), label
}

// deliver is the part of accept that follows the change of mode.
func (n *nextWriter) deliver(e tokenmap.Effect) (*jen.Statement, string) {
	switch {
	case e.Skip:
		return only(n.hasMore(), n.x("l.pending = 0")), "next"
	case e.More:
		return n.x("l.pending += i - start"), "next"
	}
	return nil, "done"
}

// stackLabel names the section that pushes or pops, and then delivers.
func (n *nextWriter) stackLabel(e tokenmap.Effect) string {
	if e.Target = 0; !slices.Contains(n.stacking, e) {
		n.stacking = append(n.stacking, e)
	}
	return pick(e.Action == regex.Push, "push", "pop") + pick(e.Skip, "Skip", "") + pick(e.More, "More", "")
}

// leaveLabel names the section for "else pop", which takes no text.
func (n *nextWriter) leaveLabel() string {
	return n.stackLabel(tokenmap.Effect{Action: regex.Pop, More: n.hasMore(), Skip: !n.hasMore()})
}

// acceptances adds the sections that accept has named.
func (n *nextWriter) acceptances() {
	for _, k := range n.hosts {
		n.add(section{label: fmt.Sprint("lookup", k), remark: "Perhaps not " + n.m.TokenMap.Names[n.m.Kinds[k].Token] + " after all.", code: n.lookupInPlace(k), then: "done"})
	}
	ring := num(nearModes - 1)
	for _, e := range n.stacking {
		change := n.x(`
			if l.depth-l.spilled == len(l.stack) {
				#
			}
			l.stack[l.depth&#], l.mode = l.mode, mode
			l.depth++`, n.jump("restack"), ring)
		if e.Action == regex.Pop {
			change = n.x(`
				if l.depth == l.spilled {
					#
				}
				l.depth--
				l.mode = l.stack[l.depth&#]`, n.jump("restack"), ring)
		}
		deliver, label := n.deliver(e)
		n.add(section{label: n.stackLabel(e), code: []jen.Code{change, deliver}, then: label})
	}
	if n.stacking != nil {
		n.add(section{label: "restack", remark: "The ring of modes is full or empty.", then: "restart", code: []jen.Code{
			only(n.hasPop(), n.when("l.depth == 0", n.noteFault("i", true), n.give(n.kind(dfa.None), "i"))),
			n.x("l.restack()"),
		}})
	}
}
