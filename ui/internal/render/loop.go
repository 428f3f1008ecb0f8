package render

import (
	"time"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/domrender"
)

// patience is the longest that a render waits for an answer.
const patience = 30 * time.Millisecond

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
	WithThis(do)
	Request()
}

// WithThis is After for a component that is being built, whose render is under way.
func WithThis(do func()) { waiting = append(waiting, do) }

// Loop shows root in the element that selector names, and returns only on
// an error. While busy says that an answer is on its way, a render waits a
// moment for it, so that a click and what follows from it cost one render.
func Loop(selector string, root vugu.Builder, busy func() bool) error {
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
		steadier.HandOver()
		due := waiting
		waiting = nil
		for _, do := range due {
			do()
		}
		<-dirty
		linger(busy)
	}
}

func linger(busy func() bool) {
	if !busy() {
		return
	}
	limit := time.NewTimer(patience)
	defer limit.Stop()
	for busy() {
		select {
		case <-dirty:
		case <-limit.C:
			return
		}
	}
}
