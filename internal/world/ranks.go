package world

import (
	"encoding/json"
	"errors"
	"strconv"
)

// Unreached is the rank of a wall, and of floor that cannot be reached through winning states.
const Unreached = -1

// Ranks holds a rank for each cell, row after row.
type Ranks []int

// MarshalJSON writes runs of [first, step, count], end to end. Along a row the rank
// mostly changes by the same step, so a large map takes a fraction of the room.
func (r Ranks) MarshalJSON() ([]byte, error) {
	text := []byte{'['}
	for len(r) > 0 {
		step := r[min(1, len(r)-1)] - r[0]
		count := 1
		for count < len(r) && r[count]-r[count-1] == step {
			count++
		}
		for _, n := range [...]int{r[0], step, count} {
			if len(text) > 1 {
				text = append(text, ',')
			}
			text = strconv.AppendInt(text, int64(n), 10)
		}
		r = r[count:]
	}
	return append(text, ']'), nil
}

// UnmarshalJSON is the reverse of MarshalJSON.
func (r *Ranks) UnmarshalJSON(text []byte) error {
	var runs []int
	if err := json.Unmarshal(text, &runs); err != nil {
		return err
	}
	if len(runs)%3 != 0 {
		return errors.New("expected ranks as runs of three numbers")
	}
	*r = nil
	for ; len(runs) > 0; runs = runs[3:] {
		for i := range runs[2] {
			*r = append(*r, runs[0]+i*runs[1])
		}
	}
	return nil
}
