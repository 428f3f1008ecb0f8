package bundle

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"sync"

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

// packageFolder matches the folder of the npm package that a file lies in.
var packageFolder = regexp.MustCompile(`node_modules/(@[^/]+/)?[^/]+(/node_modules/(@[^/]+/)?[^/]+)*`)

// checkListed refuses a bundle, as esbuild's metafile describes it, that holds
// a package which the notices leave out.
func checkListed(root, metafile string) error {
	var used struct{ Inputs map[string]struct{} }
	if err := json.Unmarshal([]byte(metafile), &used); err != nil {
		return err
	}
	listed := sync.OnceValues(func() (map[string]npmPackage, error) { return sitePackages(root) })
	for file := range used.Inputs {
		folder := packageFolder.FindString(file)
		if folder == "" {
			continue
		}
		packages, err := listed()
		if err != nil {
			return err
		}
		if _, ok := packages[folder]; !ok {
			return fmt.Errorf("the site imports %s: list it under dependencies in package.json, so that its licence is shipped", folder)
		}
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
