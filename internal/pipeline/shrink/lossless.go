package shrink

// The lossless result is a hyper-minimal DFA with boundaries kept, plus a list of
// the words whose kind that changes.
//
// A first run, with all rules free to change, shows which rules fold into which:
// keywords into identifiers, but also punctuation into whatever ends the same
// way. Those folds are then tried in bundles, and a bundle stays only if tables
// and list together get smaller. A rule that is not folded is a group of its own.

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

const (
	// maxListed bounds the repairs. Among more words, two would mostly share the 32
	// bits that the perfect hash works on.
	maxListed = 100_000
	// A rule that changes more words than this is weighed on its own.
	ownBundle = 32
	// maxBundles bounds the layouts that are tried.
	maxBundles = 24
)

// A bundle is rules that fold into one host, and are kept or folded together.
type bundle struct {
	host  dfa.Kind
	rules []dfa.Kind
	words int
}

// Lossless returns the smallest result found that changes nothing. It is never
// larger than the exact DFA.
func (s *Source) Lossless() (*Result, error) {
	best := &Result{Source: s, DFA: s.Exact, Lossless: true}
	if len(s.Spec.Rules) < 2 || s.NeedBytes() != nil {
		return best, nil
	}
	bundles := s.bundles()
	if len(bundles) == 0 {
		return best, nil
	}
	exact, err := best.Layout()
	if err != nil {
		return nil, err
	}
	bestCost := exact.Cost()
	pays := func(bundles []bundle) bool {
		r := s.fold(bundles)
		if r == nil {
			return false
		}
		layout, err := r.Layout() // it fails if no perfect hash is found
		if err != nil || layout.Cost() >= bestCost || layout.Bytes() > exact.Bytes() {
			return false
		}
		best, bestCost = r, layout.Cost()
		return true
	}
	var chosen []bundle
	for _, b := range bundles {
		if pays(append(chosen, b)) {
			chosen = append(chosen, b)
		}
	}
	if len(chosen) == 0 && len(bundles) > 1 {
		pays(bundles) // together they may pay for the lookup
	}
	return best, nil
}

// hyperMinimal returns the smallest DFA for groups, and the words that it changes.
func (s *Source) hyperMinimal(groups []int) (*dfa.DFA, *Changes) {
	f := kmin.NewForest(s.Exact, groups)
	d := f.FewestErrors(f.MaxK(), kmin.Options{})
	return d, Compare(s.Exact, d)
}

// ownGroups puts each kind in a group of its own.
func (s *Source) ownGroups() []int {
	groups := make([]int, len(s.Spec.Rules)+1)
	for i := range groups {
		groups[i] = i
	}
	return groups
}

// bundles returns the folds worth trying, those with most words first. A host is
// a rule with too many words to list; any other would send all its own tokens
// through the lookup to save next to nothing.
func (s *Source) bundles() []bundle {
	groups := s.ownGroups()
	for i, rule := range s.Spec.Rules {
		if rule.Action == regex.Stay {
			if groups[i+1] = -1 - 2*rule.Mode; rule.Skip {
				groups[i+1]--
			}
		}
	}
	_, changes := s.hyperMinimal(groups)
	listable := func(n *big.Int) bool { return n != nil && n.Cmp(big.NewInt(maxListed)) <= 0 }
	own, changed := lowerCase(s.Exact).Count(), lowerCase(changes.DFA).Count()

	words, host, most := map[dfa.Kind]int{}, map[dfa.Kind]dfa.Kind{}, map[dfa.Kind]int{}
	for i, p := range changes.Pairs {
		n := maxListed + 1
		if count := changed[dfa.Kind(i+1)]; listable(count) {
			n = int(count.Int64())
		}
		if words[p.Old] += n; !listable(own[p.New]) && n > most[p.Old] {
			host[p.Old], most[p.Old] = p.New, n
		}
	}
	goesOn := map[dfa.Kind]bool{} // some word of the rule is the start of a longer token
	for q := range dfa.State(s.Exact.States() + 1) {
		goesOn[s.Exact.Kind(q)] = goesOn[s.Exact.Kind(q)] || len(s.Exact.Edges(q)) > 0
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
	return bundles[:min(len(bundles), maxBundles)]
}

// fold returns the result for some bundles, or nil if its changes cannot be listed.
func (s *Source) fold(bundles []bundle) *Result {
	groups := s.ownGroups()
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
	d, changes := s.hyperMinimal(groups)
	if changes.Longest() > codegen.MaxRepairLen {
		return nil
	}
	repairs, ok := listRepairs(s.Exact, d, changes)
	if !ok {
		return nil
	}
	return &Result{Source: s, DFA: d, Repairs: repairs, Lossless: true}
}
