package textfile

import (
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"strings"
)

// List returns all of [Files], or else the first error.
func List(root string) (files []string, err error) {
	for file, err := range Files(root, func(string) bool { return true }) {
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// Files yields a file, or the ordinary files below a folder that are wanted. There it passes
// over names that start with a dot, and over links to folders. For what it cannot read it
// yields an error with no path, and goes on.
func Files(root string, wanted func(path string) bool) iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		info, err := os.Stat(root)
		switch {
		case err != nil:
			yield("", PathError(root, err))
		case info.IsDir():
			walk(joinable(root, info), wanted, yield)
		default:
			yield(root, nil)
		}
	}
}

// joinable returns a path for a folder to which names can be joined. Joining drops each "..",
// which would lead to another folder if a link stands before it.
func joinable(dir string, info fs.FileInfo) string {
	if cleaned, err := os.Stat(filepath.Clean(dir)); err == nil && os.SameFile(cleaned, info) {
		return dir
	}
	if resolved, err := filepath.EvalSymlinks(dir); err == nil {
		return resolved
	}
	return dir
}

// walk is Files for a folder. It reports whether more are asked for.
func walk(dir string, wanted func(path string) bool, yield func(string, error) bool) bool {
	entries, err := os.ReadDir(dir)
	goOn := err == nil || yield("", PathError(dir, err))
	for i := 0; goOn && i < len(entries); i++ {
		switch path := filepath.Join(dir, entries[i].Name()); {
		case strings.HasPrefix(entries[i].Name(), "."):
		case entries[i].IsDir():
			goOn = walk(path, wanted, yield)
		case wanted(path):
			if info, err := os.Stat(path); err != nil {
				goOn = yield("", PathError(path, err))
			} else if info.Mode().IsRegular() {
				goOn = yield(path, nil)
			}
		}
	}
	return goOn
}

// IsOrdinary reports whether a path leads to an ordinary file. To read a pipe or a device could take for ever.
func IsOrdinary(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}
