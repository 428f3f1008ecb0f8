package render

import (
	"github.com/vugu/vugu"
	"github.com/vugu/vugu/domrender"
)

var (
	dirty   = make(chan struct{}, 1)
	waiting []func()
)

// Request asks for a render. Requests that come together cost one.
func Request() {
	select {
	case dirty <- struct{}{}:
	default:
	}
}

// After calls do once the next render is on the page. Unlike a handler, it may
// cause DOM events, by moving the focus for instance.
func After(do func()) {
	waiting = append(waiting, do)
	Request()
}

// Loop shows root in the element that selector names, and returns only on an error.
func Loop(selector string, root vugu.Builder) error {
	renderer, err := domrender.New(selector)
	if err != nil {
		return err
	}
	builder, err := vugu.NewBuildEnv(renderer.EventEnv())
	if err != nil {
		return err
	}
	go func() {
		for renderer.EventWait() {
			Request()
		}
	}()
	var steadier Steadier
	for {
		if err := renderer.Render(steadier.Changes(builder.RunBuild(root))); err != nil {
			return err
		}
		due := waiting
		waiting = nil
		for _, do := range due {
			do()
		}
		<-dirty
	}
}
