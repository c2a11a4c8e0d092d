package codegen

import "github.com/lexshrink/lexshrink/codegen/internal/emit"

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
}

// Marker is the first line of every generated file.
const Marker = emit.Marker

// Source returns the lexer as a formatted Go file.
func (l *Layout) Source(opt Options) ([]byte, error) {
	return emit.Source(l.lexer, emit.Options(opt))
}

// Notes says which parts of the API [Layout.Source] leaves out, since their names
// are taken.
func (l *Layout) Notes(opt Options) []string { return emit.Notes(l.lexer.Machine, emit.Options(opt)) }
