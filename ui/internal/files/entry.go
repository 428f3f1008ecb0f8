package files

import (
	"fmt"
	"slices"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/plural"
	"github.com/leash-des/leash/internal/service"
)

// An entry is one file in the dialog.
type entry struct {
	engine.File
	service.OpenedFile
	// unreadable says why the browser did not hand the file over.
	unreadable string
}

// savedKind returns the kind that the file's automata have by themselves.
func (e *entry) savedKind() string {
	has := func(kind string) bool {
		return slices.ContainsFunc(e.Components, func(c engine.Component) bool { return c.Kind == kind })
	}
	switch {
	case has("plant") && has("spec"):
		return "As saved"
	case has("spec"):
		return "Spec"
	}
	return "Plant"
}

func (e *entry) kinds() []string {
	if saved := e.savedKind(); saved != "Plant" && saved != "Spec" {
		return []string{saved, "Plant", "Spec"}
	}
	return []string{"Plant", "Spec"}
}

func (e *entry) kind() string {
	switch {
	case e.Spec:
		return "Spec"
	case e.Plant:
		return "Plant"
	}
	return e.savedKind()
}

// describe says whose file it is, and what it holds.
func (e *entry) describe() string {
	tool := formats.Named(e.Format).Tool
	if e.Part && e.Format == "cif" {
		return tool + " · imported by another file"
	}
	if e.Part {
		return tool + " · a module that another file uses"
	}
	if len(e.Components) == 0 {
		return tool
	}
	states, transitions := 0, 0
	for _, c := range e.Components {
		states += c.States
		transitions += c.Transitions
	}
	holds := e.Components[0].Name
	if len(e.Components) > 1 {
		holds = plural.Of(len(e.Components), "component")
	}
	return fmt.Sprintf("%s · %s · %s, %s", tool, holds, plural.Of(states, "state"), plural.Of(transitions, "transition"))
}
