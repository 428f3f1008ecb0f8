// Package sketch is a component as plain data for the drawing surface, and the
// gestures that come back from it. Names are as they are meant, with no quotes.
package sketch

// A Drawing is one component of a text, as far as it is written.
type Drawing struct {
	Components []Component `json:"components"`
	// Component is the index of the one that is drawn, if there are any.
	Component int `json:"component"`
	// Obstacle says why it cannot be changed by gestures, or is "".
	Obstacle string `json:"obstacle"`
	// Source is the line to change it on instead, and InMap is set if a map has its states.
	Source int  `json:"source"`
	InMap  bool `json:"inMap"`

	States      []State      `json:"states"`
	Transitions []Transition `json:"transitions"`
	// HasMarking is unset when there is no `marked` line, so that every state counts as marked.
	HasMarking bool `json:"hasMarking"`
	// Listed spells the events of its `events` lines, and Everywhere holds its `on` lines.
	Listed     string   `json:"listed"`
	Everywhere []string `json:"everywhere"`

	// Events holds those of all components, and Conditions some that a guard can test, as they are typed.
	Events     []Event  `json:"events"`
	Conditions []string `json:"conditions"`
}

// A Component is a plant or a spec, with the first and the last line of its block.
type Component struct {
	Name  string `json:"name"`
	Spec  bool   `json:"spec"`
	Lines [2]int `json:"lines"`
}

// A Span is a line, a column and the column after the last, all from 1.
type Span [3]int

// A State has the marks that lines of the text give it.
type State struct {
	Name      string `json:"name"`
	At        *Point `json:"at"`
	Initial   bool   `json:"initial"`
	Marked    bool   `json:"marked"`
	Forbidden bool   `json:"forbidden"`
	// Labels is a list as it is typed.
	Labels string `json:"labels"`
	// Spans holds where its component names it.
	Spans []Span `json:"spans"`
}

// A Point is in points, with y downward.
type Point struct {
	X int `json:"x"`
	Y int `json:"y"`
}

// An Arrow is one event from one state to another. Its guard and updates are text.
type Arrow struct {
	From    string `json:"from"`
	To      string `json:"to"`
	Event   string `json:"event"`
	Guard   string `json:"guard"`
	Updates string `json:"updates"`
}

// A Transition is an arrow with the places of its event and of its whole line.
type Transition struct {
	Arrow
	Spans []Span `json:"spans"`
}

// An Event is one that some component has.
type Event struct {
	Name           string `json:"name"`
	Uncontrollable bool   `json:"uncontrollable"`
	Unobservable   bool   `json:"unobservable"`
}

// What a gesture can do, each with the fields that it reads.
const (
	Look = "" // nothing

	AddComponent    = "addComponent"    // Text is its name, and On makes it a spec
	RenameComponent = "renameComponent" // Text
	SetSpec         = "spec"            // On
	ListEvents      = "events"          // Text is the list for its `events` line
	DeleteComponent = "deleteComponent"

	AddState     = "addState"    // State
	RenameState  = "renameState" // State, Text
	SetInitial   = "initial"     // State, On
	SetMarked    = "marked"      // State, On
	SetForbidden = "forbidden"   // State, On
	SetLabels    = "labels"      // State; Text is the list
	Move         = "move"        // only Places
	DeleteState  = "deleteState" // State

	Connect    = "connect"    // Arrow
	SetEvent   = "event"      // Arrow; Text is its new event
	SetGuard   = "guard"      // Arrow; Text is its new guard, or ""
	Disconnect = "disconnect" // Arrow

	RenameEvent       = "renameEvent"    // Arrow.Event, Text
	SetUncontrollable = "uncontrollable" // Arrow.Event, On
)

// A Gesture is one change to a component.
type Gesture struct {
	Do        string `json:"do"`
	Component int    `json:"component"`
	State     string `json:"state"`
	Arrow     Arrow  `json:"arrow"`
	Text      string `json:"text"`
	On        bool   `json:"on"`
	// Places are written as `at` lines, after whatever else the gesture does.
	Places []Place `json:"places"`
	// Plant is the text of a model that this one supervises. It lends its events, states and constants.
	Plant string `json:"plant"`
}

// A Place is where a state is to stand.
type Place struct {
	State string `json:"state"`
	Point
}
