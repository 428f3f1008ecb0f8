// Package library keeps a person's models in a store that other tabs write to
// as well, and that may be full, blocked or damaged. It overwrites a text only
// if this tab has seen it, and holds in memory whatever it cannot write.
package library

import (
	"errors"
	"sync"
	"time"
)

// Store holds records by key. Its methods may block.
type Store interface {
	All() (map[string][]byte, error)
	// Get gives nil when there is no such record.
	Get(key string) ([]byte, error)
	// Swap replaces the record in one step if it is still old. Nil stands for no record.
	Swap(key string, old, replacement []byte) (swapped bool, err error)
}

// The failures of a Store.
var (
	ErrFull    = errors.New("this browser's storage is full")
	ErrBlocked = errors.New("this browser's storage is blocked or not working")
)

// ErrMissing is the answer to a key that names no model.
var ErrMissing = errors.New("is no longer in the library")

// A Library is one tab's view of the store. Begin, Change, Keep, Key, Unsaved and
// Rescue never block, and are safe at any time; call the rest from one goroutine.
type Library struct {
	store Store
	title func(text string) string
	now   func() time.Time

	mu      sync.Mutex // guards unsaved and every Draft; never held while the store works
	unsaved []*Draft
}

// New returns a library that names unnamed models by calling title.
func New(store Store, title func(text string) string) *Library {
	return &Library{store: store, title: title, now: time.Now}
}
