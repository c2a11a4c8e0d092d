package runes

import (
	"math/bits"
	"slices"
	"sort"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/nfa"
)

const (
	// maxClasses lets a class fit a byte. A word list in Chinese needs more, and is
	// smaller as states anyway.
	maxClasses = 256
	// Classes pay if some state loops on a character, or takes this many to one target.
	wideSet = 64
	// With a single class they pay only if they save so many states. To read any character takes
	// seven for each place where that is done.
	minDecoderStates = 100
)

const surrogates, afterSurrogates = 0xd800, 0xe000

// An interval gives a value, a state or a class, to the characters from lo to hi.
type interval struct {
	lo, hi rune
	value  int
}

func appendInterval(intervals []interval, s interval) []interval {
	if n := len(intervals) - 1; n >= 0 && intervals[n].value == s.value && intervals[n].hi+1 == s.lo {
		intervals[n].hi = s.hi
		return intervals
	}
	return append(intervals, s)
}

// Extract returns classes for d, and d with steps on them wherever a state reads
// only whole, valid characters. If that does not pay, it returns nil and d.
func Extract(d *dfa.DFA) (*Table, *dfa.DFA) {
	r := &reader{dfa: d, tails: map[tail][]interval{}}
	steps := map[dfa.State][]interval{} // of the states that read characters
	var order []dfa.State
	seen, left, pays := make([]bool, dfabuild.States(d)), 0, false
	for queue := slices.Clone(d.Starts()); len(queue) > 0; queue = queue[1:] {
		q := queue[0]
		if seen[q] {
			continue
		}
		seen[q], left = true, left+1
		intervals := r.characters(q)
		for _, e := range d.Edges(q) {
			if intervals == nil || e.Lo < utf8.RuneSelf || e.Hi == nfa.End {
				queue = append(queue, e.To)
			}
		}
		for _, s := range intervals {
			pays = pays || s.value == int(q) || s.hi-s.lo+1 >= wideSet
			if !seen[s.value] {
				queue = append(queue, dfa.State(s.value))
			}
		}
		if intervals != nil {
			steps[q], order = intervals, append(order, q)
		}
	}
	if !pays {
		return nil, d
	}
	classes, examples := classify(order, steps)
	if classes == nil || len(classes) == 1 && d.States()-left < minDecoderStates {
		return nil, d
	}
	return newTable(classes, len(examples)), dfabuild.Explore(d.Starts(), func(q dfa.State, id func(dfa.State) dfa.State) (dfa.Kind, []dfa.Edge) {
		var edges []dfa.Edge
		intervals := steps[q]
		for _, e := range d.Edges(q) {
			if intervals == nil || e.Lo < utf8.RuneSelf || e.Hi == nfa.End {
				edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(e.To)})
			}
		}
		for class := 1; class < len(examples); class++ {
			r := examples[class]
			if i := sort.Search(len(intervals), func(i int) bool { return intervals[i].hi >= r }); i < len(intervals) && intervals[i].lo <= r {
				edges = append(edges, dfa.Edge{Lo: Label(class), Hi: Label(class), To: id(dfa.State(intervals[i].value))})
			}
		}
		return d.Kind(q), edges
	})
}

// Any returns the one state to which every character beyond ASCII takes q, or Dead
// if there is none. t is the table of d, or nil.
func (t *Table) Any(d *dfa.DFA, q dfa.State) dfa.State {
	if Reads(d, q) {
		if last := d.Edges(q)[len(d.Edges(q))-1]; last.Lo == Label(1) && last.Hi == Label(t.Classes-1) {
			return last.To
		}
		return dfa.Dead
	}
	intervals := (&reader{dfa: d, tails: map[tail][]interval{}}).characters(q)
	if len(intervals) == 0 || !slices.Equal(intervals, []interval{{utf8.RuneSelf, surrogates - 1, intervals[0].value}, {afterSurrogates, unicode.MaxRune, intervals[0].value}}) {
		return dfa.Dead
	}
	return dfa.State(intervals[0].value)
}

// A reader follows the UTF-8 of characters through a DFA.
type reader struct {
	dfa   *dfa.DFA
	tails map[tail][]interval
}

// A tail is a state with so many bytes of a character to come.
type tail struct {
	q     dfa.State
	bytes int
}

// characters returns where each character beyond ASCII takes q. It returns nil if
// there are none, or if q reads or reports anything in the middle of one.
func (r *reader) characters(q dfa.State) (intervals []interval) {
	for _, e := range r.dfa.Edges(q) {
		if e.Hi < utf8.RuneSelf || e.Lo == nfa.End {
			continue
		}
		if e.Lo < 0xc2 || e.Hi > 0xf4 {
			return nil
		}
		for lead := e.Lo; lead <= e.Hi; lead++ {
			size := bits.LeadingZeros8(^uint8(lead))
			rest := r.tail(tail{e.To, size - 1})
			if rest == nil {
				return nil
			}
			base := rune(lead) & (0x7f >> size) << (6 * (size - 1))
			for _, s := range rest {
				s.lo, s.hi = s.lo+base, s.hi+base
				if utf8.RuneLen(s.lo) != size || utf8.RuneLen(s.hi) != size {
					return nil
				}
				intervals = appendInterval(intervals, s)
			}
		}
	}
	return intervals
}

// tail is like characters for the low bits of one.
func (r *reader) tail(t tail) []interval {
	if t.bytes == 0 {
		return []interval{{0, 0, int(t.q)}}
	}
	intervals, known := r.tails[t]
	if known || r.dfa.Kind(t.q) != dfa.None {
		return intervals
	}
	r.tails[t] = nil
	for _, e := range r.dfa.Edges(t.q) {
		rest := r.tail(tail{e.To, t.bytes - 1})
		if e.Lo < 0x80 || e.Hi > 0xbf || rest == nil {
			return nil
		}
		for b := e.Lo; b <= e.Hi; b++ {
			base := rune(b) & 0x3f << (6 * (t.bytes - 1))
			for _, s := range rest {
				intervals = appendInterval(intervals, interval{s.lo + base, s.hi + base, s.value})
			}
		}
	}
	r.tails[t] = intervals
	return intervals
}

// classify returns the class of each character, as intervals from 0 up, and a
// character of each class. Larger classes come first. It returns nil for too many.
func classify(order []dfa.State, steps map[dfa.State][]interval) (intervals []interval, examples []rune) {
	// A state within a keyword reads nearly all letters as the name does. Once that has split the
	// classes, only the differences can split them further.
	var distinct [][]interval
	models := map[interval][]interval{} // by their last interval
	for _, q := range order {
		if len(steps[q]) == 0 {
			continue
		}
		last := steps[q][len(steps[q])-1]
		if models[last] == nil {
			models[last], distinct = steps[q], append(distinct, steps[q])
		} else if changed := differences(steps[q], models[last]); changed != nil {
			distinct = append(distinct, changed)
		}
	}
	// What is no character beyond ASCII goes with the interval before or after it.
	cuts := []rune{utf8.RuneSelf, afterSurrogates, unicode.MaxRune + 1}
	for _, intervals := range distinct {
		for _, s := range intervals {
			cuts = append(cuts, s.lo, s.hi+1)
		}
	}
	slices.Sort(cuts)
	cuts = slices.DeleteFunc(slices.Compact(cuts), func(r rune) bool { return r == surrogates })
	class := make([]int, len(cuts)-1) // of the characters from each cut to the next
	size := []int{unicode.MaxRune + 1 - utf8.RuneSelf}
	for _, intervals := range distinct {
		type part struct{ class, target int }
		split := map[part]int{}
		for _, s := range intervals {
			for i, _ := slices.BinarySearch(cuts, s.lo); cuts[i] <= s.hi; i++ {
				p, n := part{class[i], s.value}, int(cuts[i+1]-cuts[i])
				if split[p] == 0 {
					split[p], size = len(size), append(size, 0)
				}
				size[class[i]] -= n
				class[i], size[split[p]] = split[p], size[split[p]]+n
			}
		}
	}
	used := slices.Compact(slices.Sorted(slices.Values(class)))
	if len(used) >= maxClasses {
		return nil, nil
	}
	slices.SortStableFunc(used, func(a, b int) int { return size[b] - size[a] })
	examples = make([]rune, len(used)+1)
	for i, c := range class {
		number := slices.Index(used, c) + 1
		examples[number], intervals = cuts[i], appendInterval(intervals, interval{cuts[i], cuts[i+1] - 1, number})
	}
	intervals[0].lo = 0
	return intervals, examples
}

// differences returns the characters to which intervals gives another value than a model does,
// with that value. It is 0 where intervals has none.
func differences(intervals, model []interval) (changed []interval) {
	// at returns the value of a character in some intervals, and the last character that is sure to share it.
	at := func(rest []interval, r rune) (value int, last rune) {
		switch {
		case len(rest) == 0:
			return 0, unicode.MaxRune
		case rest[0].lo > r:
			return 0, rest[0].lo - 1
		}
		return rest[0].value, rest[0].hi
	}
	for r := rune(0); r <= unicode.MaxRune; {
		value, last := at(intervals, r)
		modelValue, modelLast := at(model, r)
		last = min(last, modelLast)
		if value != modelValue {
			changed = appendInterval(changed, interval{r, last, value})
		}
		r = last + 1
		if len(intervals) > 0 && intervals[0].hi < r {
			intervals = intervals[1:]
		}
		if len(model) > 0 && model[0].hi < r {
			model = model[1:]
		}
	}
	return changed
}
