// Install installs the leash command with the playground inside. Run it from the root of the source.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"

	"github.com/leash-des/leash/internal/tools/release"
)

func main() {
	log.SetFlags(0)
	flag.Usage = func() { log.Print("usage: [GOBIN=folder] scripts/install") }
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	root, err := os.Getwd()
	if err != nil {
		log.Fatal(err)
	}
	path, err := release.Install(root)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("Installed", path)
	if folder := filepath.Dir(path); !slices.Contains(filepath.SplitList(os.Getenv("PATH")), folder) {
		fmt.Printf("Add %s to PATH to run it as leash.\n", folder)
	}
}
