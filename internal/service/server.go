package service

import (
	"context"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/leash-des/leash/engine"
)

const (
	pauseEvery    = 8 * time.Millisecond
	progressEvery = 80 * time.Millisecond
)

var handlers = map[string]func(*Call, json.RawMessage) (any, error){}

// handle registers an operation.
func handle[A, R any](op string, answer func(*Call, A) (R, error)) {
	handlers[op] = func(c *Call, raw json.RawMessage) (any, error) {
		var args A
		if len(raw) > 0 {
			if err := json.Unmarshal(raw, &args); err != nil {
				return nil, fmt.Errorf("bad arguments for %s: %w", op, err)
			}
		}
		return answer(c, args)
	}
}

// Operations names all that can be asked, in order.
func Operations() []string { return slices.Sorted(maps.Keys(handlers)) }

// A Server answers requests on one thread. It keeps the last scenario and the
// last solution, so that many requests on one text cost one solve.
type Server struct {
	send  func(reply []byte)
	pause func()

	text    string
	running map[int]context.CancelFunc
	// active is the call that has the thread. A solution outlives the call that
	// made it, and goes on reporting progress for later ones.
	active *Call
	trail  trail

	parsed *parsedText

	solving   sync.Mutex
	solved    problem
	synthesis synthesis
}

// NewServer returns a server that replies through send. Long work calls pause
// every few milliseconds; only while it is paused may Handle be called again,
// which is how a cancellation or a short request gets through.
func NewServer(send func(reply []byte), pause func()) *Server {
	return &Server{send: send, pause: pause, running: map[int]context.CancelFunc{}}
}

// Handle answers one request, and returns when it has sent the last reply.
func (s *Server) Handle(message []byte) {
	var request Request
	if err := json.Unmarshal(message, &request); err != nil {
		s.reply(Reply{ID: request.ID, Error: failure(fmt.Errorf("unreadable request: %w", err))})
		return
	}
	if request.Op == OpCancel {
		if cancel := s.running[request.ID]; cancel != nil {
			cancel()
		}
		return
	}
	if request.Text != nil {
		s.text = *request.Text
	}
	now := time.Now()
	call := &Call{Text: s.text, server: s, request: request, paused: now, reported: now}
	result, err := s.answer(call)
	reply := Reply{ID: request.ID, Result: result, Numbering: call.numbering}
	if err != nil {
		reply.Error = failure(err)
	}
	s.reply(reply)
}

func (s *Server) answer(call *Call) (result json.RawMessage, err error) {
	request := call.request
	handler := handlers[request.Op]
	if handler == nil {
		return nil, fmt.Errorf("unknown request %q", request.Op)
	}
	ctx, cancel := context.WithCancel(context.Background())
	s.running[request.ID] = cancel
	defer func() {
		cancel()
		delete(s.running, request.ID)
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error in the solver: %v", cause)
		}
	}()
	call.Context = ctx
	s.active = call
	value, err := handler(call, request.Args)
	if err != nil {
		return nil, err
	}
	return json.Marshal(value)
}

func (s *Server) reply(r Reply) {
	message, err := json.Marshal(r)
	if err != nil {
		panic(err) // a Reply holds only strings, numbers and checked JSON
	}
	s.send(message)
}

// A Call is one request being answered. It is also the context of that work.
type Call struct {
	context.Context
	// Text is the scenario that the request is about.
	Text string

	server           *Server
	request          Request
	paused, reported time.Time
	// numbering is that of the supervisor which the answer comes from.
	numbering uint32
}

// Err is polled by every long stage, which makes it the place to pause.
func (c *Call) Err() error {
	if time.Since(c.paused) >= pauseEvery {
		c.server.pause()
		c.server.active, c.paused = c, time.Now()
	}
	return c.Context.Err()
}

// Options carries the request's limits, and sends progress back.
func (c *Call) Options() engine.Options {
	return engine.Options{MaxStates: c.request.MaxStates, MaxPairs: c.request.MaxPairs, Engine: c.request.Engine, Progress: c.server.progress}
}

func (s *Server) progress(stage string, states int) {
	if c := s.active; time.Since(c.reported) >= progressEvery {
		c.reported = time.Now()
		s.reply(Reply{ID: c.request.ID, Progress: &Progress{Stage: stage, States: states}})
	}
}

// Scenario parses the request's text.
func (c *Call) Scenario() (*engine.Scenario, error) {
	parsed := c.parse()
	return parsed.scenario, parsed.err
}

// A parsedText is all that reading a text gives.
type parsedText struct {
	text     string
	set      map[string]int64
	outline  engine.Outline
	scenario *engine.Scenario
	hasGoal  bool
	err      error
}

// parse reads the request's text, unless the last request had the same.
func (c *Call) parse() *parsedText {
	s := c.server
	set := c.request.Set
	if s.parsed != nil && s.parsed.text == c.Text && maps.Equal(s.parsed.set, set) {
		return s.parsed
	}
	p := &parsedText{text: c.Text, set: set}
	if len(set) == 0 {
		p.outline, p.scenario, p.err = engine.Examine(c.Text)
	} else { // Only scripts set constants, and they need no outline.
		p.scenario, p.err = engine.Load([]engine.File{{Data: []byte(c.Text)}}, engine.Overrides{Set: set})
	}
	p.hasGoal = p.err == nil && len(p.scenario.Summary().Goals) > 0
	s.parsed = p
	return p
}

// handleSolved registers an operation that needs the solution.
func handleSolved[A, R any](op string, answer func(*Call, *engine.Solution, A) (R, error)) {
	handle(op, func(c *Call, args A) (result R, err error) {
		solution, err := c.Solution()
		if err != nil {
			return result, err
		}
		return answer(c, solution, args)
	})
}
