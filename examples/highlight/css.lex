// CSS for a highlighter. The rules marked keep always keep their colour.
encoding bytes

keep Comment = `(?s)/\*.*?\*/`
keep String  = `"([^"\\\n]|\\.)*"` | `'([^'\\\n]|\\.)*'`
keep Number  = `\d*\.?\d+([a-z]+|%)?` | `#[0-9A-Fa-f]{3,}`
Keyword      = words("words/css_properties.txt")
Builtin      = words("words/css_colors.txt")
Name         = `[.#@]?[A-Za-z_-][\w-]*`
skip Other   = `(?s).`

test "color: red; /* c */" -> Keyword "color", Builtin "red", Comment
test ".a-b 1.5em"          -> Name ".a-b", Number "1.5em"
