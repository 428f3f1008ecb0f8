package shortlink

import (
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"
)

// A world is the three bindings, with no time passing: KV's cached misses never
// expire, and it takes one write to a key.
type world struct {
	links                               map[string]string
	missed, recorded                    map[string]bool
	writes                              int
	limitedAs, chargedAs                []string
	getErr, putErr, limitErr, ledgerErr error
	limited, spent, throws              bool
}

func newWorld() *world { return world{}.filled() }

func (w world) filled() *world {
	log.SetOutput(io.Discard)
	if w.links == nil {
		w.links = map[string]string{}
	}
	w.missed = map[string]bool{}
	w.recorded = map[string]bool{}
	return &w
}

func (w *world) Get(id string) (string, error) {
	if w.throws {
		panic("secret detail")
	}
	if w.links[id] == "" || w.missed[id] {
		w.missed[id] = true
		return "", w.getErr
	}
	return w.links[id], w.getErr
}

func (w *world) Put(id, link string) error {
	if w.links[id] != "" {
		return ErrJustWritten
	}
	if w.putErr == nil {
		w.links[id] = link
		w.writes++
	}
	return w.putErr
}

func (w *world) Knows(id string) (bool, error) { return w.recorded[id], w.ledgerErr }

func (w *world) Record(id string) error {
	w.recorded[id] = true
	return w.ledgerErr
}

func (w *world) Charge(network string) (bool, error) {
	w.chargedAs = append(w.chargedAs, network)
	return !w.spent, w.ledgerErr
}

func (w *world) allow(network string) (bool, error) {
	w.limitedAs = append(w.limitedAs, network)
	return !w.limited, w.limitErr
}

func (w *world) serve(r *http.Request) *httptest.ResponseRecorder {
	reply := httptest.NewRecorder()
	Handler(w, w, w.allow).ServeHTTP(reply, r)
	return reply
}

func TestANewLinkOpensAtOnceEvenAfterRefusals(t *testing.T) {
	w := newWorld()
	data := link(t, "", "goal F a")
	w.limited = true
	w.serve(post(data))
	w.limited = false
	w.putErr = ErrQuota
	w.serve(post(data))
	w.putErr = nil
	made := fields(t, w.serve(post(data)))
	if page := w.serve(get("/s/" + made.ID)); page.Code != 200 || len(w.missed) > 0 {
		t.Errorf("got %d, and KV has cached the misses %v", page.Code, w.missed)
	}
}

func TestLosingARaceForTheSameLinkSucceeds(t *testing.T) {
	w := newWorld()
	data := link(t, "", "goal F a")
	first := fields(t, w.serve(post(data)))
	clear(w.recorded) // the winner has written, but not yet recorded
	if reply := w.serve(post(data)); reply.Code != 200 || fields(t, reply) != first {
		t.Error(reply.Code, reply.Body)
	}
}

func TestARemovedLinkCanBeStoredAgain(t *testing.T) {
	w := newWorld()
	data := link(t, "", "goal F a")
	w.serve(post(data))
	clear(w.links)
	if reply := w.serve(post(data)); reply.Code != 201 || len(w.links) != 1 {
		t.Error(reply.Code, reply.Body)
	}
}

func TestAnIPv6NetworkIsOneSender(t *testing.T) {
	w := newWorld()
	for _, sender := range []string{"2001:db8::1", "2001:db8::2:7", "2001:db8:0:5::1", "192.0.2.9"} {
		w.serve(post(link(t, "", sender), "Cf-Connecting-Ip", sender))
	}
	if got := strings.Join(w.limitedAs, " "); got != "2001:db8::/64 2001:db8::/64 2001:db8:0:5::/64 192.0.2.9" {
		t.Error("in a minute:", got)
	}
	if got := strings.Join(w.chargedAs, " "); got != "2001:db8::/48 2001:db8::/48 2001:db8::/48 192.0.2.9" {
		t.Error("in a day:", got)
	}
}

func TestTheDailyLimitWritesNothingAndSaysWhenItEnds(t *testing.T) {
	w := world{spent: true}.filled()
	reply := w.serve(post(link(t, "", "goal F a")))
	wait, err := strconv.Atoi(reply.Header().Get("Retry-After"))
	if err != nil || wait < 1 || wait > 24*60*60 || w.writes > 0 {
		t.Error(reply.Header(), w.writes)
	}
}

// The Worker never reads the text, so it needs no release when the language grows.
func TestAnyTextIsStoredAndPreviewed(t *testing.T) {
	var text strings.Builder
	text.WriteString("const N = 4\nvar level : 0..N = 0\nfor i in 1..N {\n  unobservable leak{i}\n}\nkeyword_of_the_future ✓\n")
	for i := range 10_000 {
		fmt.Fprintf(&text, "s%d -> s%d : e%d\n", i, i*7919%10_000, i%13)
	}
	w := newWorld()
	data := link(t, "Tanks", text.String())
	page := w.serve(get("/s/" + fields(t, w.serve(post(data))).ID)).Body.String()
	if !strings.Contains(page, `og:title" content="Tanks"`) || !strings.Contains(page, "#s="+data+`"`) {
		t.Errorf("%.500s", page)
	}
}

func TestTheRehearsalGetsToItsEnd(t *testing.T) {
	if err := Rehearse(); err != nil {
		t.Error(err)
	}
}
