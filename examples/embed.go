// Package examples holds the scenarios that the playground offers. It exports
// nothing: read the .leash files, or give them to the leash command.
package examples

import (
	"embed"

	"github.com/leash-des/leash/internal/examples/files"
)

//go:embed *.leash
var scenarios embed.FS

func init() { files.FS = scenarios }
