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
		entrants, sizes, err := w.enter(load, input, re2go, ours, lexshrink("--small"))
		if err != nil {
			return err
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
