// Leash is on-line permissive supervisory control of discrete event systems.
// With no arguments it serves the playground; leash --help lists the other commands.
package main

import (
	"context"
	"embed"
	"os"

	"github.com/leash-des/leash/internal/cli"
	"github.com/leash-des/leash/internal/site"
)

//go:generate go tool vugugen -skip-go-mod -skip-main ui/internal/app ui/internal/embedded ui/internal/files ui/internal/guide ui/internal/kit ui/internal/panel ui/internal/sharing
//go:generate gofmt -w ui

//go:embed internal/site/packed
var packed embed.FS

func main() {
	site.Embedded = packed
	os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
