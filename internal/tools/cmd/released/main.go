// Released builds the site of version 1 and prints its folder. Run it from the
// root of the source. It prints no folder if the clone lacks that commit.
package main

import (
	"errors"
	"fmt"
	"log"

	"github.com/leash-des/leash/internal/tools/released"
)

func main() {
	log.SetFlags(0)
	source, err := released.Source(".")
	if errors.Is(err, released.ErrAbsent) {
		log.Print(err)
		return
	}
	if err != nil {
		log.Fatal(err)
	}
	site, err := released.Site(source)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(site)
}
