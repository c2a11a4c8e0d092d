package emit

// A function of direct code is a row of sections, each under its label.

import (
	"slices"

	"github.com/dave/jennifer/jen"
)

// A section is the code under one label. It ends with a jump to then, or else never falls through.
type section struct {
	label, remark string
	body          statements
	then          string
}

func (n *blockWriter) add(s section) { n.sections = append(n.sections, s) }

func (n *blockWriter) uses(label string) bool {
	return n.jumps[label] || slices.ContainsFunc(n.sections, func(s section) bool { return s.then == label })
}

func (n *blockWriter) jump(label string) *jen.Statement {
	n.jumps[label] = true
	return jen.Goto().Id(label)
}

// labelledSections returns all sections, with the jumps and the labels that they need.
func (n *blockWriter) labelledSections() (body statements) {
	for i := range n.sections {
		if s := &n.sections[i]; s.then != "" && s.then != n.sections[i+1].label {
			s.body = s.body.then(n.jump(s.then))
		}
	}
	for _, s := range n.sections {
		head := jen.Line()
		if n.jumps[s.label] {
			head.Id(s.label).Op(":")
		}
		if s.remark != "" {
			head.Comment(s.remark)
		}
		body = append(append(body, head), s.body...)
	}
	return body
}
