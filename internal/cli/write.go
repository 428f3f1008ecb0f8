package cli

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// A newFile is a path, and what is to be written there.
type newFile struct {
	path string
	fill func(io.Writer) error
}

func content(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

func namesFolder(path string) bool {
	info, err := os.Stat(path)
	return os.IsPathSeparator(path[len(path)-1]) || err == nil && info.IsDir()
}

func replaceInFolder(folder string, files []newFile) error {
	if info, err := os.Stat(folder); err == nil && !info.IsDir() {
		return fmt.Errorf("cannot write %s: it is a file, and %d automata need a folder", folder, len(files))
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return writeError(folder, err)
	}
	return replaceFiles(files...)
}

// replaceFiles writes every file beside its place before it moves any there,
// so that a failure leaves what existed whole.
func replaceFiles(files ...newFile) error {
	var staged []stagedFile
	defer func() {
		for _, s := range staged {
			os.Remove(s.temporary) //nolint:errcheck // It is gone already if all went well.
		}
	}()
	for _, f := range files {
		s, err := stage(f)
		if s.temporary != "" {
			staged = append(staged, s)
		}
		if err != nil {
			return writeError(f.path, err)
		}
	}
	for _, s := range staged {
		if err := os.Rename(s.temporary, s.target); err != nil {
			return writeError(s.target, err)
		}
	}
	return nil
}

type stagedFile struct{ temporary, target string }

// stage fills a temporary file. A device or a pipe cannot be replaced, and is written at once.
func stage(f newFile) (stagedFile, error) {
	s := stagedFile{target: f.path}
	old, err := os.Stat(f.path)
	if err == nil {
		// Renaming would pass over the file's own permissions, so try them.
		existing, err := os.OpenFile(f.path, os.O_WRONLY, 0)
		if err != nil {
			return s, err
		}
		if !old.Mode().IsRegular() {
			return s, cmp.Or(f.fill(existing), existing.Close())
		}
		s.target, err = filepath.EvalSymlinks(f.path)
		if err := cmp.Or(existing.Close(), err); err != nil {
			return s, err
		}
	}
	file, err := os.OpenFile(filepath.Join(filepath.Dir(s.target), ".leash-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return s, err
	}
	s.temporary = file.Name()
	if old != nil {
		err = file.Chmod(old.Mode().Perm())
	}
	return s, cmp.Or(err, f.fill(file), file.Sync(), file.Close())
}

// writeError names the path that was asked for, and not the temporary one.
func writeError(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
