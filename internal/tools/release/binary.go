// Package release builds the leash command with the playground inside it, to
// install here or to ship with the site and the Worker.
package release

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"github.com/leash-des/leash/internal/hosting/site"
	"github.com/leash-des/leash/internal/tools/bundle"
	"github.com/leash-des/leash/internal/tools/tool"
)

const (
	command         = "leash"
	versionVariable = "github.com/leash-des/leash/internal/cli.release"
)

// A packer compiles the command with the site embedded.
type packer struct {
	root, version string
	scratch       string
	site          tool.Files
}

// withPacker builds the site, and calls work with a packer that lasts until it returns.
func withPacker(root, version string, work func(*packer) error) (err error) {
	p := &packer{root: root, version: version, site: tool.Files{}}
	folder := filepath.Join(root, site.Folder)
	if err := bundle.Build(root, folder); err != nil {
		return err
	}
	if err := p.site.Read(folder, "*"); err != nil {
		return err
	}
	if p.scratch, err = os.MkdirTemp("", "leash-"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(p.scratch)) }()

	archive, err := zipped(p.site, "")
	if err != nil {
		return err
	}
	overlay, err := json.Marshal(map[string]map[string]string{
		"Replace": {filepath.Join(root, site.Archive): filepath.Join(p.scratch, "site.zip")},
	})
	if err != nil {
		return err
	}
	if err := (tool.Files{"site.zip": archive, "overlay.json": overlay}).Write(p.scratch); err != nil {
		return err
	}
	return work(p)
}

// compile runs go build, go install or go list on the command.
func (p *packer) compile(env []string, verb ...string) (string, error) {
	linker := "-ldflags=-s -w"
	if p.version != "" {
		linker += " -X " + versionVariable + "=" + p.version
	}
	args := append(verb, "-trimpath", linker, "-overlay", filepath.Join(p.scratch, "overlay.json"), ".")
	return tool.Output(p.root, append(env, "CGO_ENABLED=0"), "go", args...)
}

// Install puts the command where go install does, and returns its path.
func Install(root string) (path string, err error) {
	err = withPacker(root, "", func(p *packer) error {
		if _, err := p.compile(nil, "install"); err != nil {
			return err
		}
		path, err = p.compile(nil, "list", "-f", "{{.Target}}")
		return err
	})
	return path, err
}
