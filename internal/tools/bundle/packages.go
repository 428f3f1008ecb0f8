package bundle

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/leash-des/leash/internal/tools/notices"
	"github.com/leash-des/leash/internal/tools/tool"
)

// An npmPackage is an entry of package-lock.json, or a package.json.
type npmPackage struct {
	Version string `json:"version"`
	Dev     bool   `json:"dev"`
	// DevOptional marks what only tools need, and only on some platforms.
	DevOptional bool `json:"devOptional"`
}

// sitePackages lists the npm packages that go into the site, by folder.
func sitePackages(root string) (map[string]npmPackage, error) {
	var lock struct {
		Packages map[string]npmPackage `json:"packages"`
	}
	if err := tool.ReadJSON(filepath.Join(root, "package-lock.json"), &lock); err != nil {
		return nil, err
	}
	for folder, p := range lock.Packages {
		if folder == "" || p.Dev || p.DevOptional {
			delete(lock.Packages, folder)
		}
	}
	return lock.Packages, nil
}

// installPackages installs what the site needs, and none of the test tools,
// unless it is all there in the locked versions.
func installPackages(root string) error {
	wanted, err := sitePackages(root)
	if err != nil {
		return err
	}
	for folder, locked := range wanted {
		var installed npmPackage
		if tool.ReadJSON(filepath.Join(root, folder, "package.json"), &installed) == nil && installed.Version == locked.Version {
			continue
		}
		if _, err := exec.LookPath("npm"); err != nil {
			return errors.New("the playground's editor and diagrams come from npm packages: install Node.js 20 or later, with npm on PATH, and try again")
		}
		tools := "--omit=dev"
		if _, err := os.Stat(filepath.Join(root, "node_modules", "eslint")); err == nil {
			tools = "--include=dev" // npm ci would remove them
		}
		_, err := tool.Output(root, nil, "npm", "ci", tools, "--ignore-scripts", "--no-audit", "--no-fund")
		return err
	}
	return nil
}

// Notices lists the third-party code in the site.
func Notices(root string) (notices.List, error) {
	packages, err := sitePackages(root)
	if err != nil {
		return nil, err
	}
	list := notices.List{}
	for folder := range packages {
		if err := list.AddPackage(filepath.Join(root, folder)); err != nil {
			return nil, err
		}
	}
	return list, list.AddGo(root, tool.ForWasm, program)
}
