// A line of Apache's combined log format. The labels name the fields that Go code gets.
encoding bytes

let field  = `[^ \r\n]+`
let quoted = `([^"\\\r\n]|\\.)*`
let word   = `([^"\\ \r\n]|\\.)+`

let client = host:field " " field " " ("-" | user:field)
let time   = "[" time:`\d\d/[A-Z][a-z]{2}/\d{4}(:\d\d){3} [-+]\d{4}` "]"

// What a client has sent need not be a request at all. Then only the outer label takes part.
let request = "\"" request:(method:`[A-Z]+` " " target:word " HTTP/" version:`\d(\.\d)?` | quoted) "\""
let answer  = status:`\d{3}` " " ("-" | size:`\d+`)
let headers = "\"" ("-" | referrer:quoted) "\" \"" ("-" | agent:quoted) "\""

Entry        = client " " time " " request " " answer " " headers `(?m)\r?$`
Malformed    = `.+`
skip Newline = "\n"

test "::1 - - [01/May/2024:09:30:00 +0200] \"GET / HTTP/1.1\" 304 - \"-\" \"curl/8.5.0\"\n" -> Entry
test "::1 - - [yesterday]\n\n"                                                              -> Malformed
