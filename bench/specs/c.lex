// The tokens of C, before preprocessing.
let exponent = `[eE][-+]?\d+`

skip Space = `([ \t\r\n\f\v]|\\\n)+`
Comment    = `//.*|/\*([^*]|\*+[^*/])*\*+/`
Keyword    = `auto|break|case|char|const|continue|default|do|double|else|enum|extern|float|for|goto|if|inline|int|long` |
	`register|restrict|return|short|signed|sizeof|static|struct|switch|typedef|union|unsigned|void|volatile|while`
Directive = `#[ \t]*[a-z]+`
Name      = `[A-Za-z_]\w*`
Int       = `(0[xX][0-9a-fA-F]+|\d+)[uUlL]*`
Float     = (`\d+\.\d*|\.\d+` exponent? | `\d+` exponent) `[fFlL]?`
Char      = `'([^'\\\n]|\\.)+'`
String    = `"([^"\\\n]|\\(?s:.))*"`
Punct     = `[][(){},;:?~.]|\.\.\.|##?`
Operator  = `[-+*/%&|^!=<>]=?|->|\+\+|--|&&|\|\||<<=?|>>=?`
