// The tokens of Scheme, with block comments that do not nest.
skip Space = `\s+`
Comment    = `;.*|#\|([^|]|\|+[^|#])*\|+#`
Keyword    = `and|begin|case|cond|define|define-syntax|do|else|if|lambda|let|let\*|letrec|or|quote|set!`
Number     = `[-+]?(\d+(/\d+)?|\d*\.\d+|\d+\.)(e[-+]?\d+)?|#[xX][0-9a-fA-F]+`
Symbol     = `[-\w!$%&*/:<=>?^~+.@]+`
Boolean    = `#[tfTF]`
Char       = `#\\([a-z]+|(?s:.))`
String     = `"([^"\\]|\\(?s:.))*"`
Punct      = `[][()'\x60,]|,@|#\(`
