package report

import "math"

// maxSteps is how many steps between ticks leave room for their labels.
const maxSteps = 4

// An axis maps the values from its first tick to its last onto a stretch of the plot.
type axis struct {
	values   []float64 // of the ticks
	scale    func(float64) float64
	from, to float64
}

// linearAxis has round ticks, at least minStep apart, that enclose lo and hi.
func linearAxis(lo, hi, minStep, from, to float64) axis {
	step := minStep
	for i := 0; step*maxSteps < hi-lo; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	first, last := math.Floor(lo/step+1e-9), math.Ceil(hi/step-1e-9)
	if first == last && first > 0 {
		first--
	} else if first == last {
		last++
	}
	a := axis{scale: func(x float64) float64 { return x }, from: from, to: to}
	for i := first; i <= last; i++ {
		a.values = append(a.values, i*step)
	}
	return a
}

// logAxis has as many round ticks as fit, which enclose lo and hi. Values below 1 count as 1.
func logAxis(lo, hi, from, to float64) axis {
	a := axis{scale: func(x float64) float64 { return math.Log(max(x, 1)) }, from: from, to: to}
	for _, leads := range [][]float64{{1, 1.5, 2, 3, 4, 5, 7}, {1, 2, 5}, {1, 3}, {1}} {
		a.values = nil
		for i := 0; len(a.values) < 2 || a.values[len(a.values)-1] < hi; i++ {
			value := leads[i%len(leads)] * math.Pow10(i/len(leads))
			if value <= lo {
				a.values = nil
			}
			a.values = append(a.values, value)
		}
		if len(a.values) <= maxSteps+2 {
			break
		}
	}
	return a
}

func (a axis) at(value float64) float64 {
	lo, hi := a.scale(a.values[0]), a.scale(a.values[len(a.values)-1])
	return math.Round(10*(a.from+(a.to-a.from)*(a.scale(value)-lo)/(hi-lo))) / 10
}

func (a axis) ticks(label func(float64) string) []tick {
	var all []tick
	for _, value := range a.values {
		all = append(all, tick{a.at(value), label(value)})
	}
	return all
}
