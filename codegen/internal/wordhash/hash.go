// Package wordhash holds the repairs: for each kind that needs any, a perfect hash
// table from a word to its right kind, which is read without a branch.
//
//	word → key (8 bytes of it, or more mixed in) × Multiplier → its top bits → slot
//
//	slot:  | offset in Text | kind | length |
//
// A small table finds a multiplier under which no two words meet. A larger one is
// "hash and displace": the top bits pick a bucket, and each bucket, fullest first,
// gets the first byte of Scatter that sends its words to free slots.
package wordhash

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/internal/text/casefold"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
)

// A KeyForm says how much of a word is hashed. A table takes the first that
// tells its words apart.
type KeyForm int

const (
	KeyHead KeyForm = iota // the first 8 bytes
	KeyEnds                // the first and the last 8 bytes
	KeyAll                 // the length and every byte
)

// A Table holds repairs with one From and one Fold. A slot holds, from the
// low bits up, a word's length (0 if there is none), its kind and its offset in
// Text. Its first 8 bytes are compared at once, so Text is padded.
type Table struct {
	From dfa.Kind // None for the words of shortcuts, whose kinds are their classes
	Fold bool
	// Coarse says that folding may ignore bit 5 of every byte, which is quicker:
	// no token of this kind has a byte that would pass for another in the table.
	Coarse            bool
	Longest           int
	Form              KeyForm
	Multiplier        uint64
	TopBits           int         // of the hash: they pick the bucket, or else the slot
	Scatter           cells.Table // of each bucket; width 0 if there are no buckets
	SlotCount         int
	Slots             cells.Table
	LenBits, KindBits int
	Text              string
}

// Size returns the bytes of the table.
func (t *Table) Size() int { return len(t.Scatter.Data) + len(t.Slots.Data) + len(t.Text) }

// hash is what the generated code computes for a word that is in lower case.
func (t *Table) hash(word string) uint64 {
	n := len(word)
	chunk := func(at int) uint64 {
		w := cells.Word(word[at:])
		if t.Coarse {
			w &^= cells.Each(casefold.Bit)
		}
		return w
	}
	key := chunk(0)
	for j := n - cells.WordBytes; j > 0 && t.Form != KeyHead; j -= cells.WordBytes {
		key = bits.RotateLeft64(key, KeyTurn) + chunk(j)
		if t.Form == KeyEnds {
			break
		}
	}
	if t.Form == KeyAll {
		key += uint64(n)
	}
	return key * t.Multiplier
}

// KeyTurn keeps the bytes of two chunks from adding up in step.
const KeyTurn = 29

func (t *Table) top(hash uint64) int { return int(hash >> (64 - t.TopBits)) }

func (t *Table) scattered(hash uint64, by uint32) int {
	return int(uint64(uint32(hash>>32)*(2*by+1)) * uint64(t.SlotCount) >> 32)
}

func (t *Table) slot(word string) int {
	h := t.hash(word)
	if t.Scatter.Width == 0 {
		return t.top(h)
	}
	return t.scattered(h, uint32(t.Scatter.At(t.top(h))))
}

// New returns the tables in the order in which they are consulted.
// The last to hold a word decides.
func New(m *machine.Machine) ([]*Table, error) {
	d, repairs := m.Bytes, m.Repairs
	if m.Shortcuts != nil {
		repairs = m.Shortcuts.Words
	}
	group := func(r machine.Repair) int {
		if r.Fold {
			return 2 * int(r.From)
		}
		return 2*int(r.From) + 1
	}
	repairs = slices.SortedFunc(slices.Values(repairs), func(a, b machine.Repair) int {
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(a.Word, b.Word))
	})
	// A shortcut is slow enough for the unpacking of a tight slot not to show.
	tight := m.Aim != machine.Speed || m.Shortcuts != nil
	var all []*Table
	for len(repairs) > 0 {
		n := 1
		for ; n < len(repairs) && group(repairs[n]) == group(repairs[0]); n++ {
			if repairs[n].Word == repairs[n-1].Word {
				return nil, fmt.Errorf("codegen: %q is repaired twice", repairs[n].Word)
			}
		}
		t, err := newTable(d, repairs[:n], tight)
		if err != nil {
			return nil, err
		}
		all, repairs = append(all, t), repairs[n:]
	}
	return all, nil
}

// foldsCoarsely reports whether a word that d gives the kind of the words can
// equal one of them apart from bit 5 only by the case of its letters.
func foldsCoarsely(d *dfa.DFA, words []machine.Repair) bool {
	var alias [256]bool
	for _, w := range words {
		for _, c := range []byte(w.Word) {
			alias[c^casefold.Bit] = c < 'a' || c > 'z'
		}
	}
	host := dfa.Product(d, d, func(kind, _ dfa.Kind) dfa.Kind {
		if kind != words[0].From {
			return dfa.None
		}
		return kind
	})
	for q := range dfabuild.States(host) {
		for _, e := range host.Edges(q) {
			if slices.Contains(alias[e.Lo:e.Hi+1], true) {
				return false
			}
		}
	}
	return true
}

const (
	// Up to smallTable words, a multiplier alone is likely to be found that spreads
	// them over at most 1<<smallBits slots, in smallTries for each size.
	smallTable = 40
	smallBits  = 7
	smallTries = 2000
	// A larger table gets so many tries, each with a few more slots.
	tries = 200
)

// newTable returns the table for some words. If tight is set, its slots have no spare bit.
func newTable(d *dfa.DFA, words []machine.Repair, tight bool) (*Table, error) {
	t := &Table{From: words[0].From, Fold: words[0].Fold}
	t.Coarse = t.Fold && t.From != dfa.None && foldsCoarsely(d, words)
	random := rand.New(rand.NewPCG(1, 2))
	hashes := make([]uint64, len(words))
	rehash := func() {
		t.Multiplier = random.Uint64() | 1
		for i, w := range words {
			hashes[i] = t.hash(w.Word)
		}
	}
	for ; t.Form < KeyAll; t.Form++ {
		rehash()
		if len(slices.Compact(slices.Sorted(slices.Values(hashes)))) == len(words) {
			break
		}
	}
	for t.TopBits = bits.Len(uint(len(words))); len(words) <= smallTable && t.TopBits <= smallBits; t.TopBits++ {
		t.SlotCount = 1 << t.TopBits
		for range smallTries {
			var taken [1 << smallBits]bool
			rehash()
			if !slices.ContainsFunc(hashes, func(h uint64) bool {
				was := taken[t.top(h)]
				taken[t.top(h)] = true
				return was
			}) {
				return t.fill(words, tight), nil
			}
		}
	}
	for try := range tries {
		t.TopBits, t.SlotCount = max(1, bits.Len(uint(len(words)/4))), len(words)+len(words)*(2+try)/32+1
		rehash()
		if t.displace(hashes) {
			return t.fill(words, tight), nil
		}
	}
	return nil, errors.New("codegen: found no perfect hash for the repairs")
}

// displace sets t.Scatter, and reports whether every bucket found room.
func (t *Table) displace(hashes []uint64) bool {
	buckets := make([][]uint64, 1<<t.TopBits)
	for _, h := range hashes {
		buckets[t.top(h)] = append(buckets[t.top(h)], h)
	}
	scatter := make([]int, len(buckets))
	slices.SortStableFunc(buckets, func(a, b []uint64) int { return len(b) - len(a) })
	taken := make([]bool, t.SlotCount)
	for _, bucket := range buckets {
		for by, placed := uint32(0), 0; placed < len(bucket); {
			if slot := t.scattered(bucket[placed], by); !taken[slot] {
				taken[slot], scatter[t.top(bucket[0])] = true, int(by)
				placed++
				continue
			}
			for _, h := range bucket[:placed] {
				taken[t.scattered(h, by)] = false
			}
			by, placed = by+1, 0
			if by > 0xff {
				return false
			}
		}
	}
	t.Scatter = cells.Pack(scatter, 8)
	return true
}

// fill puts the words in their slots. A word that is part of a longer one, or
// starts with the end of the text so far, shares those bytes.
func (t *Table) fill(words []machine.Repair, tight bool) *Table {
	words = slices.SortedStableFunc(slices.Values(words), func(a, b machine.Repair) int { return len(b.Word) - len(a.Word) })
	t.Longest = len(words[0].Word)
	t.LenBits = bits.Len(uint(t.Longest))
	for _, w := range words {
		t.KindBits = max(t.KindBits, bits.Len(uint(w.To)))
	}
	var text strings.Builder
	ends := map[string]int{} // where the starts and the ends of the words beyond that are
	slots := make([]uint64, t.SlotCount)
	for _, w := range overlapping(words) {
		offset, known := ends[w.Word]
		if !known {
			offset = strings.Index(text.String()[:min(text.Len(), searched)], w.Word)
		}
		if offset < 0 {
			shared := len(w.Word) - 1
			for !strings.HasSuffix(text.String(), w.Word[:shared]) {
				shared--
			}
			offset = text.Len() - shared
			text.WriteString(w.Word[shared:])
			for i := 1; i < len(w.Word) && text.Len() > searched; i++ {
				ends[w.Word[:i]], ends[w.Word[i:]] = offset, offset+i
			}
		}
		slots[t.slot(w.Word)] = (uint64(offset)<<t.KindBits|uint64(w.To))<<t.LenBits | uint64(len(w.Word))
	}
	t.Slots, t.Text = cells.Fast(slots), text.String()+strings.Repeat(" ", cells.WordBytes-1)
	if tight {
		t.Slots = cells.Pack(slots, cells.BitsFor(slots))
	}
	return t
}

// Decode returns a DFA, with so many starts, for the words that a lookup finds.
func (t *Table) Decode(starts int) (*dfa.DFA, error) {
	type node struct {
		kind  dfa.Kind
		edges []dfa.Edge
	}
	trie := []node{{}, {}}
	for i := range t.SlotCount {
		slot := t.Slots.Get(i)
		offset := int(slot >> (t.LenBits + t.KindBits))
		word := t.Text[offset:][:slot&(1<<t.LenBits-1)]
		if word == "" || t.slot(word) != i || t.Fold && casefold.LowerASCII(word) != word {
			continue
		}
		q := dfa.State(1)
		for _, c := range []byte(word) {
			next := dfa.Follow(trie[q].edges, dfa.Label(c))
			if next == dfa.Dead {
				next, trie = dfa.State(len(trie)), append(trie, node{})
				edges := append(trie[q].edges, dfa.Edge{Lo: dfa.Label(c), Hi: dfa.Label(c), To: next})
				if other := dfa.Label(c ^ casefold.Bit); t.Coarse || t.Fold && c >= 'a' && c <= 'z' {
					edges = append(edges, dfa.Edge{Lo: other, Hi: other, To: next})
				}
				slices.SortFunc(edges, func(a, b dfa.Edge) int { return cmp.Compare(a.Lo, b.Lo) })
				trie[q].edges = edges
			}
			q = next
		}
		trie[q].kind = dfa.Kind(slot >> t.LenBits & (1<<t.KindBits - 1))
	}
	var b dfa.Builder
	for _, n := range trie[1:] {
		b.Add(n.kind, n.edges...)
	}
	return b.Build(slices.Repeat([]dfa.State{1}, starts)...)
}

// Masks returns the table in which the 8 bytes at offset 8-n keep the first n of
// a word, for the word tables that fold coarsely or for the others, if there are any.
func Masks(all []*Table, coarse bool) string {
	if !slices.ContainsFunc(all, func(t *Table) bool { return t.Coarse == coarse }) {
		return ""
	}
	keep := "\xff"
	if coarse {
		keep = string([]byte{0xff &^ casefold.Bit})
	}
	return strings.Repeat(keep, cells.WordBytes) + strings.Repeat("\x00", cells.WordBytes)
}
