// The tokens of JavaScript, after the chapter "Lexical Grammar" of ECMA-262.
let inLine = `[^\n\r\x{2028}\x{2029}]`

skip Space   = `[\t\v\f\n\r\x{2028}\x{2029}\x{feff}\p{Zs}]+`
skip Comment = ("//" | `\A#!`) inLine* | `/\*([^*]|\*+[^*/])*\*+/`

let escape = `\\u([0-9A-Fa-f]{4}|\{[0-9A-Fa-f]+\})`
let name   = (`[\p{ID_Start}$_]` | escape) (`[\p{ID_Continue}$\x{200c}\x{200d}]` | escape)*

// The keywords, by what the Go code must know of them.
Condition = `for|if|while|with`
Value     = `false|null|super|this|true`
Keyword   = `break|case|catch|class|const|continue|debugger|default|delete|do|else|export|extends|finally` |
	`function|import|in|instanceof|new|return|switch|throw|try|typeof|var|void`
Name        = name
PrivateName = "#" name

let digits  = `\d(_?\d)*`
let decimal = (digits ("." digits?)? | "." digits) (`[eE][-+]?` digits)?
let based   = `0[xX][0-9A-Fa-f](_?[0-9A-Fa-f])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*`
Number      = decimal | based | (digits | based) "n"

let quoted = "\\" (`(?s).` | "\r\n")
String     = `"` (`[^"\\\n\r]` | quoted)* `"` | "'" (`[^'\\\n\r]` | quoted)* "'"

LParen     = "("
RParen     = ")"
RBracket   = "]"
LBrace     = "{" -> push main
RBrace     = "}" -> pop
Dot        = "."
Dot        = "?." !/ `\d` // a?.5:1 is a condition
Increment  = "++" | "--"
Slash      = "/" | "/=" // the Go code may take it for the start of a Regex
Punctuator = `[[;,:~?]|=>|\.\.\.|[=!]={0,2}|([-+*%&|^<>]|\*\*|<<|>>>?|&&|\|\||\?\?)=?`

// The text of a template may hold a $, but no ${.
let text = (`\$*[^\x60\\${]` | `\$*\\(?s:.)` | "{")*

Backquote = "`" -> push Template
mode Template {
	Text         = text `\$*` !/ "{"
	Substitution = "${" -> push main
	Backquote    = "`" -> pop
}

let regexEscape = "\\" inLine
mode Regex {
	Regex = "/" ((inLine - `[\\/[]`) | regexEscape | "[" ((inLine - `[\\\]]`) | regexEscape)* "]")+ "/" `\w*` -> pop
}

test "a?.5:1"  -> Name, Punctuator "?", Number ".5", Punctuator ":", Number
test "`a${b}`" -> Backquote, Text "a", Substitution, Name "b", RBrace, Backquote
