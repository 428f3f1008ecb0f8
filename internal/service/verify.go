package service

import "github.com/leash-des/leash/engine"

// The operations behind the Verify view.
const (
	OpVerify = "verify"
	// OpGuards answers with the classical supervisor's guards, as text.
	OpGuards = "guards"
)

// VerifyArgs holds the text of a supervisor, or "" to check the model as it stands.
type VerifyArgs struct {
	Supervisor string `json:"supervisor"`
}

// Verified is an engine.Verification, ready to be shown.
type Verified struct {
	Findings []Finding `json:"findings"`
	Hidden   []string  `json:"hidden,omitempty"`
	// Warnings holds those about the supervisor.
	Warnings []engine.Diagnostic `json:"warnings,omitempty"`
}

// A Finding is the answer for one property.
type Finding struct {
	// Property is as in the command's JSON.
	Property string `json:"property"`
	// Label, if set, is shown in place of the property's name.
	Label string `json:"label,omitempty"`
	Holds bool   `json:"holds"`
	Text  string `json:"text,omitempty"`
	// Runs holds the counterexample, and then the run that looks like it if there is one.
	Runs []Counterexample `json:"runs,omitempty"`
}

// A Counterexample is a walk, and perhaps one more event.
type Counterexample struct {
	Walk
	// Refused is the event that is refused at its end. Allowed is set if that can happen there after all.
	Refused string `json:"refused,omitempty"`
	Allowed bool   `json:"allowed,omitempty"`
}

func init() {
	handle(OpVerify, verify)
	handle(OpGuards, func(c *Call, _ struct{}) (string, error) { return guards(c) })
}

func guards(c *Call) (string, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return "", err
	}
	found, err := scenario.Guards(c, c.Options())
	if err != nil {
		return "", err
	}
	return found.Text, nil
}

func exportGuards(c *Call, out *download) error {
	text, err := guards(c)
	if err != nil {
		return err
	}
	_, err = out.Write([]byte(text))
	return err
}

func verify(c *Call, args VerifyArgs) (Verified, error) {
	supervisor := &args.Supervisor
	if args.Supervisor == "" {
		supervisor = nil
	}
	v, err := verification(c, supervisor)
	if err != nil {
		return Verified{}, err
	}

	result := Verified{Hidden: extras.HiddenEvents(v)}
	for _, p := range []struct {
		name        string
		check       *engine.Check
		endsRefused bool
	}{
		{"controllable", &v.Controllable, true}, {"nonblocking", &v.Nonblocking, false}, {"safe", &v.Safe, false},
		{"maximal", v.Maximal, true}, {"observable", v.Observable, true},
	} {
		if p.check != nil {
			result.Findings = append(result.Findings, finding(p.name, p.check, p.endsRefused))
		}
	}
	for _, warning := range v.Warnings {
		if warning.File == SupervisorFile {
			result.Warnings = append(result.Warnings, warning)
		}
	}
	return result, nil
}

func finding(property string, check *engine.Check, endsRefused bool) Finding {
	return Finding{Property: property, Holds: check.Holds, Text: check.Text, Runs: counterexamples(check, endsRefused)}
}

func counterexamples(check *engine.Check, endsRefused bool) []Counterexample {
	if check.Trace == nil {
		return nil
	}
	if !endsRefused {
		return []Counterexample{{Walk: checkedWalk(check, check.Trace)}}
	}
	last := len(check.Trace) - 1
	runs := []Counterexample{{Walk: checkedWalk(check, check.Trace[:last]), Refused: check.Trace[last]}}
	if twin := extras.LookAlike(check); twin != nil {
		runs = append(runs, Counterexample{Walk: checkedWalk(twin, twin.Trace), Refused: check.Trace[last], Allowed: true})
	}
	return runs
}

func checkedWalk(check *engine.Check, events []string) Walk {
	skipped := max(0, len(events)-maxWalk)
	w := Walk{Events: events[skipped:], LoopFrom: -1, Skipped: skipped}
	for step := skipped; step <= len(events); step++ {
		state := extras.TraceState(check, step)
		// The name repeats all the parts, which a large model has by the hundred.
		state.Name = ""
		w.States = append(w.States, state)
	}
	return w
}

// SupervisorFile is what messages call the text of a supervisor that is verified.
const SupervisorFile = "supervisor"

// verification checks the request's text, under a supervisor unless that is nil.
func verification(c *Call, supervisor *string) (*engine.Verification, error) {
	scenario, err := c.Scenario()
	if err != nil {
		return nil, err
	}
	if supervisor == nil {
		return scenario.Verify(c, c.Options())
	}
	return scenario.VerifySupervisor(c, engine.File{Name: SupervisorFile, Data: []byte(*supervisor)}, c.Options())
}
