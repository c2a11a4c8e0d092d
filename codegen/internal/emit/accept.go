package emit

// The sections of the direct code that end a token: they change the mode, look the word up,
// and return the token or go on to the next.

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/regex"
)

// accept returns the statements and then the label that end a token of a kind at i.
func (n *nextWriter) accept(k dfa.Kind) (body statements, label string) {
	e := n.m.Kinds[k].Effect
	returned := !e.Skip && !e.More
	// A token that is not returned need not be looked up, since the table leaves it so.
	if returned && n.m.Kinds[k].Repaired {
		if !slices.Contains(n.hosts, k) {
			n.hosts = append(n.hosts, k)
		}
		return nil, lookupLabel(k)
	}
	if n.plan.PassesGaps() && e != (tokenmap.Effect{}) {
		body = body.then(jen.If(formula("l.gap > 0")).Block(n.jump("endGap")))
	}
	if returned {
		body = body.then(assign("kind", jen.Id(n.token(k))))
	}
	switch e.Action {
	case regex.Push:
		return body.then(assign("mode", n.mode(e.Target))), n.stackLabel(e)
	case regex.Pop:
		return body, n.stackLabel(e)
	case regex.Switch:
		body = body.then(assign("l.modes.current", n.mode(e.Target)))
	}
	delivery, label := n.deliver(e)
	return body.then(delivery...), label
}

// deliver is the part of accept that follows the change of mode.
func (n *nextWriter) deliver(e tokenmap.Effect) (body statements, label string) {
	switch {
	case e.Skip && n.hasMore():
		return statements{assign("l.pending", jen.Lit(0))}, "next"
	case e.Skip:
		return nil, "next"
	case e.More:
		return statements{jen.Id("l.pending").Op("+=").Add(formula("i - start"))}, "next"
	}
	return nil, "done"
}

func lookupLabel(k dfa.Kind) string { return fmt.Sprint("lookup", k) }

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

// changeRing returns the statements that push or pop. They leave a ring that is full or empty
// to the tables.
func (n *nextWriter) changeRing(action regex.Action) statements {
	if action == regex.Push {
		return statements{jen.If(call("l.modes.ringIsFull")).Block(n.jump("restart")), call("l.modes.pushInRing", "mode")}
	}
	return statements{jen.If(call("l.modes.ringIsEmpty")).Block(n.jump("restart")), call("l.modes.popInRing")}
}

// acceptances adds the sections that accept has named.
func (n *nextWriter) acceptances() {
	for _, k := range n.hosts {
		remark := "Perhaps not " + n.m.TokenMap.Names[n.m.Kinds[k].Token] + " after all."
		n.add(section{label: lookupLabel(k), remark: remark, body: n.lookUp(k), then: "done"})
	}
	for _, e := range n.stacking {
		delivery, label := n.deliver(e)
		n.add(section{label: n.stackLabel(e), body: n.changeRing(e.Action).then(delivery...), then: label})
	}
}
