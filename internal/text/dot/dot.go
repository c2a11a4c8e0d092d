// Package dot quotes text for Graphviz.
package dot

import "strings"

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// Quote returns a DOT string that Graphviz shows as s, letter for letter.
func Quote(s string) string { return `"` + escaper.Replace(s) + `"` }
