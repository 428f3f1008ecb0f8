package panel

import (
	"math"
	"strconv"
	"strings"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/ui/internal/session"
)

// These keep the steppers from crowding out the results. The rest are changed in the text.
const maxConstants, maxDerived = 24, 4

// Constants is a stepper for each `const` line. One that is worked out from others
// only shows its value, since a step would overwrite its formula.
type Constants struct{ Session *session.Session }

func (c *Constants) listed() []engine.Constant {
	var own, derived []engine.Constant
	for _, k := range c.Session.Outline.Constants {
		if k.Derived {
			derived = append(derived, k)
		} else {
			own = append(own, k)
		}
	}
	// A loop can derive constants by the hundred, which nobody wants to see.
	if len(derived) <= maxDerived {
		own = append(own, derived...)
	}
	return own[:min(len(own), maxConstants)]
}

// step reads the value afresh, since a second click may come before the next render.
func (c *Constants) step(name string, by int64) {
	for _, k := range c.Session.Outline.Constants {
		overflows := by > 0 && k.Value == math.MaxInt64 || by < 0 && k.Value == math.MinInt64
		if k.Name == name && !overflows {
			c.set(name, k.Value+by)
			return
		}
	}
}

// enter takes a typed value, and puts the old one back in place of anything but a whole number.
func (c *Constants) enter(k engine.Constant, event vugu.DOMEvent) {
	value, err := strconv.ParseInt(strings.TrimSpace(event.PropString("target", "value")), 10, 64)
	if err != nil {
		event.JSEventTarget().Set("value", digits(k))
		c.Session.Notify(session.Notice{Text: short(k.Name) + " must be a whole number."})
		return
	}
	c.set(k.Name, value)
}

func (c *Constants) set(name string, value int64) {
	endUndoStep()
	c.Session.SetConstant(name, value)
}

func digits(k engine.Constant) string { return strconv.FormatInt(k.Value, 10) }

// fieldStyle makes a field as wide as its digits.
func fieldStyle(k engine.Constant) string {
	return "width:" + strconv.Itoa(max(len(digits(k)), 2)+1) + "ch"
}
