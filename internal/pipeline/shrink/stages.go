package shrink

// The distance forests from which the results come. One serves every k, unless words are
// dropped. Then there is one for each length of those words, of the DFA that is left.

import (
	"sort"
	"sync"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/kmin"
)

// A stage is a run of values of k that drop the same words.
type stage struct {
	firstK, lastK int
	forest        func() *kmin.Forest // builds it when it is first needed
}

func (s *Source) stages(groups []int, keepBoundaries bool) []stage {
	all := []stage{{0, dfa.Infinite, sync.OnceValue(func() *kmin.Forest { return kmin.NewForest(s.Exact, groups) })}}
	if !s.DropsWords() {
		return all
	}
	d := s.newDropper(keepBoundaries)
	for _, length := range d.lengths() {
		all[len(all)-1].lastK = length
		all = append(all, stage{length + 1, dfa.Infinite, sync.OnceValue(func() *kmin.Forest { return kmin.NewForest(d.at(length+1), groups) })})
	}
	return all
}

// sizes returns the size at the first k of the stage, and at each of its others where it drops.
func (st stage) sizes() []kmin.Size {
	sizes := []kmin.Size{{K: st.firstK}}
	for _, z := range st.forest().Sizes() {
		if z.K <= st.firstK {
			sizes[0].States = z.States
		} else if z.K <= st.lastK {
			sizes = append(sizes, z)
		}
	}
	return sizes
}

func (s *Shrinker) sizes() (all []kmin.Size) {
	byStage, _ := parallel.Map(s.stages, func(st stage) ([]kmin.Size, error) { return st.sizes(), nil })
	for _, sizes := range byStage {
		all = append(all, sizes...)
	}
	return all
}

func (s *Shrinker) stageAt(k int) stage {
	return s.stages[sort.Search(len(s.stages), func(i int) bool { return s.stages[i].lastK >= k })]
}

// Forest returns the one that the result for k comes from.
func (s *Shrinker) Forest(k int) *kmin.Forest { return s.stageAt(k).forest() }

// MaxK returns the k of the last size.
func (s *Shrinker) MaxK() int {
	last := s.stages[len(s.stages)-1]
	return max(last.firstK, last.forest().MaxK())
}
