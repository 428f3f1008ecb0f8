package crossing

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/formats"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/sketch"
	"github.com/leash-des/leash/internal/world"
)

const seed = 7

func TestEveryRequestIsCrossed(t *testing.T) {
	for _, op := range service.Operations() {
		if !crosses(requestCells(), op) && !slices.Contains(taskRequests, op) {
			t.Errorf("the request %s is not crossed: add it to requestCells", op)
		}
	}
}

type object = map[string]any

// supervising stands for the row of whichever supervisor the page makes: the classical one if there is no goal.
const supervising = "either"

func requestCells() []cell {
	cells := []cell{
		asks(service.OpRead, nil, cell{row: reading, oneEngine: true}),
		asks(service.OpWords, "F Robot.shelf", cell{row: reading, oneEngine: true}),
		{name: service.OpStarters, row: reading, oneEngine: true, ask: startersSolve},
		{name: service.OpOpen, row: reading, oneEngine: true, ask: opens},
		{name: service.OpFloor, row: reading, oneEngine: true, ask: onMap(service.OpFloor, 0)},
		{name: service.OpPaint, row: reading, oneEngine: true, ask: onMap(service.OpPaint, world.Stroke{Map: "Floor", Brush: world.FloorBrush, Cells: []world.Point{{X: 2, Y: 1}}})},
		asks(service.OpDraw, sketch.Gesture{Do: sketch.AddComponent, Text: "Drawn"}, cell{row: reading, oneEngine: true}),
		asks(service.OpSolve, nil, cell{row: supervising}),
		{name: service.OpPosition, row: supervising, ask: plays(false)},
		{name: service.OpPosition + " blind", row: supervising, ask: plays(true)},
		{name: service.OpBlocked, row: supervising, ask: afterRun(service.OpBlocked)},
		{name: service.OpReach, row: supervising, ask: afterRun(service.OpReach)},
		asks(service.OpState, 0, cell{row: solving}),
		{name: service.OpStates, row: solving, ask: rankTable},
		asks(service.OpAnalyze, nil, cell{row: solving, needsSupervisor: true, everyState: true}),
		asks(service.OpSample, service.SampleArgs{Runs: 3, Seed: seed}, cell{row: solving, needsSupervisor: true}),
		{name: service.OpSweep, row: solving, needsSupervisor: true, ask: succeeds(service.OpSweep, service.SampleArgs{Runs: 1, Seed: seed})},
		{name: service.OpExplain, row: solving, ask: repairsWork},
		{name: service.OpRepair, row: solving, ask: repairsWork},
		asks(service.OpCompare, nil, cell{row: byGoal}),
		asks("verify", nil, cell{row: reading}),
		{name: "guards", row: asGuards, needsSupervisor: true, ask: succeeds("guards", nil)},

		asks("script.solve", nil, cell{row: solving}),
		asks("script.analyze", nil, cell{row: solving, needsSupervisor: true, everyState: true}),
		asks("script.supcon", object{"marked": true}, cell{row: byMarking}),
		asks("script.verify", nil, cell{row: reading}),
		{name: "script.run", row: solving, needsSupervisor: true, ask: scriptRunIsTheCommands},
		{name: "script.start", row: solving, needsSupervisor: true, ask: scriptSteps},
		{name: "script.step", row: solving, needsSupervisor: true, ask: scriptSteps},
		{name: "script.forget", row: solving, needsSupervisor: true, ask: scriptSteps},
		{name: "script.convert", row: reading, oneEngine: true, ask: scriptConverts},

		exports(service.ExportSupconGoal, "leash", cell{row: byGoal, needsSupervisor: true}),
		exports(service.ExportSupconMarked, "leash", cell{row: byMarking, needsSupervisor: true}),
		exports("guards", "leash", cell{row: asGuards, needsSupervisor: true}),
	}
	subjects := map[formats.Content]string{
		formats.Model: service.ExportModel, formats.Goal: service.ExportGoal, formats.Ranks: service.ExportRanks, formats.Controller: service.ExportController,
	}
	for _, name := range formats.Writing() {
		holds := formats.Named(name).Writes
		cells = append(cells, exports(subjects[holds], name, formatCells[holds]))
	}
	cells = append(cells, cell{name: service.OpGraph + " component", row: reading, oneEngine: true, ask: draws(service.KindComponent)})
	for _, kind := range []string{service.KindPlant, service.KindGoal, service.KindProduct, service.KindObserver, service.KindSupervisor} {
		cells = append(cells, cell{name: service.OpGraph + " " + kind, row: supervising, ask: draws(kind)})
	}
	for i := range cells {
		cells[i].name += " (request)"
	}
	return cells
}

func (x *subject) connect() {
	x.server = service.NewServer(func(message []byte) { x.reply = decode[service.Reply](x, string(message)) }, func() {})
}

func (x *subject) request(op string, args any) (string, error) {
	raw, _ := json.Marshal(args)
	message, _ := json.Marshal(service.Request{Op: op, Text: &x.text, Settings: service.Settings{Engine: x.engine}, Args: raw})
	x.server.Handle(message)
	if x.reply.Error != nil {
		return "", x.reply.Error
	}
	return string(x.reply.Result), nil
}

func asks(op string, args any, c cell) cell {
	c.name = op
	c.ask = func(x *subject) (string, error) {
		out, err := x.request(op, args)
		return x.withoutHandles(out), err
	}
	return c
}

// succeeds is for an answer that may differ between the engines.
func succeeds(op string, args any) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		_, err := x.request(op, args)
		return "", err
	}
}

func onMap(op string, args any) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		if !x.has(maps) {
			return "", errDoesNotApply
		}
		return x.request(op, args)
	}
}

func exports(what, format string, c cell) cell {
	c.name = service.OpExport + " " + what + " " + format
	c.ask = func(x *subject) (string, error) {
		if what == service.ExportSupconGoal && x.has(noGoal) {
			return "", errDoesNotApply
		}
		out, err := x.request(service.OpExport, service.ExportArgs{What: what, Format: format})
		if err == nil && len(decode[service.Export](x, out).Data) == 0 {
			x.Errorf("%s, %s: the file is empty", c.name, x.engine)
		}
		return "", err
	}
	return c
}

func opens(x *subject) (string, error) {
	out, err := x.request(service.OpOpen, service.OpenArgs{Files: []engine.File{{Name: "robot.leash", Data: []byte(x.text)}}})
	if err == nil && decode[service.Opened](x, out).Text != x.text {
		x.Errorf("opening changes the text: %s", out)
	}
	return out, err
}

// startersSolve checks the goals that the page offers for a model that has none.
func startersSolve(x *subject) (string, error) {
	if !x.has(noGoal) || !x.solvable {
		return "", errDoesNotApply
	}
	out, err := x.request(service.OpStarters, nil)
	for _, starter := range decode[[]service.Starter](x, out) {
		if _, status, err := x.leash(service.WithGoal(x.text, starter.Goal), "solve", "-"); status != 0 {
			x.Errorf("the starter %s has no supervisor: %v", starter.Goal, err)
		}
	}
	return out, err
}

// play takes the moves that the page proposes, one request each, and returns them with the last answer.
func (x *subject) play(blind bool) (run service.Events, last string, err error) {
	const mostMoves = 8
	for {
		out, err := x.request(service.OpPosition, service.PositionArgs{Events: run, Cursor: len(run), Seed: seed, Blind: blind})
		if err != nil {
			return nil, x.withoutHandles(""), err
		}
		replay := decode[service.Replay](x, out)
		at := replay.Position
		if replay.Refusal != "" || (at.World != nil) != x.has(maps) || (at.Unsure != nil) != x.has(hidden, choices) {
			x.Errorf("position, %s: after %v: %s", x.engine, run, out)
		}
		if !blind && x.solvable && at.World != nil && at.Unsure != nil && !at.Unsure.HasTruth && len(at.World.Tokens[0].Moves) > 0 {
			x.Errorf("position, %s: the map offers moves before the plant has picked its start", x.engine)
		}
		if blind && at.Unsure != nil && at.Unsure.HasTruth {
			x.Errorf("position, %s: after %v the supervisor is told the true state", x.engine, run)
		}
		if i := slices.IndexFunc(at.Choices, func(c engine.Choice) bool { return c.Enabled }); at.Pick == "" && i >= 0 {
			at.Pick = at.Choices[i].Event
		}
		if at.Done || len(run) == mostMoves {
			return run, x.withoutHandles(out), nil
		}
		run = append(run, at.Pick)
	}
}

// cannotPlay reports whether there is neither a supervisor nor a goal to lose against the plant.
func (x *subject) cannotPlay() bool { return x.has(noGoal) && !x.solvable }

func plays(blind bool) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		if x.cannotPlay() {
			return "", errDoesNotApply
		}
		_, last, err := x.play(blind)
		return last, err
	}
}

func afterRun(op string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		if x.cannotPlay() || op == service.OpReach && !x.has(maps) {
			return "", errDoesNotApply
		}
		out, err := x.request(service.OpPosition, service.PositionArgs{Seed: seed, Random: 2})
		if err != nil {
			return "", err
		}
		run, _ := service.Events(decode[service.Replay](x, out).Drawn).MarshalText()
		return x.request(op, object{"run": string(run)})
	}
}

// draws compares a diagram by its counts and its labels, which do not depend on how states are numbered.
func draws(kind string) func(*subject) (string, error) {
	return func(x *subject) (string, error) {
		if x.cannotPlay() && kind != service.KindComponent {
			return "", errDoesNotApply
		}
		out, err := x.request(service.OpGraph, service.GraphArgs{Kind: kind, MaxNodes: 1000})
		if err != nil {
			return "", err
		}
		picture := decode[service.Picture](x, out)
		var labels []string
		for _, edge := range picture.Graph.Edges {
			labels = append(labels, edge.Label)
		}
		if len(labels)+len(picture.Lines) == 0 {
			x.Errorf("the %s diagram, %s: has nothing to draw", kind, x.engine)
		}
		slices.Sort(labels)
		return fmt.Sprint(len(picture.Graph.Nodes), picture.Graph.Partial, labels), nil
	}
}

func rankTable(x *subject) (string, error) {
	out, err := x.request(service.OpStates, service.StatesArgs{Query: "idle", Limit: 10})
	if err != nil {
		return "", err
	}
	page := decode[service.StatePage](x, out)
	var ranks []int
	for _, state := range page.States {
		ranks = append(ranks, state.Rank)
	}
	return fmt.Sprint(page.Total, ranks), nil
}

// repairsWork checks that each repair gives the rank that it promises.
func repairsWork(x *subject) (string, error) {
	if x.solvable {
		return "", errDoesNotApply
	}
	out, err := x.request(service.OpExplain, nil)
	if err != nil {
		return "", err
	}
	repairs := decode[service.Explanation](x, out).Repairs
	for _, repair := range repairs {
		text, _ := x.request(service.OpRepair, repair)
		solved, status, err := x.leash(decode[string](x, text), "solve", "-", "--json")
		if status != 0 || decode[engine.Result](x, solved).Rank != repair.Rank {
			x.Errorf("the repair %q, %s: gives %v %s", repair.Text, x.engine, err, solved)
		}
	}
	return fmt.Sprint(repairs), nil
}

func scriptRunIsTheCommands(x *subject) (string, error) {
	out, err := x.request("script.run", nil)
	if want, _, _ := x.command("run --json"); x.withoutHandles(out) != x.withoutHandles(want) {
		x.Errorf("script.run, %s: %s", x.engine, difference(out, want))
	}
	return x.withoutHandles(out), err
}

func scriptSteps(x *subject) (string, error) {
	out, err := x.request("script.start", nil)
	if err != nil {
		return "", err
	}
	out, err = x.request("script.step", object{"event": decode[engine.Status](x, out).Enabled[0]})
	_, forgetErr := x.request("script.forget", nil)
	return out, errors.Join(err, forgetErr)
}

func scriptConverts(x *subject) (string, error) {
	out, err := x.request("script.convert", object{"files": []object{{"name": "robot.leash", "text": x.text}}})
	if err == nil && decode[struct{ Text string }](x, out).Text != x.text {
		x.Errorf("script.convert changes the text: %s", out)
	}
	return out, err
}
