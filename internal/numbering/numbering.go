// Package numbering numbers keys in the order in which they are first met. That is how an
// automaton is built from a function on its states: each new key becomes the next state.
package numbering

// Keys holds the keys met so far. The zero value is empty.
type Keys[K comparable] struct {
	All     []K // each at its number
	numbers map[K]int
}

// Number returns the number of a key, from 0, and adds the key if it is new.
func (k *Keys[K]) Number(key K) int {
	n, known := k.numbers[key]
	if !known {
		if k.numbers == nil {
			k.numbers = map[K]int{}
		}
		n = len(k.All)
		k.numbers[key], k.All = n, append(k.All, key)
	}
	return n
}
