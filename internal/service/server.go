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

// handle registers an operation. The browser's module gets a copy of this code
// for each struct that R stands for, but only one for all pointers.
func handle[A, R any](op string, answer func(*Call, A) (R, error)) {
	handlers[op] = func(c *Call, raw json.RawMessage) (any, error) {
		var args A
		if err := readArgs(op, raw, &args); err != nil {
			return nil, err
		}
		return answer(c, args)
	}
}

func readArgs(op string, raw json.RawMessage, args any) error {
	if len(raw) == 0 {
		return nil
	}
	if err := json.Unmarshal(raw, args); err != nil {
		return fmt.Errorf("bad arguments for %s: %w", op, err)
	}
	return nil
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
	// supervisors holds those that scripts are stepping, by the IDs that they chose.
	supervisors map[int]*engine.Supervisor

	solving   sync.Mutex
	solved    problem
	synthesis synthesis
}

// NewServer returns a server that replies through send. Long work calls pause
// every few milliseconds; only while it is paused may Handle be called again,
// which is how a cancellation or a short request gets through.
func NewServer(send func(reply []byte), pause func()) *Server {
	return &Server{send: send, pause: pause, running: map[int]context.CancelFunc{}, supervisors: map[int]*engine.Supervisor{}}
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

func (s *Server) progress(stage string, states int) {
	if c := s.active; time.Since(c.reported) >= progressEvery {
		c.reported = time.Now()
		s.reply(Reply{ID: c.request.ID, Progress: &Progress{Stage: stage, States: states}})
	}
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
