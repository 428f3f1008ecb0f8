// Package shortlink is the HTTP side of the Cloudflare Worker: it stores share
// links under a hash of their content, and serves them with a title for link
// previews and as oEmbed.
package shortlink

import (
	"crypto/sha256"
	"encoding/base32"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"strconv"
	"strings"
	"time"

	"github.com/leash-des/leash/internal/store/wire"
)

// maxBody is the longest link that is stored, in bytes.
const maxBody = 128 << 10

// An id is 80 bits of a hash. It has no punctuation for a chat program to drop.
const (
	idAlphabet = "abcdefghijklmnopqrstuvwxyz234567"
	idLength   = 16
)

// refusal is a request's failure as its sender is told of it.
type refusal struct {
	status  int
	message string
}

var (
	tooLarge     = &refusal{http.StatusRequestEntityTooLarge, "This model is too large for a short link."}
	tooMany      = &refusal{http.StatusTooManyRequests, "Too many short links were made from your network. Try again in a minute."}
	tooManyToday = &refusal{http.StatusTooManyRequests, "Too many short links were made from your network today. Try again tomorrow."}
	quotaSpent   = &refusal{http.StatusServiceUnavailable, "This site has used up its short links for today. Try again tomorrow."}
	unavailable  = &refusal{http.StatusServiceUnavailable, "The store of short links is not answering. Try again later."}
	unknown      = &refusal{http.StatusNotFound, "There is no such short link. Check that it was copied whole. A new one can take a minute to work everywhere."}
)

type server struct {
	store  Store
	ledger Ledger
	allow  Limiter
}

// Handler serves every request that is not for a file of the site.
func Handler(store Store, ledger Ledger, allow Limiter) http.Handler {
	s := server{store, ledger, allow}
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-store")
		refused := s.answer(w, r)
		switch refused {
		case nil:
			return
		case tooMany:
			w.Header().Set("Retry-After", "60")
		case tooManyToday:
			w.Header().Set("Retry-After", strconv.FormatInt(secondsToMidnight(), 10))
		}
		if strings.HasPrefix(r.URL.Path, "/api/") {
			writeJSON(w, refused.status, map[string]any{"error": refused.message})
		} else {
			writeRefusal(w, refused)
		}
	})
}

// secondsToMidnight is in UTC, when the daily counts begin again.
func secondsToMidnight() int64 {
	const day = 24 * 60 * 60
	return day - time.Now().Unix()%day
}

// answer keeps a panic to one request, since one program serves many at once.
// A binding that throws is such a panic.
func (s server) answer(w http.ResponseWriter, r *http.Request) (refused *refusal) {
	defer func() {
		if cause := recover(); cause != nil {
			refused = storeFailure(fmt.Errorf("panic: %v", cause))
		}
	}()
	return s.route(w, r)
}

func (s server) route(w http.ResponseWriter, r *http.Request) *refusal {
	path, method := r.URL.Path, http.MethodGet
	var serve func(http.ResponseWriter, *http.Request) *refusal
	switch {
	case path == "/api/links":
		method, serve = http.MethodPost, s.create
	case path == "/api/oembed":
		serve = s.oEmbed
	case strings.HasPrefix(path, "/s/"):
		serve = s.open
	case strings.HasPrefix(path, "/#"): // a mail program escaped the "#" of a long link
		w.Header().Set("Location", "/#"+strings.TrimPrefix(r.URL.EscapedPath(), "/%23"))
		w.WriteHeader(http.StatusFound)
		return nil
	default:
		return &refusal{http.StatusNotFound, "There is nothing at this address."}
	}
	if r.Method != method && (r.Method != http.MethodHead || method != http.MethodGet) {
		w.Header().Set("Allow", method)
		return &refusal{http.StatusMethodNotAllowed, "This address takes only " + method + " requests."}
	}
	return serve(w, r)
}

func (s server) create(w http.ResponseWriter, r *http.Request) *refusal {
	if from := r.Header.Get("Origin"); from != "" && from != origin(r) {
		return &refusal{http.StatusForbidden, "Pages of other sites cannot make short links here."}
	}
	link, refused := readLink(r)
	if refused != nil {
		return refused
	}
	hash := sha256.Sum256(link.Content)
	id := base32.NewEncoding(idAlphabet).EncodeToString(hash[:])[:idLength]
	written, refused := s.keep(r, id, link.Data)
	if refused != nil {
		return refused
	}
	status := http.StatusOK
	if written {
		status = http.StatusCreated
	}
	writeJSON(w, status, map[string]any{"id": id, "url": origin(r) + "/s/" + id})
	return nil
}

func readLink(r *http.Request) (wire.Link, *refusal) {
	if r.ContentLength > maxBody {
		return wire.Link{}, tooLarge
	}
	var body []byte
	if r.Body != nil {
		var err error
		if body, err = io.ReadAll(io.LimitReader(r.Body, maxBody+1)); err != nil {
			return wire.Link{}, &refusal{http.StatusBadRequest, "The upload broke off."}
		}
	}
	if len(body) > maxBody {
		return wire.Link{}, tooLarge
	}
	link, err := wire.DecodeLink(string(body))
	switch {
	case errors.Is(err, wire.ErrTooLarge):
		return link, tooLarge
	case err != nil:
		return link, &refusal{http.StatusBadRequest, fmt.Sprintf("The link that was sent %v.", err)}
	case strings.TrimSpace(link.Model.Text) == "":
		return link, &refusal{http.StatusBadRequest, "There is no model to share: its text is empty."}
	}
	return link, nil
}

// find reads the link at path, "/s/ID" with any punctuation after it.
func (s server) find(path string) (id string, link wire.Link, refused *refusal) {
	id, ok := strings.CutPrefix(strings.ToLower(path), "/s/")
	id = id[:len(id)-len(strings.TrimLeft(id, idAlphabet))]
	if !ok || len(id) != idLength {
		return id, link, unknown
	}
	data, err := s.store.Get(id)
	if err != nil {
		return id, link, storeFailure(err)
	}
	if data == "" {
		return id, link, unknown
	}
	if link, err = wire.DecodeLink(data); err != nil {
		return id, link, &refusal{http.StatusInternalServerError, fmt.Sprintf("The stored link %v.", err)}
	}
	return id, link, nil
}

// origin relies on a Worker's requests having absolute addresses.
func origin(r *http.Request) string { return r.URL.Scheme + "://" + r.URL.Host }

func writeJSON(w http.ResponseWriter, status int, fields map[string]any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	if err := json.NewEncoder(w).Encode(fields); err != nil {
		log.Print(err)
	}
}
