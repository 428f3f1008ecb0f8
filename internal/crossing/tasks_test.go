package crossing

import (
	"strconv"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/task"
)

// taskRequests are crossed here, and are not cells, since an exercise picks its own engine.
var taskRequests = []string{service.OpPose, service.OpHint, service.OpMark, service.OpMistakes}

// whyUnsuited returns words of which a task's refusal must have one, or none if the task must work.
func whyUnsuited(name string, s scenario) (words []string) {
	add := func(applies bool, reason string) {
		if applies {
			words = append(words, reason)
		}
	}
	add(name != task.Supervisor && s.has(noGoal), "no goal")
	add((name == task.Ranks || name == task.Goal) && s.has(rules, duties), "a rule or a duty")
	add(name == task.Ranks && s.has(hidden, choices), "hidden events or choices")
	add(name == task.Blind && s.has(rules, duties) && s.has(hidden, choices), "rules and duties need")
	add(name == task.Blind && !s.solvable, "no supervisor")
	add(name == task.Supervisor && !s.solvable, "is empty")
	// With a rule the pit is not forbidden, and on the map there is a way out of it.
	add(name == task.Supervisor && s.solvable && s.has(rules) && s.has(maps) && !s.has(variables), "nothing to do")
	return words
}

func TestEveryTaskIsMarkedOrRefusedByName(t *testing.T) {
	for _, s := range scenarios() {
		t.Run(s.String(), func(t *testing.T) {
			t.Parallel()
			x := &subject{T: t, scenario: s, text: task.WithQuestion(s.text(), "Fetch a part."), engine: engine.Auto}
			x.connect()
			for _, name := range []string{task.Blind, task.Ranks, task.Goal, task.Supervisor} {
				posing := cell{name: name, ask: func(x *subject) (string, error) { return "", x.sit(name) }}
				x.cross(posing, whyUnsuited(name, s), map[string]string{})
			}
		})
	}
}

// sit poses a task, takes its hint, and answers it wrongly and rightly.
func (x *subject) sit(name string) error {
	posed, err := x.request(service.OpPose, service.TaskArgs{Task: name})
	if err != nil {
		return err
	}
	if name == task.Blind {
		return x.mistake()
	}
	if hint, err := x.request(service.OpHint, service.TaskArgs{Task: name}); err != nil || len(hint) < len(`"a sentence"`) {
		x.Errorf("%s: the hint is %s, %v", name, hint, err)
	}

	wrong, right := x.answers(name, decode[task.Sheet](x, posed))
	for _, answer := range []string{wrong, right} {
		out, err := x.request(service.OpMark, service.TaskArgs{Task: name, Answer: answer})
		if err != nil {
			x.Fatalf("%s: %v, for\n%s", name, err, answer)
		}
		marks := decode[service.Marks](x, out)
		isFull := marks.Correct == marks.Total
		if isFull != (answer == right) || isFull == strings.Contains(out, `"runs"`) {
			x.Errorf("%s: got %s, for\n%s", name, out, answer)
		}
	}
	return nil
}

// mistake asks for the play of an event that can happen at the start. An estimate has none.
func (x *subject) mistake() error {
	if x.has(hidden, choices) {
		return nil
	}
	out, err := x.request(service.OpMistakes, service.MistakeArgs{Events: []string{"east"}})
	if err == nil && len(decode[service.Verified](x, out).Findings) != 1 {
		x.Errorf("the mistake has no play: %s", out)
	}
	return err
}

func (x *subject) answers(name string, sheet task.Sheet) (wrong, right string) {
	switch name {
	case task.Goal:
		right = "true U Job.closed"
		if x.has(variables) {
			right += " & F(load == 1)"
		}
		return "F Robot.shelf", right
	case task.Ranks:
		for _, n := range sheet.Product.Nodes {
			out, _ := x.request(service.OpState, n.ID)
			wrong += "1\n"
			right += strconv.Itoa(decode[engine.State](x, out).Rank) + "\n"
		}
		return wrong, right
	}
	out, status, _ := x.command("supcon --marked --to leash")
	if status != 0 {
		x.Fatalf("supcon exits with %d", status)
	}
	return "spec Idle {\n events east\n}", out
}
