package shortlink

import (
	"fmt"
	"net/http"
	"strings"

	"github.com/leash-des/leash/internal/store/wire"
)

// Rehearse stores and opens a link in memory. WebAssembly is compiled a function
// at a time as it first runs, which would otherwise be charged to the first visitor.
func Rehearse() error {
	link, err := wire.EncodeLink(wire.Model{Name: "Rehearsal", Text: strings.Repeat("shut -> open : push\n", 9), Run: []string{"push"}})
	if err != nil {
		return err
	}
	stage := &rehearsal{header: http.Header{}}
	handler := Handler(stage, stage, stage.Charge)
	play := func(method, path, body string) error {
		request, err := http.NewRequest(method, "https://rehearsal.invalid"+path, strings.NewReader(body))
		if err != nil {
			return err
		}
		handler.ServeHTTP(stage, request)
		if stage.status >= http.StatusBadRequest {
			return fmt.Errorf("rehearsing %s %s gave %d", method, path, stage.status)
		}
		return nil
	}
	if err := play(http.MethodPost, "/api/links", link); err != nil {
		return err
	}
	return play(http.MethodGet, "/s/"+stage.id, "")
}

// A rehearsal is a Store for one link, a Ledger that allows all, and a ResponseWriter that keeps only the status.
type rehearsal struct {
	id, link string
	header   http.Header
	status   int
}

func (r *rehearsal) Put(id, link string) error {
	r.id = id
	r.link = link
	return nil
}

func (r *rehearsal) Get(string) (string, error)     { return r.link, nil }
func (r *rehearsal) Knows(string) (bool, error)     { return false, nil }
func (r *rehearsal) Record(string) error            { return nil }
func (r *rehearsal) Charge(string) (bool, error)    { return true, nil }
func (r *rehearsal) Header() http.Header            { return r.header }
func (r *rehearsal) Write(data []byte) (int, error) { return len(data), nil }
func (r *rehearsal) WriteHeader(status int)         { r.status = status }
