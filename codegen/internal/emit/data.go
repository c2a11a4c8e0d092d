package emit

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/wordhash"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// A dataWriter declares the constants and the tables. Those that the code does not use are
// dropped later.
type dataWriter struct {
	*writer
	file      *jen.File
	constants *jen.Group
}

func (d *dataWriter) constant(name string, value int, about string) {
	d.constants.Id(name).Op("=").Lit(value).Comment(about)
}

func (d *dataWriter) hexadecimal(name string, value uint64, about string) {
	d.constants.Id(name).Op("=").Add(formula("%#x", value)).Comment(about)
}

// table declares packed cells, which the code indexes as a slice.
func (d *dataWriter) table(name string, t cells.Table, about string) {
	d.settings.Tables[name] = t
	switch t.Width {
	case 0:
		declare(d.file, fmt.Sprintf("%s is %s.\nAll are the same, so it needs no table.", name, about), jen.Const().Id(name).Op("=").Lit(0))
	case 8:
		d.text(name, t.Data, about)
	default:
		d.text(name, t.Data, fmt.Sprintf("%s.\nA cell has %s", about, number.Plural(t.Width, "bit")))
	}
}

// text declares bytes that the code reads as a string.
func (d *dataWriter) text(name, data, about string) {
	declare(d.file, fmt.Sprintf("%s holds %s.", name, about), jen.Const().Id(name).Op("=").Add(literalInLines(data)))
}

// data declares all constants and tables, and notes the tables in the settings.
func (w *writer) data(f *jen.File) {
	d := &dataWriter{writer: w, file: f}
	declare(f, "The layout of the tables. State 0 is the dead state.", jen.Const().DefsFunc(func(g *jen.Group) { d.constants = g }))
	d.transitions()
	d.meanings()
	d.characters()
	d.directCode()
	d.wordTables()
	d.spanTables()
	ends := []int{0}
	for _, name := range w.m.TokenMap.Names {
		ends = append(ends, ends[len(ends)-1]+len(name))
	}
	d.text("names", strings.Join(w.m.TokenMap.Names, ""), "the names of the kinds")
	d.table("nameEnds", cells.Fast(ends), "where each name starts and ends")
}

func (d *dataWriter) transitions() {
	t := d.tables
	d.constant("leaves", t.Leaves, "the states below this have no transitions")
	d.constant("hotStates", t.Hot, "how many states after the leaves have rows")
	d.constant("states", t.Count, "how many states there are; all have rows")
	d.constant("statesWithKinds", t.WithKinds, "the states below this are in [stateKinds]")
	d.constant("onlyStart", t.Starts[0], "the state in which a token starts")
	d.constant("firstInFailingLoop", t.FailingLoops.First, "the first state on a loop that never accepts")
	d.constant("failingLoopStates", t.FailingLoops.Count, "how many there are")
	stride, offsets := noteGrid(t)
	d.constant("noteStride", stride, "failed attempts are noted once in so many bytes")
	d.constant("noteOffsets", offsets, "at so many offsets in a row")
	d.constant("classCount", t.Classes, "how many classes there are")
	d.constant("byteClassCount", t.ByteClasses, "how many of them are for bytes")
	d.constant("columns", t.Columns, "the classes below this are in the rows")
	d.constant("endClass", t.End, "the class of the end of the input")
	d.constant("targetBits", t.Rows.TargetBits, "above these, a cell of [rows] says whose it is")
	d.table("byteClasses", t.Class, "the class of each byte")
	d.table("stateKinds", t.Kinds, "the kind of each state")
	d.table("starts", t.StartStates, "the state in which a token starts, by what stands before it and by mode")
	d.table("rowBases", t.Rows.Base, "where each row starts")
	d.table("rows", t.Rows.Cells, "the next state, by hot state and class")
	d.table("runOf", t.Runs.Of, "the run of each state that loops")
	d.text("runs", t.Runs.Bounds, "two bounds for each of the four ranges of each run")
	if l := t.Lists; l != nil {
		d.table("listStarts", l.First, "where the entries of each state begin")
		d.table("listClasses", l.Lo, "the first class of each entry")
		d.table("listExtents", l.Extent, "how many more classes each entry covers")
		d.table("listTargets", l.To, "the next state of each entry")
		d.table("listModels", l.Like, "the state to ask when no entry fits")
	}
	if s := t.Stream; s != nil {
		d.constant("streamTop", s.Top, "the state at the start of [stream]")
		d.hexadecimal("opSizeMask", tables.OpSizeMask, "the bytes of an edge")
		d.hexadecimal("opLast", tables.OpLast, "it is the last of its state")
		d.hexadecimal("opRelative", tables.OpRelative, "its operand is a distance")
		d.hexadecimal("opNoClass", tables.OpNoClass, "its opcode does not say its class")
		d.constant("opOperandShift", tables.OpOperandShift, "the bytes of its operand")
		d.constant("opClassShift", tables.OpClassShift, "its class")
		d.constant("opKindShift", tables.OpKindShift, "the kind of its state")
		d.constant("opBaseShift", tables.OpBaseShift, "what is added to its operand")
		d.table("streamOps", s.Ops, "the meaning of each opcode")
		d.text("stream", s.Data, "the edges of the states that have no rows")
	}
}

// noteGrid returns the closest offsets at which the notes of failed attempts take no more
// than two bytes for each byte of input.
func noteGrid(t *tables.Tables) (stride, offsets int) {
	const noteBytes = 4
	stride, offsets = 16, 1
	if t.Wide > 0 {
		offsets = utf8.UTFMax
	}
	for t.FailingLoops.Count*offsets*noteBytes > 2*stride {
		stride *= 2
	}
	return stride, offsets
}

func (d *dataWriter) meanings() {
	m := d.m
	plain, back := m.Variants()
	d.constant("tokenKinds", len(m.TokenMap.Names), "how many kinds of token there are")
	d.constant("effectKinds", m.Effects().Kinds, "the kinds below this are in [effects]")
	d.constant("modeCount", m.Modes(), "how many modes there are")
	d.table("effects", m.Effects().Cells, "what each kind does besides being a token")
	d.table("plainKinds", plain, "the kind of token that each kind gives")
	d.table("backs", back, "how many steps each kind is seen after the end of its token")
	d.table("sides", m.Sides(), "the side that each byte makes for a token after it")
	if words := m.WideWords(); words != nil {
		d.hexadecimal("wordLimit", uint64(words.Limit), "from here on, all characters are word characters, or none is")
		d.constant("lastWordBit", words.Rest, "1 if all are")
		d.constant("wordMidBits", words.MidBits, "the bits of a character that index a block of [wordMid]")
		d.constant("wordLeafBits", words.LeafBits, "and those that index one of [wordLeaves]")
		d.table("wordTop", words.Top, "a block of [wordMid] for the high bits of a character")
		d.table("wordMid", words.Mid, "a block of [wordLeaves] for its middle bits")
		d.table("wordLeaves", words.Leaves, "a 1 for its low bits if it is a word character")
	}
	d.table("closingWays", m.ClosingWays(d.taggedSet()), "0 for each kind that is no opening, and otherwise the way to its closing")
	d.table("elsePops", m.ElsePops(), `a 1 for each mode that says "else pop"`)
	d.table("endKinds", m.EndKinds(), "the kind that each mode gives at the end of the input, if any")
	d.table("gapKinds", m.GapKinds(), `the kind of each mode's "else Name", if any`)
	d.table("inGaps", m.InGaps(), `a 1 for each kind whose matches are part of such text`)
	d.table("actions", d.lists.Actions, "the cells of each action in a list")
	d.table("elseLists", d.lists.Else, `the first action after each mode's "else", or 0`)
	d.table("parameters", m.Parameters(), "a 1 for each mode that has one")
	d.text("givenTexts", d.lists.Texts, "the literals that actions give to modes")
}

func (d *dataWriter) characters() {
	r := d.m.Runes
	if r == nil {
		return
	}
	d.constant("wide", d.tables.Wide, "this state means: decode the character, and step on its class")
	d.constant("runeClasses", d.tables.Runes, "add this to the class of a character")
	d.hexadecimal("runeLimit", uint64(r.Limit), "from here on, all characters are in one class")
	d.constant("lastRuneClass", r.Rest, "that class")
	d.constant("runeMidBits", r.MidBits, "the bits of a character that index a block of [runeMid]")
	d.constant("runeLeafBits", r.LeafBits, "and those that index one of [runeLeaves]")
	d.table("runeTop", r.Top, "a block of [runeMid] for the high bits of a character")
	d.table("runeMid", r.Mid, "a block of [runeLeaves] for its middle bits")
	d.table("runeLeaves", r.Leaves, "its class for its low bits")
}

func (d *dataWriter) directCode() {
	p := d.plan
	d.table("firstSteps", p.First, "what each first byte of a token calls for")
	d.table("blanks", p.Blanks, "a bit for each byte of white space that a mode passes before a token")
	for i, letters := range p.Letters {
		d.table(fmt.Sprint("letters", i), letters, "a bit for each first and second byte that make a common letter")
	}
	d.table("alphabets", p.Alphabets, "the bounds of the alphabet that each first byte of two belongs to")
	if s := p.Sieve; s != nil {
		d.constant("sieveStates", s.States, "how many states the sieve has")
		d.table("sieveIdle", s.Idle, "the first state of the sieve for each mode, or 0 for none")
		d.table("sieveClasses", s.Class, "the sieve's class of each byte")
		d.table("sieveEnds", s.Ends, "a 1 for each of its states in which the end of the input may complete a match")
		d.text("sieve", s.Next.Data, "its next state by class and state, or 0 where a match may end")
	}
	if g := p.Gaps; g != nil {
		d.table("gapStops", g.Stops, "a 1 for each mode and byte at which the text of a gap may end")
		d.table("gapStopsAtText", g.StopsAtText, "a 1 for each mode whose gaps may also end at the text of its parameter")
	}
	if o := p.Openings; o != nil {
		d.hexadecimal("openingFold", direct.OpeningFold, "makes all letter cases one")
		d.hexadecimal("openingMultiplier", direct.OpeningMultiplier, "spreads the bytes of an opening over the top bits")
		d.constant("openingBytes", o.Bytes, "how many of them the first filter takes")
		d.constant("openingShift", o.Short.Shift, "keeps the bits that index [openings]")
		d.constant("longOpeningShift", o.Long.Shift, "keeps those that index [longOpenings]")
		d.text("openings", o.Short.Bits.Data, "a bit for the hash of the first few bytes of each match")
		d.text("longOpenings", o.Long.Bits.Data, "a bit for the hash of each match, up to its eighth byte")
	}
}

func (d *dataWriter) wordTables() {
	d.constant("longestListed", machine.MaxRepairLen, "no word in a table is longer")
	d.constant("keyTurn", wordhash.KeyTurn, "keeps the bytes of two parts of a word from adding up in step")
	for i, t := range d.words {
		name := func(base string) string { return fmt.Sprint(base, i) }
		d.constant(name("wordsLongest"), t.Longest, fmt.Sprintf("the longest word of table %d", i))
		d.hexadecimal(name("wordsMultiplier"), t.Multiplier, "its hash")
		d.constant(name("wordsHashShift"), 64-t.TopBits, "keeps the bits of the hash that pick a slot or a bucket")
		d.constant(name("wordsSlotCount"), t.SlotCount, "its slots")
		d.hexadecimal(name("wordsLengthMask"), 1<<t.LenBits-1, "the bits of a slot for the length of its word")
		d.constant(name("wordsValueShift"), t.LenBits, "above them, the word's value")
		d.hexadecimal(name("wordsValueMask"), 1<<t.KindBits-1, "with these bits")
		d.constant(name("wordsOffsetShift"), t.LenBits+t.KindBits, "and above that, where its text starts")
		d.table(name("wordsScatter"), t.Scatter, "the displacement of each bucket")
		d.table(name("wordsSlots"), t.Slots, "the length, the value and the offset of each word")
		d.text(name("wordsText"), t.Text, "the words, overlapping where they can")
	}
	if s := d.m.Shortcuts; s != nil {
		d.constant("longestShortcut", s.Longest(), "the longest word that has a shortcut")
		d.constant("wordClasses", s.Classes(), "how many classes of such words there are")
		d.table("shortcutBytes", s.Bytes(), "a bit for each byte that stands in such a word, and then for each that starts one")
		d.table("shortcutRows", d.tables.Shortcuts.Rows, "the row of [shortcutTargets] for each start plus one, or 0")
		d.table("shortcutTargets", d.tables.Shortcuts.Targets, "the state that each class of words leads to plus one, or 0")
	}
	d.text("masks", wordhash.Masks(d.words, false), "the mask for a word of n bytes, at offset 8-n")
	d.text("foldingMasks", wordhash.Masks(d.words, true), "the mask for a word of n bytes in any case, at offset 8-n")
}

func (d *dataWriter) spanTables() {
	t := d.spans
	if t == nil {
		return
	}
	d.constant("registerCount", t.Set.Registers, "how many registers the automata for spans need")
	d.constant("firstSpanRow", t.FirstRow, "their first state that has a row")
	d.constant("spanRowCount", t.RowCount, "how many have one")
	d.constant("firstMoving", t.FirstMoving, "their first state that has moves")
	d.constant("firstMatched", t.FirstMatched, "their first state that has matched")
	d.constant("maxAhead", tagged.MaxAhead, "how far a rule can look beyond its text")
	d.table("ways", t.Ways, "the automata for each way to match a span")
	d.table("wayTraits", t.WayTraits, "the traits of each way")
	d.table("wayKinds", d.m.WayKinds(t.Set), "the kind of each way that matches a parameter")
	d.table("contenders", t.Contenders, "where the ways of each mode's contest begin")
	d.table("spanStarts", t.Starts, "the first state of each automaton, by what stands before the span")
	d.table("spanClasses", t.Classes, "the class of each label")
	d.table("spanRows", t.Rows, "the next state, by class and state")
	d.table("spanListStarts", t.ListStarts, "where the entries of each state begin")
	d.table("spanListLabels", t.ListLabels, "the last label of each entry")
	d.table("spanListTargets", t.ListTargets, "the next state of each entry")
	d.table("moveStarts", t.MoveStarts, "where the moves of each state begin")
	d.table("moveTargets", t.MoveTargets, "the register that each move sets")
	d.table("moveSources", t.MoveSources, "the register that each move reads")
	d.table("spanReports", t.Reports, "one more than the steps since a rule had its own match, for each state")
	d.table("spanBeyond", t.Beyond, "how many bytes after that match count towards the longest one")
	d.table("spanRunOf", t.Runs.Of, "the run of each state that loops")
	d.text("spanRunWords", t.RunWords, "the eight bounds of each run, each in all bytes of a word")
	d.text("spanRuns", t.Runs.Bounds, "the bounds of each run")
}
