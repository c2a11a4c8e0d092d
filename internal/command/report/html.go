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
	page, err := template.New("page").Funcs(template.FuncMap{
		"grouped": number.Grouped, "rounded": number.Rounded, "percent": number.Percent, "directive": v.Directive,
		"kindName": func(t tokenmap.Token) string { return v.Source.TokenMap.Names[t] },
		"quote":    func(s string) string { return fmt.Sprintf("%.80q", s) },
		"width":    func(r Row) int { return 100 * v.size(r) / v.largest() },
		"top":      func(pairs []PairCount) []PairCount { return pairs[:min(pairsPerRow, len(pairs))] },
		"survey":   func() *Survey { return v },
		"link":     v.link,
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
	}{v, filepath.Base(v.Source.Path), v.plots(), slices.Concat([]Row{v.Lossless}, slices.DeleteFunc(slices.Clone(v.Curve), func(r Row) bool { return r.Lossless }), v.Rows)})
	return out.Bytes(), err
}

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
	title := fmt.Sprintf("k = %d: %s", r.K, number.Plural(r.States, "state"))
	if r.K == NoK {
		return "Lossless: nothing changes"
	} else if r.OnCurve {
		title = number.Plural(r.Bytes, "byte") + ": " + number.Plural(r.States, "state")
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
