package skeleton

// The notes are after Reps's "Maximal-munch tokenization in linear time". A note says only that
// no match lies ahead of a state at an offset.

import "sync/atomic"

// memory holds what a lexer and its copies have learned about a text. It is true of the
// text whoever reads it, so it changes no result. But a parser that goes back to a copy
// does not have to learn it again, which would take quadratic time. A copy may be on another
// goroutine, or have been reset to another text.
type memory struct {
	lastID uint32 // the last that was given to a text

	// The notes are made once, for one text, and then only added to.
	wasted    uintptr  // bytes read beyond the ends of tokens
	claimed   uint32   // 1 once a lexer has set out to make them
	notedText uint32   // its textID plus one, once it has
	notes     []uint32 // 1 for each attempt that is known to fail

	// The lessons are under a lock. A sync.Mutex would put each memory on the heap.
	locked     uint32
	lessonText uint32
	lessons    lessons
}

// lessons is what Position and Err have learned of one text.
type lessons struct {
	cursor place     // where Position last was
	walked int       // bytes that it has moved over
	index  []place   // once that is much
	reread int       // bytes that Err has read
	stops  []attempt // where attempts end, once that is much
}

// A text of up to this many bytes needs no memory, since nothing on it takes long.
const shortText = 256

// An attempt may read this many bytes in vain without being counted.
const shortLoss = 16

// lossOutweighs counts bytes that an attempt has read in vain, and compares their sum with the text.
//
//tailor:paste
func (l *Lexer) lossOutweighs(s string, bytes int) bool {
	return atomic.AddUintptr(&l.memory.wasted, uintptr(bytes))>>1 > uintptr(len(s))
}

// startNotes makes the notes for s, which is l.src, unless that has been done.
//
//tailor:paste
func (l *Lexer) startNotes(s string) {
	if atomic.CompareAndSwapUint32(&l.memory.claimed, 0, 1) {
		l.memory.notes = make([]uint32, (len(s)>>noteShift+1)*noteOffsets*failingLoopStates)
		atomic.StoreUint32(&l.memory.notedText, l.textID+1)
	}
}

// isNoted reports whether the state q has a note at the offset i. Those are the first few of
// each stretch, since a step over a character may miss any three.
//
//tailor:paste
func isNoted(q, i int) bool {
	return i&(1<<noteShift-noteOffsets) == 0 && uint(q-firstInFailingLoop) < failingLoopStates
}

// noteIndex returns the place of that note.
//
//tailor:paste
func noteIndex(q, i int) int {
	return (i>>noteShift*noteOffsets+i&(noteOffsets-1))*failingLoopStates +
		q - firstInFailingLoop
}

// lock takes the lessons for this lexer's text. It reports false if there is no memory, or if
// another goroutine has them just now.
func (l *Lexer) lock() bool {
	m := l.memory
	if m == nil || !atomic.CompareAndSwapUint32(&m.locked, 0, 1) {
		return false
	}
	if m.lessonText != l.textID {
		m.lessonText, m.lessons = l.textID, lessons{}
	}
	return true
}

// unlock gives the lessons back.
func (l *Lexer) unlock() {
	atomic.StoreUint32(&l.memory.locked, 0)
}

// changeText makes sure that nothing learned of an earlier text is taken for true of l.src.
// It keeps the memory if it can, so as not to allocate.
func (l *Lexer) changeText() {
	if m := l.memory; m != nil && atomic.LoadUint32(&m.claimed) == 0 {
		atomic.StoreUintptr(&m.wasted, 0)
		l.textID = atomic.AddUint32(&m.lastID, 1)
		// Should the IDs ever come round, some lessons could pass for those of this text.
		if l.textID < 1<<31 {
			return
		}
	}
	l.memory, l.textID = nil, 0
	if len(l.src) > shortText {
		l.memory = &memory{}
	}
}
