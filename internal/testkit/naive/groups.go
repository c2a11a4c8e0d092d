package naive

// Closings and groups, by trying all places in turn.

import "slices"

// A Closing is "... Head Repeats Tail", where Repeats names a group or the parameter, or is empty, as Tail then is.
type Closing struct {
	Head, Repeats, Tail string
	Fold                bool // it is written (Repeats)i
}

// repeated returns the text that the closing after the opening src[start:opened] repeats.
func (b *backtracker) repeated(r Rule, parameter, src string, start, opened int) string {
	if r.Closing.Repeats == Parameter {
		return parameter
	}
	groups, _ := b.exactly(r.Pattern, src, start, opened)
	return src[groups[r.Closing.Repeats].Start:groups[r.Closing.Repeats].End]
}

// close returns the end of the first closing after the opening src[start:opened], and the
// groups of both. If there is none, it returns -1.
func (b *backtracker) close(r Rule, parameter, src string, start, opened int) (end int, groups Groups) {
	groups, _ = b.exactly(r.Pattern, src, start, opened)
	rest := quote(b.repeated(r, parameter, src, start, opened), r.Closing.Fold) + "(?:" + r.Closing.Tail + ")"
	var ends []int // which lie between characters
	for offset := range src[opened:] {
		ends = append(ends, opened+offset)
	}
	for _, end := range append(ends, len(src)) {
		for headEnd := opened; headEnd <= end; headEnd++ {
			tail, ok := b.exactly(rest, src, headEnd, end)
			if !ok {
				continue
			}
			for from := opened; from <= headEnd; from++ {
				if head, ok := b.exactly(r.Closing.Head, src, from, headEnd); ok {
					return end, groups.with(head).with(tail)
				}
			}
		}
	}
	return -1, nil
}

// Groups returns the function that gives the groups of src[start:end] as a text of the rules
// with a name, or false if it is none. The parameter has some text.
func (s Spec) Groups() func(name, parameter, src string, start, end int) (Groups, bool) {
	b := newBacktracker(s.Boundary)
	return func(name, parameter, src string, start, end int) (Groups, bool) {
		var rules []Rule
		for _, mode := range s.Modes {
			rules = append(rules, slices.DeleteFunc(slices.Clone(mode.Rules), func(r Rule) bool { return r.Name != name })...)
		}
		var later []Groups
		for i, r := range rules {
			r = r.plain(parameter)
			ordered := s.First || IsLazy(r.Pattern)
			ownEnd, _ := match(b, r, ordered, src, start)
			if r.Closing != nil {
				if ownEnd == start {
					continue
				}
				if closed, groups := b.close(r, parameter, src, start, ownEnd); closed == end {
					return groups, true
				}
				continue
			}
			groups, ok := b.inPlace(r, src, start, end)
			if ok && ordered && r.Recall == nil && i < len(rules)-1 && (ownEnd != end || end == start) {
				later = append(later, groups)
			} else if ok {
				return groups, true
			}
		}
		if later == nil {
			return nil, false
		}
		return later[0], true
	}
}

// inPlace matches a rule that has no closing against src[start:end].
func (b *backtracker) inPlace(r Rule, src string, start, end int) (Groups, bool) {
	if r.Pattern == `\z` {
		return Groups{}, start == end
	}
	_, followed := b.match(r.Ahead, src, end, func(int) bool { return true })
	if r.Ahead != "" && (followed == r.Negative || start == end) || r.Minus != "" && b.matches(r.Minus, src, start, end) {
		return nil, false
	}
	return b.exactly(r.Pattern, src, start, end)
}
