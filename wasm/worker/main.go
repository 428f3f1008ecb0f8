//go:build js && wasm

// Command worker is the Cloudflare Worker: package shortlink, joined to the
// bindings that wrangler.jsonc declares.
package main

import (
	"errors"
	"fmt"
	"strings"
	"syscall/js"

	"github.com/syumai/workers"
	"github.com/syumai/workers/cloudflare"
	"github.com/syumai/workers/cloudflare/kv"

	"github.com/leash-des/leash/internal/hosting/shortlink"
)

func main() {
	workers.Serve(shortlink.Handler(namespace("LINKS"), allow))
}

// namespace is a shortlink.Store in the KV namespace of that binding.
type namespace string

func (n namespace) Get(id string) (string, error) {
	links, err := kv.NewNamespace(string(n))
	if err != nil {
		return "", err
	}
	link, err := links.GetString(id, nil)
	if link == js.Null().String() { // how the library reports a missing key
		return "", nil
	}
	return link, classify(err)
}

func (n namespace) Put(id, link string) error {
	links, err := kv.NewNamespace(string(n))
	if err != nil {
		return err
	}
	return classify(links.PutString(id, link, nil))
}

// classify goes by the wording, since KV's errors carry no code.
func classify(err error) error {
	if err != nil && strings.Contains(err.Error(), "limit exceeded for the day") {
		return fmt.Errorf("%w: %w", shortlink.ErrQuota, err)
	}
	return err
}

func allow(client string) (allowed bool, err error) {
	limiter := cloudflare.GetBinding("WRITES")
	if limiter.IsUndefined() {
		return false, errors.New("the rate-limit binding WRITES is missing")
	}
	settled := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		allowed = args[0].Get("success").Truthy()
		close(settled)
		return nil
	})
	defer resolve.Release()
	reject := js.FuncOf(func(_ js.Value, args []js.Value) any {
		err = js.Error{Value: args[0]}
		close(settled)
		return nil
	})
	defer reject.Release()
	limiter.Call("limit", map[string]any{"key": client}).Call("then", resolve, reject)
	<-settled
	return allowed, err
}
