package panel

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/vugu/vugu"

	"github.com/leash-des/leash/internal/world"
)

// A brush is what a stroke paints with.
type brush struct {
	Brush string `json:"brush"`
	Name  string `json:"name"`
}

func (b brush) label() string {
	return map[string]string{world.WallBrush: "Wall", world.FloorBrush: "Floor", world.ZoneBrush: short(b.Name)}[b.Brush]
}

func (c *World) paint(event vugu.DOMEvent) {
	var stroke world.Stroke
	if c.Editable && json.Unmarshal([]byte(event.PropString("detail")), &stroke) == nil {
		c.painter.Paint(c.Session, stroke)
	}
}

func (c *World) brushes() []brush {
	brushes := []brush{{Brush: world.WallBrush}, {Brush: world.FloorBrush}}
	if c.floor.Value != nil {
		for _, zone := range c.floor.Value.Floor.Zones {
			brushes = append(brushes, brush{world.ZoneBrush, zone.Name})
		}
	}
	if added := (brush{world.ZoneBrush, c.newZone}); c.newZone != "" && !slices.Contains(brushes, added) {
		brushes = append(brushes, added)
	}
	return brushes
}

// nameZone takes up the brush of the zone whose name is being typed.
func (c *World) nameZone(event vugu.DOMEvent) {
	c.newZone = strings.TrimSpace(event.PropString("target", "value"))
	c.brush = brush{world.ZoneBrush, c.newZone}
	if c.newZone == "" {
		c.brush = brush{Brush: world.WallBrush}
	}
}
