// Package cost holds about how many bytes of machine code each part of a lexer takes. Layouts are
// compared by their tables plus these, so that none is chosen whose code costs more than it saves.
//
// To change one changes which layout a spec gets, and with it the bytes that released budgets count on.
package cost

const (
	// Unpacking is what it takes to read a cell that is not a whole byte.
	Unpacking = 64
	// Comb is what rows add if they are slid into each other's gaps.
	Comb = 60
	// Lists is the binary search in the transitions of the states that have no row.
	Lists = 700
	// Stream is the loop that decodes the edges of a large word list.
	Stream = 500
	// Lookup is the perfect hash for one table of words.
	Lookup = 500
	// Shortcut is what leads from a word that has been looked up to its state.
	Shortcut = 600
	// Block is the direct code of one state.
	Block = 70
)
