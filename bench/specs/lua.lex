// The tokens of Lua, with long brackets of level 0 only.
let long = `\[\[([^\]]|\][^\]])*\]\]`

skip Space = `\s+`
Comment    = "--" (long | `.*`)
Keyword    = `and|break|do|else|elseif|end|false|for|function|goto|if|in|local|nil|not|or|repeat|return|then|true|until|while`
Name       = `[A-Za-z_]\w*`
Number     = `0[xX][0-9a-fA-F]+|(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?`
String     = `"([^"\\\n]|\\(?s:.))*"|'([^'\\\n]|\\(?s:.))*'` | long
Punct      = `[][(){};,]|::?|\.{1,3}`
Operator   = `[-+*/%^#&~|<>=]|[=~<>]=|<<|>>|//`
