package service

import "github.com/leash-des/leash/internal/sketch"

// OpDraw takes a sketch.Gesture, and answers with a Drawn. The text may have errors.
const OpDraw = "draw"

// Drawn is what came of a gesture.
type Drawn struct {
	Text    string         `json:"text"`
	Drawing sketch.Drawing `json:"drawing"`
	// Refusal says why the text is unchanged, or is "".
	Refusal string `json:"refusal,omitempty"`
}

func init() {
	handle(OpDraw, func(c *Call, g sketch.Gesture) (*Drawn, error) {
		text, drawing, err := extras.Draw(c.Text, g)
		drawn := &Drawn{Text: text, Drawing: drawing}
		if err != nil {
			drawn.Refusal = err.Error()
		}
		return drawn, nil
	})
}
