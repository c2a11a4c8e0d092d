// The tokens of PostgreSQL 17, after the chapter "Lexical Structure" of its manual.
encoding bytes

let any     = `(?s).`
let comment = `--[^\n\r]*`

skip Space = `[ \t\n\r\f\v]+`
Comment    = comment

// Block comments nest, and the outermost is one token.
more Open = "/*" -> push Outer
mode Outer {
	BlockComment = "*/" -> pop
	include Inner
}
mode Inner {
	more Open  = "/*" -> push Inner
	more Close = "*/" -> pop
	more Body  = `[^*/]+|[*/]`
}

// A string goes on after white space that holds a line break.
let gap      = `[ \t\f\v]*[\n\r][ \t\n\r\f\v]*`
let standard = `'([^']|'')*'`
let escaped  = `'([^'\\]|''|\\(?s:.))*'`
let bits     = `'[^']*'`
let quoted   = `"([^"]|"")+"`

String        = standard (gap standard)* | `[eE]` escaped (gap escaped)*
UnicodeString = `[uU]&` standard (gap standard)*
BitString     = `[bB]` bits (gap bits)*
HexString     = `[xX]` bits (gap bits)*
String        = "$" tag:`[A-Za-z_\x80-\xff][\w\x80-\xff]*`? "$" ... "$" tag "$"

Reserved           = words("keywords/reserved.txt")i
TypeOrFunctionName = words("keywords/type_or_function_name.txt")i
ColumnName         = words("keywords/column_name.txt")i
ColumnName         = `[nN]` / "'" // stands for NCHAR
Unreserved         = words("keywords/unreserved.txt")i
Name               = `[A-Za-z_\x80-\xff][\w$\x80-\xff]*` | quoted
UnicodeName        = `[uU]&` quoted

let digits  = `\d(_?\d)*`
let decimal = digits "." digits? | "." digits
Integer     = digits | `0[xX](_?[0-9A-Fa-f])+|0[oO](_?[0-7])+|0[bB](_?[01])+`
Integer     = digits / ".." // as in 1..10
Float       = decimal | (digits | decimal) `[eE][-+]?` digits
Parameter   = `\$\d+`

Cast         = "::"
Range        = ".."
Assign       = ":="
Arrow        = "=>"
LessEqual    = "<="
GreaterEqual = ">="
NotEqual     = "<>" | "!="
Symbol       = `[-+*/%^<>=]|[^\s\w'"~!@#&|\x60?\x80-\xff]`

// An operator holds no start of a comment, and ends in + or - only if it has a
// character that SQL's own operators lack.
let operator = `[-+*/<>=~!@#%^&|\x60?]+` - any* ("--" | "/*") any* - `[-+*/<>=]+[-+]`
Operator     = operator - any* "/" !/ "-"
Operator     = operator - any* "-" !/ "*"

test "$a$ $$ $b$ $a$ $1"    -> String "$a$ $$ $b$ $a$", Parameter
test "/* a /* b */ */ 1..2" -> BlockComment, Integer, Range, Integer
test "a*-1"                 -> Name, Symbol "*", Symbol "-", Integer
