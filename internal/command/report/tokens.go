package report

// The tokens of a text, as lines and as JSON.

import (
	"encoding/json"
	"fmt"
	"io"
	"strconv"

	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/pipeline/shrink"
	"github.com/lexshrink/lexshrink/internal/tagged"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
)

// WriteTokens prints the name, the start, the end and the text of each token of src.
func WriteTokens(w io.Writer, r *shrink.Result, src string) error {
	m := r.Source.TokenMap
	for t := range scan.New(m, r.Effective()).Pieces(src) {
		if !t.Returned {
			continue
		}
		if _, err := fmt.Fprintf(w, "%s\t%d\t%d\t%s\n", m.Names[t.Token], t.Start, t.End, strconv.Quote(src[t.Start:t.End])); err != nil {
			return err
		}
	}
	return nil
}

type tokenJSON struct {
	Kind   string               `json:"kind"`
	Start  int                  `json:"start"`
	End    int                  `json:"end"`
	Line   int                  `json:"line"`
	Column int                  `json:"column"`
	Text   string               `json:"text"`
	Groups map[string]groupJSON `json:"groups,omitempty"`
	Error  string               `json:"error,omitempty"`
}

type groupJSON struct {
	Text  string `json:"text"`
	Start int    `json:"start"`
}

// WriteTokensJSON prints an object for each token of src.
func WriteTokensJSON(w io.Writer, r *shrink.Result, src string) error {
	m := r.Source.TokenMap
	automata, err := tagged.ForGroups(m.Spec)
	if err != nil {
		return err
	}
	withGroups := map[string]tagged.Kind{}
	for _, k := range automata.Kinds {
		withGroups[k.Name] = k
	}
	lexer, out := scan.New(m, r.Effective()), json.NewEncoder(w)
	explainer := lexer.Explainer(src)
	out.SetEscapeHTML(false)
	for p := range lexer.Pieces(src) {
		if !p.Returned {
			continue
		}
		at := explainer.Positions.At(p.Start)
		t := tokenJSON{Kind: m.Names[p.Token], Start: p.Start, End: p.End, Line: at.Line, Column: at.Column, Text: src[p.Start:p.End]}
		if p.Token == tokenmap.Invalid {
			t.Error = fmt.Sprintf("%v: %s", at, explainer.Explain(p))
		} else if k, has := withGroups[t.Kind]; has {
			groups, _ := automata.Groups(k, p.Parameter, src, p.From, p.End)
			t.Groups = map[string]groupJSON{}
			for i, g := range groups {
				t.Groups[k.Groups[i]] = groupJSON{src[max(0, g.Start):max(0, g.End)], g.Start}
			}
		}
		if err := out.Encode(t); err != nil {
			return err
		}
	}
	return nil
}
