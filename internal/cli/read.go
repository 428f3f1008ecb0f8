package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/leash-des/leash/engine"
)

// readFile stops one byte past the limit, so that the engine refuses an endless file by that limit's name.
func readFile(cmd *cobra.Command, path string, megabytes int) (engine.File, error) {
	name, from := stdinName, cmd.InOrStdin()
	if path != "-" {
		f, err := os.Open(path)
		if err != nil {
			return engine.File{}, readError(path, err)
		}
		defer f.Close() //nolint:errcheck // It was only read.
		name, from = path, f
	}
	data, err := io.ReadAll(io.LimitReader(from, int64(min(megabytes, math.MaxInt32))<<20+1))
	if err != nil {
		return engine.File{}, readError(name, err)
	}
	return engine.File{Name: name, Data: data}, nil
}

func readError(name string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot read %s: %w", name, err)
}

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
