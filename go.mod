module github.com/lexshrink/lexshrink

go 1.26.8

require (
	github.com/agnivade/levenshtein v1.2.2
	github.com/alecthomas/participle/v2 v2.1.4
)

require github.com/alecthomas/repr v0.5.2 // indirect
