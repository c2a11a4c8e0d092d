// Finds e-mail addresses, URLs and IPv4 addresses in any text.
match anywhere

let label = `[A-Za-z0-9-]+`
let octet = `25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9]`

Email = `[A-Za-z0-9._%+-]+@` (label ".")+ `[A-Za-z]{2,}`
URL   = `https?://[^\s<>"']*[^\s<>"'.,;:!?)]`
IPv4  = `\b` octet "." octet "." octet "." octet `\b`

test "Write to a.b@example.org."   -> Email "a.b@example.org"
test "(see https://example.org/a)" -> URL "https://example.org/a"
test "10.0.0.256"                  -> EOF
