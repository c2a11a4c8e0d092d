package machine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// Shortcuts is as in package codegen, but a target is an index into the starts of the
// machine's DFAs, and 0 stands for none.
type Shortcuts struct {
	Words    []Repair // From is None, and To is the class
	Targets  [][]int  // by start, and by class less one
	Prefixes bool
}

// Classes returns how many classes of words there are.
func (s *Shortcuts) Classes() int { return len(s.Targets[0]) }

// Longest returns the length of the longest word.
func (s *Shortcuts) Longest() int {
	longest := 0
	for _, w := range s.Words {
		longest = max(longest, len(w.Word))
	}
	return longest
}

// Bytes returns a bit for each byte that stands in some word, and then one for each that
// starts one.
func (s *Shortcuts) Bytes() cells.Table {
	if s == nil {
		return cells.Table{}
	}
	bits := make([]int, 2*256)
	for _, w := range s.Words {
		for i, b := range []byte(w.Word) {
			spellings := []byte{b}
			if w.Fold && b >= 'a' && b <= 'z' {
				spellings = append(spellings, b-casefold.Bit)
			}
			for _, b := range spellings {
				bits[b] = 1
				if i == 0 {
					bits[256+int(b)] = 1
				}
			}
		}
	}
	return cells.Pack(bits, 1)
}

// shortestWords returns, for each target, the length of the shortest word that leads to it.
// It fails if the shortcuts do not fit a DFA with so many starts of its own.
func (s *Shortcuts) shortestWords(starts int) (map[int]int, error) {
	if s == nil {
		return nil, nil
	}
	if len(s.Words) == 0 || len(s.Targets) != starts || slices.ContainsFunc(s.Targets, func(row []int) bool { return len(row) != s.Classes() }) {
		return nil, errors.New("codegen: shortcuts need some words, and a target for each start and class")
	}
	ofClass := make([]int, s.Classes())
	for _, w := range s.Words {
		if w.To < 1 || int(w.To) > s.Classes() || !w.isWellFormed() {
			return nil, fmt.Errorf("codegen: the shortcut for %q is malformed", w.Word)
		}
		ofClass[w.To-1] = min(cmp.Or(ofClass[w.To-1], MaxRepairLen), len(w.Word))
	}
	shortest := map[int]int{}
	for _, row := range s.Targets {
		for class, target := range row {
			if target != 0 {
				shortest[target] = min(cmp.Or(shortest[target], MaxRepairLen), cmp.Or(ofClass[class], MaxRepairLen))
			}
		}
	}
	return shortest, nil
}
