package codegen

// The repairs of one kind go in a perfect hash table that is read without a
// branch. A small table finds a multiplier under which no two words meet. A
// larger one is "hash and displace": words fall into buckets, and each bucket,
// fullest first, gets the first byte that scatters its words to free slots.

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/text/casefold"
)

// A keyForm says how much of a word is hashed. A table takes the first that
// tells its words apart.
type keyForm int

const (
	keyHead keyForm = iota // the first 8 bytes
	keyEnds                // the first and the last 8 bytes
	keyAll                 // the length and every byte
)

// A wordTable holds repairs with one From and one Fold. A slot holds, from the
// low bits up, a word's length (0 if there is none), its kind and its offset in
// text. Its first 8 bytes are compared at once, so text is padded.
type wordTable struct {
	from dfa.Kind
	fold bool
	// coarse says that folding may ignore bit 5 of every byte, which is quicker:
	// no token of this kind has a byte that would pass for another in the table.
	coarse            bool
	longest           int
	form              keyForm
	multiplier        uint64
	topBits           int   // of the hash: they pick the bucket, or else the slot
	scatter           cells // of each bucket; width 0 if there are no buckets
	slotCount         int
	slots             cells
	lenBits, kindBits int
	text              string
}

// lookupCode is about the size of the code that reads a wordTable.
const lookupCode = 500

func (t *wordTable) size() int { return len(t.scatter.data) + len(t.slots.data) + len(t.text) }

// hash is what the generated code computes for a word that is in lower case.
func (t *wordTable) hash(word string) uint64 {
	n := len(word)
	chunk := func(at int) uint64 {
		w := loadUpTo(word[at:])
		if t.coarse {
			w &^= eachByte(casefold.Bit)
		}
		return w
	}
	key := chunk(0)
	for j := n - wordBytes; j > 0 && t.form != keyHead; j -= wordBytes {
		if key = bits.RotateLeft64(key, keyTurn) + chunk(j); t.form == keyEnds {
			break
		}
	}
	if t.form == keyAll {
		key += uint64(n)
	}
	return key * t.multiplier
}

// keyTurn keeps the bytes of two chunks from adding up in step.
const keyTurn = 29

func (t *wordTable) top(hash uint64) int { return int(hash >> (64 - t.topBits)) }

func (t *wordTable) scattered(hash uint64, by uint32) int {
	return int(uint64(uint32(hash>>32)*(2*by+1)) * uint64(t.slotCount) >> 32)
}

func (t *wordTable) slot(word string) int {
	h := t.hash(word)
	if t.scatter.width == 0 {
		return t.top(h)
	}
	return t.scattered(h, uint32(t.scatter.at(t.top(h))))
}

// newWordTables returns the tables in the order in which they are consulted.
// The last to hold a word decides.
func newWordTables(d *dfa.DFA, repairs []Repair) ([]*wordTable, error) {
	group := func(r Repair) int {
		if r.Fold {
			return 2 * int(r.From)
		}
		return 2*int(r.From) + 1
	}
	repairs = slices.SortedFunc(slices.Values(repairs), func(a, b Repair) int {
		return cmp.Or(cmp.Compare(group(a), group(b)), cmp.Compare(a.Word, b.Word))
	})
	var all []*wordTable
	for len(repairs) > 0 {
		n := 1
		for ; n < len(repairs) && group(repairs[n]) == group(repairs[0]); n++ {
			if repairs[n].Word == repairs[n-1].Word {
				return nil, fmt.Errorf("codegen: %q is repaired twice", repairs[n].Word)
			}
		}
		t, err := newWordTable(d, repairs[:n])
		if err != nil {
			return nil, err
		}
		all, repairs = append(all, t), repairs[n:]
	}
	return all, nil
}

// foldsCoarsely reports whether a word that d gives the kind of the words can
// equal one of them apart from bit 5 only by the case of its letters.
func foldsCoarsely(d *dfa.DFA, words []Repair) bool {
	var alias byteSet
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
	for q := range states(host) {
		for _, e := range host.Edges(q) {
			if slices.Contains(alias[e.Lo:e.Hi+1], true) {
				return false
			}
		}
	}
	return true
}

func newWordTable(d *dfa.DFA, words []Repair) (*wordTable, error) {
	t := &wordTable{from: words[0].From, fold: words[0].Fold}
	t.coarse = t.fold && foldsCoarsely(d, words)
	random := rand.New(rand.NewPCG(1, 2))
	hashes := make([]uint64, len(words))
	rehash := func() {
		t.multiplier = random.Uint64() | 1
		for i, w := range words {
			hashes[i] = t.hash(w.Word)
		}
	}
	for ; t.form < keyAll; t.form++ {
		if rehash(); len(slices.Compact(slices.Sorted(slices.Values(hashes)))) == len(words) {
			break
		}
	}
	const smallTable, smallTries, tries = 40, 2000, 200
	for t.topBits = bits.Len(uint(len(words))); len(words) <= smallTable && t.topBits <= 7; t.topBits++ {
		t.slotCount = 1 << t.topBits
		for range smallTries {
			var taken [128]bool
			rehash()
			if !slices.ContainsFunc(hashes, func(h uint64) bool {
				was := taken[t.top(h)]
				taken[t.top(h)] = true
				return was
			}) {
				return t.fill(words), nil
			}
		}
	}
	for try := range tries {
		t.topBits, t.slotCount = max(1, bits.Len(uint(len(words)/4))), len(words)+len(words)*(2+try)/32+1
		if rehash(); t.displace(hashes) {
			return t.fill(words), nil
		}
	}
	return nil, errors.New("codegen: found no perfect hash for the repairs")
}

// displace sets t.scatter, and reports whether every bucket found room.
func (t *wordTable) displace(hashes []uint64) bool {
	buckets := make([][]uint64, 1<<t.topBits)
	for _, h := range hashes {
		buckets[t.top(h)] = append(buckets[t.top(h)], h)
	}
	scatter := make([]int, len(buckets))
	slices.SortStableFunc(buckets, func(a, b []uint64) int { return len(b) - len(a) })
	taken := make([]bool, t.slotCount)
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
			if by, placed = by+1, 0; by > 0xff {
				return false
			}
		}
	}
	t.scatter = pack(scatter, 8)
	return true
}

// fill puts the words in their slots. A word that is part of a longer one, or
// starts with the end of the text so far, shares those bytes.
func (t *wordTable) fill(words []Repair) *wordTable {
	const searched = 16 << 10 // of the text, which keeps this linear
	words = slices.SortedStableFunc(slices.Values(words), func(a, b Repair) int { return len(b.Word) - len(a.Word) })
	t.longest = len(words[0].Word)
	t.lenBits = bits.Len(uint(t.longest))
	for _, w := range words {
		t.kindBits = max(t.kindBits, bits.Len(uint(kindValue(w.To))))
	}
	var text strings.Builder
	slots := make([]uint64, t.slotCount)
	for _, w := range words {
		offset := strings.Index(text.String()[:min(text.Len(), searched)], w.Word)
		if offset < 0 {
			shared := len(w.Word) - 1
			for !strings.HasSuffix(text.String(), w.Word[:shared]) {
				shared--
			}
			offset = text.Len() - shared
			text.WriteString(w.Word[shared:])
		}
		slots[t.slot(w.Word)] = (uint64(offset)<<t.kindBits|uint64(kindValue(w.To)))<<t.lenBits | uint64(len(w.Word))
	}
	t.slots, t.text = packFast(slots), text.String()+strings.Repeat(" ", wordBytes-1)
	return t
}

// decode returns a DFA, with so many starts, for the words that a lookup finds.
func (t *wordTable) decode(starts int) (*dfa.DFA, error) {
	type node struct {
		kind  dfa.Kind
		edges []dfa.Edge
	}
	trie := []node{{}, {}}
	for i := range t.slotCount {
		slot := t.slots.get(i)
		offset := int(slot >> (t.lenBits + t.kindBits))
		word := t.text[offset:][:slot&(1<<t.lenBits-1)]
		if word == "" || t.slot(word) != i || t.fold && casefold.LowerASCII(word) != word {
			continue
		}
		q := dfa.State(1)
		for _, c := range []byte(word) {
			next := dfa.Follow(trie[q].edges, dfa.Label(c))
			if next == dfa.Dead {
				next, trie = dfa.State(len(trie)), append(trie, node{})
				edges := append(trie[q].edges, dfa.Edge{Lo: dfa.Label(c), Hi: dfa.Label(c), To: next})
				if other := dfa.Label(c ^ casefold.Bit); t.coarse || t.fold && c >= 'a' && c <= 'z' {
					edges = append(edges, dfa.Edge{Lo: other, Hi: other, To: next})
				}
				slices.SortFunc(edges, func(a, b dfa.Edge) int { return cmp.Compare(a.Lo, b.Lo) })
				trie[q].edges = edges
			}
			q = next
		}
		trie[q].kind = kindOfValue(int(slot >> t.lenBits & (1<<t.kindBits - 1)))
	}
	var b dfa.Builder
	for _, n := range trie[1:] {
		b.Add(n.kind, n.edges...)
	}
	return b.Build(slices.Repeat([]dfa.State{1}, starts)...)
}
