// The tokens of HCL, after its "Native Syntax Specification".
let name    = `[\p{ID_Start}_][-\p{ID_Continue}]*`
let newline = `\r?\n`

skip Space = `[ \t]+` | `\A\x{feff}`
Newline    = newline
Comment    = `(#|//)[^\n]*\n?` | `/\*([^*]|\*+[^*/])*\*+/`
Name       = name
Number     = `\d(\d|\.|[eE][-+]?\d)*` - `.*\.`
Symbol     = `[-+*/%=<>!?:.,()[\]]|[=!<>]=|&&|\|\||::|=>|\.\.\.`

OpenBrace   = "{" -> push Block
CloseBrace  = "}"
OpenQuote   = "\"" -> push Quoted
SequenceEnd = "~}" // out of place
OpenDoc     = "<<" "-"? marker:name newline -> push Heredoc(marker)

mode Block {
	CloseBrace = "}" -> pop
	include main
}

// What stands between ${ or %{ and its }.
mode Sequence {
	SequenceEnd = "~"? "}" -> pop
	include main
}

mode Template {
	Interpolation = "${" "~"? -> push Sequence
	Directive     = "%{" "~"? -> push Sequence
}

let escaped = ("$${" | "%%{") "~"?

mode Quoted {
	include Template
	CloseQuote = "\"" -> pop
	QuotedText = `([^"$%\\\r\n]|\\[^\r\n])+` | escaped | `[$%]`
}

let blank = `\p{White_Space}` - `[\r\n]`

mode Heredoc(marker) {
	CloseDoc = `(?m)^` blank* marker blank* / newline -> pop
	include Template
	Text = `[$%][^{\x80-\x{10ffff}]` / newline // a quirk of the reference
	Text = (`[^$%\r\n]*` | escaped | `[$%]`) newline?
}

test "a = \"x${b}\"" -> Name, Symbol, OpenQuote, QuotedText "x", Interpolation, Name "b", SequenceEnd, CloseQuote
test "<<A\nAB\n A\n" -> OpenDoc, Text "AB\n", CloseDoc " A", Newline
test "1.5e3 # c"     -> Number "1.5e3", Comment
