package library

import (
	"strconv"
	"sync"
	"testing"

	"github.com/leash-des/leash/internal/store/wire"
)

// The page types in one goroutine and saves in another.
func TestGoroutinesMayEditWhileOneSaves(t *testing.T) {
	l := newMemory().tab()
	d := l.Begin(wire.Model{})
	var typist sync.WaitGroup
	typist.Go(func() {
		for i := range 1000 {
			l.Change(d, wire.Model{Text: strconv.Itoa(i)})
			l.Keep(d)
			l.Key(d)
			l.Unsaved()
			if _, err := l.Rescue(); err != nil {
				t.Error(err)
			}
		}
	})
	for range 1000 {
		must(l.Flush())
	}
	typist.Wait()
	must(l.Flush())
	expect(t, l, ":999")
}
