// Package ui is the playground's user interface.
package ui

import (
	"runtime/debug"

	"github.com/leash-des/leash/ui/internal/app"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/files"
	"github.com/leash-des/leash/ui/internal/guide"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
	"github.com/leash-des/leash/ui/internal/sharing"
)

// Run shows the playground in the page, and returns only if it cannot go on.
func Run() error {
	// The heap is small and each render makes a new tree, so the default would collect at every other one.
	debug.SetGCPercent(800)
	s := session.New(browser.Host{})
	browser.OnBlocked(func(reason string) { s.Notify(session.Notice{Text: reason, Problem: true}) })
	toolbar, root := sharing.Start(s)
	if root == nil {
		root = &app.Page{Session: s, Sharing: toolbar, Files: files.NewToolbar(s), Guide: guide.New(s)}
	}
	return render.Loop("#app", root, func() bool { return s.Work() != nil })
}
