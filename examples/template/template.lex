// Text with ${expressions}, whose strings hold expressions in turn.
Text         = `[^$]+` | "$"
Dollar       = "$$"
skip Comment = `(?s)\$\{#.*?#\}`
Open         = "${" -> push Expression

mode Expression {
	skip Space = `\s+`
	Name       = `[\pL_][\pL\pN_]*`
	Pipe       = "|"
	Quote      = "\"" -> push String
	Close      = "}" -> pop
}

mode String {
	Chars   = `[^"$\\]+` | "$"
	Escape  = `\\.`
	Inner   = "${" -> push Expression
	Unquote = "\"" -> pop
}

test "a${b | \"${c}\"}" -> Text, Open, Name, Pipe, Quote, Inner, Name "c", Close, Unquote, Close
test "$$${# gone #}"    -> Dollar
