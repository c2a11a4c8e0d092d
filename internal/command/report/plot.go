package report

import (
	"cmp"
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
	Class          string // lossy, faint, test or exact
	Link, Tip      string
	Recommended    bool
	Label          string // empty if there is no room for it
	LabelX, LabelY float64
}

// The area within the axes, and the size of a character; page.html agrees.
const (
	plotLeft, plotRight, plotTop, plotBottom = 66, 372, 22, 240
	plotWidth                                = 400
	charWidth, charHeight                    = 7.6, 13
)

func whole(x float64) string {
	if x >= 1e6 {
		return strconv.FormatFloat(x/1e6, 'g', 4, 64) + "M"
	}
	return number.Grouped(int(math.Round(x)))
}

func percent(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) + "%" }

// A quantity is what an axis shows.
type quantity struct {
	name  string
	of    func(Row) float64
	label func(float64) string
	axis  func(lo, hi, from, to float64) axis
}

func fromZero(_, hi, from, to float64) axis { return linearAxis(0, hi, 1, from, to) }

func ofPercents(lo, hi, from, to float64) axis { return linearAxis(lo, hi, 0.01, from, to) }

// A series is rows, and the height of each.
type series struct {
	rows   []Row
	of     func(Row) float64
	test   bool
	joined bool
}

func (v *Survey) plots() []plot {
	size := quantity{"states", func(r Row) float64 { return float64(v.size(r)) }, whole, fromZero}
	if v.HasBytes {
		size.name, size.axis = "table bytes (log scale)", logAxis
	}
	k := quantity{"k", func(r Row) float64 { return float64(max(0, r.K)) }, whole, fromZero}
	byK := v.plot("Size at each k", k, size, series{rows: v.AllRows()[1:], of: size.of, joined: true}, series{rows: v.Rows[:1], of: size.of})
	if v.Steering == nil {
		errors := quantity{"changed inputs", magnitude, powerOfTen, fromZero}
		return []plot{v.plot("Changed inputs against size", size, errors, series{rows: v.AllRows(), of: magnitude}), byK}
	}
	accuracy := quantity{"accuracy", func(r Row) float64 { return 100 * r.Accuracy }, percent, ofPercents}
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

func (v *Survey) plot(title string, across, up quantity, all ...series) plot {
	var xs, ys []float64
	for _, s := range all {
		for _, r := range s.rows {
			xs, ys = append(xs, across.of(r)), append(ys, s.of(r))
		}
	}
	x, y := across.axis(slices.Min(xs), slices.Max(xs), plotLeft, plotRight), up.axis(slices.Min(ys), slices.Max(ys), plotBottom, plotTop)
	pick := v.link(v.Pick())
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
			case v.faint(r):
				pt.Class = "faint"
			case !r.OnCurve && across.name != "k":
				pt.Label = "k=" + r.Name()
			}
			if pt.Link == pick && !s.test {
				pt.Recommended, pt.Label = true, cmp.Or(pt.Label, "recommended")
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
// other label, or drops it. Those of the lossless and the recommended point go first.
func (p *plot) placeLabels() {
	const gap = 7
	var taken []box
	for _, pt := range p.Points {
		taken = append(taken, box{pt.X - gap/2, pt.Y - gap/2, pt.X + gap/2, pt.Y + gap/2})
	}
	for _, first := range []bool{true, false} {
		for i := range p.Points {
			pt := &p.Points[i]
			if pt.Label == "" || first != (pt.Class == "exact" || pt.Recommended) {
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
