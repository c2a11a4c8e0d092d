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

	"github.com/lexshrink/lexshrink/internal/text/casefold"
	"github.com/lexshrink/lexshrink/internal/text/textfile"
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
	if len(src) > maxSpecBytes {
		return nil, fmt.Errorf("%s: the spec is over the limit of %d MiB", filename, maxSpecBytes>>20)
	}
	text, err := textfile.Decode(filename, src)
	if err != nil {
		return nil, err
	}
	p := &parser{
		filename:  filename,
		spec:      &Spec{Modes: []string{mainMode}},
		modePos:   []lexer.Position{{Line: 1, Column: 1}},
		fragments: map[string]*fragment{},
		constants: map[string]name{},
		broken:    map[string]bool{},
		patterns:  map[string]*Expr{},
	}
	for _, tokens := range p.statements(string(text)) {
		if s := p.statement(tokens); s != nil {
			p.declare(s)
		}
	}
	p.resolve()
	if len(p.errs) > 0 {
		p.errs.Sort()
		if more := len(p.errs) - maxErrors; more > 1 {
			p.errs[maxErrors].Msg = fmt.Sprintf("%d more errors from here on", more)
			p.errs = p.errs[:maxErrors+1]
		}
		return nil, p.errs
	}
	p.spec.Warnings.Sort()
	return p.spec, nil
}

type parser struct {
	filename  string
	spec      *Spec
	errs      scanner.ErrorList
	bodies    []*definition    // of each rule
	modePos   []lexer.Position // of each mode
	mode      int              // the mode being read
	fragments map[string]*fragment
	constants map[string]name  // the rules, by their name in Go
	broken    map[string]bool  // names whose definition did not parse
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

// giveUp notes what a statement that did not parse was meant to declare, so that
// the lines that rely on it are not reported too.
func (p *parser) giveUp(tokens []lexer.Token) {
	p.broken[definedName(tokens)] = true
	if len(tokens) > 1 && tokens[0].Value == "mode" {
		p.broken["mode"], p.broken[tokens[1].Value] = true, true
	}
}

func (p *parser) declare(s *statement) {
	switch {
	case s.Encoding != nil && s.Encoding.Text != "bytes":
		p.errorf(s.Encoding.Pos, `unknown encoding %s; input is UTF-8 unless the spec says "encoding bytes"`, s.Encoding.Text)
	case s.Encoding != nil && len(p.bodies)+len(p.fragments) > 0:
		p.errorf(s.Pos, `"encoding bytes" holds for the whole spec; put it before the first rule or fragment`)
	case s.Encoding != nil:
		p.spec.Bytes = true
	case s.Mode != nil:
		if p.mode != 0 {
			p.errorf(s.Pos, "modes do not nest; end mode %s with } first", p.spec.Modes[p.mode])
		}
		if i := slices.Index(p.spec.Modes, s.Mode.Text); i == 0 {
			p.errorf(s.Mode.Pos, "%s names the rules outside any mode; call this mode something else", mainMode)
		} else if i > 0 {
			p.errorf(s.Mode.Pos, "mode %s is already defined on line %d", s.Mode.Text, p.modePos[i].Line)
		}
		p.mode = len(p.spec.Modes)
		p.spec.Modes = append(p.spec.Modes, s.Mode.Text)
		p.modePos = append(p.modePos, s.Mode.Pos)
	case s.EndMode:
		if p.mode == 0 && !p.broken["mode"] {
			p.errorf(s.Pos, "this } ends no mode")
		}
		p.mode = 0
	default:
		p.define(s.Definition)
	}
}

func (p *parser) define(d *definition) {
	n, modifiers := d.Words[len(d.Words)-1], d.Words[:len(d.Words)-1]
	known := []string{"keep", "let", "skip"}
	has := map[string]bool{}
	for _, m := range modifiers {
		switch {
		case !slices.Contains(known, m.Text):
			p.errorf(m.Pos, "only let, skip and keep can stand before a name, not %s%s", m.Text, p.suggest(m.Text, slices.Values(known)))
			p.broken[n.Text] = true
		case has[m.Text]:
			p.errorf(m.Pos, "%s is written twice", m.Text)
		}
		has[m.Text] = true
	}
	if has["let"] {
		if has["skip"] || has["keep"] || d.Action != nil {
			p.errorf(n.Pos, "fragment %s is not a token, so it cannot have skip, keep or an action", n.Text)
		}
		if old := p.fragments[n.Text]; old != nil {
			p.errorf(n.Pos, "fragment %s is already defined on line %d", n.Text, old.name.Pos.Line)
			return
		}
		p.fragments[n.Text] = &fragment{name: n, body: d.Body}
		return
	}
	constant := casefold.Capitalize(n.Text)
	switch old, taken := p.constants[constant]; {
	case constant == "Invalid" || constant == "EOF":
		p.errorf(n.Pos, "rule %s would collide with Kind%s, which every lexer has; rename it", n.Text, constant)
	case taken && old.Text == n.Text:
		p.errorf(n.Pos, "rule %s is already defined on line %d; join the two with |, or rename one", n.Text, old.Pos.Line)
	case taken:
		p.errorf(n.Pos, "rule %s would collide with %s on line %d: both are Kind%s in Go", n.Text, old.Text, old.Pos.Line, constant)
	default:
		p.constants[constant] = n
	}
	p.bodies = append(p.bodies, d)
	p.spec.Rules = append(p.spec.Rules, Rule{
		Name: n.Text, Pos: p.position(n.Pos), Mode: p.mode,
		Skip: has["skip"], Keep: has["keep"] || d.Action != nil,
	})
}

// resolve builds the expressions and actions, now that all names are known.
func (p *parser) resolve() {
	if p.mode != 0 {
		p.errorf(p.modePos[p.mode], "mode %s is never ended with }", p.spec.Modes[p.mode])
	}
	for i, d := range p.bodies {
		rule := &p.spec.Rules[i]
		rule.Expr, _ = p.alternation(d.Body)
		if d.Action != nil {
			rule.Action, rule.Target = p.action(d.Action)
		}
	}
	names := slices.Sorted(maps.Keys(p.fragments))
	for _, n := range names {
		if f := p.fragments[n]; !f.used {
			p.spec.Warnings.Add(p.position(f.name.Pos), fmt.Sprintf("fragment %s is never used", n))
		}
	}
	for _, n := range names {
		p.fragment(n, p.fragments[n].name.Pos) // the unused ones may have errors too
	}
	if len(p.errs) == 0 {
		p.checkModes()
	}
}

func (p *parser) action(a *action) (Action, int) {
	switch verb := a.Verb.Text; {
	case verb == "pop" && a.Mode == nil:
		return Pop, 0
	case verb == "pop":
		p.errorf(a.Mode.Pos, "pop takes no mode: it returns to the one before")
	case verb != "push":
		p.errorf(a.Verb.Pos, `unknown action %s; want "push Mode" or "pop"%s`, verb, p.suggest(verb, slices.Values([]string{"pop", "push"})))
	case a.Mode == nil:
		p.errorf(a.Verb.Pos, "push needs the name of a mode")
	case slices.Contains(p.spec.Modes, a.Mode.Text):
		return Push, slices.Index(p.spec.Modes, a.Mode.Text)
	case !p.broken[a.Mode.Text]:
		p.errorf(a.Mode.Pos, "unknown mode %s%s", a.Mode.Text, p.suggest(a.Mode.Text, slices.Values(p.spec.Modes)))
	}
	return Stay, 0
}

// checkModes refuses modes without rules, and warns of those that no input enters.
func (p *parser) checkModes() {
	rules := make([][]Rule, len(p.spec.Modes))
	for _, r := range p.spec.Rules {
		rules[r.Mode] = append(rules[r.Mode], r)
	}
	entered := map[int]bool{0: true}
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		for _, r := range rules[queue[0]] {
			if r.Action == Push && !entered[r.Target] {
				entered[r.Target] = true
				queue = append(queue, r.Target)
			}
		}
	}
	for m, mode := range p.spec.Modes {
		switch {
		case len(p.spec.Rules) == 0 && m == 0:
			p.errorf(p.modePos[m], `the spec has no rules; a rule reads "Name = expression"`)
		case len(rules[m]) == 0 && m == 0:
			p.errorf(p.modePos[m], "the spec has no rules outside a mode, which is where a lexer starts")
		case len(rules[m]) == 0:
			p.errorf(p.modePos[m], "mode %s has no rules", mode)
		case !entered[m]:
			p.spec.Warnings.Add(p.position(p.modePos[m]), fmt.Sprintf("mode %s is never used: no rule in use pushes it", mode))
		}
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
