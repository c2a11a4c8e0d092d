package emit

func (w *writer) runes() {
	t := w.m.Runes
	if t == nil {
		return
	}
	classify := w.x("class = #", num(t.Rest))
	if t.Limit > 0 {
		classify = w.x(`
			if class = #; r < # {
				mid := #
				leaf := #
				class = #
			}`, num(t.Rest), hex(uint64(t.Limit)),
			w.cell("int", "runeTop", t.Top, "r>>#", num(t.MidBits+t.LeafBits)),
			w.cell("int", "runeMid", t.Mid, "mid<<#|r>>#&#", num(t.MidBits), num(t.LeafBits), hex(1<<t.MidBits-1)),
			w.cell("int", "runeLeaves", t.Leaves, "leaf<<#|r&#", num(t.LeafBits), hex(1<<t.LeafBits-1)))
	}
	w.function("$runes passes over the characters beyond ASCII whose classes have their bit in loop. It returns where it stops, with the class and the size of the character there. "+
		"The class is 0 for ASCII, for bytes that are not UTF-8, and at the end.",
		"$runes(s string, i int, loop uint64) (at, class, size int)", w.x(`
		for ; ; i += size {
			var w uint32
			if i+4 <= len(s) {
				w = #
			} else {
				for j := len(s) - 1; j >= i; j-- {
					w = w<<8 | uint32(s[j])
				}
			}
			// Each case has the form of one length, and then refuses overlong forms,
			// surrogates and what is beyond Unicode.
			switch {
			case w&0xc0e0 == 0x80c0 && w&0x1e != 0:
				size = 2
			case w&0xc0c0f0 == 0x8080e0 && w&0x200f != 0 && w&0x200f != 0x200d:
				size = 3
			case w&0xc0c0c0f8 == 0x808080f0 && (w&7<<2|w>>12&3)-1 < 16:
				size = 4
			default:
				return i, 0, 1
			}
			#
			#
			if loop>>`+pick(t.Classes <= 64, "(class&63)", "uint(class)")+`&1 == 0 {
				return i, class, size
			}
		}`, w.load(4, "s", "i"), only(t.Limit > 0, w.x("r := int(w&(0x7f>>(size&7))<<18|w&0x3f00<<4|w>>10&0xfc0|w>>24&0x3f) >> ((24 - 6*size) & 31)")), classify))
}
