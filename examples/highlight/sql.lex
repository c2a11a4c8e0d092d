// SQL for a highlighter. The rules marked keep always keep their colour.
encoding bytes

keep Comment = `--.*` | `(?s)/\*.*?\*/`
keep String  = `'([^']|'')*'`
keep Number  = `\d+(\.\d*)?`
Keyword      = words("../postgres/keywords/reserved.txt")i | words("../postgres/keywords/unreserved.txt")i
Builtin      = words("../postgres/keywords/column_name.txt")i | words("../postgres/keywords/type_or_function_name.txt")i
Name         = `[A-Za-z_][\w$]*` | `"[^"]*"`
skip Other   = `(?s).`

test "select a from t" -> Keyword "select", Name "a", Keyword "from", Name "t"
test "'it''s' -- c"    -> String "'it''s'", Comment
