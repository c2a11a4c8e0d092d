// Package textfile reads text files as editors save them.
package textfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"os"
	"unicode/utf16"
	"unicode/utf8"
)

// Read returns the bytes of a file that holds at most limit of them.
// Its errors read "path: cause".
func Read(path string, limit int64) ([]byte, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, PathError(path, err)
	}
	defer f.Close()
	var buf bytes.Buffer
	var size int64
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		size = info.Size()
	}
	if size <= limit {
		buf.Grow(int(size) + bytes.MinRead)
		if size, err = buf.ReadFrom(io.LimitReader(f, limit+1)); err != nil {
			return nil, PathError(path, err)
		}
	}
	if size > limit {
		return nil, fmt.Errorf("%s: the file is over the limit of %d MiB", path, limit>>20)
	}
	return buf.Bytes(), nil
}

// PathError words a file system error as "path: cause".
func PathError(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	return fmt.Errorf("%s: %w", path, err)
}

// ErrorAt returns an error about a place in a file.
func ErrorAt(name string, line, column int, message string) error {
	return scanner.ErrorList{{Pos: token.Position{Filename: name, Line: line, Column: column}, Msg: message}}
}

// Decode returns data as UTF-8 with "\n" line ends and no byte-order mark, and
// refuses what is not Unicode text.
func Decode(name string, data []byte) ([]byte, error) {
	text, err := Normalize(name, data)
	if err != nil || utf8.Valid(text) {
		return text, err
	}
	for i := 0; ; {
		r, size := utf8.DecodeRune(text[i:])
		if r == utf8.RuneError && size == 1 {
			return nil, errorAfter(name, text[:i], fmt.Sprintf(
				"byte 0x%02X is not UTF-8: the file seems to be in a legacy code page such as Windows-1252; save it as UTF-8", text[i]))
		}
		i += size
	}
}

// Normalize is like Decode, but lets bytes that are not UTF-8 through.
func Normalize(name string, data []byte) ([]byte, error) {
	if isUTF32(data) {
		return nil, ErrorAt(name, 1, 1, "the file is in UTF-32; save it as UTF-8")
	}
	if order := utf16Order(data); order != nil {
		var ok bool
		data, ok = fromUTF16(data, order)
		if !ok {
			return nil, errorAfter(name, data, "the file is in UTF-16, but is cut short or damaged here")
		}
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if bytes.IndexByte(data, '\r') < 0 {
		return data, nil
	}
	lineEnd := "\r\n"
	if bytes.IndexByte(data, '\n') < 0 {
		lineEnd = "\r"
	}
	data = bytes.ReplaceAll(data, []byte(lineEnd), []byte("\n"))
	return bytes.TrimSuffix(data, []byte("\r")), nil
}

// WideEncoding returns "UTF-16" or "UTF-32" if data seems to be in one of them, or else "".
func WideEncoding(data []byte) string {
	switch {
	case isUTF32(data):
		return "UTF-32"
	case utf16Order(data) != nil:
		return "UTF-16"
	}
	return ""
}

func isUTF32(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\xff\xfe\x00\x00")) || bytes.HasPrefix(data, []byte("\x00\x00\xfe\xff"))
}

// utf16Order returns the byte order of data, or nil if it is not UTF-16.
// Without a mark, UTF-16 shows as zero bytes that all but keep to one side.
func utf16Order(data []byte) binary.ByteOrder {
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	lopsided := func(side int) bool {
		return len(data)%2 == 0 && zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/16
	}
	switch {
	case bytes.HasPrefix(data, []byte("\xff\xfe")):
		return binary.LittleEndian
	case bytes.HasPrefix(data, []byte("\xfe\xff")), lopsided(0):
		return binary.BigEndian
	case lopsided(1):
		return binary.LittleEndian
	}
	return nil
}

// fromUTF16 converts as much as is well formed, and reports whether that is all.
// Library decoders put U+FFFD for damage, which would change a rule silently.
func fromUTF16(data []byte, order binary.ByteOrder) ([]byte, bool) {
	text := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) {
			if len(data) < 4 {
				return text, false
			}
			data = data[2:]
			r = utf16.DecodeRune(r, rune(order.Uint16(data)))
			if r == utf8.RuneError {
				return text, false
			}
		}
		text = utf8.AppendRune(text, r)
	}
	return text, len(data) == 0
}

// errorAfter returns an error about the place that follows the text before.
func errorAfter(name string, before []byte, message string) error {
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return ErrorAt(name, bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(line)+1, message)
}

// GoPosition is where pos is in its Go file, with the column in characters.
func GoPosition(fset *token.FileSet, pos token.Pos) token.Position {
	p := fset.PositionFor(pos, false)
	if data, err := os.ReadFile(p.Filename); err == nil && p.Offset <= len(data) && utf8.Valid(data) && !bytes.Contains(data, []byte("\r")) {
		p.Column = utf8.RuneCount(data[p.Offset-p.Column+1:p.Offset]) + 1
	}
	return p
}

// EncodingHint returns the end of a message about an invalid token of an input, if the
// encoding is the likely cause, and otherwise "".
func EncodingHint(data []byte, start, end int) string {
	switch {
	case WideEncoding(data) != "":
		return "; the file seems to be in " + WideEncoding(data) + ", and a lexer reads its input as it is"
	case start == 0 && bytes.HasPrefix(data, []byte("\uFEFF")):
		return "; that is a byte-order mark, which is input like any other"
	case !utf8.Valid(data[start:end]):
		return "; the file is not UTF-8 here"
	}
	return ""
}
