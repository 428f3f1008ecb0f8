package service

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/leash-des/leash/internal/draw"
	"github.com/leash-des/leash/internal/examples"
)

// A wire is a server, with the last reply to each request.
type wire struct {
	*testing.T
	server  *Server
	replies map[int]Reply
	onPause func()
}

func connect(t *testing.T) *wire {
	w := &wire{T: t, replies: map[int]Reply{}, onPause: func() {}}
	w.server = NewServer(func(message []byte) {
		var reply Reply
		if err := json.Unmarshal(message, &reply); err != nil {
			t.Fatal(err)
		}
		w.replies[reply.ID] = reply
	}, func() { w.onPause() })
	return w
}

func (w *wire) post(id int, op string, text *string, args string) Reply {
	message, err := json.Marshal(Request{ID: id, Op: op, Text: text, Args: json.RawMessage(args)})
	if err != nil {
		w.Fatal(err)
	}
	w.server.Handle(message)
	return w.replies[id]
}

func exampleText(name string) *string {
	example, _ := examples.Find(name)
	return &example.Text
}

func TestBadRequestsAreAnswered(t *testing.T) {
	w := connect(t)
	w.post(1, OpSolve, exampleText("surveillance"), "")
	for _, c := range []struct{ op, args, want string }{
		{"dance", "", "unknown request"},
		{OpPosition, `{"events":3}`, "bad arguments"},
		{OpState, "79", "no such state"},
		{OpExplain, "", "a supervisor exists"},
		{OpGraph, `{"kind":"component","component":9}`, "internal error"},
	} {
		if reply := w.post(2, c.op, nil, c.args); reply.Error == nil || !strings.Contains(reply.Error.Message, c.want) {
			t.Errorf("%s %s: %+v", c.op, c.args, reply)
		}
	}
	if reply := w.post(3, OpSolve, new("plant P {\n"), ""); reply.Error == nil || reply.Error.Diagnostics[0].Line == 0 {
		t.Errorf("a broken text: %+v", reply)
	}
}

func TestPausesLetRequestsAndCancellationThrough(t *testing.T) {
	handle("test.spin", func(c *Call, _ struct{}) (any, error) {
		for c.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		return nil, c.Err()
	})
	w := connect(t)
	w.onPause = func() {
		w.onPause = func() {}
		w.post(2, OpRead, nil, "")
		w.post(1, OpCancel, nil, "")
	}
	if reply := w.post(1, "test.spin", exampleText("surveillance"), ""); reply.Error == nil || !strings.Contains(string(w.replies[2].Result), "Position") {
		t.Errorf("replies = %+v", w.replies)
	}
}

func TestRepliesStaySmallOnALargeModel(t *testing.T) {
	w := connect(t)
	w.post(1, OpSolve, exampleText("warehouse"), "")
	for op, args := range map[string]string{
		OpSolve:    "",
		OpPosition: `{"random":1000,"cursor":1000}`,
		OpGraph:    `{"kind":"product","maxNodes":100,"nearby":16,"around":5000}`,
		OpStates:   `{"offset":1000,"limit":25}`,
		OpCompare:  "",
	} {
		if reply := w.post(2, op, nil, args); reply.Error != nil || len(reply.Result) > 20_000 {
			t.Errorf("%s: %d bytes, error %v", op, len(reply.Result), reply.Error)
		}
	}
}

func TestRankMapPutsEachRankInAColumn(t *testing.T) {
	for _, name := range []string{"surveillance", "philosophers", "cat-and-mouse"} {
		var picture Picture
		reply := connect(t).post(1, OpGraph, exampleText(name), `{"kind":"product","brief":true,"maxNodes":100}`)
		if err := json.Unmarshal(reply.Result, &picture); err != nil || !picture.Mapped {
			t.Fatalf("%s: %v %v", name, err, reply.Error)
		}
		places, taken := draw.ByRank(picture.Graph), map[draw.Place]bool{}
		for _, at := range places {
			taken[at] = true
		}
		if len(taken) != len(picture.Graph.Nodes) {
			t.Errorf("%s: %d places for %d states", name, len(taken), len(picture.Graph.Nodes))
		}
		for _, a := range picture.Graph.Nodes {
			for _, b := range picture.Graph.Nodes {
				if !a.Losing && !b.Losing && (a.Rank > b.Rank) != (places[a.ID].X < places[b.ID].X) {
					t.Fatalf("%s: ranks %d and %d are at %v and %v", name, a.Rank, b.Rank, places[a.ID], places[b.ID])
				}
			}
		}
	}
}

func TestLimitsHoldAfterASolveWithoutThem(t *testing.T) {
	w := connect(t)
	for i, c := range []struct {
		maxStates int
		comment   string
		refused   bool
	}{{0, "", false}, {5, "", true}, {5, "# the same game\n", true}, {100, "", false}, {5, "", true}} {
		message, err := json.Marshal(Request{ID: i, Op: OpSolve, Text: new(c.comment + *exampleText("surveillance")), Settings: Settings{MaxStates: c.maxStates}})
		if err != nil {
			t.Fatal(err)
		}
		w.server.Handle(message)
		if refusal := w.replies[i].Error; (refusal != nil) != c.refused {
			t.Errorf("request %d, with a limit of %d: %v", i, c.maxStates, refusal)
		}
	}
}
