package emit

// The generated Next; direct.go says what it may and may not do.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/dfa"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
)

// A directWriter writes the body of Next.
type directWriter struct {
	*writer
	plan   *direct.Plan
	jumped map[string]bool // the labels in use
	states []dfa.State     // that it jumps to
	hosts  []dfa.Kind      // the kinds that it looks up
}

func (w *writer) nextDoc() *jen.Statement {
	return w.doc("Next returns the next token that is not skipped: $KindInvalid where no rule",
		"matches, and $KindEOF at the end, again and again.")
}

func (w *writer) next() {
	if w.slowName() == "Next" {
		return
	}
	d := &directWriter{writer: w, plan: w.direct, jumped: map[string]bool{}}
	dispatch := d.dispatch()
	var body []jen.Code
	for i := 0; i < len(d.states); i++ {
		q := d.states[i]
		body = append(append(body, label(stateLabel(q)).Comment(d.describe(q))), d.state(q)...)
	}
	for _, kind := range d.hosts {
		body = append(body, d.lookup(kind)...)
	}
	vars := "var start int"
	if d.jumped["done"] {
		vars += "; var kind $Kind"
	}
	w.function(w.nextDoc(), "(l *$Lexer) Next() $Token", slices.Concat(
		[]jen.Code{
			w.doc("The common tokens have code of their own. It leaves any other to slow."),
			w.x("s, i := l." + w.fastField() + ", l.pos"),
			w.x(vars + "; var c byte"),
			only(d.jumped["next"], label("next")),
		},
		dispatch, body,
		[]jen.Code{
			only(d.jumped["done"], label("done").Line().Add(w.x("l.pos = i; return $Token{kind, start, i}"))),
			label("slow"),
			w.x("return l.slow(start)"),
		})...)
}

func label(name string) *jen.Statement { return jen.Id(name).Op(":") }

func (d *directWriter) jump(label string) *jen.Statement {
	d.jumped[label] = true
	return jen.Goto().Id(label)
}

func stateLabel(q dfa.State) string { return fmt.Sprint("state", q) }

// peek sets c to the next byte.
func (d *directWriter) peek() jen.Code {
	return lines(d.when("uint(i) >= uint(len(s))", d.jump("slow")), d.x("c = s[i]"))
}

// enter goes on in q, whose byte has been read.
func (d *directWriter) enter(q dfa.State) jen.Code {
	if d.plan.Leaf(q) {
		return d.accept(q)
	}
	if !d.jumped[stateLabel(q)] {
		d.states = append(d.states, q)
	}
	return d.jump(stateLabel(q))
}

// accept ends the token at i, with the kind of q.
func (d *directWriter) accept(q dfa.State) jen.Code {
	kind := d.plan.DFA.Kind(q)
	switch {
	case !d.plan.Plain(q):
		return d.jump("slow")
	case d.plan.Rule(kind).Skip:
		return d.jump("next")
	case d.plan.Repaired(kind):
		if !slices.Contains(d.hosts, kind) {
			d.hosts = append(d.hosts, kind)
		}
		return d.jump(fmt.Sprint("lookup", kind))
	}
	return lines(d.x("kind = #", d.kind(kind)), d.jump("done"))
}

// dispatch reads the first byte of a token. The commonest outcomes come first,
// each with a branch of its own, which predicts better than a jump table.
func (d *directWriter) dispatch() []jen.Code {
	p := d.plan
	index := "int(c)"
	if p.ByClass {
		index = "int($class[c])"
	}
	if d.hasModes() {
		index = fmt.Sprintf("int(l.mode)*%d+%s", p.CellsPerMode(), index)
	}
	type outcome struct {
		share float64
		cell  int // 0 for the one-byte tokens and the operators
	}
	outcomes := make([]outcome, len(p.Entries)+1)
	oneByte := false
	for i := range 256 * len(p.DFA.Starts()) {
		if cell := p.First.At(p.Index(i/256, i%256)); cell > len(p.Entries) {
			outcomes[0].share += heat.Share(i % 256)
			oneByte = oneByte || cell > p.LastRow()
		} else if cell > 0 {
			outcomes[cell] = outcome{outcomes[cell].share + heat.Share(i%256), cell}
		}
	}
	const common = 0.15
	slices.SortStableFunc(outcomes, func(a, b outcome) int { return cmp.Compare(b.share, a.share) })
	var branches, cases []jen.Code
	for _, o := range outcomes {
		switch {
		case o.share == 0:
		case o.cell == 0:
			branches = append(branches,
				only(oneByte, jen.Case(d.x("first > #", num(p.LastRow()))).Block(d.x("kind = $Kind(first"+plus(p.KindShift)+")"), d.jump("done"))),
				only(p.OperatorRows > 0, jen.Case(d.x("first > #", num(len(p.Entries)))).Block(d.operator()...)),
			)
		case o.share >= common:
			branches = append(branches, jen.Case(d.x("first == #", num(o.cell))).Block(d.enter(p.Entries[o.cell-1])))
		default:
			cases = append(cases, jen.Case(num(o.cell)).Block(d.enter(p.Entries[o.cell-1])))
		}
	}
	if len(cases) > 0 {
		branches = append(branches, jen.Default().Block(jen.Switch(jen.Id("first")).Block(cases...)))
	}
	return []jen.Code{
		d.x("start = i"),
		d.peek(),
		only(p.DropSpace, d.when("c == ' '", d.x("i++"), d.x("start = i"), d.peek())),
		d.x("i++"),
		jen.Switch(d.x("first := #;", d.cell("int", "first", p.First, index))).Block(branches...),
		d.jump("slow"),
	}
}

// plus writes the addition of n.
func plus(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("%+d", n)
}

// operator settles a token of one byte, or of two that nothing can extend.
func (d *directWriter) operator() []jen.Code {
	return []jen.Code{
		d.peek(),
		d.x("q, class := first" + plus(d.tables.Leaves-len(d.plan.Entries)-1) + ", int($class[c])"),
		only(d.tables.Columns < d.tables.Classes, d.when("class >= $columns", d.jump("slow"))),
		d.fromRows("next :="),
		d.when("next >= $leaves", d.jump("slow")),
		d.when("next != 0", d.x("q, i = next, i+1")),
		d.x("kind = #", d.kindCell()),
		d.jump("done"),
	}
}

// spelled returns the code of a state that has one way on: through word, to end.
func (d *directWriter) spelled(word string, end dfa.State) []jen.Code {
	mask := ^uint64(0) >> (64 - 8*len(word))
	return []jen.Code{
		jen.If(d.x("i+8 > len(s) || #&# != #", d.load(jen.Id("s"), jen.Id("i")), hex(mask), hex(cells.LoadUpTo(word)))).
			Block(d.jump("slow")),
		d.x("i += #", num(len(word))).Commentf("%+q", word),
		d.enter(end),
	}
}

// state returns the code of q: its run, then its ways out.
func (d *directWriter) state(q dfa.State) []jen.Code {
	a := d.plan.DFA
	if word, end := d.plan.Spelling(q); word != "" {
		return d.spelled(word, end)
	}
	to := func(t dfa.State) direct.ByteSet {
		return direct.BytesWhere(a, q, func(u dfa.State) bool { return u == t })
	}
	run, passed, peeked := d.run(to(q))
	code := []jen.Code{run}

	type way struct {
		bytes direct.ByteSet
		to    dfa.State
	}
	const maxWays = 8 // more tests in a row would be slower than the tables
	var ways []way
	live := to(dfa.Dead).Not().Without(passed)
	unhandled := live
	for _, e := range a.Edges(q) {
		if bytes := to(e.To).Without(passed); d.plan.Reaches(e.To) && len(ways) < maxWays && bytes.Without(unhandled) != bytes {
			ways, unhandled = append(ways, way{bytes, e.To}), unhandled.Without(bytes)
		}
	}
	slices.SortStableFunc(ways, func(x, y way) int { return cmp.Compare(y.bytes.Share(), x.bytes.Share()) })
	var branches []jen.Code
	for _, way := range ways {
		branches = append(branches, jen.If(d.test(way.bytes)).Block(d.x("i++"), d.enter(way.to)))
	}
	switch {
	case live.Empty():
	case !d.plan.Plain(q) || unhandled.Empty() && len(ways) <= 1:
		code = append(append(code, only(!peeked, d.peek())), branches...)
	default:
		// Most tokens end here, which one test can tell.
		code = append(code, only(!peeked, d.peek()), jen.If(d.test(d.widen(live))).Block(append(branches, d.jump("slow"))...))
	}
	return append(code, d.accept(q))
}

// describe names a state by the likeliest of the shortest words that lead to it.
func (d *directWriter) describe(q dfa.State) string {
	a := d.plan.DFA
	word := map[dfa.State]string{}
	for queue := slices.Clone(a.Starts()); word[q] == ""; queue = queue[1:] {
		likeliest := slices.SortedStableFunc(slices.Values(a.Edges(queue[0])), func(x, y dfa.Edge) int { return cmp.Compare(heat.EdgeShare(y), heat.EdgeShare(x)) })
		for _, e := range likeliest {
			if word[e.To] == "" {
				word[e.To], queue = word[queue[0]]+string([]byte{byte(min(max(e.Lo, 'a'), e.Hi))}), append(queue, e.To)
			}
		}
	}
	return fmt.Sprintf("as after %+q", word[q])
}

// lookup ends a token of a kind that may need repair. Only the short ones are
// looked up in place.
func (d *directWriter) lookup(kind dfa.Kind) []jen.Code {
	code := []jen.Code{
		label(fmt.Sprint("lookup", kind)),
		d.when("i-start > 8 || start+8 > len(s)",
			d.x("l.pos = i"),
			d.x("return $Token{#, start, i}", d.lookupCalls(kind, "s, start, i")),
		),
		d.x("kind = #", d.kind(kind)),
	}
	for i, t := range d.words {
		if t.From == kind {
			short, _ := d.probes(i, false)
			code = append(code, jen.Block(d.x("n, w := i-start, #", d.load(jen.Id("s"), jen.Id("start"))), short))
		}
	}
	return append(code, d.jump("done"))
}
