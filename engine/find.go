package engine

import (
	"bytes"
	"errors"
	"io/fs"
	"path"
	"strings"

	"github.com/leash-des/leash/engine/internal/format"
	"github.com/leash-des/leash/engine/internal/source"
)

// A finder serves the files that others refer to, such as the module of a Supremica instance.
type finder struct {
	given []File
	// find is the caller's hook, or nil.
	find      func(from, path string) (File, error)
	megabytes int
	// texts gets the text of each file that is found, to quote lines from.
	texts    texts
	warnings source.Diagnostics
	// uses holds the pairs of given files in which the first needs the second, directly or not.
	uses map[[2]int]bool
}

// from returns the Finder for reading the given file with an index.
func (f *finder) from(user int) format.Finder {
	return func(from, relative string) (name, text string, err error) {
		file, index, err := f.locate(from, relative)
		if err != nil {
			return "", "", err
		}
		if index >= 0 {
			f.uses[[2]int{user, index}] = true
		}
		text, warnings, err := source.Decode(file.Name, file.Data, f.megabytes)
		f.texts[file.Name] = format.Clean(text)
		f.warnings = append(f.warnings, warnings...)
		return file.Name, f.texts[file.Name], err
	}
}

// locate returns a file, and its index if it is among those given.
func (f *finder) locate(from, relative string) (file File, index int, err error) {
	wanted := path.Join(path.Dir(slashed(from)), slashed(relative))
	for i, given := range f.given {
		if path.Clean(slashed(given.Name)) == wanted {
			return given, i, nil
		}
	}
	err = fs.ErrNotExist
	if f.find != nil {
		file, err = f.find(from, relative)
	}
	// A browser hands files over without their folders, and a path may be spelled in several ways.
	for i, given := range f.given {
		sameName := strings.EqualFold(source.Normal(path.Base(slashed(given.Name))), path.Base(wanted))
		if sameName && (errors.Is(err, fs.ErrNotExist) || err == nil && bytes.Equal(given.Data, file.Data)) {
			return given, i, nil
		}
	}
	return file, -1, err
}

func slashed(name string) string { return strings.ReplaceAll(name, `\`, "/") }

// isPart reports whether a given file only serves another, and so is no model of
// its own. Files that use each other are both kept, so that their error is seen.
func (f *finder) isPart(index int) bool {
	for user := range f.given {
		if f.uses[[2]int{user, index}] && !f.uses[[2]int{index, user}] {
			return true
		}
	}
	return false
}
