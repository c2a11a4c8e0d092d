package tagged

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"go/scanner"
	"regexp/syntax"
	"slices"
	"strconv"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// maxGroups bounds the groups of one kind, each of which takes registers in every state.
const maxGroups = 250

// tailGroup names the group around the tail of a closing. No spec can spell it.
const tailGroup = "..."

// ForLexing returns the automata that a lexer needs: those for its closings, for the rules that
// match a parameter, and for the groups that are given to modes.
func ForLexing(spec *regex.Spec) (*Set, error) { return build(spec, nil) }

// ForGroups returns those, and the automata for all groups.
func ForGroups(spec *regex.Spec) (*Set, error) { return build(spec, KindsWithGroups(spec)) }

// KindsWithGroups returns the kinds that have groups, in the order of the spec, but with no ways.
func KindsWithGroups(spec *regex.Spec) (kinds []Kind) {
	index := map[string]int{}
	for _, rule := range spec.Rules {
		if rule.Origin != regex.Written {
			continue
		}
		walk(rule, func(e *regex.Expr) {
			if e.Group == "" {
				return
			}
			if _, known := index[rule.Name]; !known {
				index[rule.Name], kinds = len(kinds), append(kinds, Kind{Name: rule.Name, Pos: rule.Pos})
			}
			if k := &kinds[index[rule.Name]]; len(k.Groups) <= maxGroups && !slices.Contains(k.Groups, e.Group) {
				k.Groups = append(k.Groups, e.Group)
			}
		})
	}
	return kinds
}

// walk visits each node of a rule once, from left to right.
func walk(rule regex.Rule, visit func(*regex.Expr)) {
	seen := map[*regex.Expr]bool{nil: true}
	var from func(...*regex.Expr)
	from = func(nodes ...*regex.Expr) {
		for _, e := range nodes {
			if !seen[e] {
				seen[e] = true
				visit(e)
				from(e.Subs...)
			}
		}
	}
	if rule.Recall != nil {
		from(rule.Recall.Head, rule.Recall.Tail)
	}
	from(rule.Expr, rule.Lookahead)
	if rule.Closing != nil {
		from(rule.Closing.Head, rule.Closing.Tail)
	}
}

// A builder gathers the automata of a Set.
type builder struct {
	*Set
	spec   *regex.Spec
	states dfa.Builder
	count  dfa.State // of those states
	starts []dfa.State
	kinds  map[string]dfa.Kind // of each step
	work   int                 // see maxWork
	err    error               // the first; no automaton is built after it
}

func build(spec *regex.Spec, kinds []Kind) (*Set, error) {
	b := &builder{
		Set: &Set{
			Registers: FirstGroup, Ways: make([]Way, 1), Kinds: kinds, Closings: map[*regex.Closing]int{}, Passes: map[*regex.Change]int{},
			Labels: closingLabels, words: WordsOf(spec), first: spec.First, readsBytes: spec.Bytes,
		},
		spec: spec, starts: make([]dfa.State, neighbor.Count), kinds: map[string]dfa.Kind{},
	}
	b.kind(Step{}) // which is dfa.None
	if slices.ContainsFunc(spec.Rules, func(r regex.Rule) bool { return r.Recall != nil }) {
		b.Labels = recallLabels
		b.addContenders()
	}
	rules := map[string][]regex.Rule{}
	for _, rule := range spec.Rules {
		if rule.Origin == regex.Written {
			rules[rule.Name] = append(rules[rule.Name], rule)
		}
	}
	for i := range b.Kinds {
		b.addKind(&b.Kinds[i], rules[b.Kinds[i].Name])
	}
	for _, rule := range spec.Rules {
		if rule.Closing != nil && b.Closings[rule.Closing] == 0 {
			b.addClosing(rule)
		}
		for c := rule.Changes; c != nil; c = c.Next {
			if c.Group != "" && b.Passes[c] == 0 {
				b.Passes[c], b.Ways = len(b.Ways), append(b.Ways, b.forGroup(rule, c.Group))
			}
		}
	}
	if b.err != nil {
		return nil, b.err
	}
	b.DFA = dfabuild.Build(&b.states, b.starts...).Minimize()
	return b.Set, nil
}

// WordsOf returns the word characters of a spec.
func WordsOf(spec *regex.Spec) *neighbor.Words {
	if spec.Boundary == nil {
		return nil
	}
	words := &neighbor.Words{Bytes: spec.Boundary.Op == regex.OpBytes}
	for _, r := range spec.Boundary.Ranges {
		words.Ranges = append(words.Ranges, neighbor.Range(r))
	}
	return words
}

// addKind adds the ways of a kind. A lazy operator only ranks the ways through a text. But
// a rule that by itself would have stopped elsewhere is tried after all the others.
func (b *builder) addKind(k *Kind, rules []regex.Rule) {
	if len(k.Groups) > maxGroups {
		b.err = cmp.Or[error](b.err, scanner.ErrorList{{Pos: k.Pos, Msg: fmt.Sprintf(
			"rule %s has over %d groups; leave the names off those that you do not need", k.Name, maxGroups)}})
	}
	groups := append([]string{tailGroup}, k.Groups...)
	k.FirstWay = len(b.Ways)
	var last []Way
	for i, rule := range rules {
		way := b.withBody(rule, groups)
		switch {
		case rule.Closing != nil:
			way.Own = b.own(rule)
			b.close(&way, rule, groups)
		case i < len(rules)-1 && b.isLazy(rule) && rule.Recall == nil:
			last = append(last, way)
			way.Own = b.own(rule)
		}
		b.Ways = append(b.Ways, way)
	}
	b.Ways = append(b.Ways, last...)
	k.PastWay = len(b.Ways)
}

func (b *builder) isLazy(rule regex.Rule) bool {
	lazy := b.spec.First
	walk(rule, func(e *regex.Expr) { lazy = lazy || e.Lazy })
	return lazy
}

// addClosing adds the way for a rule with a closing, of whose groups only the repeated one is wanted.
func (b *builder) addClosing(rule regex.Rule) {
	var way Way
	var groups []string
	if rule.Closing.Group != "" && !rule.Closing.Parameter {
		groups = []string{"", rule.Closing.Group}
		way = b.withBody(rule, groups)
	}
	b.close(&way, rule, groups)
	b.Ways = append(b.Ways, way)
}

// withBody returns a way that finds some groups in the token of a rule, or in its opening.
func (b *builder) withBody(rule regex.Rule, groups []string) Way {
	return Way{Body: b.span(rule, groups, wholeSpan), Recalls: rule.Recall != nil, Folds: rule.Recall != nil && rule.Recall.Fold}
}

// forGroup returns a way that finds just one.
func (b *builder) forGroup(rule regex.Rule, group string) Way {
	way := b.withBody(rule, []string{"", group})
	way.Repeats = FirstGroup
	return way
}

// close gives the automata for its closing to the way that is to be added next. The closing
// has tags only if the first of groups is that around its tail.
func (b *builder) close(way *Way, rule regex.Rule, groups []string) {
	closing, part := rule.Closing, regex.Rule{Name: rule.Name, Pos: rule.Pos}
	b.Closings[closing], way.Recalls, way.Folds = len(b.Ways), closing.Parameter, closing.Fold
	walk(regex.Rule{Closing: closing}, func(e *regex.Expr) {
		const holdWithin = syntax.EmptyNoWordBoundary | neighbor.NoWordBefore | neighbor.NoWordAfter
		b.MayEndInCharacter = b.MayEndInCharacter || e.Assert&holdWithin != 0 && !b.spec.Bytes
	})
	way.Repeats = TailStart + 2*max(0, slices.Index(groups, closing.Group))
	if !slices.Contains(groups, tailGroup) {
		groups = nil
	}
	part.Expr = closing.Head
	way.Head = b.span(part, groups, endOfSpan)
	if closing.Group != "" {
		part.Expr = &regex.Expr{Op: regex.OpConcat, Subs: []*regex.Expr{closing.Tail}, Group: tailGroup}
		way.Tail = b.span(part, groups, fromEntries)
	}
}

// A reach says which part of its span an automaton matches.
type reach uint8

const (
	wholeSpan   reach = iota
	endOfSpan         // from any byte on
	fromEntries       // from any place where an Enter label was read
)

// span adds the tagged automaton for a rule.
func (b *builder) span(rule regex.Rule, groups []string, reach reach) Automaton {
	if b.err != nil {
		return 0
	}
	n, err := nfa.CompileSpan(b.spec, rule, groups, reach == endOfSpan)
	if err != nil {
		b.err = err
		return 0
	}
	if rule.Recall != nil {
		n = b.withTwoCursors(n, rule)
	}
	d, ok := b.determinize(n, 2*len(groups), reach == fromEntries)
	if !ok {
		b.err = tooLarge(rule, len(groups) > 0)
		return 0
	}
	return b.add(d, func(k dfa.Kind) dfa.Kind { return k })
}

func tooLarge(rule regex.Rule, withGroups bool) error {
	what := "groups and closings"
	remedy := "let each loop exclude the text that follows it, lower the counts after a loop, or name fewer groups"
	if !withGroups {
		what, remedy = "closings", "a closing is sought at every byte, so lower the counts in it"
	}
	return scanner.ErrorList{{Pos: rule.Pos, Msg: fmt.Sprintf(
		"with rule %s, the %s of the spec take over %d states, or as much work to build; %s", rule.Name, what, maxStates, remedy)}}
}

// own adds the DFA that a lexer would have for a rule alone.
func (b *builder) own(rule regex.Rule) Automaton {
	if b.err != nil {
		return 0
	}
	d, err := dfabuild.Alone(b.spec, rule, maxStates)
	if _, isLimit := errors.AsType[*dfa.LimitError](err); isLimit {
		err = tooLarge(rule, true)
	}
	if err != nil {
		b.err = err
		return 0
	}
	// With one rule, a kind is one more than the labels that it steps back.
	return b.add(d, func(k dfa.Kind) dfa.Kind { return b.kind(Step{Reports: int(k)}) })
}

// add copies a DFA into the set, with other kinds.
func (b *builder) add(d *dfa.DFA, kind func(dfa.Kind) dfa.Kind) Automaton {
	moved := func(q dfa.State) dfa.State {
		if q == dfa.Dead {
			return q
		}
		return b.count + q
	}
	for q := dfa.State(1); q < dfabuild.States(d); q++ {
		edges := slices.Clone(d.Edges(q))
		for i := range edges {
			edges[i].To = moved(edges[i].To)
		}
		b.states.Add(kind(d.Kind(q)), edges...)
	}
	for before := range int(neighbor.Count) {
		b.starts = append(b.starts, moved(d.Starts()[before%len(d.Starts())]))
	}
	b.count += dfa.State(d.States())
	return Automaton(len(b.starts)/int(neighbor.Count) - 1)
}

// kind returns the kind of the states that have a step.
func (b *builder) kind(step Step) dfa.Kind {
	key := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(step.Reports)), uint64(step.Beyond))
	key = strconv.AppendBool(key, step.Matched)
	for _, m := range step.Moves {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(m.To)), uint64(m.From))
	}
	if _, known := b.kinds[string(key)]; !known {
		b.kinds[string(key)], b.Steps = dfa.Kind(len(b.Steps)), append(b.Steps, step)
	}
	return b.kinds[string(key)]
}
