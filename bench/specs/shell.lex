// A POSIX shell, with modes for double quotes and for ${…}.
let name  = `[A-Za-z_]\w*`
let param = "$" (name | `[-0-9@*#?$!]`)

skip Space = `[ \t]+|\\\n`
Newline    = "\n"
Comment    = `#.*`
Keyword    = `if|then|elif|else|fi|case|esac|for|in|while|until|do|done`
Assign     = name "="
Word       = `([^\s"'\x60$;&|<>()#\\]|\\.)([^\s"'\x60$;&|<>()\\]|\\.)*`
Single     = `'[^']*'`
Backquoted = `\x60[^\x60]*\x60`
Param      = param
Operator   = `;;?|&&?|\|\|?|<<-?|>>|[<>]&?|\$`
Quote      = "\"" -> push Quoted
Brace      = "${" -> push Braced
Open       = "$(" | "(" -> push main
Close      = ")" -> pop

mode Quoted {
	Text    = `([^"$\\]|\\(?s:.))+|\$`
	Param   = param
	Brace   = "${" -> push Braced
	Open    = "$(" -> push main
	Unquote = "\"" -> pop
}

mode Braced {
	Name    = name
	Param   = param
	Quote   = "\"" -> push Quoted
	Brace   = "${" -> push Braced
	Unbrace = "}" -> pop
	Pattern = `[^A-Za-z_}"$]+|\$`
}
