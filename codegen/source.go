package codegen

import (
	"github.com/lexshrink/lexshrink/codegen/internal/direct"
	"github.com/lexshrink/lexshrink/codegen/internal/emit"
	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/codegen/internal/spans"
	"github.com/lexshrink/lexshrink/internal/tagged"
)

// Options say what file to write.
type Options struct {
	Package string
	// Prefix goes into every name that the file declares. If it starts in lower
	// case, none of them is exported.
	Prefix string
	// Header holds lines of comment, to go below the "Code generated" line.
	Header []string
	// Reader adds a lexer over an io.Reader, and Participle a lexer.Definition.
	Reader, Participle bool
	// Taken holds the names that the rest of the package declares, with its methods
	// as "Type.Method". Imports and private names keep out of their way, and so do
	// the newer parts of the API; see [Layout.Notes].
	Taken []string
	// Groups adds a type and its functions for each kind that has groups.
	Groups bool
	// State adds the type State, and the methods that save and restore a lexer's modes.
	State bool
}

// Marker is the first line of every generated file.
const Marker = emit.Marker

// Source returns the lexer as a formatted Go file. With [Options].Groups it builds the tables
// for groups, and reads them back. Errors about those are a [go/scanner.ErrorList].
func (l *Layout) Source(opt Options) ([]byte, error) {
	lexer := l.lexer
	if opt.Groups {
		var err error
		if lexer.Spans, err = l.spansWithGroups(); err != nil {
			return nil, err
		}
	}
	if lexer.Spans != nil && lexer.Machine.Aim == machine.Speed {
		lexer.Cutters = direct.NewCutters(lexer.Spans.Set, lexer.Tables)
	}
	for _, c := range lexer.Cutters {
		if err := c.Check(lexer.Spans.Set, lexer.Tables); err != nil {
			return nil, err
		}
	}
	return emit.Source(lexer, emit.Options(opt))
}

// BytesWithGroups is [Layout.Bytes] with the tables that [Options].Groups adds. It fails
// where [Layout.Source] would, if those cannot be built.
func (l *Layout) BytesWithGroups() (int, error) {
	withGroups, err := l.spansWithGroups()
	if err != nil {
		return 0, err
	}
	return l.bytesWith(withGroups), nil
}

// layOutGroups returns the tables for groups and closings, which it has read back.
func (l *Layout) layOutGroups() (*spans.Tables, error) {
	m, laidOut := l.lexer.Machine, l.lexer.Spans
	automata, err := tagged.ForGroups(m.TokenMap.Spec)
	if err != nil {
		return nil, err
	}
	if len(automata.Kinds) > 0 {
		laidOut = spans.New(automata, m.Aim == machine.Speed)
	}
	return laidOut, laidOut.Check()
}

// Notes says which parts of the API [Layout.Source] leaves out, since their names
// are taken.
func (l *Layout) Notes(opt Options) []string { return emit.Notes(l.lexer.Machine, emit.Options(opt)) }
