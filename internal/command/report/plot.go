package report

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/lexshrink/lexshrink/internal/text/number"
)

// A plot is in the coordinates of its SVG.
type plot struct {
	Title, XName, YName string
	XTicks, YTicks      []tick
	Lines               []line
	Points              []point
}

type tick struct {
	At    float64
	Label string
}

type line struct{ Class, Path string }

type point struct {
	X, Y           float64
	Class          string // lossy, beaten, test or exact
	Link, Tip      string
	Label          string // empty if there is no room for it
	LabelX, LabelY float64
}

// The area within the axes, and the size of a character; page.html agrees.
const (
	plotLeft, plotRight, plotTop, plotBottom = 66, 372, 22, 240
	plotWidth                                = 400
	charWidth, charHeight                    = 7.6, 13
)

// An axis maps values from 0 or lo up to a round number onto a stretch of the plot.
type axis struct{ lo, hi, step, from, to float64 }

func newAxis(lo, hi, minStep, from, to float64) axis {
	const ticks = 4 // whose labels fit side by side
	step := minStep
	for i := 0; step*ticks < hi-lo; i++ {
		step *= []float64{2, 2.5, 2}[i%3]
	}
	a := axis{math.Floor(lo/step+1e-9) * step, math.Ceil(hi/step-1e-9) * step, step, from, to}
	if a.hi == a.lo && a.lo > 0 {
		a.lo -= step
	} else if a.hi == a.lo {
		a.hi += step
	}
	return a
}

func (a axis) at(value float64) float64 {
	return math.Round(10*(a.from+(a.to-a.from)*(value-a.lo)/(a.hi-a.lo))) / 10
}

func (a axis) ticks(label func(float64) string) []tick {
	var all []tick
	for value := a.lo; value < a.hi+a.step/2; value += a.step {
		all = append(all, tick{a.at(value), label(value)})
	}
	return all
}

func whole(x float64) string {
	if x >= 1e6 {
		return strconv.FormatFloat(x/1e6, 'g', 4, 64) + "M"
	}
	return number.Grouped(int(math.Round(x)))
}

func percent(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) + "%" }

// A quantity is what an axis shows.
type quantity struct {
	name     string
	of       func(Row) float64
	label    func(float64) string
	minStep  float64
	fromZero bool
}

// A series is rows, and the height of each.
type series struct {
	rows   []Row
	of     func(Row) float64
	test   bool
	joined bool
}

func (v *Survey) plots() []plot {
	size := quantity{"states", func(r Row) float64 { return float64(v.size(r)) }, whole, 1, true}
	if v.HasBytes {
		size.name = "table bytes"
	}
	k := quantity{"k", func(r Row) float64 { return float64(max(0, r.K)) }, whole, 1, true}
	byK := v.plot("Size at each k", k, size, series{rows: v.AllRows()[1:], of: size.of, joined: true}, series{rows: v.Rows[:1], of: size.of})
	if v.Steering == nil {
		errors := quantity{"changed inputs", magnitude, powerOfTen, 1, true}
		return []plot{v.plot("Changed inputs against size", size, errors, series{rows: v.AllRows(), of: magnitude}), byK}
	}
	accuracy := quantity{"accuracy", func(r Row) float64 { return 100 * r.Accuracy }, percent, 0.01, false}
	against := func(title string, rows []Row) plot {
		all := []series{{rows: rows, of: accuracy.of, joined: v.Repair}}
		if v.Test != nil {
			all = append(all, series{rows, func(r Row) float64 { return 100 * r.TestAccuracy }, true, v.Repair})
		}
		return v.plot(title, size, accuracy, all...)
	}
	if !v.Repair {
		return []plot{against("Accuracy against size", v.AllRows()), byK}
	}
	const near = 0.95
	curve := slices.Clone(v.Curve)
	if !curve[len(curve)-1].Lossless {
		curve = append(curve, v.Lossless)
	}
	if i := slices.IndexFunc(curve, func(r Row) bool { return r.Accuracy >= near }); i > 0 && len(curve)-i > 2 {
		return []plot{against("Accuracy against size", curve), against("The same, from 95% on", curve[i:])}
	}
	return []plot{against("Accuracy against size", curve), byK}
}

// magnitude returns the logarithm of the errors, and 0 for none.
func magnitude(r Row) float64 {
	mantissa := new(big.Float)
	exponent := new(big.Float).SetInt(r.Errors).MantExp(mantissa)
	f, _ := mantissa.Float64()
	return max(0, math.Log10(f)+float64(exponent)*math.Log10(2))
}

func powerOfTen(x float64) string {
	if x == 0 {
		return "≤1"
	} else if x < 5 {
		return whole(math.Pow(10, x))
	}
	return fmt.Sprintf("1e%.0f", x)
}

func (q quantity) axis(values []float64, from, to float64) axis {
	if q.fromZero {
		values = append(values, 0)
	}
	return newAxis(slices.Min(values), slices.Max(values), q.minStep, from, to)
}

func (v *Survey) plot(title string, across, up quantity, all ...series) plot {
	var xs, ys []float64
	for _, s := range all {
		for _, r := range s.rows {
			xs, ys = append(xs, across.of(r)), append(ys, s.of(r))
		}
	}
	x, y := across.axis(xs, plotLeft, plotRight), up.axis(ys, plotBottom, plotTop)
	p := plot{Title: title, XName: across.name, YName: up.name, XTicks: x.ticks(across.label), YTicks: y.ticks(up.label)}
	for _, s := range slices.Backward(all) {
		path := ""
		for i, r := range s.rows {
			pt := point{X: x.at(across.of(r)), Y: y.at(s.of(r)), Class: "lossy", Link: v.link(r), Tip: v.Title(r)}
			switch {
			case r.K == NoK && !s.test:
				pt.Class, pt.Label = "exact", r.Name()
			case s.test:
				pt.Class = "test"
			case r.Beaten:
				pt.Class = "beaten"
			case !r.OnCurve && across.name != "k":
				pt.Label = "k=" + r.Name()
			}
			p.Points = append(p.Points, pt)
			if i == 0 {
				path = fmt.Sprint("M", pt.X, " ", pt.Y)
			} else {
				path += fmt.Sprint("H", pt.X, "V", pt.Y)
			}
		}
		if s.joined {
			p.Lines = append(p.Lines, line{map[bool]string{true: "test", false: "lossy"}[s.test], path})
		}
	}
	p.placeLabels()
	return p
}

type box struct{ left, top, right, bottom float64 }

func (a box) meets(b box) bool {
	return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
}

// placeLabels puts each label beside its point, where it covers no point and no
// other label, or drops it. That of the lossless point goes first.
func (p *plot) placeLabels() {
	const gap = 5
	var taken []box
	for _, pt := range p.Points {
		taken = append(taken, box{pt.X - gap + 1, pt.Y - gap + 1, pt.X + gap - 1, pt.Y + gap - 1})
	}
	for _, exact := range []bool{true, false} {
		for i := range p.Points {
			pt := &p.Points[i]
			if pt.Label == "" || exact != (pt.Class == "exact") {
				continue
			}
			label, width := pt.Label, charWidth*float64(1+utf8.RuneCountInString(pt.Label)) // with room between two
			pt.Label = ""
			above, below := pt.Y-gap-charHeight, pt.Y+gap
			for _, at := range [][2]float64{
				{pt.X - width/2, above}, {pt.X + gap, above}, {pt.X - gap - width, above}, {pt.X + gap + 2, pt.Y - charHeight/2},
				{pt.X - width/2, below}, {pt.X + gap, below}, {pt.X - gap - width, below},
			} {
				b := box{at[0], at[1], at[0] + width, at[1] + charHeight}
				if b.left > plotLeft && b.right < plotWidth && b.bottom < plotBottom && !slices.ContainsFunc(taken, b.meets) {
					pt.Label, pt.LabelX, pt.LabelY, taken = label, math.Round(b.left+width/2), math.Round(b.bottom-3), append(taken, b)
					break
				}
			}
		}
	}
}
