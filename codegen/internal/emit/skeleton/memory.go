package skeleton

// The notes are after Reps's "Maximal-munch tokenization in linear time". A note says only that
// no match lies ahead of a state at an offset. The loop over the tables counts the bytes that it reads
// in vain. Once they outweigh the input, it notes the states of failed attempts at regular offsets.
// Since only failures are noted, copies of a lexer can share the notes.

import "sync/atomic"

// memory holds what a lexer and its copies have learned about their text. It is true of the
// text whoever reads it, so it changes no result. But a parser that goes back to a copy
// does not have to learn it again, which would take quadratic time. A copy may be on another
// goroutine. It may also have been reset to another text, so each text has an ID, and
// notes and lessons of its own.
type memory struct {
	lastID   uint32  // the last that was given to a text
	grown    uint32  // 1 once lessons have been allocated
	wasted   uintptr // bytes that have been read in vain or again
	notebook notebook

	// The lessons are under a lock. A sync.Mutex would put each memory on the heap.
	locked  uint32
	lessons lessons
}

// notebook holds the notes for one text. They are made once, and then only added to.
type notebook struct {
	owner uint32
	notes []uint32  // 1 for each attempt that is known to fail
	next  *notebook // for other texts, once there is an owner
}

// What a notebook says of its owner.
const (
	noOwner    = 0
	claimed    = 1 // a lexer is making the notes
	firstOwner = 2 // plus the ID of the text that they are for
)

// lessons is what has been learned of one text, apart from the notes.
type lessons struct {
	textID uint32
	cursor location   // where Position last was
	index  []location // once Position has moved far and often
	stops  []attempt  // where attempts end, once Err has read much
	// Once rules that match a parameter have read much in vain, their failures in each stride.
	failures    [][]progress
	firstStride int
	grown       bool // it has any of those, so other texts must go on to next
	next        *lessons
}

// progress is all that the rest of an attempt with two cursors depends on, apart from the input.
type progress struct {
	state, head, tail int
	text              string
}

// A text of up to this many bytes needs no memory, since nothing on it takes long.
const shortText = 256

// An attempt may read this many bytes in vain without being counted.
const shortLoss = 16

// waste counts bytes that have been read in vain or again, and returns their sum since the
// lexer got its text. What copies waste on other texts counts too, which only hastens the remedy.
//
//tailor:paste
func (l *Lexer) waste(bytes int) uintptr {
	return atomic.AddUintptr(&l.memory.wasted, uintptr(bytes)) - l.wastedBefore
}

// findNotebook finds the notebook that this text owns, or else the first that is free.
//
//tailor:paste
func (l *Lexer) findNotebook() (*notebook, bool) {
	found := &l.memory.notebook
	var owner uint32
	for {
		if owner = atomic.LoadUint32(&found.owner); owner < firstOwner || owner == firstOwner+l.textID {
			break
		}
		found = found.next
	}
	return found, owner >= firstOwner
}

// startNotes takes a free notebook for the text, unless a copy is quicker.
//
//tailor:paste
func (l *Lexer) startNotes(book *notebook, s string) {
	if atomic.CompareAndSwapUint32(&book.owner, noOwner, claimed) {
		offsets := (len(s)/noteStride + 1) * noteOffsets
		book.notes = make([]uint32, offsets*failingLoopStates)
		book.next = &notebook{}
		atomic.StoreUint32(&book.owner, firstOwner+l.textID)
	}
}

// checkNote finds out whether an attempt in the state q at the offset i is known to fail, and notes
// it if this one will. Only the states in failing loops have notes, at the first offsets of each
// stride. Those are several if a step over a character may miss some.
//
//tailor:paste
func (l *Lexer) checkNote(book *notebook, q, i int) bool {
	fails := false
	loopState, inStride := uint(q-firstInFailingLoop), uint(i)%noteStride
	if loopState < failingLoopStates && inStride < noteOffsets {
		notedOffset := uint(i)/noteStride*noteOffsets + inStride
		note := &book.notes[notedOffset*failingLoopStates+loopState]
		fails = atomic.LoadUint32(note) != 0
		if l.failsFrom != 0 && i >= l.failsFrom {
			atomic.StoreUint32(note, 1)
		}
	}
	return fails
}

// lock takes the lessons for this lexer's text. It returns nil if there is no memory, or if
// another goroutine has the lock just now.
func (l *Lexer) lock() *lessons {
	if l.memory == nil || !atomic.CompareAndSwapUint32(&l.memory.locked, 0, 1) {
		return nil
	}
	learned := &l.memory.lessons
	for learned.textID != l.textID && learned.grown {
		if learned.next == nil {
			learned.next = &lessons{}
		}
		learned = learned.next
	}
	if learned.textID != l.textID {
		*learned = lessons{textID: l.textID}
	}
	return learned
}

// unlock gives the lessons back.
func (l *Lexer) unlock(learned *lessons) {
	if learned.grown {
		atomic.StoreUint32(&l.memory.grown, 1)
	}
	atomic.StoreUint32(&l.memory.locked, 0)
}

// changeText makes sure that nothing learned of an earlier text is taken for true of l.src.
// It keeps the memory if that is still small, so as not to allocate.
func (l *Lexer) changeText() {
	m := l.memory
	if m != nil && atomic.LoadUint32(&m.grown) == 0 && (!hasLongFailures || atomic.LoadUint32(&m.notebook.owner) == noOwner) {
		l.textID, l.wastedBefore = atomic.AddUint32(&m.lastID, 1), atomic.LoadUintptr(&m.wasted)
		// Should the IDs ever come round, some lessons could pass for those of this text.
		if l.textID < 1<<31 {
			return
		}
	}
	l.memory, l.textID, l.wastedBefore = nil, 0, 0
	if len(l.src) > shortText {
		l.memory = &memory{}
	}
}
