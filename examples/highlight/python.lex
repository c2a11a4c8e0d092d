// Python for a highlighter. The rules marked keep always keep their colour.
encoding bytes

let long  = `(?s)"""([^\\]|\\.)*?"""` | `(?s)'''([^\\]|\\.)*?'''`
let short = `"([^"\\\n]|\\(?s:.))*"` | `'([^'\\\n]|\\(?s:.))*'`

keep Comment = `#.*`
keep String  = `[bfruBFRU]{0,2}` (long | short)
keep Number  = `\d[\w.]*`
Keyword      = words("words/python_keywords.txt")
Builtin      = words("words/python_builtins.txt")
Name         = `[A-Za-z_]\w*`
skip Other   = `(?s).`

test "def f(): return None" -> Keyword "def", Name "f", Keyword "return", Keyword "None"
test "rb'a' # c"            -> String, Comment
