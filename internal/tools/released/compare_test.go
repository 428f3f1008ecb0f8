package released

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

// wording lists the JSON fields that hold sentences, which a release may reword.
var wording = []string{"text", "error", "message"}

// outputChange describes the first change that could break a program, or is empty.
// JSON may gain fields. Anything else must stay as it was.
func outputChange(before, now string) string {
	if before == now {
		return ""
	}
	if !strings.HasPrefix(before, "{") {
		return fmt.Sprintf("the output was\n%.500s\nand is\n%.500s", before, now)
	}
	return valueChange("", jsonValues(before), jsonValues(now))
}

func jsonValues(text string) (values []any) {
	decoder := json.NewDecoder(strings.NewReader(text))
	for {
		var value any
		if decoder.Decode(&value) != nil {
			return values
		}
		values = append(values, value)
	}
}

func valueChange(path string, before, now any) string {
	changed := func() string {
		return fmt.Sprintf("%s was %.300s and is %.300s", path, fmt.Sprint(before), fmt.Sprint(now))
	}
	switch before := before.(type) {
	case map[string]any:
		fields, _ := now.(map[string]any)
		for name, value := range before {
			field, present := fields[name]
			if !present {
				return path + "." + name + " is gone"
			}
			if _, isText := field.(string); isText && slices.Contains(wording, name) {
				continue
			}
			if change := valueChange(path+"."+name, value, field); change != "" {
				return change
			}
		}
	case []any:
		items, ok := now.([]any)
		if !ok || len(items) != len(before) {
			return changed()
		}
		for i, item := range items {
			if change := valueChange(fmt.Sprintf("%s[%d]", path, i), before[i], item); change != "" {
				return change
			}
		}
	case float64:
		// A mean may be summed in another order.
		if number, ok := now.(float64); !ok || math.Abs(number-before) > 1e-9 {
			return changed()
		}
	default:
		if before != now {
			return changed()
		}
	}
	return ""
}

func TestWhatCountsAsAChange(t *testing.T) {
	const before = `{"rank":2,"enabled":["a"],"text":"old"}`
	for now, breaks := range map[string]bool{
		`{"rank":2,"enabled":["a"],"text":"new","more":1}`: false,
		`{"rank":3,"enabled":["a"],"text":"old"}`:          true,
		`{"rank":"2","enabled":["a"],"text":"old"}`:        true,
		`{"rank":2,"enabled":["b"],"text":"old"}`:          true,
		`{"rank":2,"enabled":null,"text":"old"}`:           true,
		`{"rank":2,"enabled":["a"]}`:                       true,
		before + before:                                    true,
		"":                                                 true,
	} {
		if change := outputChange(before, now); (change != "") != breaks {
			t.Errorf("%s: got %q", now, change)
		}
	}
}
