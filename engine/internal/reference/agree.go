package reference

import (
	"encoding/json"
	"math"
)

// Agrees reports whether got, as JSON, has every field of a known answer. Known
// means are rounded to 9 places.
func Agrees(got, known any) bool {
	a, okA := plain(got)
	b, okB := plain(known)
	return okA && okB && b != nil && contains(a, b)
}

func plain(value any) (out any, ok bool) {
	data, err := json.Marshal(value)
	ok = err == nil && json.Unmarshal(data, &out) == nil
	return out, ok
}

func contains(got, want any) bool {
	switch want := want.(type) {
	case map[string]any:
		fields, _ := got.(map[string]any)
		for name, value := range want {
			if !contains(fields[name], value) {
				return false
			}
		}
		return true
	case float64:
		number, ok := got.(float64)
		return ok && math.Abs(number-want) < 1e-9
	}
	return got == want
}
