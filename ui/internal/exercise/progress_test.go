package exercise

import (
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
)

func TestAHintedStepEarnsHalfAcrossAReload(t *testing.T) {
	choices := []engine.Choice{{Event: "go", Enabled: true}, {Event: "fall"}}
	var before, after Exercise
	before.Ask(choices)
	before.Toggle(0)
	before.Check()
	before.Ask(choices)
	before.Hint()
	before.Toggle(0)

	text, _ := before.Progress(1<<63, 1).Text()
	kept := ParseProgress(text, 0)
	after.Ask(choices)
	after.Resume(*kept)
	after.Check()
	if want := (Score{Correct: 2, Total: 2, Share: 0.75, Hints: 1}); after.Score() != want || kept.Seed != 1<<63 || kept.Step != 1 {
		t.Errorf("got %+v from %s", after.Score(), text)
	}
}

func TestALongAnswerIsLeftOutButItsHintIsNot(t *testing.T) {
	text, whole := Progress{Answer: strings.Repeat("😀", 2100), Hinted: true}.Text()
	if whole || text != `{"exercise":0,"hinted":true}` {
		t.Errorf("got %.40s, %v", text, whole)
	}
}

func TestOnlyThisExercisesProgressIsResumed(t *testing.T) {
	own := Fingerprint("goal", "plant A")
	text, _ := Progress{Exercise: own, Answer: "F a"}.Text()
	if ParseProgress(text, own) == nil || ParseProgress(text, Fingerprint("ranks", "plant A")) != nil || ParseProgress(text, Fingerprint("goal", "plant B")) != nil {
		t.Errorf("%s is not told from the progress of another exercise", text)
	}
	if ParseProgress("", own) != nil || ParseProgress("lesson=3", own) != nil {
		t.Error("another program's data was taken for progress")
	}
}
