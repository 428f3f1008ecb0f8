package service

import "strings"

// Events is a run. It travels as one string, a name to a line, since a list of
// thousands would take longer to encode than a frame lasts.
type Events []string

// MarshalText ends each name with a line break. No real name holds one.
func (e Events) MarshalText() ([]byte, error) {
	var text []byte
	for _, name := range e {
		text = append(append(text, strings.ReplaceAll(name, "\n", " ")...), '\n')
	}
	return text, nil
}

// UnmarshalText is the reverse of MarshalText.
func (e *Events) UnmarshalText(text []byte) error {
	names := strings.Split(string(text), "\n")
	*e = names[:len(names)-1]
	return nil
}
