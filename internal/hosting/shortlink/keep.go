package shortlink

import (
	"errors"
	"log"
	"net/http"
	"net/netip"
)

// Why a Store may refuse a write.
var (
	ErrQuota       = errors.New("the store's daily quota is spent")
	ErrJustWritten = errors.New("this id was written less than a second ago")
)

// A Store keeps links by id, as Workers KV does. It caches every answer for a
// minute, "not found" too, so an id must not be read before it is written.
type Store interface {
	// Get gives "" for an id that it does not hold.
	Get(id string) (string, error)
	Put(id, link string) error
}

// A Ledger holds what a Store cannot, since its answers are never stale.
type Ledger interface {
	// Knows reports whether id has been recorded.
	Knows(id string) (bool, error)
	// Record notes that id was written.
	Record(id string) error
	// Charge counts a write from a network, and says whether its allowance for the day covers it.
	Charge(network string) (bool, error)
}

// A Limiter counts a write from a network, and says whether its allowance for the minute covers it.
type Limiter func(network string) (bool, error)

// The IPv6 prefixes that count as one sender. A single machine has a whole /64,
// and one who has time to go through them may have up to a /48.
const (
	minutePrefix = 64
	dayPrefix    = 48
)

// keep sees to it that the store holds a link, and reports whether it had to write it.
func (s server) keep(r *http.Request, id, link string) (written bool, refused *refusal) {
	held, err := s.holds(id)
	if err != nil {
		return false, storeFailure(err)
	}
	if held {
		return false, nil
	}
	if refused := s.charge(r); refused != nil {
		return false, refused
	}
	err = s.store.Put(id, link)
	if errors.Is(err, ErrJustWritten) {
		// An id is a hash of the content, so the other writer stored this very link.
		return false, nil
	}
	if err != nil {
		return false, storeFailure(err)
	}
	if err := s.ledger.Record(id); err != nil {
		log.Print(err) // the link works, and at worst is written once more
	}
	return true, nil
}

// holds reads the store only for an id that was once written. The site's owner may have removed it since.
func (s server) holds(id string) (bool, error) {
	known, err := s.ledger.Knows(id)
	if err != nil || !known {
		return false, err
	}
	link, err := s.store.Get(id)
	return link != "", err
}

func (s server) charge(r *http.Request) *refusal {
	allowed, err := s.allow(network(r, minutePrefix))
	if err != nil {
		return storeFailure(err)
	}
	if !allowed {
		return tooMany
	}
	allowed, err = s.ledger.Charge(network(r, dayPrefix))
	if err != nil {
		return storeFailure(err)
	}
	if !allowed {
		return tooManyToday
	}
	return nil
}

// network names the sender: its IPv4 address, or the first bits of its IPv6 address.
func network(r *http.Request, bits int) string {
	sender := r.Header.Get("Cf-Connecting-Ip")
	if address, err := netip.ParseAddr(sender); err == nil && address.Unmap().Is6() {
		return netip.PrefixFrom(address, bits).Masked().String()
	}
	return sender
}

func storeFailure(err error) *refusal {
	log.Print(err)
	if errors.Is(err, ErrQuota) {
		return quotaSpent
	}
	return unavailable
}
