package session

import (
	"slices"
	"time"
)

const (
	noticeTime = 6 * time.Second
	actionTime = 15 * time.Second
	maxNotices = 4
)

// A Notice is a short message over the page.
type Notice struct {
	Text string
	// Problem makes the notice stay until it is dismissed.
	Problem bool
	// Action labels a button that calls Do.
	Action string
	Do     func()
}

// Notify shows a notice, in place of any with the same text.
func (s *Session) Notify(notice Notice) {
	s.Notices = slices.DeleteFunc(s.Notices, func(n *Notice) bool { return n.Text == notice.Text })
	s.Notices = append(s.Notices[max(0, len(s.Notices)-maxNotices+1):], &notice)
	if !notice.Problem {
		delay := noticeTime
		if notice.Action != "" {
			delay = actionTime
		}
		s.after(delay, func() { s.Dismiss(&notice) })
	}
	s.Refresh()
}

// Dismiss takes a notice away.
func (s *Session) Dismiss(notice *Notice) {
	s.Notices = slices.DeleteFunc(s.Notices, func(n *Notice) bool { return n == notice })
	s.Refresh()
}
