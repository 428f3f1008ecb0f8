//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"strings"
)

// variablesTable times the explicit engine on a model with variables, beside
// the same model with its buffers as automata. Both must give one answer.
func variablesTable() error {
	heading("Variables on explicit states, `transfer` at N=3", "Command", "With automata", "With variables", "Times as long")
	for _, command := range []string{"solve", "supcon --marked"} {
		run := func(file string, check func([]byte) error) (timing, error) {
			words := append([]string{*leash}, strings.Fields(command)...)
			return measure(*repeat, check, append(words, "--json", "--engine", "explicit", "--set", "N=3", inputs+file)...)
		}
		var answer json.RawMessage
		automata, err := run("transfer-automata.leash", func(out []byte) error { return json.Unmarshal(out, &answer) })
		if err != nil {
			return err
		}
		variables, err := run("large/transfer.leash", holds(answer))
		if err != nil {
			return err
		}
		row("`"+command+"`", automata.String(), variables.String(), fmt.Sprintf("%.2f", float64(variables.time)/float64(automata.time)))
	}
	return nil
}
