// Package runes takes the decoding of UTF-8 out of a DFA. Characters beyond ASCII
// that no state tells apart form a class, and a state steps on the class. One \pL
// is then one transition, and not some 300 states.
//
// A character finds its class in three steps, in which equal blocks are shared:
//
//	r = | top index | MidBits | LeafBits |
//	      Top[..] → a block of Mid → a block of Leaves → the class
//
// From Limit up all characters have the class Rest. Class 0 is for bytes that are no character.
package runes

import (
	"cmp"
	"encoding/binary"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/neighbor"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A Table holds the class of each character beyond ASCII.
type Table struct {
	Classes           int // with class 0
	Limit             rune
	Rest              int
	MidBits, LeafBits int
	Top, Mid, Leaves  cells.Table
}

// Label returns the label for a class.
func Label(class int) dfa.Label { return dfa.Label(nfa.End + 1 + class) }

// Reads reports whether a state steps on classes, and not on the bytes above ASCII.
func Reads(d *dfa.DFA, q dfa.State) bool {
	edges := d.Edges(q)
	return len(edges) > 0 && edges[len(edges)-1].Hi > nfa.End
}

// Size returns the bytes of the table. A nil table has none.
func (t *Table) Size() int {
	if t == nil {
		return 0
	}
	return len(t.Top.Data) + len(t.Mid.Data) + len(t.Leaves.Data)
}

// Class reads the table as generated code does.
func (t *Table) Class(r rune) int {
	if r >= t.Limit {
		return t.Rest
	}
	mid := t.Top.At(int(r) >> (t.MidBits + t.LeafBits))
	leaf := t.Mid.At(mid<<t.MidBits | int(r)>>t.LeafBits&(1<<t.MidBits-1))
	return t.Leaves.At(leaf<<t.LeafBits | int(r)&(1<<t.LeafBits-1))
}

// The sizes of block that are tried, as bits. The smallest table wins.
var blockBits = []int{4, 5, 6}

// newTable packs intervals, whose values are classes. They cover all from 0 to MaxRune.
//
// A spec is laid out many times over, with only a few sets of classes. So the latest tables
// are kept.
func newTable(intervals []interval, classes int) *Table {
	const kept = 16
	latest.Lock()
	defer latest.Unlock()
	i := slices.IndexFunc(latest.tables, func(p packed) bool { return slices.Equal(p.intervals, intervals) })
	if i < 0 {
		i = min(len(latest.tables), kept-1)
		latest.tables = append(latest.tables[len(latest.tables)-i:], packed{intervals, *pack(intervals, classes)})
	}
	return new(latest.tables[i].table)
}

type packed struct {
	intervals []interval
	table     Table
}

var latest struct {
	sync.Mutex
	tables []packed
}

func pack(intervals []interval, classes int) *Table {
	last := intervals[len(intervals)-1]
	limit := max(last.lo, utf8.RuneSelf)
	var best *Table
	// A class never lies across two bytes.
	classBits := 1 << bits.Len(uint(bits.Len(uint(classes-1))-1))
	widest := 2 * slices.Max(blockBits)
	class := make([]byte, (int(limit)>>widest+1)<<widest)
	for _, s := range intervals {
		for r := int(s.lo); r <= int(s.hi) && r < len(class); r++ {
			class[r] = byte(s.value)
		}
	}
	for _, leafBits := range blockBits {
		index, leaves := share(string(class), 1<<leafBits)
		var wide []byte
		for _, leaf := range index {
			wide = binary.LittleEndian.AppendUint32(wide, uint32(leaf))
		}
		for _, midBits := range blockBits {
			top, mids := share(string(wide), 4<<midBits)
			t := &Table{
				Classes: classes, Limit: limit, Rest: last.value, MidBits: midBits, LeafBits: leafBits,
				Top: cells.Fast(top[:int(limit-1)>>(midBits+leafBits)+1]), Mid: cells.Fast(numbers(mids, 4)), Leaves: cells.Pack(numbers(leaves, 1), classBits),
			}
			if best == nil || t.Size() < best.Size() {
				best = t
			}
		}
	}
	return best
}

// share cuts data into blocks of a size, and returns the number of each among the
// distinct ones, and those.
func share(data string, size int) (index []int, distinct string) {
	var blocks strings.Builder
	numbers := map[string]int{}
	for at := 0; at < len(data); at += size {
		block := data[at : at+size]
		if at > 0 && block == data[at-size:at] {
			index = append(index, index[len(index)-1])
			continue
		}
		if _, known := numbers[block]; !known {
			numbers[block] = len(numbers)
			blocks.WriteString(block)
		}
		index = append(index, numbers[block])
	}
	return index, blocks.String()
}

func numbers(data string, size int) (all []int) {
	for ; data != ""; data = data[size:] {
		all = append(all, int(cells.Word(data[:size])))
	}
	return all
}

// Expand undoes Extract, from what the table holds. The UTF-8 of each class comes
// from package nfa, which shares nothing with Extract.
func (t *Table) Expand(d *dfa.DFA) (*dfa.DFA, error) {
	if t == nil {
		return d, nil
	}
	spec := &regex.Spec{Modes: []string{""}}
	for range t.Classes {
		spec.Rules = append(spec.Rules, regex.Rule{Expr: &regex.Expr{Op: regex.OpRunes}})
	}
	for lo := rune(utf8.RuneSelf); lo <= unicode.MaxRune; {
		class, hi := t.Class(lo), lo
		for hi < t.Limit && t.Class(hi+1) == class {
			hi++
		}
		if hi >= t.Limit {
			hi = unicode.MaxRune
		}
		if class >= t.Classes {
			return nil, fmt.Errorf("codegen: %U is in class %d, which does not exist", lo, class)
		}
		set := spec.Rules[class].Expr
		set.Ranges, lo = append(set.Ranges, regex.Range{Lo: lo, Hi: hi}), hi+1
	}
	decoder, err := dfabuild.Minimal(spec, dfa.DefaultLimit)
	if err != nil {
		return nil, err
	}

	// A reading is a state of d, or within a character also one of the decoder. States
	// with the same steps on classes share those readings.
	type reading struct{ q, within dfa.State }
	var starts []reading
	for _, q := range d.Starts() {
		starts = append(starts, reading{q: q})
	}
	models := map[string]dfa.State{}
	return dfabuild.Explore(starts, func(p reading, id func(reading) dfa.State) (kind dfa.Kind, edges []dfa.Edge) {
		if p.within == dfa.Dead {
			var onClasses []dfa.Edge
			for _, e := range d.Edges(p.q) {
				if e.Lo <= nfa.End {
					edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: min(e.Hi, nfa.End), To: id(reading{q: e.To})})
				}
				if e.Hi > nfa.End {
					onClasses = append(onClasses, e)
				}
			}
			kind = d.Kind(p.q)
			if onClasses == nil {
				return kind, edges
			}
			key := fmt.Sprint(onClasses)
			models[key] = cmp.Or(models[key], p.q)
			p = reading{models[key], decoder.Starts()[0]}
		}
		for _, e := range decoder.Edges(p.within) {
			next := reading{p.q, e.To}
			if class := decoder.Kind(e.To); class != dfa.None {
				next = reading{q: d.Step(p.q, Label(int(class-1)))}
			}
			edges = append(edges, dfa.Edge{Lo: e.Lo, Hi: e.Hi, To: id(next)})
		}
		slices.SortFunc(edges, func(a, b dfa.Edge) int { return int(a.Lo - b.Lo) })
		return kind, edges
	}), nil
}

// OfWords returns a table in which the word characters beyond ASCII have class 1, and all
// others class 0.
func OfWords(words *neighbor.Words) *Table {
	var intervals []interval
	next := rune(0)
	for _, r := range words.Ranges {
		if r.Lo > next {
			intervals = appendInterval(intervals, interval{next, r.Lo - 1, 0})
		}
		intervals, next = appendInterval(intervals, interval{r.Lo, r.Hi, 1}), r.Hi+1
	}
	if next <= unicode.MaxRune {
		intervals = append(intervals, interval{next, unicode.MaxRune, 0})
	}
	return newTable(intervals, 2)
}
