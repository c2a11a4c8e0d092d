// Package parallel spreads independent work over the processors.
package parallel

import (
	"cmp"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// maxWorkers bounds memory, since each may hold several copies of a large DFA.
const maxWorkers = 4

// Map returns f of each item, in order, or the error of the first that fails.
func Map[T, U any](items []T, f func(T) (U, error)) ([]U, error) {
	results, errs := make([]U, len(items)), make([]error, len(items))
	var g errgroup.Group
	g.SetLimit(min(maxWorkers, runtime.GOMAXPROCS(0)))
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
