// Package archive packs files for download.
package archive

import (
	"archive/zip"
	"io"
	"time"

	"github.com/leash-des/leash/engine"
)

// Zip packs files into a compressed zip archive.
func Zip(w io.Writer, files []engine.File) error {
	// The first day that the format can hold, so that one model always gives one archive.
	newYear1980 := time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)
	archive := zip.NewWriter(w)
	for _, f := range files {
		entry, err := archive.CreateHeader(&zip.FileHeader{Name: f.Name, Method: zip.Deflate, Modified: newYear1980})
		if err != nil {
			return err
		}
		if _, err := entry.Write(f.Data); err != nil {
			return err
		}
	}
	return archive.Close()
}
