package release

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"path"
	"time"

	"github.com/leash-des/leash/internal/tools/tool"
)

// A fixed date makes the same source give the same checksums.
var fileDate = time.Date(2000, time.January, 1, 0, 0, 0, 0, time.UTC)

// zipped packs files under the folder top, or at the archive's root if top is empty.
func zipped(files tool.Files, top string) ([]byte, error) {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range files.Names() {
		header := &zip.FileHeader{Name: path.Join(top, name), Method: zip.Deflate, Modified: fileDate}
		header.SetMode(0o644)
		w, err := archive.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := w.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return out.Bytes(), err
}

// tarred packs files under the folder top. Only the command is executable.
func tarred(files tool.Files, top string) ([]byte, error) {
	var out bytes.Buffer
	compressor := gzip.NewWriter(&out)
	archive := tar.NewWriter(compressor)
	for _, name := range files.Names() {
		header := &tar.Header{Name: path.Join(top, name), Size: int64(len(files[name])), Mode: 0o644, ModTime: fileDate}
		if name == command {
			header.Mode = 0o755
		}
		if err := archive.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := archive.Write(files[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(archive.Close(), compressor.Close())
	return out.Bytes(), err
}
