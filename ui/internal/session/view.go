package session

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/internal/service"
)

// The tabs. Their names are stored in links and records, so they never change.
const (
	TabPlay     = "play"
	TabSchedule = "schedule"
	TabCompare  = "compare"
	TabWhy      = "why"
	TabVerify   = "verify"
)

// What the diagram area can show, besides the solver's kinds of diagram.
const (
	Overview  = "overview"
	RankTable = "ranks"
	World     = "world"
	// Drawing takes the place of all views where the text can be changed. Shown never has it.
	Drawing = "draw"
)

const unfolded = "unfolded"

// A View is what the user chose to look at. An empty field leaves the choice to the page.
type View struct {
	Tab     string
	Diagram string
	// Component is the index of the component, when Diagram is service.KindComponent, World or Drawing.
	Component int
	Unfold    bool
}

// String spells a view as in "play/component/2" or "compare/product/unfolded".
func (v View) String() string {
	text := v.Tab + "/" + v.Diagram
	if v.Diagram == service.KindComponent || (v.Diagram == World || v.Diagram == Drawing) && v.Component > 0 {
		text += "/" + strconv.Itoa(v.Component)
	}
	if v.Unfold {
		text += "/" + unfolded
	}
	return strings.TrimRight(text, "/")
}

func parseView(text string) View {
	var v View
	for word := range strings.SplitSeq(text, "/") {
		switch word {
		case TabPlay, TabSchedule, TabCompare, TabWhy, TabVerify:
			v.Tab = word
		case Overview, RankTable, World, Drawing, service.KindComponent, service.KindPlant, service.KindGoal, service.KindProduct, service.KindObserver, service.KindSupervisor:
			v.Diagram = word
		case unfolded:
			v.Unfold = true
		default:
			if index, err := strconv.Atoi(word); err == nil && index >= 0 {
				v.Component = index
			}
		}
	}
	return v
}

// SetView changes the view, and stops the work that only the old one needed.
func (s *Session) SetView(v View) {
	if v != s.View {
		s.View = v
		s.dropQueries(func(q *query) bool { return q.job != nil })
		s.emit(Viewed)
	}
}

// HasEstimates reports whether the verdict, stale or not, is of a scenario with hidden events or choices.
func (s *Session) HasEstimates() bool {
	if s.LacksGoal() {
		return s.Verdict.Classical.Estimates.States > 0
	}
	return s.Verdict != nil && s.Verdict.Report.Estimates.States > 0
}

// Tabs lists the tabs that the verdict allows. The first is the default, unless it is Verify.
func (s *Session) Tabs() []string {
	var tabs []string
	switch {
	case s.HasRanks():
		tabs = []string{TabPlay, TabSchedule}
	case s.Supervised():
		tabs = []string{TabPlay}
	case s.Unsolvable():
		tabs = []string{TabWhy, TabPlay}
	}
	// The classical supervisor by goal needs to know the state, and a goal that ends.
	if s.HasGoal() && !s.HasEstimates() && !s.IsOngoing() {
		tabs = append(tabs, TabCompare)
	}
	if s.CanVerify() {
		tabs = append(tabs, TabVerify)
	}
	return tabs
}

// Shown is the view with its blanks filled, and anything impossible replaced.
func (s *Session) Shown() View {
	v := s.View
	if tabs := s.Tabs(); !slices.Contains(tabs, v.Tab) {
		v.Tab = ""
		// Verifying is work that has to be asked for.
		if len(tabs) > 0 && tabs[0] != TabVerify {
			v.Tab = tabs[0]
		}
	}
	drawable := s.HasGoal()
	if v.Diagram == service.KindComponent {
		drawable = v.Component < len(s.Components)
	}
	if v.Diagram == service.KindObserver {
		drawable = s.HasGoal() && s.HasEstimates()
	}
	if v.Diagram == service.KindSupervisor {
		drawable = s.LacksGoal() && s.Supervised()
	}
	// A counterexample is a run of the components, and has no place in what was solved.
	if v.Tab == TabVerify && v.Diagram != service.KindComponent {
		drawable = v.Diagram == Overview
	}
	if v.Diagram == World {
		drawable = s.HasMap()
	}
	if v.Diagram == "" || v.Diagram == Drawing || !drawable {
		v.Diagram = Overview
		if s.HasMap() {
			v.Diagram = World
		}
	}
	return v
}
