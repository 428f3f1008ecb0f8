package format

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/leash-des/leash/internal/publicfiles"
)

// refusedFor gives the reason for each public file that must not open.
var refusedFor = map[string]string{
	"mdesops__G_t_obs.fsm":                "the file is empty",
	"mdesops__book_ex_3_11_C.fsm":         "no initial state",
	"tolerance__GateOut-mod.fsm":          "is the count on state 1 right?",
	"faudes__A_spec.gen":                  "another state has that number",
	"faudes__kleene_g.gen":                "another state has that number",
	"faudes__lequal_g1.gen":               "no initial state",
	"faudes__specA_H4wp.gen":              "listed twice",
	"descmaker__imagens_dos_modelos.wmod": "which the module does not declare",
}

// uncounted holds the counts of the files for which the table has none, or counts a repeated transition twice.
var uncounted = map[string]string{
	"nadzoru2__DFA-example.xml":      "2 3 2 1 1",
	"tolerance__new_env_machine.fsm": "4 33 8 0 1",
}

func TestPublicFiles(t *testing.T) {
	folder := publicfiles.Folder(t)
	table, err := os.ReadFile(filepath.Join(folder, "SOURCES.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(row, "\t")
		name := filepath.Base(cells[0])
		if filepath.Ext(name) == ".cif" {
			continue
		}
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(folder, cells[0]))
			if err != nil {
				t.Fatal(err)
			}
			file, err := openWith(name, data, Options{Find: findIn(filepath.Join(folder, "wmod"))})
			if reason := refusedFor[name]; reason != "" || err != nil {
				if reason == "" || err == nil || !strings.Contains(err.Error(), reason) {
					t.Fatalf("got the error %v, want %q", err, reason)
				}
				return
			}
			if file.Tree != nil || file.Grid != nil {
				return // Package engine checks these by their answers.
			}
			// The listed counts include stored supervisors, so read those as plants.
			whole := strings.NewReplacer(`Kind="SUPERVISOR"`, `Kind="PLANT"`, `type="Supervisor"`, `type="Plant"`).Replace(string(data))
			model := mustOpen(t, name, whole).model()
			states, transitions, events := 0, 0, len(model.Events())
			for _, c := range model.Components {
				states, transitions = states+len(c.States), transitions+len(c.Transitions)
			}
			got := fmt.Sprintln(states, transitions, events, events-len(model.Uncontrollable), len(model.Components))
			want := cmp.Or(uncounted[name], strings.Join(cells[5:10], " ")) + "\n"
			if got != want && !strings.Contains(row, "too large for explicit states") {
				t.Errorf("got the counts %swant %s", got, want)
			}

			model = file.model()
			wantModel(t, model, model.String())
			for _, to := range holding(model) {
				if shape(roundTrip(t, model, to), to) != shape(model, to) {
					t.Errorf("a round trip through %s changes the model", to)
				}
			}
		})
	}
}
