package main

// The peers get the rules of a spec written out byte by byte, behind the same
// Next as ours.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/nfa"
	"github.com/lexshrink/lexshrink/regex"
)

// A notation is how one peer writes expressions over bytes.
type notation struct {
	empty     string
	byteRange func(lo, hi int32) string
}

var (
	re2cNotation = notation{`""`, func(lo, hi int32) string {
		if hi == 0 {
			return "[]"
		}
		return fmt.Sprintf(`[\x%02x-\x%02x]`, max(lo, 1), hi) // 0 is the sentinel
	}}
	ragelNotation = notation{"zlen", func(lo, hi int32) string { return fmt.Sprintf("0x%02x..0x%02x", lo, hi) }}
)

func (n notation) expr(e *regex.Expr) (string, error) {
	var parts []string
	for _, sub := range e.Subs {
		s, err := n.expr(sub)
		if err != nil {
			return "", err
		}
		parts = append(parts, s)
	}
	switch {
	case e.Lazy || e.Op > regex.OpWords:
		return "", errors.New("the peers are given no lazy operators, assertions or differences")
	case e.Op == regex.OpConcat && len(parts) == 0:
		return n.empty, nil
	case e.Op == regex.OpConcat:
		return "(" + strings.Join(parts, " ") + ")", nil
	case e.Op == regex.OpAlternate:
		return "(" + strings.Join(parts, " | ") + ")", nil
	case e.Op == regex.OpRepeat && e.Max == regex.Unbounded:
		return fmt.Sprintf("(%s{%d,})", parts[0], e.Min), nil
	case e.Op == regex.OpRepeat:
		return fmt.Sprintf("(%s{%d,%d})", parts[0], e.Min, e.Max), nil
	}
	// The NFA of a class or a word list is acyclic, so it can be spelled out.
	a, err := nfa.Compile(&regex.Spec{Modes: []string{""}, Rules: []regex.Rule{{Expr: e}}})
	if err != nil {
		return "", err
	}
	return n.paths(a, a.Starts[0]), nil
}

func (n notation) paths(a *nfa.NFA, from nfa.ID) string {
	var choices []string
	for _, e := range a.Out(from) {
		label := n.empty
		if e.Lo != nfa.Epsilon {
			label = n.byteRange(e.Lo, e.Hi)
		}
		choices = append(choices, label+" "+n.paths(a, e.To))
	}
	if len(choices) == 0 {
		return ""
	}
	return "(" + strings.Join(choices, " | ") + ")"
}

// peerAPI is the start of a peer's file: package name, sentinel, type of Kind,
// and the size of an invalid token.
const peerAPI = `package %s

type Kind %[3]s

const (
	KindInvalid Kind = iota
	KindEOF
)

type Token struct {
	Kind       Kind
	Start, End int
}

type Lexer struct {
	src string
	pos int
	mode uint8
	stack []uint8
}

func NewLexer(src string) *Lexer { return &Lexer{src: src + %[2]q} }

func NewLexerEnded(src string) *Lexer { return &Lexer{src: src} }

func (l *Lexer) invalid(start int) Token {
	l.pos = start + 1
	if %[4]t {
		l.pos = len(l.src)
		for i := range l.src[start:] {
			if i > 0 {
				l.pos = start + i
				break
			}
		}
	}
	return Token{KindInvalid, start, l.pos}
}
`

func peerHead(spec *regex.Spec, pkg, sentinel string) string {
	kind := "uint8"
	if len(spec.Rules)+2 > 256 {
		kind = "uint16"
	}
	return fmt.Sprintf(peerAPI, pkg, sentinel, kind, !spec.Bytes)
}

// peerRules writes one line for each rule of a mode, ending in the action for its kind.
func peerRules(spec *regex.Spec, mode int, n notation, action func(tokenmap.Outcome) string) (string, error) {
	var b strings.Builder
	l := tokenmap.New(spec)
	for i, r := range spec.Rules {
		e, err := n.expr(r.Expr)
		if err == nil && (r.Lookahead != nil || r.Closing != nil || r.More || r.AtEnd || spec.First || spec.Anywhere || spec.ElsePop[mode]) {
			err = errors.New("the peers are given only rules, push, pop and switch")
		}
		if err != nil {
			return "", fmt.Errorf("rule %s: %w", r.Name, err)
		}
		if r.Mode == mode {
			fmt.Fprintf(&b, "\t%s %s\n", e, action(l.Outcome(l.Kind(i, 0))))
		}
	}
	return b.String(), nil
}

func re2goAction(o tokenmap.Outcome) string {
	change := map[regex.Action]string{
		regex.Push:   fmt.Sprintf("l.stack, l.mode = append(l.stack, l.mode), %d;", o.Target),
		regex.Switch: fmt.Sprintf("l.mode = %d;", o.Target),
		regex.Pop: "if len(l.stack) == 0 { l.pos = cur; return Token{KindInvalid, start, cur} };" +
			"l.stack, l.mode = l.stack[:len(l.stack)-1], l.stack[len(l.stack)-1];",
	}[o.Action]
	if o.Skip {
		return "{ " + change + " continue }"
	}
	return fmt.Sprintf("{ %s l.pos = cur; return Token{%d, start, cur} }", change, o.Token)
}

// re2goSource gives re2go its best case: a sentinel, and no end-of-input checks.
// Each mode is a block of its own, behind a switch.
func re2goSource(spec *regex.Spec, pkg string) (string, error) {
	blocks := ""
	for mode := range spec.Modes {
		rules, err := peerRules(spec, mode, re2cNotation, re2goAction)
		if err != nil {
			return "", err
		}
		if len(spec.Modes) > 1 {
			blocks += fmt.Sprintf("case %d:\n", mode)
		}
		blocks += `/*!re2c
	re2c:yyfill:enable = 0;
	re2c:define:YYCTYPE = byte;
	re2c:define:YYPEEK = "s[cur]";
	re2c:define:YYSKIP = "cur++";
	re2c:define:YYBACKUP = "mark = cur";
	re2c:define:YYRESTORE = "cur = mark";
` + rules + `	[\x00] { l.pos = start; return Token{KindEOF, start, start} }
	* { return l.invalid(start) }
*/
`
	}
	if len(spec.Modes) > 1 {
		blocks = "switch l.mode {\n" + blocks + "}\n"
	}
	return peerHead(spec, pkg, "\x00") + `
func (l *Lexer) Next() Token {
	s, cur, mark := l.src, l.pos, 0
	_ = mark
	for {
	start := cur
` + blocks + `	}
}
`, nil
}

func ragelSource(spec *regex.Spec, pkg string) (string, error) {
	rules, err := peerRules(spec, 0, ragelNotation, func(o tokenmap.Outcome) string {
		if o.Skip {
			return ";"
		}
		return fmt.Sprintf("=> { kind, start = %d, ts; fbreak; };", o.Token)
	})
	return peerHead(spec, pkg, "") + `
%%{
machine m;
alphtype byte;
main := |*
` + rules + `	any => { kind, start = KindInvalid, ts; fbreak; };
*|;
}%%

%% write data nofinal noerror;

func (l *Lexer) Next() Token {
	data, p, pe := l.src, l.pos, len(l.src)
	eof, kind := pe, KindEOF
	var cs, ts, te, act, start int
	_, _ = eof, act
	%% write init;
	%% write exec;
	switch kind {
	case KindEOF:
		l.pos = pe
		return Token{KindEOF, pe, pe}
	case KindInvalid:
		return l.invalid(start)
	}
	l.pos = te
	return Token{kind, start, te}
}
`, err
}
