// Package session is the state of the page, in plain Go: the text, what the
// solver said of it, the run being played and the view. It all runs on the one
// UI thread. The text is the only source; everything else follows from it.
package session

import (
	"slices"
	"time"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/thread"
)

// A Host is the browser, or a test's stand-in for it.
type Host interface {
	thread.Host
	Refresh()
	SetTheme(theme string)
}

// A Document is all that is saved or shared.
type Document struct {
	Text string
	// Run is the events up to the step shown.
	Run  []string
	Seed uint64
	// View is opaque. An empty or unknown one gives the default.
	View string
}

// A Change is something that listeners hear of.
type Change int

// The changes.
const (
	Opening Change = iota // the document is about to be replaced
	Opened                // it has been
	Edited                // the text changed
	Solved                // there is a fresh Verdict, solvable or not
	Failed                // the text has no verdict: see Trouble
	Stepped               // the run or the seed changed, and Position is fresh
	Viewed                // the view changed
)

// A Session is one open scenario. Read its fields freely; change them through its methods.
type Session struct {
	// Blind is set if the reader is the supervisor, from whom hidden events and choices are kept.
	Blind bool
	// ChooseExample is what the Examples menu calls. It may be replaced.
	ChooseExample func(name string)
	// Unfinished is nil where nothing may be stored.
	Unfinished Unfinished

	Text string
	// Serial counts the documents opened.
	Serial int
	// Revision counts the changes to Outline, Diagnostics and Verdict.
	Revision int
	Outline  service.Outline
	// Diagnostics are the errors in Text.
	Diagnostics []engine.Diagnostic
	// Verdict is the last good one of this document, or nil.
	Verdict *service.Verdict
	// Components are those of the verdict or, failing one, of the last text that parsed.
	Components []engine.Component
	// Trouble says why Text has no verdict. It is nil otherwise.
	Trouble *Trouble
	View    View
	Notices []*Notice
	Play
	Verifying Verifying

	host      Host
	client    *thread.Client
	listeners []func(Change)

	shownText string // the text that Verdict and Components describe
	noted     string // the text that this session has to take out of Unfinished
	entangled string // the text that defeats the diagrams, and is to be solved state by state
	numbering uint32 // that of the state numbers on show
	maxStates int
	edits     int
	reading   *thread.Job
	solving   *thread.Job
	queries   map[string]*query
}

// New returns a session with no document.
func New(host Host) *Session {
	s := &Session{host: host, client: thread.NewClient(host), View: parseView(""), queries: map[string]*query{}}
	s.Speed = DefaultSpeed
	s.client.DiedIdle = func(death *thread.Death) { s.Notify(Notice{Text: death.Error(), Problem: true}) }
	s.ChooseExample = func(name string) { s.OpenExample(name) }
	return s
}

// Listen calls hear at every change.
func (s *Session) Listen(hear func(Change)) { s.listeners = append(s.listeners, hear) }

func (s *Session) emit(change Change) {
	for _, hear := range s.listeners {
		hear(change)
	}
	s.Refresh()
}

// Refresh asks for a render.
func (s *Session) Refresh() {
	s.noteWork()
	s.host.Refresh()
}

// SetTheme shows the "light" or the "dark" theme, or with "" the system's.
func (s *Session) SetTheme(theme string) { s.host.SetTheme(theme) }

// after calls do later, and then renders.
func (s *Session) after(delay time.Duration, do func()) {
	s.host.After(delay, func() {
		do()
		s.Refresh()
	})
}

// Open replaces the document, and replays as much of its run as holds.
func (s *Session) Open(d Document) {
	s.emit(Opening)
	s.forgetResult()
	s.Seed, s.wanted, s.wantedCursor = d.Seed, slices.Clone(d.Run), len(d.Run)
	s.wantedIn = d.Text
	s.Serial++
	s.Verifying = Verifying{replays: s.Verifying.replays + 1}
	s.Text, s.View = d.Text, parseView(d.View)
	s.Outline, s.Diagnostics = service.Outline{}, nil
	s.maxStates = AskAbove
	s.entangled = ""
	s.solveOpened()
	s.emit(Opened)
}

// forgetResult drops the verdict and all that was drawn from it. The run last asked for stays.
func (s *Session) forgetResult() {
	s.dropQueries(func(*query) bool { return true })
	clear(s.queries)
	s.client.Cancel(s.moving)
	s.Play = Play{Seed: s.Seed, Speed: s.Speed, wanted: s.wanted, wantedCursor: s.wantedCursor, wantedIn: s.wantedIn, ticks: s.ticks + 1}
	s.shownText, s.Verdict, s.Components = "", nil, nil
}

// OpenExample opens a bundled example, and reports whether there is one of that name.
func (s *Session) OpenExample(name string) bool {
	example, found := examples.Find(name)
	if found {
		s.Open(Document{Text: example.Text, Seed: engine.DefaultSeed})
	}
	return found
}

// Document returns what is open now.
func (s *Session) Document() Document {
	run := s.wanted[:min(s.wantedCursor, len(s.wanted))]
	if s.Position != nil {
		run = s.Events[:s.Position.Step]
	}
	// The observed events alone are no run of the plant.
	if s.Blind && s.HasEstimates() {
		run = nil
	}
	return Document{Text: s.Text, Run: slices.Clone(run), Seed: s.Seed, View: s.View.String()}
}
