package cif

import (
	"errors"
	"io/fs"
	"path"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// load parses the files and their imports. Each comes after those that it imports, cycles aside.
func (r *reader) load(files []File) []*unit {
	for _, f := range files {
		r.files[f.Name] = f
	}
	var loaded []*unit
	seen := map[string]bool{}

	var visit func(f File)
	visit = func(f File) {
		if seen[f.Name] {
			return
		}
		seen[f.Name] = true
		r.try(source.Span{}, func() {
			u := parse(f.Name, f.Text)
			for _, name := range u.imports {
				r.try(name.at, func() {
					next := r.findImport(name, len(seen))
					r.imported[next.Name] = true
					visit(next)
				})
			}
			loaded = append(loaded, u)
		})
	}
	for _, f := range files {
		visit(f)
	}
	return loaded
}

func (r *reader) findImport(name word, filesSoFar int) File {
	relative := strings.ReplaceAll(name.text, `\`, "/")
	quoted := source.Quote(name.text)
	if path.IsAbs(relative) || strings.Contains(relative, ":") || !strings.EqualFold(path.Ext(relative), ".cif") {
		failf(name.at, "cannot import %s: expected a relative path to a .cif file", quoted)
	}
	if filesSoFar > maxFiles {
		pastLimit(name.at, "imports", "this import is past the limit of %d files", maxFiles)
	}

	var f File
	err := fs.ErrNotExist
	if r.options.Find != nil {
		f.Name, f.Text, err = r.options.Find(name.at.File, relative)
	}
	if errors.Is(err, fs.ErrNotExist) {
		failf(name.at, "the imported file %s is missing: expected it in its place beside this file, or opened together with it", quoted)
	}
	if faults, isText := errors.AsType[source.Diagnostics](err); isText {
		panic(&failure{Diagnostic: faults[0]})
	}
	if err != nil {
		failf(name.at, "cannot import %s: %v", quoted, err)
	}
	return f
}

// merge declares what all the files hold, in one scope.
func (r *reader) merge(loaded []*unit) {
	for _, u := range loaded {
		if u.output.text != "" {
			r.warnf(u.output.at, "%s, and any other declaration that only draws or prints, is left out", u.output.text)
		}
		b := u.body
		if namespace := u.namespace; namespace.text != "" {
			parts := strings.Split(strings.TrimLeft(namespace.text, ".^"), ".")
			checkDepth(namespace.at, len(parts))
			for i := len(parts) - 1; i >= 0; i-- {
				group := &declaration{kind: groupDeclaration, name: word{parts[i], namespace.at}, class: word{text: "group"}, body: b}
				b = &body{declarations: []*declaration{group}}
			}
		}
		r.fill(r.top, b)
	}
}

// title names the model after a file that no other imports, or else the first.
func (r *reader) title(files []File) string {
	main := max(slices.IndexFunc(files, func(f File) bool { return !r.imported[f.Name] }), 0)
	name := path.Base(strings.ReplaceAll(files[main].Name, `\`, "/"))
	if !strings.EqualFold(path.Ext(name), ".cif") {
		return ""
	}
	return strings.TrimSuffix(name, path.Ext(name))
}
