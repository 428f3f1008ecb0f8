//go:build js && wasm

package main

import (
	"fmt"
	"log"
	"strings"
	"syscall/js"

	"github.com/syumai/workers/cloudflare"
	"github.com/syumai/workers/cloudflare/kv"

	"github.com/leash-des/leash/internal/hosting/shortlink"
)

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
	switch {
	case err == nil:
		return nil
	case strings.Contains(err.Error(), "limit exceeded for the day"):
		return fmt.Errorf("%w: %w", shortlink.ErrQuota, err)
	case strings.Contains(err.Error(), "PUT failed: 429"):
		return fmt.Errorf("%w: %w", shortlink.ErrJustWritten, err)
	}
	return err
}

// ledger is a shortlink.Ledger in the Durable Object of that binding, which is ledger.js.
type ledger string

func (l ledger) Knows(id string) (bool, error) { return l.ask("knows", id, false) }

func (l ledger) Charge(network string) (bool, error) { return l.ask("charge", network, true) }

func (l ledger) Record(id string) error {
	_, err := l.ask("record", id, false)
	return err
}

// ask calls a method of the object. A site that has kept the wrangler.jsonc of
// an earlier release has none, and goes on with the answer `without`.
func (l ledger) ask(method, argument string, without bool) (bool, error) {
	objects := cloudflare.GetBinding(string(l))
	if objects.IsUndefined() {
		log.Printf("the binding %s is missing, so there is no daily limit: see docs/hosting.md", l)
		return without, nil
	}
	answer, err := await(objects.Call("getByName", "ledger").Call(method, argument))
	return answer.Truthy(), err
}

// limiter is the rate-limit binding of that name.
type limiter string

func (l limiter) allow(network string) (bool, error) {
	binding := cloudflare.GetBinding(string(l))
	if binding.IsUndefined() {
		return false, fmt.Errorf("the rate-limit binding %s is missing", l)
	}
	outcome, err := await(binding.Call("limit", map[string]any{"key": network}))
	if err != nil {
		return false, err
	}
	return outcome.Get("success").Truthy(), nil
}

func await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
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
	promise.Call("then", resolve, reject)
	<-settled
	return value, err
}
