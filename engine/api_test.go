//go:build !js

package engine_test

import (
	"flag"
	"go/ast"
	"go/doc"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const apiFile = "testdata/api.txt"

var updateAPI = flag.Bool("update-api", false, "write "+apiFile+" again")

// Whatever is released can never be taken back, so each new export has to be added to the list on purpose.
func TestExportsAreThoseListed(t *testing.T) {
	got := exportsOf(t, documented("."))
	if *updateAPI {
		if err := os.WriteFile(apiFile, []byte(strings.Join(got, "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	want := strings.Split(strings.TrimSpace(string(must(os.ReadFile(apiFile)))), "\n")
	for _, line := range got {
		if !slices.Contains(want, line) {
			t.Errorf("new: %s\nIf only the page or a command needs it, make it a method of extras. Otherwise run go test ./engine -run Exports -update-api.", line)
		}
	}
	for _, line := range want {
		if !slices.Contains(got, line) {
			t.Errorf("gone: %s", line)
		}
	}
}

// documented reads the exported part of the package in a folder.
func documented(folder string) *doc.Package {
	set := token.NewFileSet()
	var files []*ast.File
	for _, name := range must(filepath.Glob(filepath.Join(folder, "*.go"))) {
		if !strings.HasSuffix(name, "_test.go") {
			files = append(files, must(parser.ParseFile(set, name, nil, parser.ParseComments)))
		}
	}
	return must(doc.NewFromFiles(set, files, folder))
}

// exportsOf returns a line for each exported name, method and field. It reports the declarations that have no comment.
func exportsOf(t *testing.T, p *doc.Package) (lines []string) {
	add := func(line, comment string) {
		if comment == "" {
			t.Errorf("%s has no doc comment", line)
		}
		lines = append(lines, line)
	}
	values := slices.Concat(p.Consts, p.Vars)
	funcs := p.Funcs
	for _, typ := range p.Types {
		values = slices.Concat(values, typ.Consts, typ.Vars)
		funcs = slices.Concat(funcs, typ.Funcs)
		add(typ.Name+" type", typ.Doc)

		target := aliased(typ)
		lines = append(lines, fieldsOf(typ.Name, specOf(target).Type)...)
		for _, method := range target.Methods {
			add(typ.Name+"."+method.Name+" "+types.ExprString(method.Decl.Type), method.Doc)
		}
	}
	for _, f := range funcs {
		add(f.Name+" "+types.ExprString(f.Decl.Type), f.Doc)
	}
	for _, group := range values {
		for _, spec := range group.Decl.Specs {
			value := spec.(*ast.ValueSpec)
			for _, name := range value.Names {
				add(name.Name+" "+group.Decl.Tok.String(), group.Doc+value.Doc.Text())
			}
		}
	}
	slices.Sort(lines)
	return lines
}

func specOf(typ *doc.Type) *ast.TypeSpec { return typ.Decl.Specs[0].(*ast.TypeSpec) }

// aliased follows an alias into ../internal, since that type's fields and methods are exported with it.
func aliased(typ *doc.Type) *doc.Type {
	target, isForeign := specOf(typ).Type.(*ast.SelectorExpr)
	if !isForeign {
		return typ
	}
	others := documented("../internal/" + types.ExprString(target.X)).Types
	return others[slices.IndexFunc(others, func(other *doc.Type) bool { return other.Name == target.Sel.Name })]
}

func fieldsOf(owner string, typ ast.Expr) (lines []string) {
	fields, isStruct := typ.(*ast.StructType)
	if !isStruct {
		return nil
	}
	for _, field := range fields.Fields.List {
		written := " " + types.ExprString(field.Type)
		if field.Tag != nil {
			written += " " + field.Tag.Value
		}
		if len(field.Names) == 0 {
			lines = append(lines, owner+" embeds"+written)
		}
		for _, name := range field.Names {
			lines = append(lines, owner+"."+name.Name+written)
		}
	}
	return lines
}
