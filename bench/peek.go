package main

// What a parser pays for looking ahead.

import "fmt"

// peekEntry lexes an input, and calls Peek some times before each Next.
const peekEntry = `race.Lexer{Input: %q, Ready: func(src string) func() {
	l := x.NewLexer(src)
	return func() {
		n := 0
		for {
			%s
			t := l.Next()
			if t.Kind == x.KindEOF {
				break
			}
			n += int(t.Kind) + t.End - t.Start
		}
		sink = n
	}
}},
`

func peek(w *workspace) error {
	const onePeek = "n += int(l.Peek().Kind)\n"
	heading("Input", "Speed left by one `Peek` for each token", "By three")
	for _, load := range []workload{goWorkload, sqlWorkload, jsonWorkload} {
		input, _, err := w.input(load)
		if err != nil {
			return err
		}
		dir, _, err := w.generate(ours, load.spec)
		if err != nil {
			return err
		}
		entries := ""
		for _, peeks := range []string{"", onePeek, onePeek + onePeek + onePeek} {
			entries += fmt.Sprintf(peekEntry, input, peeks)
		}
		r, err := w.raceProgram(fmt.Sprintf("x %q\n", importPath(dir)), entries)
		if err != nil {
			return err
		}
		row(load.name, ratio(r[1].Times.SpeedAgainst(r[0].Times)), ratio(r[2].Times.SpeedAgainst(r[0].Times)))
	}
	return nil
}
