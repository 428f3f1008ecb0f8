package format

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/leash-des/leash/engine/internal/source"
)

// A library holds the modules that have been read for instances.
type library struct {
	Options
	modules  map[string]*module
	spans    map[placeIn]source.Span
	warnings source.Diagnostics
	bytes    int
}

type placeIn struct {
	module *module
	at     place
}

// moduleOf returns the module that an instance names: the file of that name beside its own.
func (t *translation) moduleOf(s *scope, wanted word) *module {
	path := wanted.text + "." + string(Wmod)
	key := s.module.name + "\n" + path
	m := t.modules[key]
	if m == nil {
		m = t.readModule(s, wanted, path)
		t.modules[key] = m
	}
	chain := []string{show(wanted.text)}
	for around := s; around != nil; around = around.parent {
		chain = append(chain, show(stem(around.module.name)))
		if around.module == m {
			slices.Reverse(chain)
			t.fail(s, wanted.at, "the module %s is an instance within itself: %s", show(wanted.text), strings.Join(chain, ", which has "))
			return nil
		}
	}
	return m
}

func (t *translation) readModule(s *scope, wanted word, path string) *module {
	name, text, err := "", "", fs.ErrNotExist
	if t.Find != nil && !strings.ContainsAny(path, `/\`) {
		name, text, err = t.Find(s.module.name, path)
	}
	if m := t.modules[name]; m != nil && err == nil {
		return m
	}
	r := newReader(name, text)
	if err == nil {
		readXML(r)
		_, err = r.check()
	}
	refusal, refused := errors.AsType[source.Diagnostics](err)
	switch {
	case t.err != nil:
	case refused:
		t.err = refusal
	case errors.Is(err, fs.ErrNotExist):
		t.fail(s, wanted.at, "the module %s is missing: expected the file %s beside this one, or opened together with it", show(wanted.text), path)
	case err != nil:
		t.fail(s, wanted.at, "the module %s cannot be read: %v", show(wanted.text), err)
	case r.module == nil:
		t.fail(s, wanted.at, "%s is not a Supremica module", name)
	default:
		t.modules[name] = r.module
		t.warnings = append(t.warnings, r.file.Warnings...)
		t.bytes += len(text)
		t.steps += len(text)
		return r.module
	}
	return nil
}

// span is the reader's, remembered: a loop comes back to its places many times.
func (l *library) span(s *scope, at place) source.Span {
	span, known := l.spans[placeIn{s.module, at}]
	if !known {
		span = s.module.span(at)
		l.spans[placeIn{s.module, at}] = span
	}
	return span
}
