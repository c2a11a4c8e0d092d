package report

import "github.com/lexshrink/lexshrink/internal/text/number"

// A Column is one figure of the rows, in the text and on the page.
type Column struct {
	Name string
	Cell func(Row) string
	// Minor says that a narrow screen may leave it out.
	Minor bool
}

// Columns returns those after k that the survey has figures for.
func (v *Survey) Columns() []Column {
	var all []Column
	add := func(has bool, name string, minor bool, cell func(Row) string) {
		if has {
			all = append(all, Column{name, cell, minor})
		}
	}
	measured, built := v.Steering != nil, v.Target != ""
	add(true, "states", measured || built, func(r Row) string { return number.Grouped(r.States) })
	add(true, "transitions", true, func(r Row) string { return number.Grouped(r.Transitions) })
	add(v.HasBytes, "bytes", false, func(r Row) string { return number.Grouped(r.Bytes) })
	add(built, "linked", false, func(r Row) string { return number.Grouped(r.Linked) })
	add(built, "--small", measured, func(r Row) string { return number.Grouped(r.LinkedSmall) })
	add(true, "errors", measured, func(r Row) string { return number.Rounded(r.Errors) })
	add(measured, "accuracy", false, func(r Row) string { return number.Percent(r.Accuracy) })
	add(v.Lossless.Files != nil, "files", v.Test != nil, func(r Row) string { return number.Percent(*r.Files) })
	add(v.Test != nil, "test", false, func(r Row) string { return number.Percent(r.TestAccuracy) })
	add(v.Lossless.TestFiles != nil, "test files", built, func(r Row) string { return number.Percent(*r.TestFiles) })
	return all
}

// Legend explains the columns that a flag has added.
func (v *Survey) Legend() (lines []string) {
	if v.Steering != nil {
		lines = append(lines, v.Basis())
	}
	if v.Lossless.Files != nil || v.Lossless.TestFiles != nil {
		lines = append(lines, "A file counts as right if nothing in it is wrong.")
	}
	if v.Target != "" {
		lines = append(lines, "Linked is what the lexer adds to a stripped program for "+v.Target+", and --small is the same with that flag.")
	}
	return lines
}
