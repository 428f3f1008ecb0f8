package engine

import (
	"github.com/leash-des/leash/engine/internal/gesture"
	"github.com/leash-des/leash/internal/sketch"
)

type (
	// A Gesture is one change to a component's diagram. The zero value changes nothing.
	Gesture = sketch.Gesture
	// A Drawing is a component's states and transitions, as far as they are written.
	Drawing = sketch.Drawing
)

// Draw returns a text with a gesture made and the rest as it was typed, and the component
// as it then is. The text may have errors. A gesture that is refused leaves it unchanged.
func Draw(text string, g Gesture) (string, Drawing, error) { return gesture.Make(text, g) }
