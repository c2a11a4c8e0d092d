package main

// The text of "else Name" beside a pattern for it, and the example for HTML beside golang.org/x/net/html.

import (
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"strings"

	xhtml "golang.org/x/net/html"

	"github.com/lexshrink/lexshrink/bench/race"
	"github.com/lexshrink/lexshrink/examples/html"
)

// gapSpecs holds pairs of specs that give the same tokens on the inputs below.
var gapSpecs = []struct{ pattern, rules string }{
	{"`[^<]+`", "Tag = `<[^>]*>`\n"},
	{"`[^<&]+`", "Tag = `<[^>]*>`\nEntity = `&\\w+;`\n"},
}

func gaps(w *workspace) error {
	heading("Text as a pattern", "Bytes between tags", "Speed of else Text", "Against the pattern")
	for _, spec := range gapSpecs {
		byElse, err := w.generateFrom(spec.rules + "else Text")
		if err != nil {
			return err
		}
		byPattern, err := w.generateFrom(spec.rules + "Text = " + spec.pattern)
		if err != nil {
			return err
		}
		for _, length := range []int{10, 100, 1000} {
			text := proseWithTags(length)
			input, err := w.file("input", []byte(text))
			if err != nil {
				return err
			}
			r, err := w.race([]entrant{{name: ours.name, dir: byElse, input: input}, {name: ours.name, dir: byPattern, input: input}})
			if err != nil {
				return err
			}
			row(spec.pattern, fmt.Sprint(length), megabytesPerSecond(len(text), r[0].Times.Median()), ratio(r[0].Times.SpeedAgainst(r[1].Times)))
		}
	}
	return nil
}

// proseWithTags returns some megabytes of text, with a tag after about so many bytes.
func proseWithTags(length int) string {
	prose, random := strings.Repeat("It was the best of times, it was the worst of times. ", 40), rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for text.Len() < 4<<20 {
		text.WriteString(prose[:length/2+random.IntN(length)] + []string{"<b>", "</b>", `<a href="x">`}[random.IntN(3)])
	}
	return text.String()
}

// htmlPages returns the pages that come with Go and with golang.org/x/net.
func htmlPages() (pages []string, err error) {
	for _, command := range [][]string{{"go", "env", "GOROOT"}, {"go", "list", "-m", "-f", "{{.Dir}}", "golang.org/x/net"}} {
		dir, err := output(command...)
		if err != nil {
			return nil, err
		}
		paths, err := filesBelow(strings.TrimSpace(string(dir))+"/", `\.html$`)
		for i := 0; err == nil && i < len(paths); i++ {
			var page []byte
			page, err = os.ReadFile(paths[i])
			pages = append(pages, string(page))
		}
		if err != nil {
			return nil, err
		}
	}
	return pages, nil
}

var htmlKinds = map[xhtml.TokenType]html.Kind{
	xhtml.TextToken: html.KindText, xhtml.StartTagToken: html.KindStartTag, xhtml.SelfClosingTagToken: html.KindStartTag,
	xhtml.EndTagToken: html.KindEndTag, xhtml.CommentToken: html.KindComment, xhtml.DoctypeToken: html.KindDoctype,
}

// compareHTML returns the number of tokens in a page, or an error for the first that differs.
func compareHTML(page string) (tokens int, err error) {
	l, reference := html.NewLexer(page), xhtml.NewTokenizer(strings.NewReader(page))
	for kind := reference.Next(); kind != xhtml.ErrorToken; kind = reference.Next() {
		if t := l.Next(); t.Kind != htmlKinds[kind] || l.Text(t) != string(reference.Raw()) {
			return 0, fmt.Errorf("got %v %.60q; want %v %.60q", t.Kind, l.Text(t), kind, reference.Raw())
		}
		tokens++
	}
	if t := l.Next(); t.Kind != html.KindEOF || reference.Err() != io.EOF {
		return 0, fmt.Errorf("got %v %.60q; want the end", t.Kind, l.Text(t))
	}
	return tokens, nil
}

func htmlExample(*workspace) error {
	pages, err := htmlPages()
	bytes, tokens := 0, 0
	for i := 0; err == nil && i < len(pages); i++ {
		var n int
		n, err = compareHTML(pages[i])
		bytes, tokens = bytes+len(pages[i]), tokens+n
	}
	if err != nil {
		return err
	}
	times := race.Run(race.Ready(func() {
		for _, page := range pages {
			for l := html.NewLexer(page); l.Next().Kind != html.KindEOF; {
			}
		}
	}), race.Ready(func() {
		for _, page := range pages {
			for z := xhtml.NewTokenizer(strings.NewReader(page)); z.Next() != xhtml.ErrorToken; {
			}
		}
	}))
	heading("Files", "Bytes", "Tokens, all equal", "Speed", "Against golang.org/x/net/html")
	row(fmt.Sprint(len(pages)), fmt.Sprint(bytes), fmt.Sprint(tokens), megabytesPerSecond(bytes, times[0].Median()), ratio(times[0].SpeedAgainst(times[1])))
	return nil
}
