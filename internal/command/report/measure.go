package report

import (
	"fmt"
	"strings"

	"github.com/lexshrink/lexshrink/internal/pipeline/corpus"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/text/number"
)

// Corpora are what accuracy is measured on. Either may be nil.
type Corpora struct{ Steering, Test *corpus.Corpus }

// A Measure is the accuracy of one result.
type Measure struct {
	Accuracy, TestAccuracy float64
	on                     Corpora
}

// Measure measures r, which was chosen with c.Steering.
func (c Corpora) Measure(r *shrink.Result) *Measure {
	m := &Measure{Accuracy: r.Accuracy, on: c}
	if c.Test != nil {
		m.TestAccuracy = c.Test.Accuracy(r.Trial())
	}
	return m
}

func size(c *corpus.Corpus) string { return number.Plural(c.Total, strings.TrimSuffix(c.Unit(), "s")) }

// Basis says what the accuracy in a table is measured on.
func (c Corpora) Basis() string {
	text := "Accuracy is on " + size(c.Steering) + ", which also steered the choice"
	if c.Test == nil {
		return text + "; add --test to measure on others."
	}
	return text + ". The test has " + size(c.Test) + ", which steered nothing."
}

// Lines says how accurate the result is. A nil Measure has none.
func (m *Measure) Lines() []string {
	if m == nil {
		return nil
	}
	first := fmt.Sprintf("Accuracy: %s on the corpus of %s, which steered the choice.", number.Percent(m.Accuracy), size(m.on.Steering))
	if m.on.Test == nil {
		return []string{first, "It was measured on nothing else, so expect less on other input."}
	}
	return []string{first, fmt.Sprintf("Test accuracy: %s on %s that steered nothing.", number.Percent(m.TestAccuracy), size(m.on.Test))}
}

type accuracyJSON struct {
	Accuracy     *float64 `json:"accuracy,omitempty"`
	TestAccuracy *float64 `json:"testAccuracy,omitempty"`
}

func (m *Measure) json() (out accuracyJSON) {
	if m != nil && m.on.Steering != nil {
		out.Accuracy = &m.Accuracy
	}
	if m != nil && m.on.Test != nil {
		out.TestAccuracy = &m.TestAccuracy
	}
	return out
}
