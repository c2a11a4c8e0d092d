package emit

import (
	"fmt"
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/lexshrink/lexshrink/codegen/internal/machine"
	"github.com/lexshrink/lexshrink/dfa"
	"github.com/lexshrink/lexshrink/regex"
)

// Err. Next only notes where an invalid token is. Err then reads it again to see
// where the DFA stops, and searches the tables from there for the nearest kind. So
// it needs no table of its own, and costs nothing unless it is called.

func (w *writer) hasPop() bool {
	return w.m.Any(func(k machine.Kind) bool { return k.Action == regex.Pop })
}

// noteFault returns the statement for an invalid token whose last piece runs from
// start to end. It is unmatched if it pops with nothing pushed.
func (w *writer) noteFault(end string, unmatched bool) *jen.Statement {
	fields, values := "l.fault.from, l.fault.end", "start, "+end+"+1"
	for _, f := range []struct {
		wanted      bool
		name, value string
	}{{w.hasMore(), "start", w.tokenStart()}, {w.m.Modes() > 1, "mode", "l.mode"}, {w.hasPop(), "unmatched", fmt.Sprint(unmatched)}} {
		if f.wanted {
			fields, values = fields+", l.fault."+f.name, values+", "+f.value
		}
	}
	return w.x(fields + " = " + values)
}

func (w *writer) explain() {
	explains := !slices.ContainsFunc(explainNeeds, func(name string) bool { return !w.offers(name) })
	w.declare("$fault is what Next notes of an invalid token.", w.x("type $fault").Struct(
		w.field(w.hasMore(), "~start int", "of the token"),
		w.field(true, "~from int", "where no rule matched"),
		w.field(true, "~end int", "of the token, plus one; 0 if the last token was valid"),
		w.field(w.m.Modes() > 1, "~mode "+w.modeType(), "in which it was read"),
		w.field(w.hasPop(), "~unmatched bool", "it would have popped, and nothing was pushed"),
		w.field(w.hasMemo() && explains, "~reread int", "bytes that Err has read, for all tokens"),
		w.field(w.hasMemo() && explains, "~stops *[]@atomic.Uint64", "where attempts stop, once ~reread is high"),
	))
	w.declare("$error is an error that can be a constant.", w.x("type $error string"))
	w.function("Error returns the message.", "(e $error) Error() string", w.x("return string(e)"))
	if !explains {
		return
	}
	w.offer("Lexer.Err", errDoc, "(l *$Lexer) Err() error", w.x("return l.explain()"))
	name := w.x("$nearest(q, s[from:stop])")
	if w.hasMore() {
		name = w.x("kind")
	}
	w.function("~explain is Err.", "(l *$Lexer) ~explain() error", w.x(`
		if l.fault.end != l.pos+1 {
			return nil
		}
		where := func(offset int) string {
			line, column := l.Position(offset)
			return $decimal(uint(line)) + ":" + $decimal(uint(column))
		}
		s, start, from := l.src, l.fault.`+pick(w.hasMore(), "start", "from")+`, l.fault.from
		#
		stop, q := l.retry(from)
		found := "unexpected end of input"
		if stop < len(s) {
			#
			found = "unexpected " + @strconv.Quote(s[stop:stop+size])
		}
		if stop == start {
			return $error(where(start) + ": " + found)
		}
		#
		return $error(where(start) + ": unfinished " + #.String() + ": " + found + " at " + where(stop))`,
		only(w.hasPop(), w.when("l.fault.unmatched",
			w.x(`return $error(where(start) + ": unmatched " + @strconv.Quote(s[from:l.pos]))`))),
		w.x(pick(w.m.TokenMap.Spec.Bytes, "size := 1", "_, size := @utf8.DecodeRuneInString(s[stop:])")),
		only(w.hasMore(), w.x("kind := $nearest(q, s[from:stop])"), w.when("start < from", w.pendingKinds())),
		name,
	))
	w.retry()
	w.nearest()
}

const errDoc = `Err says why the token that Next has just returned is $KindInvalid, as in: 3:7: unexpected "@". After any other token it returns nil.`

// pendingKinds sets kind to that which pending text was likely to become.
func (w *writer) pendingKinds() jen.Code {
	goals := w.m.TokenMap.Goals()
	if len(goals) == 1 {
		return w.x("kind = #", w.kind(dfa.Kind(goals[0])))
	}
	var cases []jen.Code
	for mode, goal := range goals {
		cases = append(cases, jen.Case(w.mode(mode)).Block(w.x("kind = #", w.kind(dfa.Kind(goal)))))
	}
	return jen.Switch(w.x("l.fault.mode")).Block(cases...)
}

// stateBits is the room for a state in a note of where an attempt stops.
const stateBits = 28

func (w *writer) retry() {
	g := w.grid(64)
	w.function("~retry returns where an attempt from an offset stops, and its last state.", "(l *$Lexer) ~retry(from int) (i, q int)", w.x(`
		s := l.src
		#
		for i, q = from, #; q >= $leaves && i < len(s); {
			#
			#
			if next == 0 {
				break
			}
			q, i = next, i+`+w.stepSize()+`
		}
		#
		#
		return i, q`,
		only(w.hasMemo(), w.x("var trail []*@atomic.Uint64")),
		w.startState("l.fault.mode", "from"),
		only(w.hasMemo(), w.x(`
			if l.fault.reread++; l.fault.stops != nil && `+g.has()+` {
				note := &(*l.fault.stops)[`+g.index()+`]
				if known := note.Load(); known != 0 {
					i, q = int(known>>#), int(known&#)
					break
				}
				trail = append(trail, note)
			}`, num(stateBits), hex(1<<stateBits-1))),
		w.step(nil),
		only(w.hasMemo(), w.x(`
			// The notes keep Err linear where many attempts run into the same failure.
			for _, note := range trail {
				note.Store(uint64(i)<<# | uint64(q))
			}
			if l.fault.reread>>1 > len(s) && l.fault.stops == nil {
				stops := make([]@atomic.Uint64, `+g.size()+`)
				l.fault.stops = &stops
			}`, num(stateBits))),
		only(!w.m.TokenMap.Spec.Bytes, w.x(`
			for j := i - 1; j >= from && j > i-@utf8.UTFMax; j-- {
				if !@utf8.FullRuneInString(s[j:i]) {
					return j, q // it stopped inside this character
				}
			}`)),
	))
}

func (w *writer) nearest() {
	t, repairs := w.tables, len(w.words) > 0
	w.function("$nearest returns the kind that the fewest further steps give to a text which has led to q.", "$nearest(q int, text string) $Kind", w.x(`
		type way struct {
			~state int
			~rest string
		}
		seen := map[int]bool{q: true}
		for queue := []way{{q, ""}}; len(queue) > 0; queue = queue[1:] {
			at := queue[0]
			if kind := `+w.kindOf("at.state")+`; kind != $KindInvalid {
				#
				return #
			}
			// First the bytes, then the classes that no byte has.
			for n := 0; n < # && at.state >= $leaves; n++ {
				class := n - #
				if n < 256 {
					class = int($class[n])
				}
				if next := $step(at.state, class); next != 0 && !seen[next] {
					seen[next], queue = true, append(queue, way{next, at.rest + string([]byte{byte(n)})})
				}
			}
		}
		return $KindInvalid`,
		only(repairs, w.x("if len(text) <= # {\ntext += at.rest\n}", num(machine.MaxRepairLen))),
		w.finalKind("text, 0, len(text)"),
		num(256+t.Classes-t.ByteClasses), num(256-t.ByteClasses),
	))
}
