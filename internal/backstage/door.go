// Package backstage lets Leash's own page and command line call parts of package engine
// that are not its Go API, such as drawing, painting and marking exercises.
//
// Whatever package engine exports can never change, so those parts are the methods of
// a type that it does not export. `go doc -u ./engine extras` lists them. A caller writes
//
//	var extras = backstage.Open[engine.Scenario]()
//
// and then calls extras.Painted(scenario, stroke), which the compiler checks like any other call.
// No other module can import this package, so none can do the same.
package backstage

// A Door leads to the type T, which has methods and no data. It takes no room in a struct that embeds it.
type Door[T any] struct{}

func (Door[T]) open() (behind T) { return behind }

// Open returns what is behind the Door that the struct Holder embeds. The compiler works out T.
func Open[Holder interface{ open() T }, T any]() (behind T) { return behind }
