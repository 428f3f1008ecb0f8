//go:build unix

// Bench times whole runs of leash beside its peers and beside the printed
// algorithm, checks every answer, and prints the tables of docs/performance.md.
// Run it through scripts/bench, which builds what it needs.
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
)

const inputs = "engine/testdata/bench/"

var (
	leash    = flag.String("leash", "build/bench/leash", "the leash `binary` to time")
	faudes   = flag.String("faudes", "", "a `program` on libFAUDES, as docs/performance.md describes")
	mona     = flag.String("mona", "", "the `path` of MONA")
	repeat   = flag.Int("repeat", 5, "how many `times` to run leash for each median")
	peerRuns = flag.Int("peer-repeat", 3, "how many `times` to run a peer or the baseline")
	only     = flag.String("only", "supcon,buddy,cif,engines,large,variables,normal,verify,solve,duties,dfa,growth,page", "the `tables` to make")
	baseline = flag.String("as-baseline", "", "for bench itself: answer a `command` on the file given, with the printed algorithm")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *baseline != "" {
		if err := answerAsBaseline(*baseline, flag.Arg(0)); err != nil {
			log.Fatal(err)
		}
		return
	}
	tables := map[string]func() error{
		"supcon":    supconTable,
		"cif":       cifTable,
		"engines":   enginesTable,
		"large":     largeTable,
		"normal":    normalTable,
		"verify":    verifyTable,
		"solve":     solveTable,
		"duties":    dutyTable,
		"dfa":       dfaTable,
		"growth":    growthTable,
		"page":      pageTable,
		"buddy":     buddyTable,
		"variables": variablesTable,
	}
	names := strings.Split(*only, ",")
	if i := slices.IndexFunc(names, func(name string) bool { return tables[name] == nil }); i >= 0 || *repeat < 1 || *peerRuns < 1 {
		flag.Usage()
		os.Exit(2)
	}
	for _, name := range names {
		if err := tables[name](); err != nil {
			log.Fatalf("%s: %v", name, err)
		}
	}
}

func heading(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	row(columns...)
	row(slices.Repeat([]string{"---"}, len(columns))...)
}

func row(cells ...string) { fmt.Println("| " + strings.Join(cells, " | ") + " |") }
