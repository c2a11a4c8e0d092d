package dfa

// A partition divides states into blocks that can be split in time proportional
// to the states marked. A block is a stretch of order, marked states first.
type partition struct {
	order   []State
	states  []struct{ block, index int32 }
	blocks  []stretch
	touched []int32
}

type stretch struct{ first, marked, end int32 }

// newPartition has Dead alone in block 0, and one block for each kind.
func newPartition(kinds []Kind) *partition {
	p := &partition{
		order:  make([]State, len(kinds)),
		states: make([]struct{ block, index int32 }, len(kinds)),
		blocks: append(make([]stretch, 0, len(kinds)), stretch{0, 0, 1}),
	}
	blockOf := map[Kind]int32{}
	for q := 1; q < len(kinds); q++ {
		b := blockOf[kinds[q]]
		if b == 0 {
			b = int32(len(p.blocks))
			blockOf[kinds[q]], p.blocks = b, append(p.blocks, stretch{})
		}
		p.states[q].block = b
		p.blocks[b].end++
	}
	at := int32(0)
	for b, s := range p.blocks {
		p.blocks[b] = stretch{at, at, at}
		at += s.end
	}
	for q := range p.states {
		b := &p.blocks[p.states[q].block]
		p.order[b.end], p.states[q].index = State(q), b.end
		b.end++
	}
	return p
}

// mark marks q, which must not be marked yet.
func (p *partition) mark(q State) {
	s := &p.states[q]
	b := &p.blocks[s.block]
	if b.end-b.first == 1 {
		return
	}
	if b.marked == b.first {
		p.touched = append(p.touched, s.block)
	}
	other := p.order[b.marked]
	p.order[s.index], p.states[other].index = other, s.index
	p.order[b.marked], s.index = q, b.marked
	b.marked++
}

// split parts the marked states of each block from the rest, and clears the
// marks. The smaller part becomes a new block.
func (p *partition) split() {
	for _, i := range p.touched {
		b := p.blocks[i]
		small, large := stretch{b.first, b.first, b.marked}, stretch{b.marked, b.marked, b.end}
		if b.marked-b.first > b.end-b.marked {
			small, large = large, small
		}
		p.blocks[i] = large
		if small.first < small.end {
			for _, q := range p.order[small.first:small.end] {
				p.states[q].block = int32(len(p.blocks))
			}
			p.blocks = append(p.blocks, small)
		}
	}
	p.touched = p.touched[:0]
}
