// Package importer turns a participle lexer in a Go file into a spec that gives
// the same tokens.
//
//	find.go        the calls that build a lexer, in a Go file
//	evaluate.go    such a call to states and rules, without running anything
//	pattern.go     a rule's regexp to an expression that means the same in a spec
//	anchors.go     the anchors at its start, which mean something else there
//	references.go  back-references, to modes with a parameter
//	write.go       states and rules to the text of a spec
//	steps.go       what to change in the Go code, for the first lines of the spec
package importer

import (
	"fmt"
	"go/scanner"
	"go/token"

	"github.com/lexshrink/lexshrink/regex"
)

// A definition is what participle's lexer is made from.
type definition struct {
	pos    token.Position
	states []state // Root comes first
}

type state struct {
	name  string
	pos   token.Position
	rules []rule
}

// A rule is a pattern, an Include or a Return.
type rule struct {
	pos           token.Position
	name, pattern string
	action        regex.Action
	include       bool
	returns       bool
	target        string // the state that it pushes or includes
}

const rootState = "Root"

// Import returns the spec for the lexer in a Go file, and what the user should know
// of it. If the file has several, variable says which.
func Import(path, variable string) (spec string, notes scanner.ErrorList, err error) {
	p, err := load(path)
	if err != nil {
		return "", nil, err
	}
	call, err := p.choose(variable)
	if err != nil {
		return "", nil, err
	}
	d := p.evaluate(call)
	if len(p.errs) > 0 {
		return "", nil, p.errs
	}
	w := &writer{definition: d, site: &callSite{p, call}}
	spec = w.spec()
	if len(w.errs) > 0 {
		w.errs.RemoveMultiples()
		return "", nil, w.errs
	}
	if _, err := regex.Parse("the spec", []byte(spec)); err != nil {
		return "", nil, scanner.ErrorList{{Pos: d.pos, Msg: fmt.Sprintf("this lexer cannot be a spec: %v", err)}}
	}
	w.notes.RemoveMultiples()
	return spec, w.notes, nil
}
