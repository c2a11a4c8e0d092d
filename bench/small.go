package main

// What --small saves, and what it costs in speed.

import (
	"fmt"
	"math"
)

func small(w *workspace) error {
	heading("Workload", "Linked bytes", "With `--small`", "Its speed against re2go", "Allocations")
	logSum := 0.0
	for _, load := range workloads {
		input, _, err := w.input(load)
		if err != nil {
			return err
		}
		var entrants []entrant
		var sizes []string
		for _, g := range []generator{re2go, ours, lexshrink("--small")} {
			dir, _, err := w.generate(g, load.spec)
			if err != nil {
				return err
			}
			linked, err := w.linked(dir, callNext)
			if err != nil {
				return err
			}
			entrants, sizes = append(entrants, entrant{g.name, dir, input, load.byLine}), append(sizes, fmt.Sprint(linked))
		}
		r, err := w.race(entrants)
		if err != nil {
			return err
		}
		speed := r[2].Times.SpeedAgainst(r[0].Times)
		logSum += math.Log(speed)
		row(load.name, sizes[1], sizes[2], ratio(speed), fmt.Sprint(r[2].Allocations))
	}
	fmt.Println("\nThe geometric mean is", ratio(math.Exp(logSum/float64(len(workloads)))))
	return nil
}
