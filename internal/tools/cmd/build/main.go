// Build builds the static site. Run it from the root of the source.
package main

import (
	"flag"
	"log"
	"os"

	"github.com/leash-des/leash/internal/hosting/site"
	"github.com/leash-des/leash/internal/tools/bundle"
)

func main() {
	log.SetFlags(0)
	folder := flag.String("o", site.Folder, "the `folder` to write")
	flag.Parse()
	root, err := os.Getwd()
	if err != nil {
		log.Fatal(err)
	}
	if err := bundle.Build(root, *folder); err != nil {
		log.Fatal(err)
	}
}
