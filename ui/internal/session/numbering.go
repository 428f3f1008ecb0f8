package session

import (
	"slices"

	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/thread"
)

// The symbolic engine numbers states as they are looked at, so a number is a handle into one
// solution. The same text gets other numbers when it is solved again, as it is after the thread
// is replaced, and when a long run sheds the states behind it. What is on show must then follow.

// numberedOps holds the operations whose answers go with one numbering.
var numberedOps = []string{
	service.OpSolve, service.OpPosition, service.OpGraph, service.OpState,
	service.OpStates, service.OpExplain, service.OpCompare,
}

// checkNumbering asks again for all that has state numbers, if a job's answer had other ones.
func (s *Session) checkNumbering(job *thread.Job) {
	if job.Numbering == 0 || job.Numbering == s.numbering || job.Text != s.shownText || !slices.Contains(numberedOps, job.Op) {
		return
	}
	s.numbering = job.Numbering
	s.Revision++
	s.dropQueries(func(q *query) bool { return slices.Contains(numberedOps, q.asked.op) })
	if job.Op != service.OpPosition && s.moving == nil {
		s.replayWanted()
	}
}
