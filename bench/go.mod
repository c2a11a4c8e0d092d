module github.com/lexshrink/lexshrink/bench

go 1.26.0

require (
	github.com/alecthomas/participle/v2 v2.1.4
	github.com/elastic/go-grok v0.3.1
	github.com/hashicorp/hcl/v2 v2.25.0
	github.com/lexshrink/lexshrink v0.0.0
	github.com/petar-dambovaliev/aho-corasick v0.0.0-20250424160509-463d218d4745
	github.com/pganalyze/pg_query_go/v6 v6.2.5
	golang.org/x/net v0.65.0
)

require (
	github.com/agext/levenshtein v1.2.1 // indirect
	github.com/agnivade/levenshtein v1.2.2 // indirect
	github.com/apparentlymart/go-textseg/v15 v15.0.0 // indirect
	github.com/apparentlymart/go-textseg/v17 v17.0.1 // indirect
	github.com/dave/jennifer v1.7.1 // indirect
	github.com/mitchellh/go-wordwrap v1.0.1 // indirect
	github.com/zclconf/go-cty v1.19.0 // indirect
	golang.org/x/mod v0.44.0 // indirect
	golang.org/x/sync v0.25.0 // indirect
	golang.org/x/text v0.45.0 // indirect
	golang.org/x/tools v0.54.0 // indirect
	google.golang.org/protobuf v1.33.0 // indirect
)

replace github.com/lexshrink/lexshrink => ../
