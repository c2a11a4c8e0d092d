//go:build go1.21 && (linux || darwin)

package main

import (
	"log"
	"syscall"
	"unsafe"
)

const room = 1 << 20

var memory []byte

// atEndOfMemory returns a copy of src that an unreadable page follows, so that to
// read beyond it is a crash. It is good until the next call.
func atEndOfMemory(src string) string {
	if memory == nil {
		var err error
		memory, err = syscall.Mmap(-1, 0, 2*room, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
		if err == nil {
			err = syscall.Mprotect(memory[room:], syscall.PROT_NONE)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
	copy(memory[room-len(src):], src)
	return unsafe.String(&memory[room-len(src)], len(src))
}
