package cli

import (
	"io/fs"
	"os"
	"path/filepath"

	"github.com/leash-des/leash/engine"
)

// findBeside reads a file that another refers to.
func (in *input) findBeside(from, path string) (engine.File, error) {
	path = filepath.Join(filepath.Dir(from), filepath.FromSlash(path))
	info, err := os.Stat(path)
	// A device or a pipe might never end, and - is not standard input here.
	if path == "-" || err == nil && !info.Mode().IsRegular() {
		return engine.File{}, fs.ErrNotExist
	}
	return readFile(in.cmd, path, in.overrides.MaxFileSize)
}
