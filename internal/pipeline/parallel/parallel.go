// Package parallel spreads independent work over the processors.
package parallel

import (
	"cmp"

	"golang.org/x/sync/errgroup"
)

// workers bounds memory, since each may hold several copies of a large DFA. It helps
// to have more than processors, since the items differ so much in size.
const workers = 4

// Map returns f of each item, in order, or the error of the first that fails.
func Map[T, U any](items []T, f func(T) (U, error)) ([]U, error) {
	results, errs := make([]U, len(items)), make([]error, len(items))
	var g errgroup.Group
	g.SetLimit(workers)
	for i, item := range items {
		g.Go(func() error {
			results[i], errs[i] = f(item)
			return errs[i]
		})
	}
	if g.Wait() != nil {
		return nil, cmp.Or(errs...)
	}
	return results, nil
}
