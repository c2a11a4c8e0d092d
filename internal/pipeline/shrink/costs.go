package shrink

// The numbers by which this package weighs one result against another, and bounds its work.

// The lookup table.
const (
	// maxListed bounds its words. Among more, two would mostly share the 32 bits that the
	// perfect hash works on.
	maxListed = 100_000
	// So many further entries take less than the code for a second table.
	spareEntries = 48
	// entryCost is about what a word takes beside its text, in the table or as states.
	entryCost = 4
)

// Absorbing rules.
const (
	// A rule that changes more words than this is weighed on its own.
	ownBundle = 32
	// To save fewer states could pay only by a chance of the layout, and would send tokens
	// through a lookup for that.
	minSaved = 2
	// Each try lays out the tables. More bundles than maxLots are tried several at a
	// time, and a lot that does not pay is halved, up to maxTries in all.
	maxLots  = 24
	maxTries = 64
)

// Shortcuts.
const (
	// They are slower, and so are taken if they cost at most this share of the best so far.
	slowerShare = 0.92
	// They are also taken in place of twice as many states, if they save this many bytes of
	// tables. That is more than their code takes.
	clearSaving = 1000
	// They are not even laid out unless they save so many states, and this share of them.
	minShortcutStates = 16
	minShortcutShare  = 0.05
)

// The curve of --repair.
const (
	// Each result puts back one part in so many more than the last,
	curveStep = 10
	// and at least one part in so many of all, so that the smallest are not too many.
	curveParts = 400
	// Bytes to spare go to words that the corpus lacks, up to this length. The shorter
	// a word, the likelier it is to be met.
	spareLength = 4
)

// The costs of rules. Each that is measured takes about as long as gen.
const (
	maxSuspects = 24
	// gen looks for a rule that costs over half of tables this large, beside which the code
	// of a lexer is the lesser part. It measures so many suspects, each with at least one part
	// in so many of the states.
	largeTables         = 16 << 10
	maxDominantSuspects = 3
	dominantStatesPart  = 4
)

// Work, as the number of sizes times the edges of the exact DFA.
const (
	// maxSurveyWork keeps building the result for each size to a few minutes.
	maxSurveyWork = 50_000_000
	// A budget for --repair tries each lower k too, if that takes a few seconds.
	maxRowsWork = maxSurveyWork / 25
)
