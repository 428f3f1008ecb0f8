package service

import (
	"errors"

	"github.com/leash-des/leash/engine"
)

// SupervisorFile is what messages call the text of a supervisor that is verified.
const SupervisorFile = "supervisor"

type scriptVerifyArgs struct {
	Supervisor *string `json:"supervisor"`
}

func init() {
	handle("script.verify", func(c *Call, args scriptVerifyArgs) (*engine.Verification, error) {
		v, err := verification(c, args.Supervisor)
		// A script's error has the line of the scenario, so the message says where one in the supervisor is.
		if refused, ok := errors.AsType[*engine.Error](err); ok && refused.Diagnostics[0].File == SupervisorFile {
			return nil, errors.New(refused.Diagnostics[0].String())
		}
		return v, err
	})
}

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
