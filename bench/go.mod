module github.com/lexshrink/lexshrink/bench

go 1.26.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/lexshrink/lexshrink v0.0.0
)

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/dave/jennifer v1.7.1 // indirect
	golang.org/x/mod v0.43.0 // indirect
	golang.org/x/sync v0.25.0 // indirect
	golang.org/x/text v0.44.0 // indirect
	golang.org/x/tools v0.53.0 // indirect
)

replace github.com/lexshrink/lexshrink => ../
