// What the third spec format added: groups, closings, boundary and tests.
boundary `[\pL\pN_]`

skip Space = `\s+`
Comment    = "/*" ... "*/"
Long       = "[" level:"="* "[" ... "]" level "]"
Date       = year:`\d{4}` "-" `(?P<month>\d\d)`
Keyword    = "begin"i | "end"i | "function"i | "procedure"i | "repeat"i | "until"i
Unit       = `\Bкг`
Number     = `\d+`
Name       = `\pL+`

test "/* a */ 2024-05" -> Comment, Date "2024-05"
