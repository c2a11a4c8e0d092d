// SQL for a highlighter, written as highlighters usually are: the first rule that matches wins,
// and a keyword ends in \b. The rules marked keep always keep their colour.
encoding bytes
match first

let reserved   = words("../postgres/keywords/reserved.txt")i
let unreserved = words("../postgres/keywords/unreserved.txt")i
let columns    = words("../postgres/keywords/column_name.txt")i
let functions  = words("../postgres/keywords/type_or_function_name.txt")i

keep Comment    = `--.*` | `(?s)/\*.*?\*/`
keep String     = `'([^']|'')*'`
keep Number     = `\d+(\.\d*)?`
Keyword         = (reserved | unreserved) `\b`
Builtin         = (columns | functions) `\b`
keep Name       = `[A-Za-z_][\w$]*` | `"[^"]*"`
skip keep Other = `(?s).`

test "select a from t" -> Keyword "select", Name "a", Keyword "from", Name "t"
test "'it''s' -- c"    -> String "'it''s'", Comment
