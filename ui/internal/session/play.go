package session

import (
	"math"
	"slices"
	"time"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/thread"
)

const (
	// DefaultSpeed is the autoplay's steps a second.
	DefaultSpeed = 2
	// maxDrawn bounds one Finish, since a schedule may be as long as one likes.
	maxDrawn = 20_000
	// FreeSteps is how many a Finish takes where there is nothing to finish.
	FreeSteps = 20
	atEnd     = math.MaxInt32
)

// Play is the run being played: under the supervisor if there is one, and
// against the plant's winning moves if not.
type Play struct {
	// Events is the whole trace, which goes on past the Position after Back. In a
	// long run that has no end, an early entry may be a service.Stretch of many steps.
	Events []string
	// Points has the rank and the level before each event and after the last.
	Points []service.Point
	// Position is the step shown. It is nil until the solver has described it.
	Position *service.Position
	// Refusal is set when the last move asked for an event that could not happen.
	Refusal *Refusal
	Seed    uint64
	Playing bool
	// Speed is the autoplay's steps a second.
	Speed int

	// wanted is the run last asked for. It outlives an edit that cuts the run
	// short, so that undoing the edit brings the run back.
	wanted       []string
	wantedCursor int
	// wantedIn is the text for which that run was asked.
	wantedIn string
	moving   *thread.Job
	queued   []func()
	ticks    int
}

// A Refusal is the first event of a sequence that could not happen.
type Refusal struct {
	// Index is its place in the sequence, from 0.
	Index         int
	Event, Reason string
}

// IsUnseen reports whether the move to a place in the trace was no step of the supervisor's.
func (p *Play) IsUnseen(place int) bool {
	return place > 0 && place < len(p.Points) && p.Points[place].Step == p.Points[place-1].Step
}

// EndsRound reports whether the move to a place in the trace ended a round.
func (p *Play) EndsRound(place int) bool {
	return place > 0 && place < len(p.Points) && p.Points[place].Round > 1 && p.Points[place].Began == p.Points[place].Step
}

// act does something to the run once the moves before it are answered, so that
// quick keys and clicks each count once.
func (s *Session) act(do func(at *service.Position)) {
	switch {
	case s.moving != nil:
		s.queued = append(s.queued, func() { s.act(do) })
	case s.Position != nil:
		do(s.Position)
	}
}

// Step takes an event from the step shown, or sets Refusal to say why it cannot.
func (s *Session) Step(event string) {
	s.act(func(at *service.Position) {
		for _, choice := range at.Choices {
			if choice.Event == event && !choice.Enabled {
				s.Refusal = &Refusal{Index: at.Step, Event: event, Reason: choice.Text}
				return
			}
		}
		s.step(at, event)
	})
}

func (s *Session) step(at *service.Position, event string) {
	events, known := s.Events, len(s.Points)
	if at.Step == len(events) || events[at.Step] != event {
		events, known = append(slices.Clone(events[:at.Step]), event), at.Step+1
	}
	s.move(service.PositionArgs{Events: events, Cursor: at.Step + 1, Known: known})
}

// Random takes the seeded random event, or the plant's winning move.
func (s *Session) Random() {
	s.act(func(at *service.Position) {
		if at.Pick != "" && !at.Done {
			s.step(at, at.Pick)
		}
	})
}

// Forward goes on along the trace, and at its end takes a random step.
func (s *Session) Forward() {
	s.act(func(at *service.Position) {
		if at.Step < len(s.Events) {
			s.step(at, s.Events[at.Step])
		} else {
			s.Random()
		}
	})
}

// Finish takes random steps until the tasks are met or the round ends. With neither ahead, it takes a few.
func (s *Session) Finish() {
	s.act(func(at *service.Position) {
		most := maxDrawn
		if at.State.Rank <= 0 {
			most = FreeSteps
		}
		s.move(service.PositionArgs{Events: s.Events[:at.Step], Cursor: atEnd, Random: most, Known: at.Step + 1})
	})
}

// Back shows the step before, and keeps the trace.
func (s *Session) Back() {
	s.Pause()
	s.act(func(at *service.Position) { s.Seek(at.Step - 1) })
}

// Seek shows a step of the trace.
func (s *Session) Seek(step int) {
	s.Pause()
	s.act(func(*service.Position) {
		s.move(service.PositionArgs{Events: s.Events, Cursor: max(step, 0), Known: len(s.Points)})
	})
}

// Reset forgets the run.
func (s *Session) Reset() {
	if s.Position != nil {
		s.Follow(nil)
		return
	}
	// The first replay has not arrived, and may be too long to wait for.
	s.stopMoving()
	s.wanted = nil
	s.wantedCursor = 0
	if s.Verdict != nil {
		s.replayWanted()
	}
}

// Follow replaces the run by a sequence of events, up to the first that is refused.
func (s *Session) Follow(events []string) {
	s.Pause()
	s.act(func(*service.Position) { s.move(service.PositionArgs{Events: events, Cursor: atEnd}) })
}

// Replay is Follow for a sequence as people type or paste it.
func (s *Session) Replay(text string) { s.Follow(parseSequence(text)) }

// SetSeed changes the random steps from here on.
func (s *Session) SetSeed(seed uint64) {
	s.Seed = seed
	s.act(func(at *service.Position) { s.Seek(at.Step) })
}

// SetSpeed sets the autoplay's steps a second.
func (s *Session) SetSpeed(speed int) { s.Speed = max(speed, 1) }

// TogglePlaying starts or pauses the autoplay. A finished run starts over.
func (s *Session) TogglePlaying() {
	if s.Playing || !s.Supervised() {
		s.Pause()
		return
	}
	if s.Position != nil && s.Position.Done {
		s.Reset()
	}
	s.Playing = true
	s.Forward()
	s.tick(s.ticks)
}

// Pause stops the autoplay.
func (s *Session) Pause() {
	s.Playing = false
	s.ticks++
}

func (s *Session) tick(ticks int) {
	s.after(time.Second/time.Duration(s.Speed), func() {
		if ticks != s.ticks {
			return
		}
		if s.moving == nil {
			s.Forward()
		}
		s.tick(ticks)
	})
}

func (s *Session) stopMoving() {
	s.client.Cancel(s.moving)
	s.moving, s.queued = nil, nil
	s.Pause()
}

// replayWanted plays the run again under a new verdict.
func (s *Session) replayWanted() {
	s.client.Cancel(s.moving)
	if !s.Supervised() && !s.Unsolvable() {
		s.stopMoving()
		s.Events = nil
		s.Points = nil
		s.Position = nil
		return
	}
	s.request(service.PositionArgs{Events: s.wanted, Cursor: s.wantedCursor}, false)
}

func (s *Session) move(args service.PositionArgs) {
	s.wanted, s.wantedCursor, s.wantedIn = args.Events, args.Cursor, s.shownText
	s.request(args, true)
}

// request asks for a position. With settle, what comes back becomes the wanted run.
func (s *Session) request(args service.PositionArgs, settle bool) {
	args.Blind = s.Blind
	args.Seed, args.Known = s.Seed, min(args.Known, len(s.Points))
	s.moving = send(s, s.shownText, service.OpPosition, args, func(replay service.Replay, err error) {
		s.moving = nil
		if err != nil {
			s.stopMoving()
			s.Notify(Notice{Text: err.Error(), Problem: true, Action: "Solve again", Do: s.Solve})
			return
		}
		s.arrive(args, replay)
		if settle {
			s.wanted, s.wantedCursor = s.Events, s.Position.Step
		}
		s.emit(Stepped)
		queued := s.queued
		s.queued = nil
		for _, do := range queued {
			do()
		}
	})
}

func (s *Session) arrive(args service.PositionArgs, replay service.Replay) {
	s.Events = slices.Concat([]string(args.Events[:replay.Accepted]), replay.Drawn)
	if replay.Folded != nil {
		s.Events = replay.Folded
		args.Known = 0
	}
	s.Points = append(s.Points[:args.Known], replay.Points...)
	s.Position, s.Refusal = &replay.Position, nil
	if replay.Accepted < len(args.Events) && !s.isOfAnotherModel(args.Events) {
		s.Refusal = &Refusal{Index: replay.Accepted, Event: args.Events[replay.Accepted], Reason: replay.Refusal}
	}
	if s.Position.Done || !s.Supervised() {
		s.Pause()
	}
}

// isOfAnotherModel reports whether edits have left the text without even the first event
// of a run. Whoever types a new model over the old one has made no mistake to be told of.
func (s *Session) isOfAnotherModel(run []string) bool {
	return s.shownText != s.wantedIn && len(s.Events) == 0 && !slices.Contains(s.Outline.Events, run[0])
}

// BlockedReasons fetches why the events that the Position leaves out cannot happen.
func (s *Session) BlockedReasons() Answer[[]string] {
	// Marshalling a run cannot fail.
	run, _ := service.Events(s.Events[:s.Position.Step]).MarshalText()
	return Fetch[[]string](s, "blocked", service.OpBlocked, service.BlockedArgs{Run: string(run), Blind: s.Blind})
}
