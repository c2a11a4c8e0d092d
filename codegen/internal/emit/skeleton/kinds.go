package skeleton

// String returns the name of the rule.
func (k Kind) String() string {
	if i := int(k); uint(i) < tokenKinds {
		start := nameEnds[i]
		return names[start:nameEnds[i+1]]
	}
	return "Kind(" + decimal(uint(k)) + ")"
}

// decimal writes a number.
func decimal(n uint) string {
	digits := string(rune('0' + n%10))
	for n /= 10; n > 0; n /= 10 {
		digits = string(rune('0'+n%10)) + digits
	}
	return digits
}

// tokenKind returns the kind of token for s[start:end], to which the DFA gives a kind.
//
//tailor:paste
func tokenKind(kind Kind, s string, start, end int) Kind {
	if hasLookups && hasVariants {
		listed := lookUpKind(kind, s, start, end)
		return Kind(plainKinds[int(listed)])
	}
	if hasLookups {
		return lookUpKind(kind, s, start, end)
	}
	if hasVariants {
		return Kind(plainKinds[int(kind)])
	}
	return kind
}
