package bundle

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"

	"github.com/leash-des/leash/internal/hosting/site"
)

// scripts bundles the scripts whose addresses other people rely on. The service
// worker comes last, since it lists all the other files.
func (b *build) scripts() error {
	for _, script := range []struct {
		name   string
		format api.Format
	}{{"leash.js", api.FormatESModule}, {"embed.js", api.FormatIIFE}, {"sw.js", api.FormatIIFE}} {
		file := filepath.Join(b.root, "public", script.name)
		if _, err := os.Stat(file); errors.Is(err, fs.ErrNotExist) {
			continue
		}
		data, err := b.bundle(file, script.format, site.Assets)
		if err != nil {
			return err
		}
		b.files[script.name] = data
	}
	return nil
}

// asset adds a file to the assets, bundled if it is a script or a style sheet, and returns its place.
func (b *build) asset(file string, format api.Format) (string, error) {
	var data []byte
	var err error
	switch filepath.Ext(file) {
	case ".js", ".css":
		data, err = b.bundle(file, format, ".")
	default:
		data, err = os.ReadFile(file)
	}
	if err != nil {
		return "", err
	}
	return b.addAsset(filepath.Base(file), data), nil
}

// bundle joins file and all that it imports. toAssets leads from the result's folder to the assets.
func (b *build) bundle(file string, format api.Format, toAssets string) ([]byte, error) {
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:     b.root,
		EntryPoints:       []string{file},
		Bundle:            true,
		Metafile:          true,
		Format:            format,
		Target:            api.ES2022,
		Charset:           api.CharsetUTF8,
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		Loader:            map[string]api.Loader{".svg": api.LoaderDataURL},
		LogOverride:       map[string]api.LogLevel{"empty-import-meta": api.LogLevelError},
		Plugins:           []api.Plugin{b.imports(toAssets)},
	})
	if len(result.Errors) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(result.Errors, api.FormatMessagesOptions{Kind: api.ErrorMessage}), ""))
	}
	return result.OutputFiles[0].Contents, checkListed(b.root, result.Metafile)
}

// imports provides the modules that public/build.d.ts declares.
func (b *build) imports(toAssets string) api.Plugin {
	const namespace = "leash"
	return api.Plugin{Name: namespace, Setup: func(plugin api.PluginBuild) {
		plugin.OnResolve(api.OnResolveOptions{Filter: `^leash:|\?(url|text)$`}, func(args api.OnResolveArgs) (api.OnResolveResult, error) {
			switch {
			case args.Path == "leash:go":
				return api.OnResolveResult{Path: b.wasmExec}, nil
			case strings.HasPrefix(args.Path, "leash:"):
				return api.OnResolveResult{Path: args.Path, Namespace: namespace}, nil
			}
			// A path from the root keeps the bundle the same wherever the source lies.
			name, err := filepath.Rel(b.root, filepath.Join(args.ResolveDir, args.Path))
			return api.OnResolveResult{Path: name, Namespace: namespace}, err
		})
		// Graphviz is a compiled program inside a string. Bundled, its bytes would be escaped, which makes it larger.
		plugin.OnResolve(api.OnResolveOptions{Filter: `^@viz-js/viz$`}, func(api.OnResolveArgs) (api.OnResolveResult, error) {
			data, err := os.ReadFile(filepath.Join(b.root, "node_modules", "@viz-js", "viz", "dist", "viz.js"))
			place := b.addAsset("graphviz.js", data)
			return api.OnResolveResult{Path: "./" + path.Join(toAssets, path.Base(place)), External: true}, err
		})
		plugin.OnLoad(api.OnLoadOptions{Filter: ".", Namespace: namespace}, func(args api.OnLoadArgs) (api.OnLoadResult, error) {
			source, err := b.generated(args.Path, toAssets)
			return api.OnLoadResult{Contents: &source}, err
		})
	}}
}

// generated is the source of one of the provided modules.
func (b *build) generated(name, toAssets string) (string, error) {
	address := func(place string) string {
		return fmt.Sprintf("export default new URL(%q, import.meta.url).href", path.Join(toAssets, path.Base(place)))
	}
	file, query, _ := strings.Cut(name, "?")
	switch {
	case name == "leash:wasm":
		return address(b.wasm), nil
	case name == "leash:site":
		version, names := b.manifest()
		list, err := json.Marshal(names)
		return fmt.Sprintf("export const version = %q, files = %s", version, list), err
	case query == "url":
		place, err := b.asset(filepath.Join(b.root, file), api.FormatESModule)
		return address(place), err
	case query == "text":
		data, err := b.bundle(filepath.Join(b.root, file), api.FormatESModule, toAssets)
		if err != nil {
			return "", err
		}
		text, err := json.Marshal(string(data))
		return "export default " + string(text), err
	}
	return "", fmt.Errorf("there is no module %s", name)
}
