// The tokens of a POSIX shell script, with the usual additions of bash.
let newline = `\r?\n`
let name    = `[A-Za-z_]\w*`
let plain   = `[^\s|&;<>()$\x60'"\\]`

// A comment starts only where a word could. The other rules do not join the parts of a word.
skip Space = `[ \t\r]+` | "\\" newline
Newline    = newline
Comment    = `(?m)(^|[ \t]+)#[^\r\n]*`
Word       = (plain | `\\[^\r\n]`)+ | "$"
Operator   = `[|&;<>)]|&&|\|\||;;&?|;&|>>|<<<|[<>]&|&>>?|>\||<>`
String     = `'[^']*'` | `\$'([^'\\]|\\(?s).)*'`
Quote      = "\"" -> push Quoted
Arithmetic = "((" -> push Arithmetic, push Arithmetic
Operator   = "("
include Expansions

// A heredoc starts on the line after its tag. Quotes around the tag make its text literal.
let word = plain+

Heredoc = `<<-?[ \t]*` tag:word -> push Line(tag)
Heredoc = `<<-?[ \t]*` ("'" tag:`[^'\n]+` "'" | "\"" tag:`[^"\n]+` "\"" | "\\" tag:word) -> push LiteralLine(tag)

mode Line(tag) {
	Newline = newline -> switch Body(tag)
	include main
}
mode LiteralLine(tag) {
	Newline = newline -> switch LiteralBody(tag)
	include main
}
mode LiteralBody(tag) {
	End = `(?m)^\t*` tag / newline | `\z` -> pop
	else Text
}
mode Body(tag) {
	include LiteralBody
	include Expansions
	Text = `\\(?s).`
	else Text
}

mode Expansions {
	Variable   = "$" (name | `[-\d@*#?$!]`)
	Brace      = "${" -> push Braced
	Arithmetic = "$((" -> push Arithmetic, push Arithmetic
	Command    = "$(" -> push Command
	Backquoted = `\x60([^\x60\\]|\\(?s).)*\x60`
}
mode Quoted {
	Quote = "\"" -> pop
	include Expansions
	Text = `\\(?s).`
	else Text
}
mode Braced {
	Brace  = "}" -> pop
	Quote  = "\"" -> push Quoted
	String = `'[^'\n]*'`
	include Expansions
	Text = `\\(?s).`
	else Text
}
mode Arithmetic {
	Open  = "(" -> push Arithmetic
	Close = ")" -> pop
	include Expansions
	else Text
}
mode Command {
	Open  = "(" -> push Command
	Close = ")" -> pop
	Case  = whole("case") / `[ \t]["$\w]` -> push Case
	include main
}

// Within a case, a pattern ends in a parenthesis that closes nothing.
mode Case {
	Case = whole("case") / `[ \t]["$\w]` -> push Case
	Case = whole("esac") -> pop
	include main
}

test "cat <<E | wc\n$a \\$b\nE\nls" -> Word, Heredoc, Operator, Word, Newline, Variable "$a", Text " \\$b\n", End, Newline, Word
test "cat <<'E'\n$a\nE"             -> Word, Heredoc, Newline, Text "$a\n", End
