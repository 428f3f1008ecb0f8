package service

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestEachRequestHasItsOwnConstants(t *testing.T) {
	text := "const N = 2\nvar n : 0..N\nplant P {\non up / n := n + 1\n}\ngoal F(n == N)\n"
	w := connect(t)
	for i, c := range []struct {
		set  map[string]int64
		want string
	}{
		{nil, `"rank":2,`},
		{map[string]int64{"N": 5}, `"rank":5,`},
		{map[string]int64{"N": 3}, `"rank":3,`},
		{map[string]int64{"Size": 3}, "Size"},
		{nil, `"rank":2,`},
	} {
		message, err := json.Marshal(Request{ID: i, Op: "script.solve", Text: &text, Settings: Settings{Set: c.set}})
		if err != nil {
			t.Fatal(err)
		}
		w.server.Handle(message)
		got := string(w.replies[i].Result)
		if refusal := w.replies[i].Error; refusal != nil {
			got = refusal.Message
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("with %v: %s", c.set, got)
		}
	}
}
