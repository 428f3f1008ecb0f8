package reference

import (
	"bytes"
	"encoding/json"
	"math/big"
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
	decoder := json.NewDecoder(bytes.NewReader(data))
	// Counts can pass what a float holds.
	decoder.UseNumber()
	ok = err == nil && decoder.Decode(&out) == nil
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
	case json.Number:
		number, _ := got.(json.Number)
		a, okA := new(big.Rat).SetString(number.String())
		b, okB := new(big.Rat).SetString(want.String())
		return okA && okB && a.Abs(a.Sub(a, b)).Cmp(big.NewRat(1, 1e9)) < 0
	}
	return got == want
}
