package panel

import (
	"slices"
	"strconv"
	"strings"

	"github.com/leash-des/leash/engine"
	"github.com/leash-des/leash/internal/service"
	"github.com/leash-des/leash/internal/world"
	"github.com/leash-des/leash/ui/internal/session"
)

// A scene is the moving part of the picture, as <leash-world> takes it.
type scene struct {
	Component int           `json:"component"`
	Tokens    []world.Token `json:"tokens"`
	// Arrows is nil where nobody is playing.
	Arrows []arrow `json:"arrows"`
	// Play names a play that is shown in place of the run.
	Play    string `json:"play"`
	Lost    bool   `json:"lost"`
	AtStart bool   `json:"atStart"`
}

// An arrow is a move with what the supervisor says of it.
type arrow struct {
	Component int         `json:"component"`
	Name      string      `json:"name"`
	Offset    world.Point `json:"offset"`
	Class     string      `json:"class"`
	Text      string      `json:"text"`
}

func walkScene(component int, walk *service.Walk, tab string) scene {
	if tab == session.TabCompare {
		return scene{Component: component, Play: "the endless run"}
	}
	return scene{Component: component, Play: "the losing play", Lost: walk.LoopFrom < 0}
}

// setOut returns the tokens at their starts, each with the trail that lies ahead of it in a play.
func setOut(start, end *world.Picture) *world.Picture {
	tokens := slices.Clone(start.Tokens)
	for i := range min(len(tokens), len(end.Tokens)) {
		tokens[i].Trail = end.Tokens[i].Trail
	}
	return &world.Picture{Tokens: tokens}
}

// arrows returns the moves that the plant can make.
func arrows(at *service.Position, supervised bool) []arrow {
	list := []arrow{}
	for _, token := range at.World.Tokens {
		for _, move := range token.Moves {
			choice := session.MoveChoice(at, move)
			if at.Done || choice.Reason == engine.ReasonBlocked {
				continue
			}
			var classes []string
			if !choice.Enabled {
				classes = append(classes, "off")
			} else if supervised {
				classes = append(classes, choice.Reason)
			}
			if !choice.Controllable {
				classes = append(classes, "uncontrollable")
			}
			list = append(list, arrow{token.Component, move.Name, move.Offset, strings.Join(classes, " "), short(choice.Text)})
		}
	}
	return list
}

// walkedWorld returns a map's tokens after a walk whose states have no numbers.
func walkedWorld(start *world.Picture, components []engine.Component, walk *service.Walk) *world.Picture {
	last := walk.States[len(walk.States)-1]
	picture := &world.Picture{}
	inMap := map[int]bool{}
	for _, token := range start.Tokens {
		// The map may be that of a newer text than the walk.
		if token.Component >= len(last.Local) {
			continue
		}
		inMap[token.Component] = true
		token.Unknown = false
		token.Maybe = nil
		token.Trail = nil
		for _, state := range walk.States {
			token.At = cellOf(state.Local[token.Component])
			token.Trail = append(token.Trail, token.At)
		}
		token.Trail = slices.Compact(token.Trail)
		picture.Tokens = append(picture.Tokens, token)
	}
	for i, c := range components {
		if !inMap[i] && c.States > 1 && i < len(last.Local) {
			picture.Values = append(picture.Values, world.Value{Name: c.Name, Value: last.Local[i]})
		}
	}
	for _, v := range last.Variables {
		picture.Values = append(picture.Values, world.Value(v))
	}
	return picture
}

// cellOf reads the name of a state in a map, such as 3_1.
func cellOf(name string) (cell world.Point) {
	x, y, _ := strings.Cut(name, "_")
	cell.X, _ = strconv.Atoi(x)
	cell.Y, _ = strconv.Atoi(y)
	return cell
}
