// Leash is on-line permissive supervisory control of discrete event systems.
// With no arguments it serves the playground; leash --help lists the other commands.
package main

import (
	"context"
	"embed"
	"os"

	"github.com/leash-des/leash/internal/cli"
	"github.com/leash-des/leash/internal/hosting/site"
)

// One run a package: within a run, the keys that vugugen makes depend on the packages before.
//go:generate -command vugugen go tool vugugen -skip-go-mod -skip-main
//go:generate vugugen ui/internal/app
//go:generate vugugen ui/internal/embedded
//go:generate vugugen ui/internal/files
//go:generate vugugen ui/internal/guide
//go:generate vugugen ui/internal/kit
//go:generate vugugen ui/internal/panel
//go:generate vugugen ui/internal/sharing
//go:generate gofmt -w ui

//go:embed internal/hosting/site/packed
var packed embed.FS

func main() {
	site.Embedded = packed
	os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
