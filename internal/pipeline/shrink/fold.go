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

// Folding the rules of one start.
//
// A first run, with all rules free to change, shows which rules fold into which:
// keywords into identifiers, but also punctuation into whatever ends the same
// way. Those folds are then tried in lots, and a lot stays only if tables and list
// together get smaller. A rule that is not folded is a group of its own.

const (
	// maxListed bounds the repairs. Among more words, two would mostly share the 32
	// bits that the perfect hash works on.
	maxListed = 100_000
	// A rule that changes more words than this is weighed on its own.
	ownBundle = 32
	// A fold that saves fewer states could only pay by a chance of the layout, and
	// would send tokens through a lookup for that.
	minSaved = 2
	// Each try lays out the tables. More bundles than maxLots are tried several at a
	// time, and a lot that does not pay is halved, up to maxTries in all.
	maxLots  = 24
	maxTries = 64
)

// A bundle is rules that fold into one host, and are kept or folded together.
type bundle struct {
	host  dfa.Kind
	rules []dfa.Kind
	words int
}

// A folder works on a DFA with one start. It numbers the kinds in use from 1, so
// that its work does not grow with the rules of other modes.
type folder struct {
	tokenMap *tokenmap.Map
	aim      codegen.Aim
	exact    *dfa.DFA
	kinds    []dfa.Kind // the source's kind for each of ours
}

func (f *folder) outcome(k dfa.Kind) tokenmap.Outcome { return f.tokenMap.Outcome(f.kinds[k]) }

// fold returns the cheapest part found that lexes as exact does.
func (s *Source) fold(exact *dfa.DFA) *part {
	f := &folder{tokenMap: s.TokenMap, aim: s.Aim}
	for q := range dfabuild.States(exact) {
		f.kinds = append(f.kinds, exact.Kind(q))
	}
	slices.Sort(f.kinds)
	f.kinds = slices.Compact(f.kinds)
	if len(f.kinds) <= 2 {
		return &part{dfa: exact}
	}
	f.exact = dfabuild.Rename(exact, func(k dfa.Kind) dfa.Kind {
		i, _ := slices.BinarySearch(f.kinds, k)
		return dfa.Kind(i)
	}).Minimize()
	p := f.choose(f.bundles())
	for i, r := range p.repairs {
		p.repairs[i].From, p.repairs[i].To = f.kinds[r.From], f.kinds[r.To]
	}
	p.dfa = dfabuild.Rename(p.dfa, func(k dfa.Kind) dfa.Kind { return f.kinds[k] })
	return p
}

// layOut returns the tables of a part as a lexer of its own.
func (f *folder) layOut(p *part) (*codegen.Layout, error) {
	spec := &regex.Spec{Modes: []string{""}, Bytes: f.tokenMap.Spec.Bytes, Anywhere: f.tokenMap.Spec.Anywhere, Boundary: f.tokenMap.Spec.Boundary}
	for _, k := range f.kinds[1:] {
		rule := *f.tokenMap.Rule(k)
		rule.Mode, rule.Target, rule.Origin = 0, 0, regex.Written
		spec.Rules = append(spec.Rules, rule)
	}
	alone := tokenmap.New(spec)
	d := dfabuild.Rename(p.dfa, func(k dfa.Kind) dfa.Kind { return alone.Kind(int(k-1), f.outcome(k).Back) })
	return codegen.NewLayout(codegen.Machine{Spec: spec, DFA: d, Repairs: p.repairs, Aim: f.aim})
}

func (f *folder) choose(bundles []bundle) *part {
	best := &part{dfa: f.exact}
	if len(bundles) == 0 {
		return best
	}
	exact, err := f.layOut(best)
	if err != nil {
		return best
	}
	bestCost := exact.Cost()
	pays := func(bundles []bundle) bool {
		p := f.fold(bundles)
		if p == nil || best.dfa.States()-p.dfa.States() < minSaved {
			return false
		}
		layout, err := f.layOut(p) // it fails if no perfect hash is found
		if err != nil || layout.Cost() >= bestCost || layout.Bytes() > exact.Bytes() {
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
func (f *folder) hyperMinimal(groups []int) (*dfa.DFA, *Changes) {
	forest := kmin.NewForest(f.exact, groups)
	d := forest.FewestErrors(forest.MaxK(), kmin.Options{})
	return d, Compare(f.exact, d)
}

// ownGroups puts each kind in a group of its own.
func (f *folder) ownGroups() []int {
	groups := make([]int, len(f.kinds))
	for i := range groups {
		groups[i] = i
	}
	return groups
}

// bundles returns the folds worth trying, those with most words first. A host is
// a rule with too many words to list; any other would send all its own tokens
// through the lookup to save next to nothing.
func (f *folder) bundles() []bundle {
	const returned, skipped = -1, -2
	groups := f.ownGroups()
	for kind := 1; kind < len(groups); kind++ {
		switch o := f.outcome(dfa.Kind(kind)); {
		case o.Back > 0 || f.tokenMap.Rule(f.kinds[kind]).AtEnd:
		case o.Effect == tokenmap.Effect{}:
			groups[kind] = returned
		case o.Effect == tokenmap.Effect{Skip: true}:
			groups[kind] = skipped
		}
	}
	_, changes := f.hyperMinimal(groups)
	listable := func(n *big.Int) bool { return n != nil && n.Cmp(big.NewInt(maxListed)) <= 0 }
	own, changed := lowerCase(f.exact).Count(), lowerCase(changes.DFA).Count()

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
	for q := range dfabuild.States(f.exact) {
		goesOn[f.exact.Kind(q)] = goesOn[f.exact.Kind(q)] || len(f.exact.Edges(q)) > 0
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

// fold returns the part for some bundles, or nil if its changes cannot be listed.
func (f *folder) fold(bundles []bundle) *part {
	groups := f.ownGroups()
	// Each rule points at its host, which may fold into another in turn.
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
	d, changes := f.hyperMinimal(groups)
	if changes.Longest() > codegen.MaxRepairLen {
		return nil
	}
	repairs, ok := listRepairs(f.exact, d, changes)
	if !ok {
		return nil
	}
	return &part{d, repairs}
}
