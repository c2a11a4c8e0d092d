package tables

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/dfa"
)

// A word list is mostly chains of states with one way on. A stream spends one byte
// on each link of such a chain, and two or three on another edge. The idea is that
// of Daciuk and Weiss, "Smaller representation of finite state automata".

// A Stream holds states as their edges, one after the other. A state's number is
// its place: it starts at Data[Top-number]. Targets lie further on, so they have
// lower numbers. An edge is
//
//	| opcode | class, if the opcode has none | operand of 0 to 3 bytes |
//
// and Ops says what each opcode means, from the low bits up:
//
//	| 3: size of the edge | 1: last edge | 1: relative | 1: no class | 2: size of the operand |
//	| 8: class | 8: kind of the state, at its first edge | 8: base |
//
// The target is base plus the operand. If relative, it is instead the number of the
// place after the edge, less the operand.
type Stream struct {
	Data string
	Top  int
	Ops  cells.Table
}

// The bits of a cell of Ops.
const (
	OpSizeMask     = 7
	OpLast         = 1 << 3
	OpRelative     = 1 << 4
	OpNoClass      = 1 << 5
	OpOperandShift = 6
	OpClassShift   = 8
	OpKindShift    = 16
	OpBaseShift    = 24
)

const (
	// A class, a kind and a base each fit a byte.
	maxStreamClasses = 256
	// Each kind takes three opcodes for the edges that have none of their own.
	maxStreamKinds = 32
	// An operand has at most three bytes.
	maxStreamNumber = 1<<24 - 1
	// A state that so many edges lead to is placed early, where its number is short.
	popular = 3
)

// An op is the meaning of an opcode.
type op struct {
	class, operand, base    int
	kind                    dfa.Kind
	last, relative, noClass bool
}

func (o op) size() int {
	if o.noClass {
		return 2 + o.operand
	}
	return 1 + o.operand
}

func (o op) cell() int {
	cell := o.size() | o.operand<<OpOperandShift | o.class<<OpClassShift | int(o.kind)<<OpKindShift
	for flag, set := range map[int]bool{OpLast: o.last, OpRelative: o.relative, OpNoClass: o.noClass} {
		if set {
			cell |= flag
		}
	}
	return cell | o.base<<OpBaseShift
}

func (s *Stream) size() int {
	if s == nil {
		return 0
	}
	return len(s.Data) + len(s.Ops.Data)
}

func (s *Stream) cell(q int) int { return s.Ops.At(int(s.Data[s.Top-q])) }

func (s *Stream) kind(q int) dfa.Kind { return dfa.Kind(s.cell(q) >> OpKindShift & 0xff) }

// step reads the stream as generated code does.
func (s *Stream) step(q, class int) int {
	for {
		cell, rest := s.cell(q), s.Data[s.Top-q+1:]
		on := cell >> OpClassShift & 0xff
		if cell&OpNoClass != 0 {
			on, rest = int(rest[0]), rest[1:]
		}
		q -= cell & OpSizeMask
		switch {
		case on == class && cell&OpRelative != 0:
			return q - int(cells.Word(rest[:cell>>OpOperandShift&3]))
		case on == class:
			return cell>>OpBaseShift + int(cells.Word(rest[:cell>>OpOperandShift&3]))
		case cell&OpLast != 0:
			return 0
		}
	}
}

// A streamer writes a stream from its end, so that each target has its number
// before the edges that lead to it.
type streamer struct {
	*tabler
	number  []int
	first   int         // the number of the last byte
	order   []dfa.State // targets first
	words   []float64   // from each state: the edge to more of them is tried sooner
	opcodes map[op]int  // nil while they are being counted
	counts  map[op]int
	data    []byte // reversed
}

// newStream numbers the states that have edges and no number, from first on. It
// returns nil if they do not fit a stream.
func (b *tabler) newStream(number []int, first int) *Stream {
	s := &streamer{tabler: b, number: number, first: first, counts: map[op]int{}}
	s.sort()
	kinds := map[dfa.Kind]bool{dfa.None: true}
	for _, q := range s.order {
		kinds[b.dfa.Kind(q)] = true
	}
	var ops []op
	for _, kind := range slices.Sorted(maps.Keys(kinds)) {
		if kind > 0xff || len(kinds) > maxStreamKinds {
			return nil
		}
		ops = append(ops, op{kind: kind, operand: 3, noClass: true}, op{kind: kind, operand: 3, noClass: true, last: true},
			op{kind: kind, relative: true, noClass: true, last: true})
	}
	// The first run may use any op, and shows which are worth an opcode.
	s.write()
	ops = append(ops, slices.SortedFunc(maps.Keys(s.counts), func(x, y op) int {
		return cmp.Or(s.counts[y]-s.counts[x], x.cell()-y.cell())
	})...)
	var table []int
	s.opcodes = map[op]int{}
	for code, o := range ops[:min(len(ops), 256)] {
		s.opcodes[o], table = code, append(table, o.cell())
	}
	s.write()
	if s.next() > maxStreamNumber {
		return nil
	}
	top := s.next()
	slices.Reverse(s.data)
	return &Stream{Data: string(s.data) + strings.Repeat("\x00", cells.WordBytes-1), Top: top, Ops: cells.Pack(table, 32)}
}

// sort sets order and words. The stream has no cycles, but may be deep.
func (s *streamer) sort() {
	into := make([]int, len(s.edges))
	for _, edges := range s.edges {
		for _, e := range edges {
			into[e.To]++
		}
	}
	roots := slices.DeleteFunc(slices.Clone(s.tabler.order), func(q dfa.State) bool { return into[q] < popular })
	slices.SortStableFunc(roots, func(p, q dfa.State) int { return into[q] - into[p] })
	s.words = slices.Repeat([]float64{1}, len(s.edges))
	entered := make([]bool, len(s.edges))
	type frame struct {
		q    dfa.State
		edge int
	}
	var stack []frame
	enter := func(q dfa.State) {
		if !entered[q] && s.number[q] == 0 {
			entered[q], stack = true, append(stack, frame{q: q})
		}
	}
	for _, root := range append(roots, s.tabler.order...) {
		for enter(root); len(stack) > 0; {
			top := &stack[len(stack)-1]
			if edges := s.edges[top.q]; top.edge < len(edges) {
				top.edge++
				enter(edges[top.edge-1].To)
				continue
			}
			for _, e := range s.edges[top.q] {
				s.words[top.q] += s.words[e.To]
			}
			s.order, stack = append(s.order, top.q), stack[:len(stack)-1]
		}
	}
}

// next returns the number of the byte written last.
func (s *streamer) next() int { return s.first + len(s.data) - 1 }

func (s *streamer) write() {
	s.data = s.data[:0]
	var edges []dfa.Edge
	for _, q := range s.order {
		edges = edges[:0]
		for _, e := range s.edges[q] {
			for class := e.Lo; class <= e.Hi; class++ {
				edges = append(edges, dfa.Edge{Lo: class, Hi: class, To: e.To})
			}
		}
		// An edge to the state that follows needs no operand, if it is the last.
		rank := func(e dfa.Edge) float64 {
			if s.number[e.To] == s.next() {
				return 0
			}
			return s.words[e.To]
		}
		slices.SortStableFunc(edges, func(a, b dfa.Edge) int { return cmp.Compare(rank(b), rank(a)) })
		for i, e := range slices.Backward(edges) {
			o := op{class: int(e.Lo), last: i == len(edges)-1}
			if i == 0 {
				o.kind = s.dfa.Kind(q)
			}
			s.edge(o, s.number[e.To])
		}
		s.number[q] = s.next()
	}
}

// edge writes an edge in the shortest form that has an opcode.
func (s *streamer) edge(o op, target int) {
	class := o.class
	try := func(noClass, relative bool, operand, base int) bool {
		value := target - base
		if relative {
			value = s.next() - target
		}
		o.noClass, o.relative, o.operand, o.base = noClass, relative, operand, base
		if noClass {
			o.class = 0
		}
		code, has := s.opcodes[o]
		if value>>(8*operand) != 0 && operand < 3 || !has && s.opcodes != nil {
			return false
		}
		for i := operand - 1; i >= 0; i-- {
			s.data = append(s.data, byte(value>>(8*i)))
		}
		if noClass {
			s.data = append(s.data, byte(class))
		}
		s.data = append(s.data, byte(code))
		if s.opcodes == nil {
			s.counts[o]++
		}
		return true
	}
	// Most words end in one of the first few states, which an opcode can name itself.
	const named = 4
	if try(false, true, 0, 0) || (target < named || target >= s.first && target < min(0x100, s.first+named)) && try(false, false, 0, target) {
		return
	}
	for operand := 1; operand <= 3; operand++ {
		if try(false, false, operand, 0) || operand < 3 && try(false, true, operand, 0) {
			return
		}
	}
	_ = try(true, true, 0, 0) || try(true, false, 3, 0)
}
