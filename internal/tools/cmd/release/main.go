// Release makes the archives of a release. Run it from the root of the source.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/leash-des/leash/internal/tools/release"
)

func main() {
	log.SetFlags(0)
	options := release.Options{Log: os.Stdout}
	flag.StringVar(&options.Folder, "o", "dist/release", "the `folder` to write")
	flag.StringVar(&options.Version, "version", "", "the version, if not the one that leash --version prints")
	platforms := flag.String("platforms", "linux/amd64,linux/arm64,darwin/amd64,darwin/arm64,windows/amd64", "GOOS/GOARCH pairs, separated by commas")
	if flag.Parse(); flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	options.Platforms = strings.Split(*platforms, ",")
	root, err := os.Getwd()
	if err != nil {
		log.Fatal(err)
	}
	if err := release.Make(root, options); err != nil {
		log.Fatal(err)
	}
	fmt.Println("The release is in", options.Folder)
}
