package skeleton

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
)

var standInRules = regexp.MustCompile(`\A(?:([ \n]+)|([a-z]+)|("[^"]*")|(\()|(\))|(-)|([0-9]+))`)

// wanted lexes by the stand-in's spec, with Go's regexp.
func wanted(src string) (tokens []Token) {
	depth, start := 0, 0
	for at := 0; at < len(src); {
		kind := KindInvalid
		_, size := utf8.DecodeRuneInString(src[at:])
		if m := standInRules.FindStringSubmatch(src[at:]); m != nil && (m[7] == "" || depth > 0) {
			kind, size = KindSpace+Kind(slices.Index(m[1:], m[0])), len(m[0])
		}
		at += size
		switch {
		case kind == KindMinus:
			continue
		case kind == KindOpen:
			depth++
		case kind == KindClose && depth == 0:
			kind = KindInvalid
		case kind == KindClose:
			depth--
		}
		if kind != KindSpace {
			tokens = append(tokens, Token{kind, start, at})
		}
		start = at
	}
	if start < len(src) {
		tokens = append(tokens, Token{KindInvalid, start, len(src)})
	}
	return append(tokens, Token{KindEOF, len(src), len(src)})
}

// texts returns random texts, most of them long enough to have a memory.
func texts() (all []string) {
	r := rand.New(rand.NewPCG(1, 2))
	pieces := []string{" ", "\n", "a", "name", "abcdefghijklmnopqrs", `"`, "(", "(", ")", "-", "42", "é", "世", "\xff", "\xe4\xb8"}
	for range 200 {
		text := ""
		for range r.IntN(300) {
			text += pieces[r.IntN(len(pieces))]
		}
		all = append(all, text)
	}
	return append(all, strings.Repeat("(", 100)+"1"+strings.Repeat(")1", 101))
}

func wantedPosition(src string, offset int) (line, column int) {
	before := src[:offset]
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[strings.LastIndex(before, "\n")+1:]) + 1
}

func checkPosition(t *testing.T, position func(int) (int, int), src string, offset int) {
	t.Helper()
	line, column := position(offset)
	if wantLine, wantColumn := wantedPosition(src, offset); line != wantLine || column != wantColumn {
		t.Fatalf("offset %d of %q is at %d:%d; want %d:%d", offset, src, line, column, wantLine, wantColumn)
	}
}

func TestNextAndPeek(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	state := func(l *Lexer) string { return fmt.Sprint(l.Offset(), l.Mode(), l.Depth(), l.Err()) }
	for _, src := range texts() {
		l, plain := NewLexer(src), NewLexer(src)
		for _, want := range wanted(src) {
			for range r.IntN(3) {
				if got := l.Peek(); got != want || state(l) != state(plain) {
					t.Fatalf("in %q, Peek gives %v and leaves %s; want %v and %s", src, got, state(l), want, state(plain))
				}
			}
			if r.IntN(4) == 0 { // each of these must undo a Peek
				l.Push(ModeMain)
				l.Peek()
				l.Switch(ModeInner)
				l.Peek()
				l.Pop()
			}
			plain.Next()
			if got := l.Next(); got != want || state(l) != state(plain) {
				t.Fatalf("in %q, Next gives %v and leaves %s; want %v and %s", src, got, state(l), want, state(plain))
			}
		}
	}
}

func TestMatchAndScan(t *testing.T) {
	long := strings.Repeat("a", 80) // which Match does not take in one stretch
	for text, want := range map[string]string{
		"": "Invalid Invalid 0", "ab": "Name Name 2", "ab(": "Invalid Name 2", `"a`: "Invalid Invalid 0",
		long: "Name Name 80", long + "{": "Invalid Name 80", `"` + long + `é"`: "String String 84",
	} {
		kind, length := ScanBytes([]byte(text))
		if got := fmt.Sprint(MatchBytes([]byte(text)), kind, length); got != want {
			t.Errorf("%q gives %s; want %s", text, got, want)
		}
	}
}

func TestErr(t *testing.T) {
	for src, want := range map[string]string{
		"a\n é":    `2:2: unexpected "é"`,
		"a \"b\nc": "1:3: unfinished String: unexpected end of input at 2:2",
		" )":       `1:2: unmatched ")"`,
		"--":       "1:1: unfinished Name: unexpected end of input at 1:3",
	} {
		l := NewLexer(src)
		for l.Next().Kind != KindInvalid {
		}
		if got := l.Err().Error(); got != want {
			t.Errorf("%q gives %s; want %s", src, got, want)
		}
	}
}

func TestPositionInAnyOrder(t *testing.T) {
	r, l := rand.New(rand.NewPCG(5, 6)), new(Lexer)
	for _, src := range texts() {
		l.Reset(src)
		for range 60 {
			checkPosition(t, l.Position, src, r.IntN(len(src)+1))
		}
		if len(src) > 3*indexStride && l.memory.lessons.index == nil {
			t.Fatalf("a text of %d bytes gets no index", len(src))
		}
	}
}

// A parser that goes back to a copy loses all that the copy holds.
func TestWhatACopyLearnsIsKept(t *testing.T) {
	src := strings.Repeat("some words\n", 10_000)
	l := NewLexer(src)
	for l.Peek().Kind != KindEOF {
		saved := *l
		l.Position(l.Next().End)
		*l = saved
		l.Next()
	}
	if m := l.memory; m.wasted > uintptr(len(src)) || m.lessons.index != nil {
		t.Errorf("Position has moved over %d bytes of %d", m.wasted, len(src))
	}

	src = `"` + src
	l.Reset(src)
	for range 100 {
		saved := *l
		l.Next()
		if !strings.HasSuffix(l.Err().Error(), "at 10001:1") {
			t.Fatal(l.Err())
		}
		*l = saved
	}
	if l.memory.lessons.stops == nil || !slices.Contains(l.memory.notebook.notes, 1) {
		t.Error("the failed attempts of copies leave no notes")
	}
	if got := l.Next(); got != (Token{KindInvalid, 0, 1}) || !strings.HasSuffix(l.Err().Error(), "at 10001:1") {
		t.Errorf("with notes, the token is %v: %v", got, l.Err())
	}
}

func TestCopiesOnOtherTextsAndGoroutines(t *testing.T) {
	unclosed, closed := `"`+strings.Repeat("a\n", 500), `"`+strings.Repeat("é", 499)+`"a`
	first := NewLexer(unclosed)
	second := *first
	second.Reset(closed)
	var group sync.WaitGroup
	for _, l := range []Lexer{*first, second, *first, second} {
		group.Go(func() {
			for n := range 200 {
				scout, offset := l, n*331%len(l.src)
				line, column := scout.Position(offset)
				wantLine, wantColumn := wantedPosition(l.src, offset)
				if got := scout.Next(); got != wanted(l.src)[0] || line != wantLine || column != wantColumn {
					t.Errorf("got %v, and offset %d at %d:%d", got, offset, line, column)
					return
				}
			}
		})
	}
	group.Wait()
}

func TestNothingIsAllocated(t *testing.T) {
	src := strings.Repeat("(name \"é\"\n-42) ", 100)
	allocations := testing.AllocsPerRun(10, func() {
		l := NewLexer(src)
		for l.Peek().Kind != KindEOF {
			l.Position(l.Next().Start)
			l.SetOffset(l.Offset())
		}
	})
	if allocations > 0 && testing.CoverMode() == "" {
		t.Errorf("lexing allocates %v times", allocations)
	}
}

func TestReader(t *testing.T) {
	for _, wrap := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.HalfReader, iotest.DataErrReader} {
		for _, src := range texts() {
			r, l := NewReaderLexer(wrap(strings.NewReader(src))), NewLexer(src)
			for _, want := range wanted(src) {
				l.Next()
				got, err := r.Next()
				if got != want || err != nil || r.Text() != l.Text(want) || fmt.Sprint(r.Err(), r.Depth()) != fmt.Sprint(l.Err(), l.Depth()) {
					t.Fatalf("%q gives %v, %v, %q, %v; want %v, %v", src, got, err, r.Text(), r.Err(), want, l.Err())
				}
				checkPosition(t, r.Position, src, want.End)
				checkPosition(t, r.Position, src, want.Start)
			}
		}
	}
}

// A stalled reader returns neither bytes nor an error.
type stalled struct{}

func (stalled) Read([]byte) (int, error) { return 0, nil }

func TestReaderStops(t *testing.T) {
	broken := errors.New("broken")
	for want, rest := range map[error]io.Reader{
		broken: iotest.ErrReader(broken), io.ErrNoProgress: stalled{}, ErrTooLong: strings.NewReader("defghij"),
	} {
		r := NewReaderLexer(io.MultiReader(strings.NewReader("a (abc"), rest))
		r.SetLimit(8)
		var got []string
		for range 4 {
			token, err := r.Next()
			got = append(got, fmt.Sprint(token, err))
		}
		end := fmt.Sprint(Token{KindEOF, 3, 3}, want)
		if !slices.Equal(got, []string{"{Name 0 1} <nil>", "{Open 2 3} <nil>", end, end}) {
			t.Errorf("for %v it gives %q", want, got)
		}
	}
}

func TestAcceptAndExpectTakeOnlyWhatTheyAskFor(t *testing.T) {
	l := NewLexer("a\n(@")
	if got, ok := l.Accept(KindOpen); ok || got.Kind != KindName || l.Offset() != 0 {
		t.Errorf("Accept gives %v, %v, and moves to %d", got, ok, l.Offset())
	}
	for _, c := range []struct {
		ask, found Kind
		err        string
	}{
		{KindOpen, KindName, `1:1: expected "(", found Name "a"`},
		{KindName, KindName, "<nil>"},
		{KindString, KindOpen, `2:1: expected String, found "("`},
		{KindOpen, KindOpen, "<nil>"},
		{KindName, KindInvalid, `2:2: unexpected "@"`},
		{KindInvalid, KindInvalid, "<nil>"},
		{KindClose, KindEOF, `2:3: expected ")", found EOF`},
	} {
		if got, err := l.Expect(c.ask); got.Kind != c.found || fmt.Sprint(err) != c.err {
			t.Errorf("Expect(%v) gives %v, %v; want %v, %s", c.ask, got, err, c.found, c.err)
		}
	}
	if err := l.ErrorAt(Token{Start: 3}, "no"); *err.(*SyntaxError) != (SyntaxError{3, 2, 2, "no"}) || l.Source() != "a\n(@" {
		t.Errorf("ErrorAt gives %#v, and Source %q", err, l.Source())
	}
}

func TestErrorsOfAStreamHaveItsOffsets(t *testing.T) {
	r := NewReaderLexer(iotest.OneByteReader(strings.NewReader("abc\n de @")))
	for token, _ := r.Next(); token.Kind == KindName; {
		token, _ = r.Next()
	}
	if got, ok := errors.AsType[*SyntaxError](r.Err()); !ok || *got != (SyntaxError{8, 2, 5, `unexpected "@"`}) {
		t.Errorf("Err gives %#v", r.Err())
	}
}

func TestReaderHoldsLittleOfItsStream(t *testing.T) {
	long := strings.Repeat("a", 3*firstBuffer)
	r := NewReaderLexer(strings.NewReader(strings.Repeat("word ", firstBuffer) + long))
	for range firstBuffer {
		r.Next()
	}
	if len(r.store) > firstBuffer {
		t.Errorf("short tokens take a buffer of %d bytes", len(r.store))
	}
	if _, err := r.Next(); err != nil || r.Text() != long {
		t.Errorf("a long token has %d bytes: %v", len(r.Text()), err)
	}
}

func TestAdapterFailsAsParticipleDoes(t *testing.T) {
	theirs := lexer.MustSimple([]lexer.SimpleRule{{Name: "space", Pattern: `[ \n]+`}, {Name: "Name", Pattern: `[a-z]+`}})
	for _, src := range []string{"a\n ?", "a é and then more than sixteen", "?234567890123456", "a \xff"} {
		var messages [2]string
		for i, definition := range []lexer.Definition{Definition{}, theirs} {
			l, _ := definition.Lex("x.txt", strings.NewReader(src))
			_, err := lexer.ConsumeAll(l)
			messages[i] = fmt.Sprint(err)
		}
		if messages[0] != messages[1] {
			t.Errorf("got %s; want %s", messages[0], messages[1])
		}
	}
}

func TestLoadsReadWhatCellsPacks(t *testing.T) {
	values := []uint64{1, 0, 3, 2, 1, 3, 0, 2, 3}
	for width, read := range map[int]func(table string, width, i int) uint64{
		2:  func(table string, width, i int) uint64 { return uint64(cell1(table, width, i)) },
		5:  func(table string, width, i int) uint64 { return uint64(cell2(table, width, i)) },
		16: func(table string, _, i int) uint64 { return uint64(pairAt(table, i)) },
		19: func(table string, width, i int) uint64 { return uint64(cell4(table, width, i)) },
		41: cell8,
	} {
		table := cells.Pack(values, width)
		for i, want := range values {
			if got := read(table.Data, width, i); got != want {
				t.Errorf("cell %d of width %d is %d; want %d", i, width, got, want)
			}
		}
	}
	for _, s := range []string{"abcde", "abcdefghijk"} {
		for i := max(0, len(s)-7); i < len(s); i++ {
			if got := loadLast(s, i); got != cells.Word(s[i:]) {
				t.Errorf("the last bytes of %q from %d are %#x", s, i, got)
			}
		}
	}
	if got := toLower(cells.Word("Ab@Z[\xc1z`")); got != cells.Word("ab@z[\xc1z`") {
		t.Errorf("in lower case, a word is %#x", got)
	}
}

// A name is settled by the byte after it, which counts towards the limit.
func TestTheLimitIsExact(t *testing.T) {
	for limit, want := range map[int]error{5: ErrTooLong, 6: nil} {
		r := NewReaderLexer(strings.NewReader("abcde abc"))
		r.SetLimit(limit)
		if _, err := r.Next(); err != want {
			t.Errorf("a limit of %d gives %v; want %v", limit, err, want)
		}
	}
}

// Beyond its first two bytes, a character only has to go on.
func TestSizesOfCharactersAreAsInPackageUTF8(t *testing.T) {
	for start := range 1 << 16 {
		for _, rest := range []string{"\x80\xbf", "\xbf\x7f", "\xc0\x80"} {
			s := string([]byte{byte(start >> 8), byte(start)}) + rest
			_, size := utf8.DecodeRuneInString(s)
			if w := load4(s, 0); isTwoBytes(w) != (size == 2) || isThreeBytes(w) != (size == 3) || isFourBytes(w) != (size == 4) {
				t.Fatalf("%q does not come out as a character of %d bytes", s, size)
			}
		}
	}
}

func TestCountLetters(t *testing.T) {
	const first, past = 'а', 'я' + 1
	low, high := alphabetBounds(0x8000 - first | (0x8000-past)<<16)
	for pair := range 1 << 16 {
		other := string([]byte{byte(pair >> 8), byte(pair)})
		place := pair % 4
		want := place
		if r, _ := utf8.DecodeRuneInString(other); first <= r && r < past {
			want = 4
		}
		word := "аяая"[:2*place] + other + "яаяа"[2*place+2:]
		if got := countLetters(load8(word, 0), low, high); got != want {
			t.Fatalf("%q starts with %d letters; want %d", word, got, want)
		}
	}
	for count, want := range []int{0, 1, 2, 3, 4 + 7} {
		if got := addIfFour(count, 7); got != want {
			t.Errorf("%d letters, with 7 in the words after them, make %d; want %d", count, got, want)
		}
	}
}

// A watchingReader checks at each Read that the string which a lexer holds has not changed.
type watchingReader struct {
	t     *testing.T
	lexer *ReaderLexer
	in    io.Reader
	shown string // a copy of the lexer's window
}

func (w *watchingReader) Read(p []byte) (int, error) {
	n, err := w.in.Read(p)
	if window := w.lexer.lex.src; window != "" && window != w.shown {
		w.t.Fatal("the bytes of a string have been overwritten")
	}
	w.shown = "" // the window is about to change
	return n, err
}

func TestReaderOverwritesNoString(t *testing.T) {
	w := &watchingReader{t: t, in: strings.NewReader(strings.Repeat(`one "or two" `, firstBuffer/4))}
	w.lexer = NewReaderLexer(w)
	for token, _ := w.lexer.Next(); token.Kind != KindEOF; token, _ = w.lexer.Next() {
		if w.shown == "" {
			w.shown = strings.Clone(w.lexer.lex.src)
		}
	}
}

func TestStatesHoldTheWholeStack(t *testing.T) {
	stateAfter := func(src string) State {
		l := NewLexer(src)
		for l.Next().Kind != KindEOF {
		}
		return l.State()
	}
	deep := strings.Repeat("(", 3*nearModes)
	if stateAfter("(a)") != (State{}) || stateAfter(deep) != stateAfter(deep+"(a)") || stateAfter(deep) == stateAfter(deep+"(") {
		t.Error("states are not equal just where their stacks are")
	}
	l := NewLexer("1)")
	l.Peek()
	l.SetState(stateAfter(deep))
	if l.Next().Kind != KindNumber || l.Peek().Kind != KindClose || l.State() != stateAfter(deep) || l.Depth() != len(deep) {
		t.Error("a lexer does not go on in the state that it is given")
	}
}

func TestAHeldTokenCountsOnlyWhereItWasLexed(t *testing.T) {
	l := NewLexer("ab cd")
	if l.holdsNext() {
		t.Error("a new lexer holds a token")
	}
	l.hold(KindName, 3, 5)
	for offset, want := range map[int]bool{0: false, 3: true, 5: false} {
		if l.SetOffset(offset); l.holdsNext() != want {
			t.Errorf("at %d, that it holds the next token is %t", offset, !want)
		}
	}
	l.SetOffset(3)
	if l.Push(ModeInner); l.holdsNext() {
		t.Error("it holds the token in another mode")
	}
}
