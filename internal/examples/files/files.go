// Package files carries the scenarios from the folder examples, which alone can
// embed them, to internal/examples, so that the public folder exports no name.
package files

import "embed"

// FS is set as package examples is initialised.
var FS embed.FS
