package regex

import (
	"fmt"
	"go/scanner"
	"go/token"
	"iter"
	"maps"
	"slices"

	"github.com/agnivade/levenshtein"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
	"github.com/lexshrink/lexshrink/internal/warning"
)

const (
	// maxSpecBytes holds 30,000 rules; longer lists belong in words(…).
	maxSpecBytes = 1 << 20
	// maxListBytes holds six million words.
	maxListBytes = 64 << 20
	// maxNesting bounds recursion, through parentheses and through fragments.
	// It and maxRepeat are the limits that Go's regexp sets inside a pattern.
	maxNesting = 1000
	maxRepeat  = 1000
	// maxLookahead bounds, in bytes, what a lexer reads twice for each token.
	maxLookahead = 255
	// maxRemembered bounds, in bytes, the text of a parameter, which may be compared at every offset.
	maxRemembered = 255
	// maxIncluded bounds the copies of rules that "include" makes.
	maxIncluded = 200_000
	// maxErrors is where more errors stop being help.
	maxErrors = 20
)

// mainMode names the rules outside any mode, so that a push can return to them.
const mainMode = "main"

// ParseFile reads and parses the spec at path.
func ParseFile(path string) (*Spec, error) {
	src, err := textfile.Read(path, maxSpecBytes)
	if err != nil {
		return nil, err
	}
	return Parse(path, src)
}

// Parse parses a spec in UTF-8 or UTF-16. It uses filename in errors, and reads
// word lists from the folder that filename is in.
func Parse(filename string, src []byte) (*Spec, error) {
	p, text, err := newParser(filename, src)
	if err != nil {
		return nil, err
	}
	for _, tokens := range p.statements(text) {
		if s := p.statement(tokens); s != nil {
			p.declare(s)
		}
	}
	p.resolve()
	if len(p.errs) > 0 {
		return nil, p.errors()
	}
	p.warnings.Sort()
	p.spec.Warnings, p.spec.typedWarnings = p.warnings.ErrorList(), warning.Carry(p.warnings, p.clues)
	return p.spec, nil
}

// newParser returns a parser for a spec, and its text.
func newParser(filename string, src []byte) (*parser, string, error) {
	if len(src) > maxSpecBytes {
		return nil, "", fmt.Errorf("%s: the spec is over the limit of %d MiB", filename, maxSpecBytes>>20)
	}
	text, err := textfile.Decode(filename, src)
	return &parser{
		filename:  filename,
		spec:      &Spec{Modes: []string{mainMode}},
		modePos:   []lexer.Position{{Line: 1, Column: 1}},
		clues:     warning.Clues{Else: map[int]token.Position{}},
		fallbacks: map[int]*fallback{},
		fragments: map[string]*fragment{},
		constants: map[string]int{},
		modeIndex: map[string]int{mainMode: 0},
		facts:     map[*Expr]facts{},
		literals:  map[*Expr]string{},
		broken:    map[string]bool{},
		labels:    map[string]bool{},
		patterns:  map[string]*Expr{},
	}, string(text), err
}

// errors returns the first errors, in the order of their places.
func (p *parser) errors() scanner.ErrorList {
	p.errs.Sort()
	if more := len(p.errs) - maxErrors; more > 1 {
		p.errs[maxErrors].Msg = fmt.Sprintf("%d more errors from here on", more)
		return p.errs[:maxErrors+1]
	}
	return p.errs
}

type parser struct {
	filename  string
	spec      *Spec
	errs      scanner.ErrorList
	warnings  warning.List
	clues     warning.Clues
	bodies    []*definition // of each rule; nil for one that "token" or "else" declares
	includes  []include
	tests     []*statement
	boundary  *class
	opening   []string          // while a closing is built, the groups of its opening
	parameter string            // while a rule is built, that of its mode
	fallbacks map[int]*fallback // of the modes that say "else"
	modeIndex map[string]int
	facts     map[*Expr]facts
	literals  map[*Expr]string // the text of each quoted literal
	modePos   []lexer.Position // of each mode
	mode      int              // the mode being read
	fragments map[string]*fragment
	constants map[string]int   // the first rule with each name in Go
	broken    map[string]bool  // names whose definition did not parse
	labels    map[string]bool  // the names of the groups so far
	patterns  map[string]*Expr // by their text
	ranges    int              // in all patterns
	depth     int
}

type fragment struct {
	name       name
	body       *alternation
	expr       *Expr
	height     int
	busy, used bool
}

func (p *parser) position(pos lexer.Position) token.Position {
	return token.Position{Filename: p.filename, Offset: pos.Offset, Line: pos.Line, Column: pos.Column}
}

func (p *parser) errorf(pos lexer.Position, format string, args ...any) {
	p.errs.Add(p.position(pos), fmt.Sprintf(format, args...))
}

func (p *parser) warnf(code warning.Code, pos lexer.Position, format string, args ...any) {
	p.warnings.Addf(code, p.position(pos), format, args...)
}

// giveUp notes what a statement that did not parse was meant to declare, so that
// the lines that rely on it are not reported too.
func (p *parser) giveUp(tokens []lexer.Token) {
	p.broken[definedName(tokens)] = true
	if len(tokens) > 1 && tokens[0].Value == "mode" {
		p.broken["mode"], p.broken[tokens[1].Value] = true, true
	}
}

// declare takes in one statement.
func (p *parser) declare(s *statement) {
	switch {
	case s.Encoding != nil && s.Encoding.Text != "bytes":
		p.errorf(s.Encoding.Pos, `unknown encoding %s; input is UTF-8 unless the spec says "encoding bytes"`, s.Encoding.Text)
	case s.Encoding != nil:
		p.setting(s.Pos, "encoding bytes", &p.spec.Bytes)
	case s.Match != nil && s.Match.Text == "first":
		p.setting(s.Pos, "match first", &p.spec.First)
	case s.Match != nil && s.Match.Text == "anywhere":
		p.setting(s.Pos, "match anywhere", &p.spec.Anywhere)
	case s.Match != nil:
		p.errorf(s.Match.Pos, `want "match first" or "match anywhere"; with neither, the longest match wins`)
	case s.Boundary != nil && p.boundary != nil:
		p.errorf(s.Pos, "the word characters are already named on line %d; put them all in one class", p.boundary.Pos.Line)
	case s.Boundary != nil && len(p.bodies) > 0:
		p.errorf(s.Pos, `"boundary" holds for the whole spec; put it before the first rule`)
	case s.Boundary != nil:
		p.boundary = s.Boundary
	case s.Mode != nil:
		p.openMode(s)
	case s.EndMode:
		if p.mode == 0 && !p.broken["mode"] {
			p.errorf(s.Pos, "this } ends no mode")
		}
		p.mode = 0
	case s.Include != nil:
		p.includes = append(p.includes, include{name: s.Include.Mode, actions: s.Include.Actions, into: p.mode, before: len(p.spec.Rules)})
	case s.Test != nil:
		p.tests = append(p.tests, s)
	case s.Else != nil:
		p.declareElse(s)
	case s.Tokens != nil:
		for _, n := range s.Tokens {
			p.addRule(n, nil, Rule{Origin: Declared, Expr: nothing()})
		}
	default:
		p.define(s.Definition)
	}
}

// setting turns on something that holds for the whole spec.
func (p *parser) setting(pos lexer.Position, text string, on *bool) {
	if len(p.bodies)+len(p.fragments) > 0 {
		p.errorf(pos, "%q holds for the whole spec; put it before the first rule or fragment", text)
		return
	}
	*on = true
}

// resolve builds the rules, now that all names are known.
func (p *parser) resolve() {
	if p.mode != 0 {
		p.errorf(p.modePos[p.mode], "mode %s is never ended with }", p.spec.Modes[p.mode])
	}
	if p.boundary != nil {
		p.spec.Boundary = p.wordCharacters(p.boundary)
	}
	for i, d := range p.bodies {
		if d != nil {
			p.buildRule(&p.spec.Rules[i], d)
		}
	}
	names := slices.Sorted(maps.Keys(p.fragments))
	for _, n := range names {
		if f := p.fragments[n]; !f.used {
			p.warnf(warning.UnusedFragment, f.name.Pos, "fragment %s is never used", n)
		}
	}
	for _, n := range names {
		p.fragment(n, p.fragments[n].name.Pos) // the unused ones may have errors too
	}
	p.buildTests()
	p.buildFallbacks()
	p.expandIncludes()
	if len(p.errs) == 0 {
		p.checkRounds()
		p.keepGapRules()
		p.checkModes()
		p.dropPlainChanges()
	}
}

// suggest returns a question that offers the name nearest to a misspelt one, or
// nothing if none is near.
func (p *parser) suggest(wrong string, names iter.Seq[string]) string {
	const longestName = 100
	if len(p.errs) > maxErrors || len(wrong) > longestName {
		return ""
	}
	best, limit := "", max(2, len(wrong)/3)
	for _, n := range slices.Sorted(names) {
		if d := levenshtein.ComputeDistance(wrong, n); d <= limit && d < max(len(wrong), len(n)) {
			best, limit = n, d-1
		}
	}
	if best == "" {
		return ""
	}
	return "; did you mean " + best + "?"
}
