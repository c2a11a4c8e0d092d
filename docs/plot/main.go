// Plot writes sizes.svg, the picture in the README. It is the first plot of the page that sizes --html
// writes for the highlighter's SQL lexer, with the page's own styles.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
)

//go:generate go run . ../sizes.svg

var (
	firstPlot = regexp.MustCompile(`(?s)<svg (.*?)>\n(.*?)</svg>`)
	plotStyle = regexp.MustCompile(`(?m)^(:root|svg) .*\n`)
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: plot FILE.svg")
	}
	page, err := sizesPage()
	if err != nil {
		log.Fatal(err)
	}
	picture, err := pictureFrom(page)
	if err == nil {
		err = os.WriteFile(os.Args[1], []byte(picture), 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func sizesPage() (string, error) {
	dir, err := os.MkdirTemp("", "plot")
	if err != nil {
		return "", err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, "sizes.html")
	sizes := exec.Command("go", "run", "../../cmd/lexshrink", "sizes", "sql.lex", "--drop-words", "--repair",
		"--corpus", "../sql/testdata/information_schema.sql", "--test", "testdata/system_views.sql", "--html", path)
	sizes.Dir, sizes.Stderr = "../../examples/highlight", os.Stderr
	if err := sizes.Run(); err != nil {
		return "", err
	}
	page, err := os.ReadFile(path)
	return string(page), err
}

// pictureFrom returns the first plot of a page as a file of its own.
func pictureFrom(page string) (string, error) {
	plot := firstPlot.FindStringSubmatch(page)
	if plot == nil {
		return "", errors.New("the page has no plot")
	}
	style := strings.Join(plotStyle.FindAllString(page, -1), "") + "svg { font-family: system-ui, sans-serif; background: Canvas; }\n"
	return fmt.Sprintf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"520\" %s>\n<style>\n%s</style>\n%s</svg>\n", plot[1], style, plot[2]), nil
}
