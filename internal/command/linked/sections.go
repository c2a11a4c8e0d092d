package linked

import (
	"bytes"
	"debug/elf"
	"debug/macho"
	"debug/pe"
	"os"
)

// programSize returns the bytes of the code and the data in a program. The size of its file would
// not do, since most formats fill that up to whole pages. WebAssembly does not.
func programSize(path string) (size int, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	if f, err := elf.NewFile(bytes.NewReader(data)); err == nil {
		for _, s := range f.Sections {
			if s.Flags&elf.SHF_ALLOC != 0 && s.Type != elf.SHT_NOBITS {
				size += int(s.Size)
			}
		}
		return size, nil
	}
	if f, err := macho.NewFile(bytes.NewReader(data)); err == nil {
		for _, s := range f.Sections {
			if s.Offset != 0 { // or else it is zeros that the file does not hold
				size += int(s.Size)
			}
		}
		return size, nil
	}
	if f, err := pe.NewFile(bytes.NewReader(data)); err == nil {
		for _, s := range f.Sections {
			size += int(min(s.VirtualSize, s.Size))
		}
		return size, nil
	}
	return len(data), nil
}
