package sharing

import (
	"hash/crc32"
	"strconv"
	"strings"

	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/internal/store/library"
	"github.com/leash-des/leash/ui/internal/browser"
)

// wait blocks until a promise settles, so no event handler may call it.
func wait(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	browser.Await(promise, func(v js.Value, e error) {
		value, err = v, e
		close(settled)
	})
	<-settled
	return value, err
}

// indexedDB is the library.Store of the browser.
type indexedDB struct{}

func (indexedDB) call(method string, args ...any) (js.Value, error) {
	value, err := wait(browser.Sharing().Call(method, args...))
	switch {
	case err == nil:
		return value, nil
	case strings.Contains(err.Error(), "QuotaExceeded"):
		return value, library.ErrFull
	}
	return value, library.ErrBlocked
}

func (db indexedDB) All() (map[string][]byte, error) {
	pairs, err := db.call("all")
	if err != nil {
		return nil, err
	}
	records := map[string][]byte{}
	for i := range pairs.Length() {
		pair := pairs.Index(i)
		records[pair.Index(0).String()] = browser.Bytes(pair.Index(1))
	}
	return records, nil
}

func (db indexedDB) Get(key string) ([]byte, error) {
	record, err := db.call("get", key)
	if err != nil {
		return nil, err
	}
	return browser.Bytes(record), nil
}

func (db indexedDB) Swap(key string, old, replacement []byte) (bool, error) {
	swapped, err := db.call("swap", key, toArray(old), toArray(replacement))
	return err == nil && swapped.Bool(), err
}

// unfinished is the session.Unfinished of the browser.
type unfinished struct{}

func (unfinished) Has(text string) bool {
	return browser.Sharing().Call("isUnfinished", digest(text)).Bool()
}

func (unfinished) Set(text string, begun bool) {
	browser.Sharing().Call("setUnfinished", digest(text), begun)
}

// digest names a text briefly. Two texts with one name would cost only a needless question.
func digest(text string) string {
	return strconv.FormatUint(uint64(crc32.ChecksumIEEE([]byte(text))), 16)
}

// toArray gives null for a record that is not there.
func toArray(data []byte) js.Value {
	if data == nil {
		return js.Null()
	}
	return browser.Array(data)
}
