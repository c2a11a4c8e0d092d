package direct_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/cells"
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/heat"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/tables"
	"github.com/lexshrink/lexshrink/codegen/internal/testspec"
	"github.com/lexshrink/lexshrink/internal/tagged"
)

type planned struct {
	*direct.Plan
	m      *machine.Machine
	tables *tables.Tables
}

// plan returns the plan that a spec gets beside tables of some size.
func plan(t *testing.T, spec string, tableBytes int) planned {
	m := testspec.Machine(t, spec)
	h := heat.Guess(m)
	laidOut := tables.New(m, h)
	return planned{direct.New(m, h, laidOut, tableBytes), m, laidOut}
}

func (p planned) check() error { return p.Check(p.m, p.tables, p.m.DFA) }

// after returns the block for the state that a text leads to.
func (p planned) after(text string) *direct.Block {
	q := p.m.DFA.Run(p.m.DFA.Starts()[0], text)
	return p.Blocks[slices.IndexFunc(p.Blocks, func(b *direct.Block) bool { return b.State == q && !b.Start })]
}

const large, small = 5000, 500

func TestDump(t *testing.T) {
	const spec = "skip Space = ' +'\nInt = '\\d+'\nTime = '\\d+:\\d\\d'\nText = '\"[^\"]*\"'"
	if got := plan(t, spec, large).String(); got != wantDump {
		t.Errorf("got\n%s", got)
	}
}

const wantDump = `drop a space in modes 1
entry 1: state 2
entry 2: state 3
entry 3: state 4
state 2, after " ":
	run by words [ ]
	run by bytes [ ]
	else: kind 2
state 3, after "\"":
	run by words [\x00-!#-\x7f]
	["]: kind 5
	beyond ASCII: text, then state 3
	else: restart
state 4, after "9":
	run by bytes [0-9]
	[:]: state 13
	else: kind 3
state 13, after "9:":
	chain [[0-9] [0-9]]: kind 4
	else: restart
`

// The two comments share their state. The likelier way to it must not be the only one with code.
func TestEachOpeningOfFreeTextGetsCode(t *testing.T) {
	p := plan(t, "skip Comment = '#.*|rem .*'\nWord = '[a-z]+'\nNumber = '\\d+(\\.\\d+)?(e[-+]?\\d+)?'\nCall = '(on|at)_[a-z]+'", small)
	q := p.m.DFA.Run(p.m.DFA.Starts()[0], "rem")
	if !slices.ContainsFunc(p.Blocks, func(b *direct.Block) bool { return b.State == q }) {
		t.Errorf("the state after rem has no block in\n%s", p)
	}
}

// All three lead to one run, and the operators use up the room.
func TestEachSigilGetsCode(t *testing.T) {
	p := plan(t, "Variable = '[$@%][a-z]+|\\$[$!]|%='\nName = '[a-z]+'\nNumber = '\\d+(\\.\\d+)?'\nMark = '[-=.:*/(,]=?|[$@%]'", small)
	for _, sigil := range []string{"$", "@", "%"} {
		q := p.m.DFA.Run(p.m.DFA.Starts()[0], sigil)
		if !slices.ContainsFunc(p.Blocks, func(b *direct.Block) bool { return b.State == q }) {
			t.Errorf("the state after %s has no block in\n%s", sigil, p)
		}
	}
}

func TestCuttersAreChecked(t *testing.T) {
	const spec = "Line = day:'\\d{4}-\\d\\d' \" \" verb:'\\w+' \" \" last:'(?P<letter>[a-z])+'"
	after := func(c *direct.Cutter, example string) *direct.Block {
		return c.Blocks[slices.IndexFunc(c.Blocks, func(b *direct.Block) bool { return b.Example == example })]
	}
	const inVerb, inLast = "0000-00 a", "0000-00 a a"
	for name, plant := range map[string]func(*direct.Cutter){
		"nothing":                     nil,
		"a byte too many in a run":    func(c *direct.Cutter) { after(c, inVerb).Run.Words.Passes[' '] = true },
		"a wrong target":              func(c *direct.Cutter) { after(c, inVerb).Ways[0].Then = after(c, "").Ways[0].Then },
		"a match that comes early":    func(c *direct.Cutter) { after(c, inVerb).AtEnd = after(c, inLast).AtEnd },
		"a run that leaves out moves": func(c *direct.Cutter) { after(c, inLast).Run.Bytes = &after(c, inLast).Ways[0].Test },
	} {
		p := plan(t, spec, large)
		set, err := tagged.ForGroups(p.m.TokenMap.Spec)
		if err != nil {
			t.Fatal(err)
		}
		cutter := direct.NewCutters(set, p.tables)[0]
		if plant != nil {
			plant(cutter)
		}
		if err := cutter.Check(set, p.tables); (err == nil) != (plant == nil) {
			t.Errorf("with %s planted, the check gives %v", name, err)
		}
	}
}

func TestBlanks(t *testing.T) {
	for spec, want := range map[string]string{
		"skip Space = '\\s+'\nName = '\\w+'":               "\t\n\r ",
		"skip Space = '[ \\t]'\nNewline = '\\n'":           "\t ",
		"skip Space = '\\s+'\nLabel = '\\n\\w+:'":          "",
		"skip Space = '\\s+'\nIndent = '(?m)^\\t\\w'":      "\r ",
		"skip Space = ' #?'\nHash = '#'":                   "",
		"skip Space = '  '":                                "",
		"skip Space = ' +' -> switch main\nskip T = '\\t'": "\t",
		"more Space = ' +'\nName = '\\w+'":                 "",
	} {
		m := testspec.Machine(t, spec)
		m.Aim = machine.LinkedBytes
		var got []byte
		for b, members := byte(0), direct.New(m, nil, nil, 0).Blanks.Get(0); b <= ' '; b++ {
			if members>>b&1 != 0 {
				got = append(got, b)
			}
		}
		if string(got) != want {
			t.Errorf("the blanks are %q, want %q, for\n%s", got, want, spec)
		}
	}
}

func TestPlantedFaultsAreCaught(t *testing.T) {
	const spec = "skip Space = ' +'\nName = '\\pL+'\nInt = '\\d+'\nFloat = '\\d+\\.\\d+'\nText = '\"[^\"]*\"'\nHash = '#\\d{3}'\nComma = \",\""
	constantOf := func(w *direct.Word) *direct.Word {
		for w.X.X != nil {
			w = w.X
		}
		if w.X.Op == direct.Constant {
			return w.X
		}
		return w.Y
	}
	spoil := func(data *string, at int, bits byte) {
		*data = (*data)[:at] + string([]byte{(*data)[at] ^ bits}) + (*data)[at+1:]
	}
	for name, plant := range map[string]func(planned){
		"a byte too many in a run of bytes":   func(p planned) { p.after("1").Run.Bytes.Ranges[0].Hi++ },
		"a byte too few in a run of bytes":    func(p planned) { p.after("1").Run.Bytes.Ranges[0].Lo++ },
		"a byte too many in a run of words":   func(p planned) { p.after("a").Run.Words.Passes['_'] = true },
		"a wrong constant in its test":        func(p planned) { constantOf(p.after("a").Run.Words.Stop).Value ^= 1 },
		"the same, in its last byte only":     func(p planned) { constantOf(p.after(`"`).Run.Words.Stop).Value ^= 1 << 56 },
		"a wrong constant in a chain":         func(p planned) { constantOf(p.after("#").Chain.Fails).Value ^= 1 << 8 },
		"a chain that is too short":           func(p planned) { c := p.after("#").Chain; c.Sets = c.Sets[:2] },
		"a wrong target":                      func(p planned) { p.after("1.").Ways[0].Then.State = p.after("1").State },
		"a wrong target of a first byte":      func(p planned) { p.Entries[0], p.Entries[1] = p.Entries[1], p.Entries[0] },
		"a wrong target of a character":       func(p planned) { p.after(`"`).Text.State = p.after("a").State },
		"a wrong kind":                        func(p planned) { p.after("1").Otherwise.Kind++ },
		"a byte too many at the end of a run": func(p planned) { p.after("a").Run.Last.Ranges[0].Hi++ },
		"a wrong kind at the end":             func(p planned) { p.after("a").AtEnd.Kind++ },
		"a wrong kind after a way":            func(p planned) { p.after(`"`).Ways[0].Then.Kind-- },
		"a wrong kind of a token of one byte": func(p planned) { p.KindShift-- },
		"a way that is missing":               func(p planned) { p.after("1").Ways = nil },
		"a class too many in a loop":          func(p planned) { p.after("a").Runes.Loop = 0b110 },
		"a letter too many":                   func(p planned) { spoil(&p.Letters[0].Data, 2*8, 1) },
		"an alphabet that is too long":        func(p planned) { spoil(&p.Alphabets.Data, 0x10*4+2, 0x10) },
	} {
		p := plan(t, spec, large)
		if err := p.check(); err != nil {
			t.Fatal(err)
		}
		plant(p)
		if p.check() == nil {
			t.Errorf("%s goes unseen", name)
		}
	}

	p := plan(t, "Space = ' +'", large)
	p.SpaceModes = 1
	if p.check() == nil {
		t.Error("to drop a token goes unseen")
	}
	p = plan(t, "skip Space = ' +'\nNewline = '\\n'", large)
	p.Blanks = cells.Pack([]uint64{1<<' ' | 1<<'\n'}, 64)
	if p.check() == nil {
		t.Error("to take a token for a blank goes unseen")
	}
	p = plan(t, "match anywhere\nA = 'ab'", large)
	spoil(&p.Sieve.Next.Data, p.Sieve.Class.At('b')*p.Sieve.States+2, 1)
	if p.check() == nil {
		t.Error("to pass over a match goes unseen")
	}
	p = plan(t, "match anywhere\nA = 'ab$'", large)
	p.Sieve.Ends.Data = strings.Repeat("\x00", len(p.Sieve.Ends.Data))
	if p.check() == nil {
		t.Error("to pass over a match at the end goes unseen")
	}
	var words []string
	for i := 1; i < 300; i++ {
		words = append(words, strconv.FormatInt(int64(i)*7919*7919, 36))
	}
	p = plan(t, "match anywhere\nA = '"+strings.Join(words, "|")+"'", large)
	long := p.Openings.Long.Bits.Data
	p.Openings.Long.Bits.Data = strings.Repeat("\xfe", len(long))
	if p.check() == nil {
		t.Error("to pass over a long opening goes unseen")
	}
	p.Openings.Long.Bits.Data = long
	p.Openings.Short.Bits.Data = strings.Repeat("\xfe", len(p.Openings.Short.Bits.Data))
	if p.check() == nil {
		t.Error("to pass over an opening goes unseen")
	}
}
