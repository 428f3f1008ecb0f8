package session

import (
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/sketch"
)

// A Sketcher keeps the drawing of a text up to date, and makes gestures on it, each on
// the text that the one before it left. The text need not be the session's.
type Sketcher struct {
	// Text gives the text as it is now, and Edit is told of the one that a gesture leaves.
	Text func() string
	Edit func(text string)
	// Plant is as in sketch.Gesture.
	Plant string
	// Component is the index of the one that is drawn.
	Component int

	// Drawn is the last answer, or nil. It is not replaced while gestures wait.
	Drawn *service.Drawn

	asked   sketchQuestion
	waiting []sketch.Gesture
	request Request
}

type sketchQuestion struct {
	text, plant string
	begun       bool
}

// Refresh asks for the drawing if the text has changed. It is called at every render.
func (k *Sketcher) Refresh(s *Session) {
	if k.asked != k.question() {
		// Any gestures were meant for a text that is gone.
		k.Stop()
		k.Make(s, sketch.Gesture{Component: k.Component})
	}
}

// Stop drops the gestures that have not reached the text.
func (k *Sketcher) Stop() {
	k.request.Cancel()
	k.waiting = nil
	k.asked = sketchQuestion{}
}

// Busy reports whether Drawn is about to be replaced.
func (k *Sketcher) Busy() bool { return len(k.waiting) > 0 }

// Make makes a gesture.
func (k *Sketcher) Make(s *Session, g sketch.Gesture) {
	k.waiting = append(k.waiting, g)
	if len(k.waiting) == 1 {
		k.next(s)
	}
}

func (k *Sketcher) question() sketchQuestion { return sketchQuestion{k.Text(), k.Plant, true} }

func (k *Sketcher) next(s *Session) {
	k.asked = k.question()
	g := k.waiting[0]
	g.Plant = k.Plant
	k.request = Request{send(s, k.asked.text, service.OpDraw, g, func(drawn *service.Drawn, err error) {
		if k.asked != k.question() {
			k.Stop()
			return
		}
		k.waiting = k.waiting[1:]
		if err != nil {
			drawn = &service.Drawn{Text: k.asked.text, Drawing: sketch.Drawing{Component: k.Component}, Refusal: err.Error()}
			if k.Drawn != nil {
				drawn.Drawing = k.Drawn.Drawing
			}
		}
		// Later gestures may build on one that was refused.
		if drawn.Refusal != "" {
			k.waiting = nil
		}
		k.Component = drawn.Drawing.Component
		if drawn.Text != k.asked.text {
			k.asked.text = drawn.Text
			k.Edit(drawn.Text)
		}
		if k.Busy() {
			k.next(s)
		} else {
			k.Drawn = drawn
		}
	}), s.client}
}
