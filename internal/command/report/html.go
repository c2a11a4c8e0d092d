package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"math"
	"math/big"
	"path/filepath"
	"strconv"

	"github.com/lexshrink/lexshrink/internal/pipeline/legend"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

//go:embed page.html
var pageSource string

// HTML returns a page that stands alone. directive gives the go:generate line for
// a k, and for the lossless result if k is negative. The survey needs its details.
func (v *Survey) HTML(directive func(k int) string) ([]byte, error) {
	const pairsPerRow = 10
	page, err := template.New("page").Funcs(template.FuncMap{
		"grouped": number.Grouped, "rounded": number.Rounded, "percent": number.Percent, "directive": directive,
		"plural": number.Plural, "kindName": func(t legend.Token) string { return v.Source.Legend.Names[t] },
		"quote": func(s string) string { return fmt.Sprintf("%.80q", s) },
		"width": func(r Row) int { return 100 * v.size(r) / v.largest() },
		"top":   func(pairs []PairCount) []PairCount { return pairs[:min(pairsPerRow, len(pairs))] },
	}).Parse(pageSource)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		*Survey
		Name  string
		Plots []plot
	}{v, filepath.Base(v.Source.Path), v.plots()})
	return out.Bytes(), err
}

// A plot is in the coordinates of its SVG.
type plot struct {
	Title, XName, YName string
	XTicks, YTicks      []tick
	Points              []point
	Joined              bool
	LosslessY           float64
}

type tick struct {
	At    float64
	Label string
}

type point struct {
	X, Y    float64
	K       int
	Labeled bool
	Tip     string
}

// The area within the axes; page.html draws them there.
const plotLeft, plotRight, plotTop, plotBottom = 70, 500, 20, 270

// An axis maps values from 0 or lo up to a round number onto a stretch of the plot.
type axis struct{ lo, hi, step, from, to float64 }

func newAxis(lo, hi, minStep, from, to float64) axis {
	const ticks = 6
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
	return math.Round(a.from + (a.to-a.from)*(value-a.lo)/(a.hi-a.lo))
}

func (a axis) ticks(label func(float64) string) []tick {
	var all []tick
	for value := a.lo; value < a.hi+a.step/2; value += a.step {
		all = append(all, tick{a.at(value), label(value)})
	}
	return all
}

func (v *Survey) plots() []plot {
	whole := func(x float64) string { return number.Grouped(int(math.Round(x))) }
	byK := v.plot("k", 1, func(r Row) float64 { return float64(r.K) }, whole)
	byK.Joined = true
	if v.Corpus != nil {
		return []plot{byK, v.plot("accuracy", 0.01, func(r Row) float64 { return 100 * r.Accuracy },
			func(x float64) string { return strconv.FormatFloat(x, 'g', 5, 64) + "%" })}
	}
	magnitude := func(r Row) float64 {
		mantissa := new(big.Float)
		exponent := new(big.Float).SetInt(r.Errors).MantExp(mantissa)
		f, _ := mantissa.Float64()
		return max(0, math.Log10(f)+float64(exponent)*math.Log10(2))
	}
	return []plot{byK, v.plot("changed inputs", 1, magnitude, func(x float64) string {
		if x == 0 {
			return "≤1"
		} else if x < 5 {
			return whole(math.Pow(10, x))
		}
		return "1e" + whole(x)
	})}
}

func (v *Survey) plot(name string, minStep float64, value func(Row) float64, label func(float64) string) plot {
	p := plot{XName: name, YName: "states"}
	if v.HasBytes {
		p.YName = "table bytes"
	}
	p.Title = "Size against " + name
	lo, hi := value(v.Rows[0]), value(v.Rows[0])
	for _, r := range v.Rows {
		lo, hi = min(lo, value(r)), max(hi, value(r))
	}
	x, y := newAxis(lo, hi, minStep, plotLeft, plotRight), newAxis(0, float64(v.largest()), 1, plotBottom, plotTop)
	p.XTicks, p.YTicks = x.ticks(label), y.ticks(func(n float64) string { return number.Grouped(int(math.Round(n))) })
	p.LosslessY = y.at(float64(v.size(v.Lossless)))
	var last point
	for i, r := range v.Rows {
		const labelRoom = 22
		pt := point{X: x.at(value(r)), Y: y.at(float64(v.size(r))), K: r.K}
		pt.Tip = fmt.Sprintf("k = %d: %s %s, %s changed inputs", r.K, number.Grouped(v.size(r)), p.YName, number.Rounded(r.Errors))
		if pt.Labeled = i == 0 || math.Hypot(pt.X-last.X, pt.Y-last.Y) > labelRoom; pt.Labeled {
			last = pt
		}
		p.Points = append(p.Points, pt)
	}
	return p
}
