// Package world holds the picture of a scenario that has a map, as plain data.
// Package engine fills it in, and the page and the exports draw it.
package world

// A Picture is a map at one moment of a run.
type Picture struct {
	// Component is the one whose map this is, and whom Reach is about. It is -1 if none is in a map.
	Component int    `json:"component"`
	Floor     *Floor `json:"floor,omitempty"`
	// Tokens holds the components of all maps. Those to draw have the floor's name as their Map.
	Tokens []Token `json:"tokens"`
	// Values holds the variables, and the states of the components that are in no map.
	Values []Value `json:"values,omitempty"`
	// Reach is nil where the goal cannot be forced.
	Reach *Reach `json:"reach,omitempty"`
}

// A View says which picture to make. The zero View is all of the first one, at the start.
type View struct {
	// Component is an index among the scenario's. One that is in no map stands for the first that is.
	Component int
	// Events is the run so far, which no supervisor need allow. With hidden events
	// or choices it names either the moves of a simulation or the observed events.
	Events []string
	// Observed says that they are the observed ones, so that no true state is shown.
	Observed bool
	// States, if not empty, gives a play by the ids of its states instead. Its picture has no Reach.
	States []int
	// NoFloor and NoReach leave out the parts that cost most.
	NoFloor, NoReach bool
}

// A Point counts cells, x from the left and y from the top. As a corner, it is that cell's top left.
type Point struct {
	X int `json:"x"`
	Y int `json:"y"`
}

// The cells of a floor that are in no zone.
const (
	Wall = '#'
	Open = '.'
)

// A Floor is what stays the same through a run.
type Floor struct {
	Name   string `json:"name"`
	Width  int    `json:"width"`
	Height int    `json:"height"`
	// Rows has a character for each cell: Wall, Open, or one of a zone's.
	Rows  []string `json:"rows"`
	Walls Outline  `json:"walls"`
	Zones []Zone   `json:"zones"`
}

// A Zone is the cells that have one name.
type Zone struct {
	Name       string  `json:"name"`
	Characters string  `json:"characters"`
	Outline    Outline `json:"outline"`
	// Labels holds a cell near the middle of each separate part, to write the name in.
	Labels []Point `json:"labels"`
}

// A Token is a component in a map.
type Token struct {
	Component int    `json:"component"`
	Name      string `json:"name"`
	Map       string `json:"map"`
	// Opponent is set if none of its events can be disabled.
	Opponent bool `json:"opponent,omitempty"`
	// At is its cell. If that is Unknown, At is the first of Maybe.
	At      Point `json:"at"`
	Unknown bool  `json:"unknown,omitempty"`
	// Maybe holds every cell where it may be, for all that the supervisor has seen. It is empty if that is sure.
	Maybe []Point `json:"maybe,omitempty"`
	// Trail holds the last cells that it was in, up to At.
	Trail []Point `json:"trail,omitempty"`
	Moves []Move  `json:"moves,omitempty"`
}

// A Move is an event that would take a token to another cell, if nothing stopped it.
type Move struct {
	Event string `json:"event"`
	// Name is what to add to the run. It is Event, unless the plant picks among targets.
	Name   string `json:"name"`
	Offset Point  `json:"offset"`
}

// A Value is what a variable holds, or the state that a component is in.
type Value struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// A Reach is where one component can still get to.
type Reach struct {
	// Ranks holds, for each cell, the rank at which the component could first get there
	// through winning states: the lowest, if there are several ways as short.
	Ranks   Ranks `json:"ranks"`
	Lowest  int   `json:"lowest"`
	Highest int   `json:"highest"`
	// Leash goes round the cells that some supervised run can still visit, in this
	// round, and Cells counts them. It takes in the walls that those surround, and no other floor.
	Leash Outline `json:"leash"`
	Cells int     `json:"cells"`
	// Bounded is set if the model was too large to search whole. More cells may then be in reach.
	Bounded bool `json:"bounded,omitempty"`
}

// A Stroke is one gesture on a map.
type Stroke struct {
	Map string `json:"map"`
	// Brush is one of the brushes below. Name is the zone's, which may be new, or the component's.
	Brush string  `json:"brush"`
	Name  string  `json:"name,omitempty"`
	Cells []Point `json:"cells"`
}

// The brushes. StartBrush makes a stroke's last cell a component's initial one.
const (
	WallBrush  = "wall"
	FloorBrush = "floor"
	ZoneBrush  = "zone"
	StartBrush = "start"
)
