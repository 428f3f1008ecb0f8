package browser

import (
	"time"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/thread"
)

// Host gives a session the browser's threads, timers and screen.
type Host struct{}

type port struct {
	worker    js.Value
	callbacks []js.Func
}

func (p *port) Post(request string) { p.worker.Call("post", request) }

func (p *port) Stop() {
	p.worker.Call("stop")
	for _, callback := range p.callbacks {
		callback.Release()
	}
}

// Start starts a solver thread.
func (Host) Start(onMessage, onDeath func(string)) thread.Port {
	p := &port{}
	for _, listener := range []func(string){onMessage, onDeath} {
		p.callbacks = append(p.callbacks, js.FuncOf(func(_ js.Value, args []js.Value) any {
			listener(args[0].String())
			return nil
		}))
	}
	p.worker = host().Call("startSolver", p.callbacks[0], p.callbacks[1])
	return p
}

// After calls do after a delay.
func (Host) After(delay time.Duration, do func()) {
	var callback js.Func
	callback = js.FuncOf(func(js.Value, []js.Value) any {
		callback.Release()
		do()
		return nil
	})
	js.Global().Call("setTimeout", callback, delay.Milliseconds())
}

// Refresh asks for a render.
func (Host) Refresh() { render.Request() }

// SetTheme shows the "light" or the "dark" theme, or with "" the system's.
func (Host) SetTheme(theme string) { js.Global().Get("leashTheme").Call("show", theme) }
