// Package thread is the page's side of the solver thread: it numbers requests,
// drops the answers to cancelled ones, and replaces a thread that dies or hangs.
package thread

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/leash-des/leash/internal/service"
)

// patience is how long a cancelled request may go on before its thread is ended.
const patience = time.Second

// A Port is a running solver thread.
type Port interface {
	Post(request string)
	Stop()
}

// A Host supplies what only the browser has. It calls back on the one UI
// thread, and never before it has returned.
type Host interface {
	Start(onMessage func(reply string), onDeath func(reason string)) Port
	After(delay time.Duration, do func())
}

// A Death is the error of every request that a thread took down with it.
type Death struct{ Reason string }

func (d *Death) Error() string {
	return "The solver stopped: " + strings.TrimSuffix(d.Reason, ".") + ". Your text is safe, and a new solver takes over."
}

// A Job is one request.
type Job struct {
	Op, Text string
	Settings service.Settings
	Args     any
	// Progress is how far the job has come, and Reports how often it has said so.
	// Moved, if set, is called each time.
	Progress service.Progress
	Reports  int
	Moved    func()
	// Numbering is that of the last reply.
	Numbering uint32
	// Done is called once, unless the job is cancelled.
	Done func(result json.RawMessage, err error)

	id        int
	cancelled bool
}

// A Client sends jobs to a thread that it starts when needed.
type Client struct {
	// DiedIdle, if set, hears of a death that no job was there to report.
	DiedIdle func(*Death)

	host    Host
	port    Port
	sent    *string // the text that the thread has now
	lastID  int
	pending map[int]*Job
}

// NewClient starts a thread at once, so that it is warm for the first job.
func NewClient(host Host) *Client {
	c := &Client{host: host, pending: map[int]*Job{}}
	c.start()
	return c
}

// Send starts a job.
func (c *Client) Send(job *Job) {
	c.lastID++
	job.id = c.lastID
	c.pending[job.id] = job
	c.post(job)
}

// Cancel stops a job, which may be nil or over. Its callbacks are not called again.
func (c *Client) Cancel(job *Job) {
	if job == nil || job.cancelled {
		return
	}
	job.cancelled = true
	if c.pending[job.id] != job {
		return
	}
	c.port.Post(encode(service.Request{ID: job.id, Op: service.OpCancel}))
	c.host.After(patience, func() {
		if c.pending[job.id] == job {
			c.restart()
		}
	})
}

func (c *Client) start() {
	c.port = c.host.Start(c.receive, c.died)
	c.sent = nil
}

func (c *Client) post(job *Job) {
	if c.port == nil {
		c.start()
	}
	request := service.Request{ID: job.id, Op: job.Op, Settings: job.Settings}
	if job.Args != nil {
		request.Args = json.RawMessage(encode(job.Args))
	}
	if c.sent == nil || *c.sent != job.Text {
		request.Text = &job.Text
		c.sent = request.Text
	}
	c.port.Post(encode(request))
}

// takePending forgets every job, and returns those still wanted, oldest first.
func (c *Client) takePending() []*Job {
	var wanted []*Job
	for _, id := range slices.Sorted(maps.Keys(c.pending)) {
		if job := c.pending[id]; !job.cancelled {
			wanted = append(wanted, job)
		}
	}
	clear(c.pending)
	return wanted
}

func (c *Client) restart() {
	c.port.Stop()
	c.start()
	for _, job := range c.takePending() {
		c.Send(job)
	}
}

// died leaves the restart to the next job, so that a thread which cannot start
// is not started over and over.
func (c *Client) died(reason string) {
	c.port = nil
	jobs := c.takePending()
	for _, job := range jobs {
		// One job's Done may cancel a later job.
		if !job.cancelled {
			job.Done(nil, &Death{reason})
		}
	}
	if len(jobs) == 0 && c.DiedIdle != nil {
		c.DiedIdle(&Death{reason})
	}
}

func (c *Client) receive(message string) {
	var reply service.Reply
	if err := json.Unmarshal([]byte(message), &reply); err != nil {
		c.port.Stop()
		c.died("its answer could not be read")
		return
	}
	job := c.pending[reply.ID]
	if reply.Progress == nil {
		delete(c.pending, reply.ID)
	}
	if job == nil || job.cancelled {
		return
	}
	job.Numbering = reply.Numbering
	switch {
	case reply.Progress != nil:
		job.Progress = *reply.Progress
		job.Reports++
		if job.Moved != nil {
			job.Moved()
		}
	case reply.Error != nil:
		job.Done(nil, reply.Error)
	default:
		job.Done(reply.Result, nil)
	}
}

func encode(value any) string {
	data, err := json.Marshal(value)
	if err != nil {
		panic(fmt.Errorf("a request must be plain data: %w", err))
	}
	return string(data)
}
