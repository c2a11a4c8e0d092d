package target

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/lexshrink/lexshrink/internal/text/textfile"
)

// A File is a generated file. Its first line marks it as ours.
type File struct {
	Path    string
	Content []byte
}

// existing returns what the file holds now, with plain line ends, or nil if it
// does not exist. It is an error if someone else wrote it.
func (f File) existing() ([]byte, error) {
	info, err := os.Stat(f.Path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var old []byte
	if err == nil && info.Mode().IsRegular() {
		old, err = os.ReadFile(f.Path)
	}
	if err != nil {
		return nil, textfile.PathError(f.Path, err)
	}
	old = bytes.ReplaceAll(bytes.TrimPrefix(old, []byte("\uFEFF")), []byte("\r\n"), []byte("\n"))
	if marker := f.Content[:bytes.IndexByte(f.Content, '\n')+1]; !bytes.HasPrefix(old, marker) {
		return nil, fmt.Errorf("%s: lexshrink did not generate this, and will not overwrite it; remove it, or name another file", f.Path)
	}
	return old, nil
}

// Check returns an error unless the file is up to date.
func (f File) Check() error {
	switch old, err := f.existing(); {
	case err != nil:
		return err
	case old == nil:
		return fmt.Errorf("%s: stale: the file does not exist; run go generate", f.Path)
	case !bytes.Equal(old, f.Content):
		return fmt.Errorf("%s: stale: the spec or the flags have changed; run go generate", f.Path)
	}
	return nil
}

// Write brings the file up to date in one step: a reader sees the old or the new.
func (f File) Write() error {
	old, err := f.existing()
	if err != nil || bytes.Equal(old, f.Content) {
		return err
	}
	return Replace(f.Path, f.Content)
}

// Replace gives any file a new content in one step. It keeps the mode and, where it may, the
// owner. It follows links.
func Replace(path string, content []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("%s: this is no ordinary file, so it cannot be replaced", path)
	}
	if err := replace(behindLinks(path), content); err != nil {
		return textfile.PathError(path, err)
	}
	return nil
}

// maxLinks is more symbolic links in a row than any system follows.
const maxLinks = 64

// behindLinks returns the file that a path leads to, which need not exist.
func behindLinks(path string) string {
	for range maxLinks {
		to, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(to) {
			to = beside(path, to)
		}
		path = to
	}
	return path
}

// beside returns the path of a name in the folder of a file. Unlike filepath.Join, it leaves each ".."
// to the system, since after a link that leads to another folder than it seems to.
func beside(path, name string) string {
	dir, _ := filepath.Split(path)
	return dir + name
}

func replace(path string, content []byte) error {
	// The umask decides who may read a new file. The new content of an old one is private until it has its mode.
	old, missing := os.Stat(path)
	mode := fs.FileMode(0o600)
	if missing != nil {
		mode = 0o666
	}
	temp, err := os.OpenFile(beside(path, ".lexshrink-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(content)
	if missing == nil {
		keepOwner(temp, old)
		err = cmp.Or(err, temp.Chmod(old.Mode()))
	}
	if err = cmp.Or(err, temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
