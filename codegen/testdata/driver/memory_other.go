//go:build !linux && !darwin

package main

func atEndOfMemory(src string) string { return src }
