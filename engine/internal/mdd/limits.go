package mdd

import (
	"errors"
	"runtime"
)

// The errors of a forest that has passed its Limits.
var (
	ErrMemory = errors.New("the decision diagrams need too much memory")
	ErrWork   = errors.New("the decision diagrams need too much work")
)

// Limits bound a forest, and let its work be watched.
type Limits struct {
	// Bytes bounds the arrays and tables together.
	Bytes int
	// Work bounds [Forest.Work].
	Work int64
	// Poll, if set, is called many times a second. Its error stops the work.
	Poll func() error
}

// stop carries an error from the depths of an operation up to Do.
type stop struct{ err error }

// Do runs work on the forest, and returns the error that stopped it, if one
// did. Sets that were finished before then stay good.
func (f *Forest) Do(work func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case stop:
			err = r.err
			f.lent = 0
		default:
			panic(r)
		}
	}()
	work()
	return nil
}

// Try runs work within Do, but gives it up after some steps. It reports whether the work was finished.
func (f *Forest) Try(steps int64, work func()) bool {
	limit := f.Limits.Work
	f.Limits.Work = min(limit, f.work+steps)
	f.nextPoll = 0
	err := f.Do(work)
	f.Limits.Work = limit
	if !errors.Is(err, ErrWork) {
		f.Stop(err)
	}
	return err == nil
}

// Stop ends the work under Do with an error, unless that is nil.
func (f *Forest) Stop(err error) {
	if err != nil {
		panic(stop{err})
	}
}

// Work returns how many steps all operations have taken. A step is one node
// worked out, and the count is the same on every machine.
func (f *Forest) Work() int64 { return f.work }

// enter counts one step of a recursive operation, which must call depth.Leave.
func (f *Forest) enter() {
	f.work++
	if f.work >= f.nextPoll {
		f.poll()
	}
	f.depth.Enter()
}

func (f *Forest) poll() {
	f.nextPoll = min(f.work+pollInterval, f.Limits.Work)
	if f.work >= f.Limits.Work {
		f.Stop(ErrWork)
	}
	if f.Limits.Poll != nil {
		f.Stop(f.Limits.Poll())
	}
}

// Bytes returns the memory that the forest holds.
func (f *Forest) Bytes() int {
	return 4*cap(f.words) + 8*len(f.unique) + resultBytes*len(f.cache) + f.memo.bytes() + f.relationBytes() + f.lent
}

// afford stops the work if a new table would pass the limit, beside the one that it is to replace.
func (f *Forest) afford(more int) {
	if f.Bytes()+more > f.Limits.Bytes {
		f.Stop(ErrMemory)
	}
	// The tables that were outgrown may leave room for this one.
	const large = 64 << 20
	if more >= large {
		runtime.GC()
	}
}
