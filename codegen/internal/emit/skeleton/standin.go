package skeleton

// The stand-in for all that package emit writes. It is the machine for this spec:
//
//	encoding bytes
//	skip Space = `[ \n]+`
//	Name       = `[a-z]+`
//	String     = `"[^"]*"`
//	Open       = "(" -> push Inner
//	Close      = ")" -> pop
//	more Minus = "-"
//	mode Inner {
//		Number = `[0-9]+`
//		include main
//	}
//
// An invalid token is a whole character, though, as it is without "encoding bytes".

// Kind says which rule a token matches.
type Kind uint8

// The kinds.
const (
	KindInvalid Kind = iota
	KindEOF
	KindSpace
	KindName
	KindString
	KindOpen
	KindClose
	KindMinus
	KindNumber
	tokenKinds = iota
)

const names = "InvalidEOFSpaceNameStringOpenCloseMinusNumber"

var nameEnds = []int{0, 7, 10, 15, 19, 25, 29, 34, 39, 45}

// Literal returns the text of a kind that is one literal, and otherwise "".
func (k Kind) Literal() string {
	return map[Kind]string{KindOpen: "(", KindClose: ")", KindMinus: "-"}[k]
}

// Mode says which rules apply.
type Mode uint8

// The modes.
const (
	ModeMain Mode = iota
	ModeInner
	modeCount = iota
)

// modeNumber is a Mode, under a name that no user's package takes away.
type modeNumber = uint8

// The features of a spec.
const (
	readsBytes        = false // "encoding bytes"
	searches          = false // "match anywhere"
	mayBeInvalid      = true  // a search gives no invalid token, unless one can be left unfinished
	hasModes          = true
	hasEffects        = true // some kind is skipped, joins the next token, or changes the mode
	hasActions        = true // some kind changes the mode
	hasMore           = true
	hasElsePop        = false
	hasEndRules       = false // a \z rule
	looksBehind       = false // what stands before a token picks its start
	hasLookahead      = false // some token is known only after its end
	readsEnd          = false // and some only at the end of the input
	hasVariants       = false // some kinds of the DFA are not kinds of token
	hasClosings       = false
	searchesClosings  = false // not if the DFA finds them all
	hasRepeats        = false // some closing repeats a group
	mayEndInCharacter = false // some closing has a \B
	hasWideWords      = false // "boundary" names characters beyond ASCII
	matchesFirst      = false // "match first"

	hasGaps        = false // "else Name"
	hasGapRules    = false // some rule has the name of its mode's gap, and is part of it
	gapsStopAtText = false // some gap may end at the text of a parameter
	hasLists       = false // some actions are not plain effects
	hasElseLists   = false // some of those follow an "else", and then all that do are lists
	hasParameters  = false
	givesLiterals  = false // some action gives one to a mode
	givesGroups    = false // some action gives one to a mode
	hasRecalls     = false // some rule matches a parameter, outside any closing
	closingsRecall = false // some closing does
	closingsFold   = false // some closing repeats a text in any letter case
	repeatsFold    = false // some closing or some other rule does
	groupsRecall   = false // some kind with groups matches a parameter
)

// The features of a layout.
const (
	hasStarts       = true // more than one
	mayStartInLeaf  = false
	allInRows       = true
	hasAllColumns   = true
	hasSpareRows    = true
	hasDenseRows    = true // spare rows, with cells of a byte
	hasComb         = false
	hasExtents      = false
	hasModels       = false
	hasStream       = false
	allHaveKinds    = true
	hasDirectCode   = false
	hasBlanks       = true
	hasRuns         = true
	nextHasRuns     = true // not if the direct code has all that matter
	hasRunes        = false
	hasLongFailures = true // some state lies on a loop that never accepts
	hasLookups      = false
	hasShortcuts    = false
	listsPrefixes   = false // a listed word may end within a longer one
	hasSieve        = false
	sieveSkips      = false
	holdsTokens     = false // the direct code passes gaps
	hasOpenings     = false
	hasLongOpenings = false
)

// The features of a file.
const (
	hasReader = true
	hasGroups = false
	canMake   = true // the user's package has not hidden make
)

// The features of the automata for groups and closings.
const (
	spansLookBehind = false
	spansHaveRows   = false
	spansHaveLists  = false
	spansHaveMoves  = false
	spansHaveRuns   = false
	hasRunWords     = false
	hasCutters      = false // some have direct code
	hasOwnMatches   = false // some way needs the match of its rule alone
)

// The features of a word table.
const (
	readsToEnd    = false // the last few bytes of the input are worth a quick way
	hasLongWords  = false // of over 8 bytes
	hashesEnd     = false
	hashesAll     = false
	hasBuckets    = false
	foldsExactly  = false
	foldsCoarsely = false
)

// The classes of bytes.
const (
	otherByte = iota
	spaceByte
	letterByte
	digitByte
	quoteByte
	openByte
	closeByte
	minusByte
	byteClassCount

	classCount, columns = byteClassCount, byteClassCount
)

// The states. After the dead one come the leaves, which have no transitions.
const (
	_ = iota
	afterString
	afterOpen
	afterClose
	afterMinus
	mainStart
	innerStart
	inSpace
	inName
	inNumber
	inString
	states

	leaves, hotStates, statesWithKinds    = mainStart, states - mainStart, states
	firstInFailingLoop, failingLoopStates = inString, 1
	noteStride, noteOffsets               = 16, 1
	effectKinds                           = tokenKinds
)

var (
	starts     = []int{mainStart, innerStart}
	stateKinds = []int{
		afterString: int(KindString), afterOpen: int(KindOpen), afterClose: int(KindClose), afterMinus: int(KindMinus),
		inSpace: int(KindSpace), inName: int(KindName), inNumber: int(KindNumber), inString: int(KindInvalid),
	}
	effects = []int{
		KindSpace: skips, KindOpen: pushes | int(ModeInner)<<targetShift, KindClose: pops, KindMinus: joinsNext, KindNumber: 0,
	}
	blanks = []uint64{1<<' ' | 1<<'\n', 1<<' ' | 1<<'\n'}
	runOf  = []int{inName - leaves: 1, inString - leaves: 2}

	byteClasses = standInClasses()
	rows        = standInRows()
)

// runs holds an empty run, that of a to z, and that of all ASCII but the quote.
const runs = "\x00\x00\x00\x00\x00\x00\x00\x00" + "\x1f\x05\x00\x00\x00\x00\x00\x00" + "\x80\x5e\x5d\x00\x00\x00\x00\x00"

func standInClasses() []int {
	classes := make([]int, 256)
	for class, members := range map[int]string{
		spaceByte: " \n", letterByte: "abcdefghijklmnopqrstuvwxyz", digitByte: "0123456789",
		quoteByte: `"`, openByte: "(", closeByte: ")", minusByte: "-",
	} {
		for _, b := range members {
			classes[b] = class
		}
	}
	return classes
}

func standInRows() []int {
	cells := make([]int, classCount*states)
	for _, start := range starts {
		for class, to := range map[int]int{
			spaceByte: inSpace, letterByte: inName, quoteByte: inString, openByte: afterOpen, closeByte: afterClose, minusByte: afterMinus,
		} {
			cells[class*states+start] = to
		}
	}
	for class := range classCount {
		cells[class*states+inString] = inString
	}
	cells[quoteByte*states+inString] = afterString
	cells[spaceByte*states+inSpace] = inSpace
	cells[letterByte*states+inName] = inName
	cells[digitByte*states+innerStart] = inNumber
	cells[digitByte*states+inNumber] = inNumber
	return cells
}

// goalOf returns the kind that "more" text in a mode is likely to become.
func goalOf(mode int) Kind { return KindName }

// lookUpKind puts right the kind of s[start:end], where shrinking has changed it.
func lookUpKind(kind Kind, s string, start, end int) Kind {
	return Kind(lookUp(int(kind), s, start, end))
}

// wordClass returns the class of s[start:end] among the words with shortcuts, or 0.
func wordClass(s string, start, end int) int { return lookUp(0, s, start, end) }

// NameGroups stands for the methods that each kind with groups has.
func (l *Lexer) NameGroups(t Token) (Group, bool) {
	var g groupSearch
	g.inToken(l, t, 0, 0)
	return g.group(l.src, 0), g.verdict.matches
}

// NameGroups is the same for a stream.
func (r *ReaderLexer) NameGroups() (Group, bool) {
	var g groupSearch
	return g.group(g.inStream(r, 0, 0), 0), g.verdict.matches
}

// cut takes an automaton as far as its direct code goes.
func cut(automaton int, r *registers, s string, q, i int) (int, int) { return q, i }

// skipIdle moves i over text that leaves the sieve idle, but not onto the end.
func skipIdle(s string, i int) int { return i }

// skipGap moves i over text in which no match of a mode can start. It may stop early.
func skipGap(s string, i, mode int) int { return indexFrom(s, i, 0) }

// What only the features that are off need.
const (
	onlyStart, endClass, wide, runeClasses, targetBits, streamTop = 0, 0, 0, 0, 0, 0
	runeLimit, lastRuneClass, runeMidBits, runeLeafBits           = 0, 0, 0, 0
	opSizeMask, opLast, opRelative, opNoClass                     = 7, 8, 16, 32
	opOperandShift, opClassShift, opKindShift, opBaseShift        = 6, 8, 16, 24
	sieveStates, openingFold, openingMultiplier, openingShift     = 1, 1, 3, 1
	openingBytes, longOpeningShift, longOpenings                  = 4, 1, ""
	longestListed, longestShortcut, wordClasses, keyTurn          = 0, 0, 1, 1
	wordsLongest, wordsMultiplier, wordsHashShift, wordsSlotCount = 0, 3, 1, 1
	wordsLengthMask, wordsValueMask                               = 1, 1
	wordsValueShift, wordsOffsetShift                             = 1, 2
	wordLimit, lastWordBit, wordMidBits, wordLeafBits             = 0, 0, 0, 0
	firstSpanRow, spanRowCount, firstMoving, firstMatched         = 0, 1, 0, 0
	registerCount, maxAhead, spanRuns                             = 8, 0, ""
	stream, sieve, openings, wordsMasks, wordsText                = "", "", "", "", ""
)

var (
	spanRunWords, givenTexts string

	sides, backs, plainKinds, elsePops, endKinds, rowBases, streamOps      []int
	listStarts, listClasses, listExtents, listTargets, listModels          []int
	runeTop, runeMid, runeLeaves, sieveIdle, sieveClasses, sieveEnds       []int
	wordTop, wordMid, wordLeaves, closingWays, ways, spanStarts            []int
	spanClasses, spanRows, spanListStarts, spanListLabels, spanListTargets []int
	moveStarts, moveTargets, moveSources, spanReports, spanRunOf           []int
	shortcutBytes, shortcutRows, shortcutTargets, wordsScatter, wordsSlots []int
	gapKinds, inGaps, gapStops, gapStopsAtText, actions, elseLists         []int
	parameters, wayTraits, wayKinds, contenders, spanBeyond                []int
)
