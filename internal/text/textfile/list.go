package textfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// List returns a file, or all the files below a folder. There it passes over names that
// start with a dot.
func List(root string) ([]string, error) {
	info, err := os.Stat(root)
	if err != nil {
		return nil, PathError(root, err)
	}
	if !info.IsDir() {
		return []string{root}, nil
	}
	var files []string
	root += string(filepath.Separator) // which follows a link
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && path != root && strings.HasPrefix(entry.Name(), ".") {
			if entry.IsDir() {
				return filepath.SkipDir
			}
			return nil
		}
		if err == nil {
			info, err = os.Stat(path)
		}
		if err != nil {
			return PathError(path, err)
		}
		if info.Mode().IsRegular() {
			files = append(files, path)
		}
		return nil
	})
	return files, err
}
