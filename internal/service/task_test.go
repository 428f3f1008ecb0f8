package service

import (
	"encoding/json"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/examples"
)

func TestEveryMistakeHasAPlay(t *testing.T) {
	var all []examples.Example
	for _, topic := range examples.ByTopic() {
		all = append(all, topic.Examples...)
	}
	for _, example := range all {
		w := connect(t)
		var replay Replay
		if reply := w.post(1, OpPose, &example.Text, `{"task": "blind"}`); reply.Error != nil {
			continue
		}
		if err := json.Unmarshal(w.post(2, OpPosition, nil, `{"blind": true}`).Result, &replay); err != nil {
			t.Fatal(err)
		}
		if replay.Position.Unsure != nil {
			continue
		}
		var possible []engine.Choice
		var args MistakeArgs
		for _, choice := range replay.Position.Choices {
			if !isBlocked(choice) {
				possible = append(possible, choice)
				args.Events = append(args.Events, choice.Event)
			}
		}
		request, _ := json.Marshal(args)
		reply := w.post(3, OpMistakes, nil, string(request))
		var found Verified
		if err := json.Unmarshal(reply.Result, &found); err != nil || len(found.Findings) != len(possible) {
			t.Fatalf("%s: %v, %v", example.Name, reply.Error, err)
		}
		for i, choice := range possible {
			run := found.Findings[i].Runs[0]
			if run.Events[0] != choice.Event || len(run.States) != len(run.Events)+1 || choice.Reason != "losing" && len(run.Events) != 1+choice.Rank {
				t.Errorf("%s: %s has the play %v", example.Name, choice.Text, run.Events)
			}
		}
	}
}

func TestAFormulaMayBeWrittenAsAGoalLine(t *testing.T) {
	text := "plant P {\ninitial start\nstart -> home : go\nhome -> end : on\nstart -> end : skip\nlabel home : goal\n}\ngoal F goal\n"
	for answer, correct := range map[string]int{"F goal": 1, " goal F goal": 1, "goal F P.end": 0, "goal | F goal": 1} {
		request, _ := json.Marshal(TaskArgs{Task: "goal", Answer: answer})
		reply := connect(t).post(1, OpMark, &text, string(request))
		var marks Marks
		if err := json.Unmarshal(reply.Result, &marks); err != nil || marks.Total != 1 || marks.Correct != correct {
			t.Errorf("%q: %v, %+v", answer, reply.Error, marks)
		}
	}
}
