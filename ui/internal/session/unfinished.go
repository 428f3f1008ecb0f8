package session

// Long work can take more memory than a phone has. The browser then ends the
// page and opens it again, on the same text. To break that loop, long work is
// noted outside the page until it ends, and a text that is still noted when it
// is opened waits for the user.

// Work is long once it has this many states, or has reported progress this often, which takes about a second.
const (
	manyStates  = 50_000
	manyReports = 12
)

// Unfinished is the set of texts on which long work began, and did not end.
type Unfinished interface {
	Has(text string) bool
	Set(text string, begun bool)
}

// noteWork keeps Unfinished in step with the solver.
func (s *Session) noteWork() {
	if s.Unfinished == nil {
		return
	}
	job := s.Work()
	if job == nil && s.interrupted() {
		return
	}
	if s.noted != "" && (job == nil || job.Text != s.noted) {
		s.Unfinished.Set(s.noted, false)
		s.noted = ""
	}
	if job != nil && s.noted == "" && (job.Progress.States >= manyStates || job.Reports >= manyReports) {
		s.noted = job.Text
		s.Unfinished.Set(s.noted, true)
	}
}

func (s *Session) interrupted() bool {
	return s.Trouble != nil && (s.Trouble.Cause == Died || s.Trouble.Cause == Interrupted)
}

// solveOpened solves a text that has just been opened, unless the last try never finished.
func (s *Session) solveOpened() {
	if s.interrupted() {
		s.noted = "" // so that the text before stays in the set
	}
	if s.Unfinished == nil || !s.Unfinished.Has(s.Text) {
		s.Solve()
		return
	}
	s.stopSolving()
	s.noteWork()
	s.noted = s.Text
	s.Trouble = &Trouble{Cause: Interrupted}
	s.read()
}
