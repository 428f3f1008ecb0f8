package release

import (
	"crypto/sha256"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/leash-des/leash/internal/tools/bundle"
	"github.com/leash-des/leash/internal/tools/notices"
	"github.com/leash-des/leash/internal/tools/tool"
)

const checksums = "SHA256SUMS"

var validVersion = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

// Options say what to release.
type Options struct {
	// Folder gets the release. It must be empty, or hold an earlier one.
	Folder string
	// Version is what --version prints; the source's own if it is empty.
	Version string
	// Platforms are pairs such as linux/amd64.
	Platforms []string
	// Log hears of each archive.
	Log io.Writer
}

// Make writes an archive of the command for each platform, the site as a folder
// and a zip, the Worker as a zip, and the archives' checksums.
func Make(root string, o Options) error {
	if entries, _ := os.ReadDir(o.Folder); len(entries) > 0 {
		if _, err := os.Stat(filepath.Join(o.Folder, checksums)); err != nil {
			return fmt.Errorf("%s holds other files than a release: empty it, or name another folder", o.Folder)
		}
	}
	if o.Version == "" {
		line, err := tool.Output(root, nil, "go", "run", ".", "--version")
		if err != nil {
			return err
		}
		o.Version = line[strings.LastIndex(line, " ")+1:]
	}
	if !validVersion.MatchString(o.Version) {
		return fmt.Errorf("%q cannot be a version: use letters, digits and . + _ -", o.Version)
	}
	return withPacker(root, o.Version, func(p *packer) error {
		out, err := p.archives(o)
		if err != nil {
			return err
		}
		var sums []byte
		for _, name := range out.Names() {
			sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(out[name]), name)
		}
		out[checksums] = sums
		for name, data := range p.site {
			out["site/"+name] = data
		}
		if err := removeEarlier(o.Folder); err != nil {
			return err
		}
		return out.Write(o.Folder)
	})
}

// removeEarlier removes what an earlier release wrote, and nothing else.
func removeEarlier(folder string) error {
	sums, _ := os.ReadFile(filepath.Join(folder, checksums))
	for line := range strings.Lines(string(sums)) {
		if _, name, _ := strings.Cut(strings.TrimSpace(line), "  "); strings.HasPrefix(name, command+"-") {
			if err := os.RemoveAll(filepath.Join(folder, filepath.Base(name))); err != nil {
				return err
			}
		}
	}
	return bundle.Remove(filepath.Join(folder, "site"))
}

func (p *packer) archives(o Options) (tool.Files, error) {
	out := tool.Files{}
	add := func(part string, files tool.Files) (err error) {
		name := fmt.Sprintf("%s-%s-%s", command, p.version, part)
		_, _ = fmt.Fprintln(o.Log, name)
		if files[command] != nil {
			out[name+".tar.gz"], err = tarred(files, name)
		} else {
			out[name+".zip"], err = zipped(files, name)
		}
		return err
	}
	if err := add("site", p.site); err != nil {
		return nil, err
	}
	worker, err := p.worker()
	if err != nil {
		return nil, err
	}
	if err := add("worker", worker); err != nil {
		return nil, err
	}
	manual, err := p.manual()
	if err != nil {
		return nil, err
	}
	for _, platform := range o.Platforms {
		system, processor, _ := strings.Cut(platform, "/")
		files, err := p.program(system, processor)
		if err != nil {
			return nil, err
		}
		maps.Copy(files, manual)
		if err := add(system+"-"+processor, files); err != nil {
			return nil, err
		}
	}
	return out, nil
}

// manual is what goes beside the command on every platform.
func (p *packer) manual() (tool.Files, error) {
	files := tool.Files{}
	for shell, name := range map[string]string{"bash": "leash.bash", "zsh": "_leash", "fish": "leash.fish", "powershell": "leash.ps1"} {
		script, err := tool.Output(p.root, nil, "go", "run", ".", "completion", shell)
		if err != nil {
			return nil, err
		}
		files["completions/"+name] = []byte(script + "\n")
	}
	return files, files.Read(p.root, "README.md", "LICEN[CS]E*", "docs/*.md", "docs/*.png", "examples/*.leash")
}

func (p *packer) program(system, processor string) (tool.Files, error) {
	env := []string{"GOOS=" + system, "GOARCH=" + processor}
	folder := filepath.Join(p.scratch, system+"-"+processor)
	if _, err := p.compile(env, "build", "-o", folder+string(filepath.Separator)); err != nil {
		return nil, err
	}
	return p.shipped(folder, env, ".")
}

func (p *packer) worker() (tool.Files, error) {
	folder := filepath.Join(p.scratch, "worker")
	if _, err := tool.Output(p.root, nil, "bash", "scripts/worker", "build", folder); err != nil {
		return nil, err
	}
	return p.shipped(folder, tool.ForWasm, "./wasm/worker")
}

// shipped is all in folder, with the notices for the site and for the Go program built in env.
func (p *packer) shipped(folder string, env []string, program string) (tool.Files, error) {
	list, err := bundle.Notices(p.root)
	if err != nil {
		return nil, err
	}
	if err := list.AddGo(p.root, env, program); err != nil {
		return nil, err
	}
	files := tool.Files{notices.File: list.Text()}
	return files, files.Read(folder, "[^.]*")
}
