package guide

import (
	"html"
	"regexp"
	"testing"

	"github.com/leash-des/leash/engine"
)

func TestEveryScenarioInTheGuideHasASupervisor(t *testing.T) {
	shown := 0
	for _, topic := range topics {
		for _, block := range regexp.MustCompile(`(?s)<pre>(.*?)</pre>`).FindAllStringSubmatch(string(topic.text), -1) {
			shown++
			scenario, err := engine.Parse(html.UnescapeString(block[1]))
			if err != nil {
				t.Fatalf("%s: %v", topic.name, err)
			}
			solution, err := scenario.Solve(t.Context(), engine.Options{})
			if err != nil || !solution.Result().Solvable || len(solution.Warnings()) > 0 {
				t.Errorf("%s: this fails, has no supervisor or has warnings (%v):\n%s", topic.name, err, block[1])
			}
		}
	}
	if shown < 3 {
		t.Errorf("found only %d scenarios", shown)
	}
}
