package service

import (
	"errors"

	"github.com/leash-des/leash/engine"
)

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
