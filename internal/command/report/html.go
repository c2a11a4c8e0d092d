package report

import (
	"bytes"
	_ "embed"
	"fmt"
	"html/template"
	"path/filepath"
	"slices"

	"github.com/lexshrink/lexshrink/internal/text/number"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

//go:embed page.html
var pageSource string

// HTML returns a page that stands alone. The survey needs its details.
func (v *Survey) HTML() ([]byte, error) {
	const pairsPerRow = 10
	largest, sections, pick := v.largest(), v.sections(), v.link(v.Pick())
	page, err := template.New("page").Funcs(template.FuncMap{
		"grouped": number.Grouped, "rounded": number.Rounded, "percent": number.Percent, "printable": printable,
		"directive":   func(r Row) string { return printable(v.Directive(r)) },
		"cell":        func(c Column, r Row) string { return c.Cell(r) },
		"faint":       v.faint,
		"has":         slices.Contains[[]int],
		"kindName":    func(t tokenmap.Token) string { return v.Source.TokenMap.Names[t] },
		"quote":       func(s string) string { return fmt.Sprintf("%.80q", s) },
		"width":       func(r Row) int { return 100 * v.size(r) / largest },
		"top":         func(pairs []PairCount) []PairCount { return pairs[:min(pairsPerRow, len(pairs))] },
		"survey":      func() *Survey { return v },
		"link":        v.link,
		"recommended": func(r Row) bool { return v.link(r) == pick },
	}).Parse(pageSource)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = page.Execute(&out, struct {
		*Survey
		Name     string
		Plots    []plot
		Sections []Row
		Excerpt  *markedText
	}{v, printable(filepath.Base(v.Source.Path)), v.plots(), sections, v.newExcerpt(sections)})
	return out.Bytes(), err
}

// sections returns every row once, in the order of the slider.
func (v *Survey) sections() []Row {
	if !v.Repair {
		return v.AllRows()
	}
	curve := slices.DeleteFunc(slices.Clone(v.Curve), func(r Row) bool { return r.Lossless })
	all := slices.Concat([]Row{v.Lossless}, v.Rows, curve)
	slices.SortStableFunc(all, func(a, b Row) int { return b.Bytes - a.Bytes })
	return all
}

// faint reports whether a row is to be drawn in grey, as one that does not pay.
func (v *Survey) faint(r Row) bool { return r.fails() || v.HasBytes && r.K != NoK && !v.Pays(r) }

// link returns the id of the section for a row.
func (v *Survey) link(r Row) string {
	switch {
	case r.K == NoK:
		return r.Name()
	case r.OnCurve:
		return fmt.Sprint("bytes", r.Bytes)
	}
	return "k" + r.Name()
}

// Title sums up a row.
func (v *Survey) Title(r Row) string {
	size := number.Plural(r.States, "state")
	if v.HasBytes {
		size = number.Plural(r.Bytes, "byte")
	}
	title := fmt.Sprintf("k = %d: %s", r.K, size)
	if r.K == NoK {
		return "Lossless: " + size + ", and nothing changes"
	} else if r.OnCurve {
		title = size
	}
	title += ", " + number.Rounded(r.Errors) + " changed"
	if v.Steering != nil {
		title += ", " + number.Percent(r.Accuracy) + " accurate"
	}
	if v.Test != nil {
		title += ", " + number.Percent(r.TestAccuracy) + " on the test"
	}
	return title
}
