package panel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/vugu/vugu"
	"github.com/vugu/vugu/js"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/browser"
	"github.com/leash-des/leash/ui/internal/chart"
	"github.com/leash-des/leash/ui/internal/render"
	"github.com/leash-des/leash/ui/internal/session"
)

const (
	// maxEvents bounds the event buttons; the rest can be searched for.
	maxEvents = 120
	// maxReasons bounds the list of the events that cannot happen.
	maxReasons = 500
	// manyEvents is more than are taken in at a glance. From there on they can be searched, and the enabled come first.
	manyEvents = 24
)

// Play shows the events as buttons, with the run's controls and its trace.
type Play struct {
	Session *session.Session

	at      *service.Position
	options []option
	blocked []engine.Choice
	// search is what the listed events have in their names, and listed holds them.
	search string
	listed []option
	// blockedOpen is set while the reasons of the blocked events are on show.
	blockedOpen bool
	unlisten    func()
	// clicked is set while an event's button may be about to vanish with the focus.
	clicked bool

	sequenceOpen bool
	sequence     string
}

// Init runs when the panel comes onto the page.
func (c *Play) Init() { c.unlisten = browser.Listen(browser.Document(), "keydown", c.shortcut) }

// Destroy runs when it leaves.
func (c *Play) Destroy() { c.unlisten() }

// Compute runs before each render.
func (c *Play) Compute() {
	if c.at == c.Session.Position {
		return
	}
	c.at, c.options, c.blocked, c.listed = c.Session.Position, nil, nil, nil
	if c.at == nil {
		return
	}
	c.options, c.blocked = options(c.at, c.Session.Supervised())
	c.list()
	if c.clicked {
		c.clicked = false
		render.WithThis(func() {
			if browser.Same(browser.Document().Get("activeElement"), browser.Document().Get("body")) {
				browser.Focus(".play .event, .play .ending button")
			}
		})
	}
}

// list picks the options that match the search.
func (c *Play) list() {
	word := strings.ToLower(strings.TrimSpace(c.search))
	c.listed = withKeys(slices.DeleteFunc(slices.Clone(c.options), func(o option) bool {
		return !strings.Contains(strings.ToLower(o.Event), word)
	}))
}

func (c *Play) searchable() bool {
	return !c.at.Done && (len(c.options) > manyEvents || c.search != "")
}

func (c *Play) searchHint() string { return "Search " + counted(len(c.options), "possible event") }

func (c *Play) setSearch(event vugu.DOMEvent) {
	c.search = event.PropString("target", "value")
	c.list()
}

func (c *Play) blockedCount() int {
	if c.at == nil || c.at.Done {
		return 0
	}
	return len(c.blocked) + c.at.Blocked
}

// blockedReasons says why events cannot happen. Where there are many, they are fetched only to be shown.
func (c *Play) blockedReasons() (reasons []string) {
	for _, choice := range c.blocked {
		reasons = append(reasons, choice.Text)
	}
	if c.at.Blocked > 0 && c.blockedOpen {
		if answer := c.Session.BlockedReasons(); answer.Value != nil {
			reasons = append(reasons, *answer.Value...)
		}
	}
	if rest := len(reasons) - maxReasons; rest > 0 {
		return append(reasons[:maxReasons], "and "+count(rest)+" more")
	}
	return reasons
}

func (c *Play) take(o option) {
	c.clicked = o.Enabled
	c.Session.Pause()
	c.Session.Step(o.Event)
}

func (c *Play) level() string { return chart.Number(c.at.Level) }

// lead opens the line that says how to play.
func (c *Play) lead() string {
	switch {
	case c.at.Setup:
		return "Choose the start."
	case c.at.Unsure != nil:
		return "You are the plant."
	case c.at.State.Rank == 0 && c.Session.HasRanks():
		return "The tasks are met."
	}
	return "Pick an event."
}

// freeRule follows the lead where no rank counts down.
func (c *Play) freeRule() string {
	switch {
	case c.at.Setup:
		return " The model has several initial states. These events switch among them, until one of them starts the run."
	case c.at.Unsure != nil:
		return " The classical supervisor sees only the observable events. It enables what is safe and nonblocking in every state that it thinks possible."
	case c.Session.LacksGoal():
		return " The classical supervisor enables whatever keeps the plant safe, with a marked state within reach."
	}
	return " Control goes on: the supervisor enables whatever lets it keep the rules for ever."
}

// countsDown reports whether the rank and the level decide what is enabled at this step.
func (c *Play) countsDown() bool { return c.Session.Solvable() && c.at.State.Rank > 0 }

func (c *Play) finishLabel() string {
	switch {
	case c.Session.HasRounds():
		return "Finish the round at random"
	case c.at != nil && !c.at.Done && c.at.State.Rank <= 0:
		return "Take " + counted(session.FreeSteps, "random step")
	}
	return "Finish at random"
}

func (c *Play) ending() string {
	if c.Session.LacksGoal() {
		return "No event is enabled. The run ends in a marked state, after " + counted(c.at.Steps(), "step") + "."
	}
	if !c.Session.Solvable() {
		return c.at.Comment
	}
	if c.Session.IsOngoing() {
		return "At rest after " + steps(c.Session, c.at.Steps()) + ". No event is enabled, and standing still keeps the rules for ever."
	}
	met := "Goal met in " + steps(c.Session, c.at.Steps()) + ". "
	if c.at.State.Rank > 0 {
		return met + "The supervisor cannot be sure of that, but safety is promised only up to here."
	}
	if forced := c.Session.Verdict.Result.Rank; c.at.Steps() > forced {
		return met + "The level allowed detours. With none, it takes at most " + count(forced) + "."
	}
	return met + "The rank is 0, and control ends."
}

func (c *Play) endingClass() string {
	if c.Session.Supervised() {
		return "ending note good"
	}
	return "ending note problem"
}

// announce keeps a screen reader from reading out every step of an autoplay.
func (c *Play) announce() string {
	if c.Session.Playing {
		return "off"
	}
	return "polite"
}

func (c *Play) refusal() string {
	r := c.Session.Refusal
	return short("Event " + count(r.Index+1) + " was refused. " + r.Reason)
}

func (c *Play) unlisted() string {
	return "and " + count(len(c.listed)-maxEvents) + " more, which you can search for or type as a sequence"
}

func (c *Play) finished() bool { return c.at == nil || c.at.Done }

func (c *Play) playLabel() string {
	if c.Session.Playing {
		return "Pause"
	}
	return "Autoplay"
}

func (c *Play) playIcon() string {
	if c.Session.Playing {
		return "pause"
	}
	return "play"
}

var speeds = []int{1, 2, 5, 20}

func (c *Play) setSpeed(event vugu.DOMEvent) {
	if speed, err := strconv.Atoi(event.PropString("target", "value")); err == nil {
		c.Session.SetSpeed(speed)
	}
}

func (c *Play) setSeed(event vugu.DOMEvent) {
	seed, err := strconv.ParseUint(strings.TrimSpace(event.PropString("target", "value")), 10, 64)
	message := ""
	if err != nil {
		message = "A seed is a whole number, 0 or more."
	} else {
		c.Session.SetSeed(seed)
	}
	event.JSEventTarget().Call("setCustomValidity", message)
}

func (c *Play) openSequence() {
	c.sequenceOpen, c.sequence = true, c.Session.Sequence()
}

func (c *Play) closeSequence() { c.sequenceOpen = false }

// replay answers the click and not the form, which a sandboxed frame may not submit.
func (c *Play) replay(event vugu.DOMEvent) {
	event.PreventDefault()
	c.Session.Replay(browser.Find("#sequence").Get("value").String())
	c.closeSequence()
}

func (c *Play) shortcut(event js.Value) {
	for _, held := range []string{"defaultPrevented", "ctrlKey", "metaKey", "altKey"} {
		if event.Get(held).Truthy() {
			return
		}
	}
	if event.Get("target").Call("closest", "leash-editor, input, select, textarea, dialog, .menu-list").Truthy() {
		return
	}
	if do := c.action(event.Get("key").String()); do != nil {
		event.Call("preventDefault")
		do()
		c.Session.Refresh()
	}
}

func (c *Play) action(key string) func() {
	s := c.Session
	for _, o := range c.listed {
		if o.Key == key && key != "" {
			return func() { c.take(o) }
		}
	}
	return map[string]func(){
		"arrowleft": s.Back, "arrowright": s.Forward, "r": s.Random,
		"a": s.TogglePlaying, "f": s.Finish, "s": s.Reset,
	}[strings.ToLower(key)]
}
