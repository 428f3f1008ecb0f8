package engine

import "github.com/leash-des/leash/internal/backstage"

// The methods of extras are what Leash's own page and command line need beyond the Go API:
// drawing and painting, pictures of maps, checklists, exercises, and the care of state numbers.
// No other module can call them, so they are free to change. Package [backstage] says how to get one.
type extras struct{}

// A Scenario embeds the door. The alias keeps the name of that field unexported.
type door = backstage.Door[extras] //nolint:unused // backstage.Open needs only its type
