package service

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestScriptsRunRounds(t *testing.T) {
	w := connect(t)
	for _, c := range [][3]string{
		{"script.solve", `{}`, `"ongoing":"duties","roundBound":24`},
		{"script.start", `{"id":1}`, `"round":1`},
		{"script.run", `{}`, `3,4],"levels"`},
		{"script.run", `{"rounds":1}`, `1,2],"levels"`},
		{"script.run", `{"rounds":0}`, "1 or more rounds"},
	} {
		reply, err := json.Marshal(w.post(1, c[0], exampleText("patrol"), c[1]))
		if err != nil || !strings.Contains(string(reply), c[2]) {
			t.Errorf("%v: got %s, %v", c, reply, err)
		}
	}
}
