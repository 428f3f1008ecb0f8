package panel

import (
	"strconv"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/sorting"
)

// An option is a possible event as its button shows it.
type option struct {
	engine.Choice
	Class, Key, Leads, Why string
}

// options splits the events into those that the plant can take and those it cannot.
func options(at *service.Position, supervised bool) (possible []option, blocked []engine.Choice) {
	if at.Done {
		return nil, nil
	}
	playsPlant := at.Unsure != nil && supervised
	if playsPlant && !at.Unsure.HasTruth {
		return startOptions(at), nil
	}
	for _, choice := range at.Choices {
		if !choice.Enabled && (choice.Target < 0 || choice.Reason == engine.ReasonBlocked) {
			blocked = append(blocked, choice)
			continue
		}
		o := option{Choice: choice, Class: "event"}
		if supervised {
			o.Leads, o.Why = explainChoice(at, choice)
		} else {
			o.Why = explainMove(at, choice)
		}
		if !o.Enabled {
			o.Class += " off"
		} else if supervised && choice.Reason != engine.ReasonHidden {
			o.Class += " " + choice.Reason
		}
		if !choice.Controllable {
			o.Class += " uncontrollable"
		}
		switch {
		case choice.Reason == engine.ReasonHidden:
			o.Class += " unseen"
		case choice.Reason == engine.ReasonLosing && playsPlant:
			o.Class += " blamed"
		}
		if playsPlant && o.Enabled {
			possible = append(possible, moveOptions(at, o)...)
		} else {
			possible = append(possible, o)
		}
	}
	if playsPlant || len(possible) > manyEvents {
		// The list is long, so what can be taken comes first.
		sorting.Stable(possible, func(a, b option) int { return a.order() - b.order() })
	}
	return possible, blocked
}

func (o option) order() int {
	if o.Enabled {
		return 0
	}
	return 1
}

// withKeys gives the first nine options a digit each.
func withKeys(options []option) []option {
	for i := range min(len(options), 9) {
		options[i].Key = strconv.Itoa(i + 1)
	}
	return options
}

func explainChoice(at *service.Position, choice engine.Choice) (leads, why string) {
	leads = "rank " + strconv.Itoa(at.State.Rank) + " → " + strconv.Itoa(choice.Rank)
	if at.Round > 0 && choice.Rank == 0 {
		leads = "ends the round"
	}
	switch {
	case choice.Reason == engine.ReasonHidden:
		return "", "Unseen by the supervisor"
	case choice.Reason == engine.ReasonSafe && !choice.Controllable:
		return "", "On: uncontrollable"
	case choice.Reason == engine.ReasonSafe && at.State.Rank < 0:
		return "", "On: safe, and nonblocking"
	case choice.Reason == engine.ReasonSafe:
		return "", "On: keeps the rules"
	case at.State.Rank < 0 && at.Unsure != nil:
		return "", memberAtFault(choice)
	case at.State.Rank < 0:
		return "", "Off: unsafe, or may block"
	case at.State.Rank == 0 && at.Unsure == nil:
		return "", "Off: may break a rule"
	case choice.Reason == engine.ReasonLosing && at.Unsure != nil:
		return "rank " + strconv.Itoa(at.State.Rank) + " → α", memberAtFault(choice)
	case choice.Reason == engine.ReasonLosing:
		return "rank " + strconv.Itoa(at.State.Rank) + " → α", "Off: may lose the goal"
	case !choice.Enabled:
		return leads, "Off: detour, level too low"
	case !choice.Controllable:
		return leads, "On: uncontrollable"
	case choice.Reason == engine.ReasonFalls:
		return leads, "On: lowers the rank"
	}
	return leads, "On: detour, up to step " + strconv.Itoa(choice.Until)
}

func explainMove(at *service.Position, choice engine.Choice) string {
	switch {
	case at.Pick == choice.Event:
		return "The plant's move"
	case at.Pick != "":
		return "The plant moves first"
	case !choice.Enabled:
		return "Not enough: the plant may be elsewhere"
	}
	return "Your move"
}
