package format

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// publicFiles holds other people's models, which are no part of the project.
const publicFiles = "../../../../shared/formats"

// refusedFor gives the reason for each public file that must not open.
var refusedFor = map[string]string{
	"mdesops__G_t_obs.fsm":                 "expected the number of states",
	"mdesops__book_ex_3_11_C.fsm":          "no initial state",
	"mdesops__fig_2-25_nd.fsm":             "nondeterministic",
	"tolerance__GateOut-mod.fsm":           "is the count on state 1 right?",
	"tolerance__check.fsm":                 "nondeterministic",
	"tolerance__forward-channel-check.fsm": "nondeterministic",
	"tolerance__new_env_machine.fsm":       "nondeterministic",
	"faudes__A_spec.gen":                   "another state has that number",
	"faudes__deterministic_nondet.gen":     "nondeterministic",
	"faudes__kleene_g.gen":                 "another state has that number",
	"faudes__lequal_g1.gen":                "no initial state",
	"faudes__mtc_functions_2a_nondet.gen":  "several initial states",
	"faudes__noblo_gae.gen":                "nondeterministic",
	"faudes__specA_H4wp.gen":               "listed twice",
	"alberi__controleTrafego4vias.wmod":    "the variable",
	"descmaker__imagens_dos_modelos.wmod":  "several initial states",
	"huck__scenario_A_synthesis.wmod":      "the variable",
	"kyllercg__buffer.wmod":                "the variable",
	"mmarques__desmodel.wmod":              "the foreach",
	"robot_module.wmod":                    "the variable",
	"nadzoru2__DFA-example.xml":            "Nadzoru",
}

func TestPublicFiles(t *testing.T) {
	table, err := os.ReadFile(filepath.Join(publicFiles, "SOURCES.tsv"))
	if err != nil {
		t.Skipf("the public model files are absent: %v", err)
	}
	for _, row := range strings.Split(strings.TrimRight(string(table), "\n"), "\n")[1:] {
		cells := strings.Split(row, "\t")
		name := filepath.Base(cells[0])
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(publicFiles, cells[0]))
			if err != nil {
				t.Fatal(err)
			}
			file, err := open(name, data)
			if reason := refusedFor[name]; reason != "" || err != nil {
				if reason == "" || err == nil || !strings.Contains(err.Error(), reason) {
					t.Fatalf("got the error %v, want %q", err, reason)
				}
				return
			}
			// The listed counts include stored supervisors, so read those as plants.
			whole := strings.NewReplacer(`Kind="SUPERVISOR"`, `Kind="PLANT"`, `type="Supervisor"`, `type="Plant"`).Replace(string(data))
			model := mustOpen(t, name, whole).model()
			states, transitions, events := 0, 0, len(model.Events())
			for _, c := range model.Components {
				states, transitions = states+len(c.States), transitions+len(c.Transitions)
			}
			got := fmt.Sprintln(states, transitions, events, events-len(model.Uncontrollable), len(model.Components))
			if want := strings.Join(cells[5:10], " ") + "\n"; got != want {
				t.Errorf("got the counts %swant %s", got, want)
			}

			model = file.model()
			wantModel(t, model, model.String())
			for _, to := range written {
				if shape(roundTrip(t, model, to), to) != shape(model, to) {
					t.Errorf("a round trip through %s changes the model", to)
				}
			}
		})
	}
}
