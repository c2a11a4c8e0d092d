// Bench measures lexshrink beside its peers, and prints Markdown tables. Run it
// with nothing else running:
//
//	go run -C bench . [part ...]
//	go run -C bench . workloads NAME ...
//	go run -C bench . postgres|python|javascript|hcl [FOLDER]
//	go run -C bench . spec x.lex input.txt
//
// docs/benchmarks.md gives the parts, the method and the figures.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
)

// A part is one table. It needs some programs and files, each from a Debian package.
type part struct {
	name  string
	run   func(*workspace) error
	needs []need
}

type need struct{ programOrFile, debian string }

var (
	needRe2go     = need{"re2go", "re2c"}
	needRagel     = need{"ragel", "ragel"}
	needTime      = need{"time", "time"}
	needLanguages = []need{{postgresShare, "postgresql-15"}, {"gcc", "gcc"}, {"python3", "python3"}, {"npm", "npm"}}
	needInputs    = []need{{"zstd", "zstd"}, {postgresShare, "postgresql-15"}}
)

var parts = []part{
	{"lexers", lexers, append([]need{needRe2go, needRagel}, needInputs...)},
	{"workloads", func(w *workspace) error { return compareWorkloads(w, workloads...) }, append([]need{needRe2go}, needWorkloads...)},
	{"paths", paths, needWorkloads},
	{"small", small, append([]need{needRe2go}, needWorkloads...)},
	{"peek", peek, needInputs},
	{"patterns", patterns, nil},
	{"groups", groups, []need{needRe2go}},
	{"closings", closings, []need{{headers, "linux-libc-dev"}}},
	{"memory", memory, nil},
	{"gaps", gaps, nil},
	{"html", htmlExample, nil},
	{"boundary", boundary, needWorkloads},
	{"languages", func(w *workspace) error { return compareLanguages(w, "", languages...) }, needLanguages},
	{"participle", participleLexers, needInputs},
	{"match", match, nil},
	{"linear", linear, nil},
	{"reader", reader, []need{{"zstd", "zstd"}}},
	{"build", buildTimes, []need{needRe2go}},
	{"search", search, []need{{wordList, "wamerican"}}},
	{"words", words, []need{{wordList, "wamerican"}, {suffixList, "publicsuffix"}, {polishList, "wpolish"}}},
	{"repair", repair, []need{{wordList, "wamerican"}, {postgresShare, "postgresql-15"}, {"python3", "python3"}}},
	{"sizes", sizesTimes, needInputs},
	{"fst", fst, []need{needTime, {"fstcompile", "libfst-tools"}, {hugeWordList, "wamerican-huge"}}},
	{"scale", scale, []need{needTime}},
	{"errors", errorsSaved, []need{{wordList, "wamerican"}}},
}

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	chosen, err := choose(args)
	if err != nil {
		return err
	}
	var missing []string
	for _, p := range chosen {
		for _, n := range p.needs {
			_, noFile := os.Stat(n.programOrFile)
			if _, noProgram := exec.LookPath(n.programOrFile); noFile != nil && noProgram != nil && !slices.Contains(missing, n.debian) {
				missing = append(missing, n.debian)
			}
		}
	}
	if missing != nil {
		return fmt.Errorf("this needs Debian packages that are missing: apt-get install %s", strings.Join(missing, " "))
	}
	w, err := newWorkspace()
	if err != nil {
		return err
	}
	defer os.RemoveAll(w.dir)
	for _, p := range chosen {
		fmt.Printf("## %s\n\n", p.name)
		if err := p.run(w); err != nil {
			return fmt.Errorf("%s: %w", p.name, err)
		}
		fmt.Println()
	}
	return nil
}

func choose(args []string) ([]part, error) {
	if len(args) == 0 {
		return parts, nil
	}
	if len(args) == 3 && args[0] == "spec" {
		own := workload{name: args[1], spec: args[1], read: func() ([]byte, error) { return os.ReadFile(args[2]) }}
		return []part{{"spec", func(w *workspace) error { return compareWorkloads(w, own) }, []need{needRe2go}}}, nil
	}
	if i := slices.IndexFunc(languages, func(l language) bool { return l.example == args[0] }); i >= 0 && len(args) <= 2 {
		folder := append(args, "")[1]
		return []part{{args[0], func(w *workspace) error { return compareLanguages(w, folder, languages[i]) }, nil}}, nil
	}
	some := slices.DeleteFunc(slices.Clone(workloads), func(w workload) bool { return !slices.Contains(args, w.name) })
	if args[0] == "workloads" && len(some) > 0 {
		return []part{{"workloads", func(w *workspace) error { return compareWorkloads(w, some...) }, []need{needRe2go}}}, nil
	}
	var chosen []part
	for _, arg := range args {
		i := slices.IndexFunc(parts, func(p part) bool { return p.name == arg })
		if i < 0 {
			var names []string
			for _, p := range parts {
				names = append(names, p.name)
			}
			return nil, fmt.Errorf("no part %q; give some of %s, or spec SPEC INPUT", arg, strings.Join(names, ", "))
		}
		chosen = append(chosen, parts[i])
	}
	return chosen, nil
}

func heading(cells ...string) {
	row(cells...)
	row(slices.Repeat([]string{"---"}, len(cells))...)
}

func row(cells ...string) { fmt.Println("|", strings.Join(cells, " | "), "|") }

func ratio(x float64) string { return fmt.Sprintf("%.2f", x) }

func megabytesPerSecond(bytes int, seconds float64) string {
	return fmt.Sprintf("%.0f MB/s", float64(bytes)/seconds/1e6)
}
