package job

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// Writing a job as a command line.

// command returns the gen command for the job, as it is run in the spec's folder
// by go generate. path says how to name each corpus.
func (j *Job) command(path func(string) string, more ...string) string {
	args := []string{"lexshrink", "gen", filepath.Base(j.Spec)}
	if j.K != nil && *j.K == MaxK {
		args = append(args, "-k", "max")
	} else if j.K != nil {
		args = append(args, "-k", strconv.Itoa(*j.K))
	}
	args = append(args, j.Budget.Flags()...)
	if j.Lossy() && j.KeepBoundaries {
		args = append(args, "--keep-boundaries")
	}
	if j.Lossy() && j.DropWords {
		args = append(args, "--drop-words")
	}
	if j.Small {
		args = append(args, "--small")
	}
	if j.Repair {
		args = append(args, "--repair")
	}
	for _, corpus := range j.Corpus {
		args = append(args, "--corpus", filepath.ToSlash(path(corpus)))
	}
	for _, corpus := range j.Test {
		args = append(args, "--test", filepath.ToSlash(path(corpus)))
	}
	if j.Lines {
		args = append(args, "--lines")
	}
	args = append(args, more...)
	for i, arg := range args {
		if quoted := strconv.Quote(arg); strings.Contains(arg, " ") || quoted != `"`+arg+`"` {
			arg = quoted
		}
		args[i] = strings.ReplaceAll(arg, "$", "${DOLLAR}")
	}
	return strings.Join(args, " ")
}

// runnablePath returns a path that leads to the same place from the spec's folder.
func (j *Job) runnablePath(path string) string {
	if filepath.IsAbs(path) && j.outsideModule(path) {
		return path
	}
	return relative(filepath.Dir(j.Spec), path)
}

// stablePath names a path in the same way however it was given, and wherever the
// module lies. Of one outside the module, that leaves only the last part.
func (j *Job) stablePath(path string) string {
	if j.outsideModule(path) {
		return ".../" + filepath.Base(resolve(path))
	}
	return relative(filepath.Dir(j.Spec), path)
}

// outsideModule reports whether the spec is in a Go module, and path is not.
func (j *Job) outsideModule(path string) bool {
	for dir := resolve(j.Spec); dir != filepath.Dir(dir); {
		dir = filepath.Dir(dir)
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return !filepath.IsLocal(relative(dir, path))
		}
	}
	return false
}

// resolve returns a path as an absolute one, whose folder has no symbolic links.
func resolve(path string) string {
	if abs, err := filepath.Abs(path); err == nil {
		path = abs
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		path = filepath.Join(dir, filepath.Base(path))
	}
	return path
}

// relative returns path as seen from dir, if it can be.
func relative(dir, path string) string {
	if rel, err := filepath.Rel(filepath.Dir(resolve(filepath.Join(dir, "x"))), resolve(path)); err == nil {
		return rel
	}
	return path
}
