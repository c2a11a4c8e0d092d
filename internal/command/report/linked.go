package report

import (
	"slices"

	"github.com/lexshrink/lexshrink/codegen"
	"github.com/lexshrink/lexshrink/internal/command/linked"
	"github.com/lexshrink/lexshrink/internal/pipeline/parallel"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
)

// addLinked builds each row with and without --small.
func (v *Survey) addLinked(s *shrink.Shrinker) error {
	rows := []*Row{&v.Lossless}
	for _, some := range [][]Row{v.Rows, v.Curve} {
		for i := range some {
			rows = append(rows, &some[i])
		}
	}
	sources := func(aim codegen.Aim) ([]string, error) {
		aimed := s.WithAim(aim)
		// The line for the lossless row names no corpus, which would change its direct code.
		lossless, err := aimed.Source.Lossless()
		if err != nil {
			return nil, err
		}
		return parallel.Map(rows, func(row *Row) (string, error) {
			result := row.result
			if row.K == NoK {
				result = lossless
			}
			layout, err := aimed.Layout(result)
			if err != nil {
				return "", err
			}
			source, err := layout.Source(codegen.Options{Package: linked.Package})
			return string(source), err
		})
	}
	usual, err := sources(codegen.Speed)
	if err != nil {
		return err
	}
	small, err := sources(codegen.LinkedBytes)
	if err != nil {
		return err
	}
	sizes, err := v.Builder.Measure(slices.Concat(usual, small))
	if err != nil {
		return err
	}
	for i, row := range rows {
		row.Linked, row.LinkedSmall = sizes[i], sizes[len(rows)+i]
	}
	v.Target = v.Builder.Target
	return nil
}
