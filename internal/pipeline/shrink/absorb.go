package shrink

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

// Letting broad rules absorb narrow ones, for one start.
//
// A first run, with all rules free to change, shows which rules can be absorbed by which:
// keywords by identifiers, but also punctuation by whatever ends the same way. They are
// then tried in lots, and a lot stays only if tables and list together get smaller. A rule
// that is not absorbed is a group of its own.

// A bundle is rules that one host can absorb, and that stay or go together.
type bundle struct {
	host  dfa.Kind
	rules []dfa.Kind
	words int
}

// An absorber works on a DFA with one start. It numbers the kinds in use from 1, so
// that its work does not grow with the rules of other modes.
type absorber struct {
	tokenMap *tokenmap.Map
	aim      codegen.Aim
	mayGrow  bool // see withKindTable
	exact    *dfa.DFA
	kinds    []dfa.Kind // the source's kind for each of ours
}

func (a *absorber) outcome(k dfa.Kind) tokenmap.Outcome { return a.tokenMap.Outcome(a.kinds[k]) }

// absorb returns the cheapest part found that lexes as exact does.
func (s *Source) absorb(exact *dfa.DFA, mayGrow bool) *part {
	a := &absorber{tokenMap: s.TokenMap, aim: s.Aim, mayGrow: mayGrow}
	for q := range dfabuild.States(exact) {
		a.kinds = append(a.kinds, exact.Kind(q))
	}
	slices.Sort(a.kinds)
	a.kinds = slices.Compact(a.kinds)
	if len(a.kinds) <= 2 {
		return &part{dfa: exact}
	}
	a.exact = dfabuild.Rename(exact, func(k dfa.Kind) dfa.Kind {
		i, _ := slices.BinarySearch(a.kinds, k)
		return dfa.Kind(i)
	}).Minimize()
	p := a.choose(a.bundles())
	for i, r := range p.repairs {
		p.repairs[i].From, p.repairs[i].To = a.kinds[r.From], a.kinds[r.To]
	}
	p.dfa = dfabuild.Rename(p.dfa, func(k dfa.Kind) dfa.Kind { return a.kinds[k] })
	return p
}

// layOut returns the tables of a part as a lexer of its own.
func (a *absorber) layOut(p *part) (*codegen.Layout, error) {
	spec := &regex.Spec{Modes: []string{""}, Bytes: a.tokenMap.Spec.Bytes, Anywhere: a.tokenMap.Spec.Anywhere, Boundary: a.tokenMap.Spec.Boundary}
	for _, k := range a.kinds[1:] {
		rule := *a.tokenMap.Rule(k)
		rule.Mode, rule.Target, rule.Changes, rule.Origin = 0, 0, nil, regex.Written
		spec.Rules = append(spec.Rules, rule)
	}
	alone := tokenmap.New(spec)
	d := dfabuild.Rename(p.dfa, func(k dfa.Kind) dfa.Kind { return alone.Kind(int(k-1), a.outcome(k).Back) })
	return codegen.NewLayout(codegen.Machine{Spec: spec, DFA: d, Repairs: p.repairs, Aim: a.aim})
}

func (a *absorber) choose(bundles []bundle) *part {
	best := &part{dfa: a.exact}
	if len(bundles) == 0 {
		return best
	}
	exact, err := a.layOut(best)
	if err != nil {
		return best
	}
	bestCost := exact.Cost()
	pays := func(bundles []bundle) bool {
		p := a.without(bundles)
		if p == nil || best.dfa.States()-p.dfa.States() < minSaved {
			return false
		}
		layout, err := a.layOut(p) // it fails if no perfect hash is found
		if err != nil || layout.Cost() >= bestCost || layout.Bytes() > exact.Bytes() && !a.mayGrow {
			return false
		}
		best, bestCost = p, layout.Cost()
		return true
	}
	var chosen []bundle
	lots := slices.Collect(slices.Chunk(bundles, (len(bundles)+maxLots-1)/maxLots))
	for i := 0; i < min(len(lots), maxTries); i++ {
		if lot := lots[i]; pays(slices.Concat(chosen, lot)) {
			chosen = append(chosen, lot...)
		} else if len(lot) > 1 {
			lots = append(lots, lot[:len(lot)/2], lot[len(lot)/2:])
		}
	}
	// A bundle that does not pay alone may do so with the others: for the lookup, or
	// for states that they share.
	if len(chosen) < len(bundles) && len(bundles) > 1 && (len(chosen) == 0 || len(bundles) > maxLots) {
		pays(bundles)
	}
	return best
}

// hyperMinimal returns the smallest DFA for groups, and the words that it changes.
func (a *absorber) hyperMinimal(groups []int) (*dfa.DFA, *Changes) {
	forest := kmin.NewForest(a.exact, groups)
	d := forest.FewestErrors(forest.MaxK(), kmin.Options{})
	return d, Compare(a.exact, d)
}

// ownGroups puts each kind in a group of its own.
func (a *absorber) ownGroups() []int {
	groups := make([]int, len(a.kinds))
	for i := range groups {
		groups[i] = i
	}
	return groups
}

// bundles returns those worth trying, those with most words first. A host is
// a rule with too many words to list; any other would send all its own tokens
// through the lookup to save next to nothing.
func (a *absorber) bundles() []bundle {
	const returned, skipped = -1, -2
	groups := a.ownGroups()
	for kind := 1; kind < len(groups); kind++ {
		switch o := a.outcome(dfa.Kind(kind)); {
		case o.Back > 0 || a.tokenMap.Rule(a.kinds[kind]).AtEnd:
		case o.Effect == tokenmap.Effect{}:
			groups[kind] = returned
		case o.Effect == tokenmap.Effect{Skip: true}:
			groups[kind] = skipped
		}
	}
	_, changes := a.hyperMinimal(groups)
	listable := func(n *big.Int) bool { return n != nil && n.Cmp(big.NewInt(maxListed)) <= 0 }
	own, changed := lowerCase(a.exact).Count(), lowerCase(changes.DFA).Count()

	words, host, most := map[dfa.Kind]int{}, map[dfa.Kind]dfa.Kind{}, map[dfa.Kind]int{}
	for i, p := range changes.Pairs {
		n := maxListed + 1
		if count := changed[dfa.Kind(i+1)]; listable(count) {
			n = int(count.Int64())
		}
		words[p.Old] += n
		if !listable(own[p.New]) && n > most[p.Old] {
			host[p.Old], most[p.Old] = p.New, n
		}
	}
	goesOn := map[dfa.Kind]bool{} // some word of the rule is the start of a longer token
	for q := range dfabuild.States(a.exact) {
		goesOn[a.exact.Kind(q)] = goesOn[a.exact.Kind(q)] || len(a.exact.Edges(q)) > 0
	}
	type key struct {
		host, alone dfa.Kind
		goesOn      bool
	}
	var bundles []bundle
	index := map[key]int{}
	for _, rule := range slices.Sorted(maps.Keys(host)) {
		k := key{host: host[rule], goesOn: goesOn[rule]}
		if words[rule] > maxListed {
			continue
		} else if words[rule] > ownBundle {
			k.alone = rule
		}
		if _, ok := index[k]; !ok {
			index[k], bundles = len(bundles), append(bundles, bundle{host: k.host})
		}
		b := &bundles[index[k]]
		b.rules, b.words = append(b.rules, rule), b.words+words[rule]
	}
	slices.SortStableFunc(bundles, func(a, b bundle) int { return cmp.Compare(b.words, a.words) })
	return bundles
}

// without returns the part in which hosts have absorbed some bundles, or nil if its changes cannot be listed.
func (a *absorber) without(bundles []bundle) *part {
	groups := a.ownGroups()
	// Each rule points at its host, which another may absorb in turn.
	root := func(kind int) int {
		for groups[kind] != kind {
			kind = groups[kind]
		}
		return kind
	}
	for _, b := range bundles {
		for _, rule := range b.rules {
			groups[root(int(rule))] = root(int(b.host))
		}
	}
	for kind := range groups {
		groups[kind] = root(kind)
	}
	d, changes := a.hyperMinimal(groups)
	if changes.Longest() > codegen.MaxRepairLen {
		return nil
	}
	repairs, ok := listRepairs(a.exact, d, changes)
	if !ok {
		return nil
	}
	return &part{d, repairs}
}
