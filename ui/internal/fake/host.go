// Package fake stands in for the browser in tests. Its solver thread is the real
// server, which answers only when told to, and its timers fire only when told to.
package fake

import (
	"time"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/thread"
)

// A Host is a session.Host.
type Host struct {
	// Threads lists every thread that was started.
	Threads []*Thread
	timers  []func()
}

// A Thread is a solver thread.
type Thread struct {
	// Inbox holds the requests that it has not yet read.
	Inbox   []string
	Stopped bool
	server  *service.Server
	onDeath func(string)
}

// Post queues a request.
func (t *Thread) Post(request string) { t.Inbox = append(t.Inbox, request) }

// Stop ends the thread quietly.
func (t *Thread) Stop() { t.Stopped, t.Inbox = true, nil }

// Die ends the thread as a crash does.
func (t *Thread) Die(reason string) {
	t.Stop()
	t.onDeath(reason)
}

// Start starts a thread.
func (h *Host) Start(onMessage, onDeath func(string)) thread.Port {
	t := &Thread{server: service.NewServer(func(reply []byte) { onMessage(string(reply)) }, func() {}), onDeath: onDeath}
	h.Threads = append(h.Threads, t)
	return t
}

// After keeps do for Fire.
func (h *Host) After(_ time.Duration, do func()) { h.timers = append(h.timers, do) }

// Refresh does nothing, as there is no screen.
func (*Host) Refresh() {}

// SetTheme does nothing, as there is no screen.
func (*Host) SetTheme(string) {}

// Thread is the newest thread.
func (h *Host) Thread() *Thread { return h.Threads[len(h.Threads)-1] }

// Answer lets the solver work until no request is left.
func (h *Host) Answer() {
	for t := h.Thread(); len(t.Inbox) > 0; t = h.Thread() {
		request := t.Inbox[0]
		t.Inbox = t.Inbox[1:]
		t.server.Handle([]byte(request))
	}
}

// Fire runs the timers that are set now.
func (h *Host) Fire() {
	due := h.timers
	h.timers = nil
	for _, do := range due {
		do()
	}
}
