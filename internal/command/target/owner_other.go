//go:build !unix

package target

import (
	"io/fs"
	"os"
)

// keepOwner does nothing, since only Unix has owners that Go can set.
func keepOwner(*os.File, fs.FileInfo) {}
