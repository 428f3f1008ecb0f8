package bundle

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// An npmPackage is an entry of package-lock.json, or a package.json.
type npmPackage struct {
	Version string `json:"version"`
	Dev     bool   `json:"dev"`
	// DevOptional marks what only tools need, and only on some platforms.
	DevOptional bool `json:"devOptional"`
}

func readJSON(file string, value any) error {
	data, err := os.ReadFile(file)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, value); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	return nil
}

// sitePackages lists the npm packages that go into the site, by folder.
func sitePackages(root string) (map[string]npmPackage, error) {
	var lock struct {
		Packages map[string]npmPackage `json:"packages"`
	}
	if err := readJSON(filepath.Join(root, "package-lock.json"), &lock); err != nil {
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
		if readJSON(filepath.Join(root, folder, "package.json"), &installed) == nil && installed.Version == locked.Version {
			continue
		}
		if _, err := exec.LookPath("npm"); err != nil {
			return errors.New("the playground's editor and diagrams come from npm packages: install Node.js 20 or later, with npm on PATH, and try again")
		}
		tools := "--omit=dev"
		if _, err := os.Stat(filepath.Join(root, "node_modules", "eslint")); err == nil {
			tools = "--include=dev" // npm ci would remove them
		}
		_, err := output(root, nil, "npm", "ci", tools, "--ignore-scripts", "--no-audit", "--no-fund")
		return err
	}
	return nil
}
