//go:build js && wasm

// Command worker is the Cloudflare Worker: package shortlink, joined to the
// bindings that wrangler.jsonc declares.
package main

import (
	"log"

	"github.com/syumai/workers"

	"github.com/leash-des/leash/internal/hosting/shortlink"
)

// main never returns: worker.js starts one program for many requests.
func main() {
	if err := shortlink.Rehearse(); err != nil {
		log.Print(err)
	}
	workers.ServeNonBlock(shortlink.Handler(namespace("LINKS"), ledger("LEDGER"), limiter("WRITES").allow))
	workers.Ready()
	select {}
}
