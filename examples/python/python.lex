// The tokens of Python 3.11, after the chapter "Lexical analysis" of its reference.
token Indent, Dedent

let newline = `\r?\n`

Margin  = `(?m)^[ \t\f]+` // the Go code compares it with those before
Newline = newline         // ends a logical line
Close   = `[)\]}]`
include Tokens

// Within brackets, lines are joined.
mode Brackets {
	NL    = newline
	Close = `[)\]}]` -> pop
	include Tokens
}

let digits   = `\d(_?\d)*`
let integer  = `[1-9](_?\d)*|0(_?0)*|0[bB](_?[01])+|0[oO](_?[0-7])+|0[xX](_?[0-9a-fA-F])+`
let fraction = digits? "." digits | digits "."
let float    = fraction | (digits | fraction) `[eE][-+]?` digits

let prefix = "r"i | "u"i | "f"i | "b"i | "fr"i | "rf"i | "br"i | "rb"i
let escape = "\\" (`(?s).` | newline)
let short  = "'" (`[^\\\n']` | escape)* "'" | `"` (`[^\\\n"]` | escape)* `"`
let long   = "'''" (`'{0,2}` (`[^\\']` | escape))* "'''" | `"""` (`"{0,2}` (`[^\\"]` | escape))* `"""`

mode Tokens {
	skip Space = `[ \t\f]+` | "\\" newline `[ \t\f]*` | `\A\x{feff}`
	Comment    = `#[^\r\n]*`
	Name       = `[\p{XID_Start}_]\p{XID_Continue}*`
	Number     = integer | float | (float | digits) "j"i
	String     = prefix? (short | long)
	Open       = `[(\[{]` -> push Brackets
	Operator   = `[-+*/%@&|^<>=:]=?|[~,;.]|(\*\*|//|<<|>>)=?|!=|->|\.\.\.`
}

test "f(\n)\n"      -> Name, Open, NL, Close, Newline
test "  rb'a' 1_0j" -> Margin "  ", String "rb'a'", Number "1_0j"
