// Most of the tokens of Rust.
skip Space = `\s+`
Comment    = `//.*|/\*([^*]|\*+[^*/])*\*+/`
Keyword    = `as|async|await|break|const|continue|crate|dyn|else|enum|extern|false|fn|for|if|impl|in|let|loop|match|mod|move|mut|pub|ref|return|self|Self|static|struct|super|trait|true|type|unsafe|use|where|while`
Name       = `(r#)?[A-Za-z_]\w*`
Lifetime   = `'[A-Za-z_]\w*`
Char       = `b?'([^'\\\n]|\\(.|x[0-9a-fA-F]{2}|u\{[0-9a-fA-F]+\}))'`
String     = `b?"([^"\\]|\\(?s:.))*"|b?r"[^"]*"`
Number     = `\d[\d_]*(\.\d[\d_]*)?([eE][-+]?\d+)?([iuf](8|16|32|64|128|size))?|0x[0-9a-fA-F_]+`
Operator   = `[-+*/%^!&|<>=]=?|&&|\|\||<<=?|>>=?|->|=>|::|\.\.[.=]?`
Punct      = `[][(){},;:.#$?@~]`
