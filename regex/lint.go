package regex

// Warnings about text that is valid, but means something else in other tools.

import (
	"regexp"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/lexshrink/lexshrink/internal/warning"
)

var (
	// A class with a range or a repetition, or a repeated \d, \w or \s.
	likePattern   = regexp.MustCompile(`\[[^\]]*(a-[b-z]|A-[B-Z]|[01]-[1-9])[^\]]*\]|\[[^\]]{2,}\][+*]|\\[dws][+*]`)
	classOperator = regexp.MustCompile(`^(&&|--\\[pPdDsSwW]|--?\[[^\]]+\]\])`)
	posixClass    = regexp.MustCompile(`^\[:\^?(alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]`)
	namedBoundary = regexp.MustCompile(`^\\[bB]\{[a-z]+(-half)?\}`)
	// The start and the end of a word as grep writes them, at the edges of a pattern or a choice.
	grepWordStart = regexp.MustCompile(`(^|[(|:)])\\<($|[\pL\pN_(\[]|\\[wdp])`)
	grepWordEnd   = regexp.MustCompile(`(^|[\pL\pN_)\]+*?}])\\>($|[|)])`)
	bracedName    = regexp.MustCompile(`^\{([\pL_][\pL\p{Nd}_]*)\}`)
)

const wordEdgeRemedy = "for a whole word, write whole(x) outside the backticks"

func (p *parser) lintLiteral(value string, pos lexer.Position) {
	if likePattern.MatchString(value) {
		p.warnf(warning.ForeignSyntax, pos, "%.40q is in double quotes, so it matches only that very text; a pattern goes in backticks", value)
	}
}

func (p *parser) lintPattern(text string, all []piece, pos lexer.Position) {
	const reach = 200 // of each look ahead, which keeps this linear
	pos.Advance("`")
	// Only a search is likely to mean one of grep's edges without the other.
	meansWordEdges := sync.OnceValue(func() bool {
		starts, ends := grepWordStart.MatchString(text), grepWordEnd.MatchString(text)
		return starts && ends || p.spec.Anywhere && (starts || ends)
	})
	quiet := 0 // up to this offset, a warning has been given
	for _, c := range all {
		rest := text[c.offset:min(len(text), c.offset+reach)]
		switch {
		case c.offset < quiet:
		case c.setting == inClass && classOperator.MatchString(rest):
			p.warnf(warning.ForeignSyntax, pos, "Go's classes have no -- or &&, so these are plain characters here; for a difference write (`[a-z]` - `[aeiou]`)")
			quiet = c.offset + len(classOperator.FindString(rest))
		case c.setting == bare && posixClass.MatchString(rest):
			p.warnf(warning.ForeignSyntax, pos, "%s is here a class of its own letters and the colon; write [%[1]s]", posixClass.FindString(rest))
		case c.setting == bare && namedBoundary.MatchString(rest):
			boundary := namedBoundary.FindString(rest)
			p.warnf(warning.ForeignSyntax, pos, "Go's syntax has no %s, so this is %s and then the very text %q; %s", boundary, c.text, boundary[len(c.text):], wordEdgeRemedy)
		case c.setting == bare && (c.text == `\<` || c.text == `\>`) && meansWordEdges():
			p.warnf(warning.ForeignSyntax, pos, `\< and \> are here the characters < and >, so a word matches only as in "<word>"; %s, and for the characters, drop the backslash`, wordEdgeRemedy)
			quiet = len(text)
		case c.setting == bare && c.text == "{":
			if m := bracedName.FindStringSubmatch(rest); m != nil && p.fragments[m[1]] != nil {
				p.warnf(warning.ForeignSyntax, pos, "%s matches that very text, since a pattern holds no fragments; end the pattern, and write %s outside the backticks", m[0], m[1])
			}
		}
		pos.Advance(c.text)
	}
}

// lintLoneAnchor warns of, and reports, a choice that is only `^` or `$`, which can give no token.
func (p *parser) lintLoneAnchor(choice *difference) bool {
	terms := choice.Operands[0].Terms
	if len(choice.Operands) > 1 || len(terms) > 1 || terms[0].Atom.Pattern == nil {
		return false
	}
	switch a := terms[0].Atom; *a.Pattern {
	case "`^`":
		p.warnf(warning.LoneAnchor, a.Pos, `^ is an anchor and takes no text; for the character, write the literal "^"`)
	case "`$`":
		p.warnf(warning.LoneAnchor, a.Pos, "$ is an anchor and takes no text; for the character, write the literal \"$\", and for a token at the end of the input, `\\z`")
	default:
		return false
	}
	return true
}
