package crossing

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/store/wire"
)

// A cell is one thing to ask of every scenario, on every engine.
type cell struct {
	// name begins with the command or the request.
	name string
	// row is the one in the manual's table.
	row string
	// everyState is set if the symbolic engine refuses it, and needsSupervisor if an unsolvable scenario does.
	everyState, needsSupervisor bool
	// oneEngine is set if no engine takes part.
	oneEngine bool
	// ask returns what all engines must agree on, or the refusal. It reports a wrong answer to the subject.
	ask func(*subject) (string, error)
}

// A subject is a scenario on an engine.
type subject struct {
	*testing.T
	scenario
	text, engine string
	// folder is for the files that commands write.
	folder string
	server *service.Server
	reply  service.Reply
}

var errDoesNotApply = errors.New("the cell does not apply")

func TestEveryCellWorksOrIsRefusedByName(t *testing.T) {
	refused := readTable(t)
	cells := slices.Concat(commandCells(), requestCells())
	for _, s := range scenarios() {
		t.Run(s.String(), func(t *testing.T) {
			t.Parallel()
			first := map[string]string{}
			folder := t.TempDir()
			for _, name := range []string{engine.Explicit, engine.Symbolic, engine.Auto} {
				x := &subject{T: t, scenario: s, text: s.text(), engine: name, folder: folder}
				x.connect()
				for _, c := range cells {
					if !c.oneEngine || name == engine.Explicit {
						x.cross(c, refused.reasons(c, s, name), first)
					}
				}
			}
		})
	}
}

// cross asks one cell. first holds the first answer that each cell has given.
func (x *subject) cross(c cell, reasons []string, first map[string]string) {
	answer, err := c.ask(x)
	before, answered := first[c.name]
	switch {
	case errors.Is(err, errDoesNotApply):
	case err != nil:
		if !slices.ContainsFunc(reasons, func(words string) bool { return strings.Contains(err.Error(), words) }) {
			x.Errorf("%s, %s: refused with %q, want one of %q", c.name, x.engine, err, reasons)
		}
	case len(reasons) > 0:
		x.Errorf("%s, %s: answered, want a refusal with one of %q", c.name, x.engine, reasons)
	case !answered:
		first[c.name] = answer
	case answer != before:
		x.Errorf("%s, %s: differs from the explicit engine %s", c.name, x.engine, difference(answer, before))
	}
}

func difference(got, want string) string {
	at := 0
	for at < min(len(got), len(want)) && got[at] == want[at] {
		at++
	}
	from := max(at-60, 0)
	return fmt.Sprintf("at %.140q, want %.140q", got[from:], want[from:])
}

// withoutHandles returns some JSON values without what the manual lets differ between engines:
// the numbers of states, and which loop the classical supervisor is shown to allow.
func (x *subject) withoutHandles(text string) string {
	var values []any
	for decoder := json.NewDecoder(strings.NewReader(text)); decoder.More(); {
		var value any
		if err := decoder.Decode(&value); err != nil {
			x.Fatalf("%v in %s", err, text)
		}
		dropHandles(value)
		values = append(values, value)
	}
	plain, _ := json.Marshal(values)
	return goalNumber.ReplaceAllString(string(plain), "· q")
}

var goalNumber = regexp.MustCompile(`· q\d+`)

func dropHandles(value any) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			dropHandles(item)
		}
	case map[string]any:
		for key, field := range value {
			_, isNumber := field.(float64)
			switch {
			case key == "engine", isNumber && slices.Contains([]string{"id", "plant", "goal", "target"}, key):
				delete(value, key)
			case key == "states" && value["loopFrom"] != nil:
				delete(value, key)
			case key == "loop", key == "walk":
				value[key] = field != nil
			default:
				dropHandles(field)
			}
		}
	}
}

func decode[T any](x *subject, text string) (value T) {
	x.Helper()
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		x.Fatalf("%v in %s", err, text)
	}
	return value
}

// Variables and maps are short for automata, so the same story written out by hand must have the same answers.
func TestPlainTwinsAgree(t *testing.T) {
	for _, s := range scenarios() {
		if !s.has(variables, maps) {
			continue
		}
		twin := s
		twin.byHand = true
		lines := []string{"solve", "supcon --marked", "verify", "analyze"}
		if !s.has(choices) {
			// A run draws among several targets by their names, which differ.
			lines = append(lines, "run --seed 7")
		}
		for _, line := range lines {
			if got, want := figures(t, s, line), figures(t, twin, line); got != want {
				t.Errorf("%s %v: differs from its plain twin %s", line, s, difference(got, want))
			}
		}
	}
}

var sentence = regexp.MustCompile(`"(text|state)":"[^"]*"|"line":\d+`)

// figures returns a command's status and JSON, without the sentences, which name states and lines.
func figures(t *testing.T, s scenario, line string) string {
	t.Helper()
	x := &subject{T: t, scenario: s, text: s.text(), engine: engine.Auto}
	out, status, _ := x.command(line + " --json")
	if status > 1 && line == "supcon --marked" {
		t.Errorf("%v: cannot be read: %s", s, x.text)
	}
	return fmt.Sprint(status, sentence.ReplaceAllString(x.withoutHandles(out), ""))
}

// A link and a record of the library must give back the text, and a run that replays to the same place.
func TestLinksAndRecordsKeepThePlace(t *testing.T) {
	for _, s := range scenarios() {
		x := &subject{T: t, scenario: s, text: s.text(), engine: engine.Auto}
		x.connect()
		run, before, _ := x.play(false)
		saved := wire.Model{Text: x.text, Run: run, Seed: seed}

		data, linkErr := wire.EncodeLink(saved)
		link, linkBackErr := wire.DecodeLink(data)
		record, recordErr := wire.EncodeRecord(saved)
		records, _, libraryErr := wire.DecodeLibrary(wire.EncodeLibrary([][]byte{record}))
		if err := errors.Join(linkErr, linkBackErr, recordErr, libraryErr); err != nil {
			t.Fatalf("%v: %v", s, err)
		}
		stored, err := wire.DecodeRecord(records[0])
		if err != nil {
			t.Fatalf("%v: %v", s, err)
		}
		for _, opened := range []wire.Model{link.Model, stored} {
			x.text = opened.Text
			x.connect()
			after, _ := x.request(service.OpPosition, service.PositionArgs{Events: opened.Run, Cursor: len(run), Seed: opened.Seed})
			if opened.Text != saved.Text || x.withoutHandles(after) != before {
				t.Errorf("%v: opens %s", s, difference(x.withoutHandles(after), before))
			}
		}
	}
}
