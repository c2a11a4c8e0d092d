// Package steering words the warnings about a spec that do not hold if Go code
// changes the lexer's modes. The parser gives them, and the command, which can
// see the Go code, takes them back.
package steering

import "fmt"

// UnusedMode is the warning for a mode that no rule enters.
func UnusedMode(mode string) string {
	return fmt.Sprintf("mode %s is never used: no rule in use pushes it", mode)
}

// LonePop is the warning for a rule that pops in a spec with no push.
func LonePop(rule string) string {
	return fmt.Sprintf("rule %s pops, but no rule pushes, so its tokens are all Invalid; add a rule with -> push, or drop the pop", rule)
}
