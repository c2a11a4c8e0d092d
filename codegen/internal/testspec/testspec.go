// Package testspec makes machines for the tests of codegen's parts.
package testspec

import (
	"strings"
	"testing"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/dfabuild"
	"github.com/lexshrink/lexshrink/regex"
)

// Machine returns the machine for the exact DFA of a spec, in which ' stands for a backtick.
func Machine(t testing.TB, text string, repairs ...machine.Repair) *machine.Machine {
	t.Helper()
	var d *dfa.DFA
	var m *machine.Machine
	spec, err := regex.Parse("x", []byte(strings.ReplaceAll(text, "'", "`")))
	if err == nil {
		d, err = dfabuild.Minimal(spec, dfa.DefaultLimit)
	}
	if err == nil {
		m, err = machine.New(machine.Input{Spec: spec, DFA: d, StartCount: len(d.Starts()), Repairs: repairs})
	}
	if err != nil {
		t.Fatal(err)
	}
	return m
}
