// A small language for settings.
skip Space   = `\s+`
skip Comment = `#.*`

Name   = `[\pL_][\pL\pN_]*`
Number = `-?\d+(\.\d+)?`
String = `"([^"\\\n]|\\["\\nt])*"`

Is           = "="
Comma        = ","
OpenBrace    = "{"
CloseBrace   = "}"
OpenBracket  = "["
CloseBracket = "]"

test "port = 80 # plain" -> Name "port", Is, Number "80"
test "[\"a\\n\", -1.5]"  -> OpenBracket, String, Comma, Number "-1.5", CloseBracket
test "tls {}"            -> Name, OpenBrace, CloseBrace
