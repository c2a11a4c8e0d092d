package corpus

import (
	"cmp"
	"iter"
	"slices"

	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/internal/pipeline/scan"
	"github.com/lexshrink/lexshrink/internal/tokenmap"
	"github.com/lexshrink/lexshrink/kmin"
	"github.com/lexshrink/lexshrink/regex"
)

// A Trial is a DFA that finds each token of K or more bytes that the exact one finds.
type Trial struct {
	DFA *dfa.DFA
	K   int
	// Ahead is 0 if each word of K or more labels has its exact kind too. Otherwise it is how
	// many labels after a token may be read before the difference shows.
	Ahead int
}

// A Miss is a token or a line that a DFA gets wrong.
type Miss struct {
	Text  string
	Kind  tokenmap.Token // the right one
	Count int
}

// Accuracy returns the share of the exact lexer's returned tokens that t gives
// with the same kind, start and end, or the share of lines that keep their kind.
func (c *Corpus) Accuracy(t Trial) float64 {
	right := c.Total
	c.misses(t, func(m Miss) { right -= m.Count })
	return float64(right) / float64(c.Total)
}

// CommonMisses returns the n that occur most often.
func (c *Corpus) CommonMisses(t Trial, n int) []Miss {
	counts := map[Miss]int{}
	c.misses(t, func(m Miss) { counts[Miss{Text: m.Text, Kind: m.Kind}] += m.Count })
	var all []Miss
	for m, count := range counts {
		all = append(all, Miss{m.Text, m.Kind, count})
	}
	slices.SortFunc(all, func(a, b Miss) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.Text, b.Text), cmp.Compare(a.Kind, b.Kind))
	})
	return all[:min(n, len(all))]
}

// A verdict is what a trial makes of a form.
type verdict uint8

const (
	right verdict = iota
	wrong         // it gives no such token, but ends up in the same place
	open          // it depends on what comes next
)

func (c *Corpus) misses(t Trial, miss func(Miss)) {
	if c.Lines {
		for s, want := range c.wrongLines(t) {
			miss(Miss{s.Word, want, s.Weight})
		}
		return
	}
	j, counts := c.judgeForms(t), slices.Clone(c.counts)
	if slices.Contains(j.verdicts, open) {
		for _, text := range c.texts {
			for p := range j.follow(text, open, func(form int32) { counts[form]-- }) {
				miss(Miss{text.src[p.Start:p.End], p.Token, 1})
			}
		}
	}
	for i, v := range j.verdicts {
		if f := &c.forms[i]; v == wrong && counts[i] > 0 {
			miss(Miss{c.texts[f.text].src[f.From:f.End], f.Token, int(counts[i])})
		}
	}
}

// A judgement is what a trial makes of each form.
type judgement struct {
	exact, tried *scan.Lexer
	verdicts     []verdict
	lengths      []int32
}

func (c *Corpus) judgeForms(t Trial) *judgement {
	j := &judgement{c.lexer, scan.New(c.tokenMap, t.DFA), make([]verdict, len(c.forms)), make([]int32, len(c.forms))}
	var run *scan.Run
	for i := range c.forms {
		f := &c.forms[i]
		if i == 0 || f.text != c.forms[i-1].text {
			run = j.tried.Run(c.texts[f.text].src)
		}
		j.lengths[i] = int32(f.End - f.From)
		if !c.tooLongToChange(f, t.K) {
			j.verdicts[i] = c.judge(f, run)
		}
	}
	return j
}

// wrongLines yields each line that t gets wrong, with its right kind.
func (c *Corpus) wrongLines(t Trial) iter.Seq2[kmin.Sample, tokenmap.Token] {
	return func(yield func(kmin.Sample, tokenmap.Token) bool) {
		// A long line may start with a short opening, and may match once a word is dropped.
		lexer, hasClosings := scan.New(c.tokenMap, t.DFA), c.tokenMap.HasClosings()
		for i, s := range c.Samples {
			if (len(s.Word) < t.K || hasClosings || c.lineKinds[i] == tokenmap.Invalid) && lexer.Match(s.Word) != c.lineKinds[i] && !yield(s, c.lineKinds[i]) {
				return
			}
		}
	}
}

func (c *Corpus) tooLongToChange(f *form, k int) bool {
	return f.Matched-f.From >= k && f.Kind != dfa.None && c.tokenMap.Else(f.before.Mode) == nil
}

// judge lexes the first piece of a form.
func (c *Corpus) judge(f *form, run *scan.Run) verdict {
	var got scan.Piece
	want, whole := c.tokenMap.Outcome(f.Kind), true
	for run.Place = f.before; ; whole = false {
		mode := run.Mode
		if !run.Next(&got) || got.Read > f.seen || got.End > f.End {
			return open
		}
		outcome := c.tokenMap.Outcome(got.Kind)
		if whole && got.End == f.End && got.Entry == f.Entry && outcome.Effect == want.Effect && (got.Kind == dfa.None) == (f.Kind == dfa.None) {
			break
		}
		// Several pieces do as well as one, if none has to do with the modes or with "more".
		plain := func(o tokenmap.Outcome) bool { return o.Action == regex.Stay && !o.More && o.Closing == nil }
		if !plain(outcome) || !plain(want) || f.before.Pending > 0 || c.tokenMap.Else(mode) != nil || got.End == got.From {
			return open
		}
		if got.End == f.End {
			break
		}
	}
	if f.Returned && !sameToken(&got, &f.Piece) {
		return wrong
	}
	return right
}

func sameToken(a, b *scan.Piece) bool {
	return a.Returned == b.Returned && a.Token == b.Token && a.Start == b.Start && a.End == b.End
}

// follow goes to each piece of a text whose verdict is least or a later one, and runs both
// lexers from there until they meet again. It yields the exact tokens on the way that go
// wrong, and tells passed the form of every piece on the way.
func (j *judgement) follow(t text, least verdict, passed func(form int32)) iter.Seq[scan.Piece] {
	return func(yield func(scan.Piece) bool) {
		exact, other := j.exact.Run(t.src), j.tried.Run(t.src)
		var want, got, next scan.Piece
		for i, at, turns := 0, 0, t.turns; i < len(t.forms); at = exact.At {
			for ; i < len(t.forms) && j.verdicts[t.forms[i]] < least; i++ {
				at += int(j.lengths[t.forms[i]])
			}
			if i == len(t.forms) {
				return
			}
			for len(turns) > 1 && turns[1].piece <= i {
				turns = turns[1:]
			}
			exact.Place, got = turns[0].Place, scan.Piece{}
			exact.At = at
			other.Place = exact.Place
			for met := false; !met && exact.Next(&want); met = exact.Same(&other.Place) {
				passed(t.forms[i])
				i++
				// At the end of the input, a token may yet come of pending text or a \z rule.
				for !sameToken(&got, &want) && (other.At < want.End || want.Returned && want.End == len(t.src)) && other.Next(&next) {
					got = next
				}
				if want.Returned && !sameToken(&got, &want) && !yield(want) {
					return
				}
			}
		}
	}
}
