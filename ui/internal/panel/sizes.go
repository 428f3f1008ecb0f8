package panel

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/ui/internal/session"
)

// longSentence is the most letters that fit on a line beside the tabs, unless they are set smaller.
const longSentence = 75

// longestCount is the most digits that are read at a glance.
const longestCount = 9

var superscripts = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹")

// magnitude spells a count in full or, if it is long, as 3.2 × 10³².
func magnitude(n *big.Int) string {
	digits := n.String()
	if len(digits) <= longestCount {
		return grouped(digits)
	}
	exponent := len(digits) - 1
	// The first three digits always make a number.
	first, _ := strconv.Atoi(digits[:3])
	tenths := (first + 5) / 10
	if tenths == 100 {
		tenths = 10
		exponent++
	}
	return strconv.Itoa(tenths/10) + "." + strconv.Itoa(tenths%10) + "\u00a0×\u00a010" + superscripts.Replace(strconv.Itoa(exponent))
}

// many is counted for a count of any length.
func many(n *big.Int, noun string) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 " + noun
	}
	return magnitude(n) + " " + noun + "s"
}

func sizeText(size engine.ExactSize) string {
	return many(size.States, "state") + ", " + many(size.Transitions, "transition")
}

// Sizes is the line of counts under the verdict. It ends with the engine, behind which are the exact digits.
type Sizes struct{ Session *session.Session }

func (c *Sizes) brief() []string {
	s := c.Session
	if s.LacksGoal() {
		return []string{"Classical supervisor: " + sizeText(s.Verdict.Classical.Size)}
	}
	report := s.Verdict.Report
	ranked := "Product: " + sizeText(report.Product)
	if s.HasEstimates() {
		ranked = "Observer: " + counted(report.Estimates.States, "estimate")
	}
	if len(report.Product.Transitions.String()) > longestCount {
		// All the counts would take a second line.
		return []string{"Plant: " + many(report.Plant.States, "state"), "Goal: " + many(report.DFA.States, "state"), ranked}
	}
	return []string{"Plant: " + sizeText(report.Plant), "Goal: " + many(report.DFA.States, "state"), ranked, "α = " + magnitude(report.Alpha)}
}

// exact lists every count, in plain digits that can be copied.
func (c *Sizes) exact() (facts []fact) {
	add := func(name string, size engine.ExactSize) {
		facts = append(facts, fact{name + " states", size.States.String()}, fact{name + " transitions", size.Transitions.String()})
	}
	if classical := c.Session.Verdict.Classical; classical != nil {
		add("Supervisor", classical.Size)
		if classical.Estimates.States > 0 {
			facts = append(facts, fact{"Estimates", strconv.Itoa(classical.Estimates.States)})
		}
		if classical.Setup.States != nil {
			add("Set-up", classical.Setup)
		}
		return facts
	}
	report := c.Session.Verdict.Report
	add("Plant", report.Plant)
	facts = append(facts, fact{"Goal states", report.DFA.States.String()})
	add("Product", report.Product)
	winning := "Winning states"
	if c.Session.HasEstimates() {
		facts = append(facts, fact{"Estimates", strconv.Itoa(report.Estimates.States)})
		winning = "Winning estimates"
	}
	return append(facts, fact{winning, report.Winning.String()}, fact{"Losing rank α", report.Alpha.String()})
}

func isSymbolic(s *session.Session) bool {
	if s.LacksGoal() {
		return s.Verdict.Classical.Engine == engine.Symbolic
	}
	return s.Verdict.Report.Engine == engine.Symbolic
}

func (c *Sizes) engineName() string {
	if isSymbolic(c.Session) {
		return "Symbolic engine"
	}
	return "Explicit engine"
}

func (c *Sizes) engineNote() string {
	if isSymbolic(c.Session) {
		return "The page chose the symbolic engine, which works on decision diagrams and never lists the states. " + c.Session.Verdict.Report.Note
	}
	return "The page chose the explicit engine, which builds every state."
}

// total counts the states of a graph. Its own count stops where an int does.
func total(s *session.Session, kind string, graph engine.Graph) *big.Int {
	switch {
	case s.LacksGoal() && kind == service.KindSupervisor:
		return s.Verdict.Classical.Size.States
	case !s.HasGoal() || !isSymbolic(s):
	case kind == service.KindPlant:
		return s.Verdict.Report.Plant.States
	case kind == service.KindGoal:
		return s.Verdict.Report.DFA.States
	case kind == service.KindProduct:
		return s.Verdict.Report.Product.States
	}
	return big.NewInt(int64(graph.Total))
}
