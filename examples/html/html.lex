// The tokens of HTML, after the section "Tokenization" of its standard.
encoding bytes

// In a tag, a quote counts only at the start of a value.
let name     = `[^\s/>][^\s/>=]*`
let names    = name (`\s+` (name - `=(?s).*`) | `\s*/[\s/]*` name)*
let assigned = names `\s*=\s*`
let quoted   = `"[^"]*"|'[^']*'`
let unquoted = `[^\s>"'][^\s>]*`
let finished = `[\s/]` | assigned (quoted | unquoted `\s`)
let rest     = (`[\s/]` finished* (names `[\s/]*` | assigned unquoted?)?)? ">"

// These elements hold no tags. Their text runs up to their own end tag.
let rawName = `(?i)iframe|noembed|noframes|noscript|script|style|textarea|title|xmp`

StartTag = "<" tag:rawName rest -> push Raw(tag)
StartTag = "<plaintext"i rest -> switch Plain
StartTag = `<[a-zA-Z][^\s/>]*` rest
EndTag   = `</[a-zA-Z][^\s/>]*` rest
Doctype  = "<!doctype"i ... ">" | `\z`
Comment  = `<!---?>`
Comment  = "<!--" ... `--!?>` | `\z`
Comment  = `<([!?]|/[^a-zA-Z>])[^>]*>?|</>` // what a browser makes of other markup
else Text

mode Raw(tag) {
	EndTag = "</" (tag)i rest -> pop
	else Text
}

mode Plain {
	else Text
}

test "<p>a < b<!-- <i> --></p>"       -> StartTag, Text "a < b", Comment, EndTag
test `<a title="x>y" b=c">d`          -> StartTag, Text "d"
test "<Style>a</p></styles></STYLE >" -> StartTag, Text "a</p></styles>", EndTag
