// Package engine computes on-line permissive supervisors for discrete event
// systems with co-safe LTL goals, after Sakakibara and Ushio (IEEE Control
// Systems Letters, 2020).
//
// Work goes one way, through three types:
//
//   - [Parse] or [Load] reads a [Scenario]: automata, a goal and a schedule.
//   - [Scenario.Solve] ranks every state by its guaranteed distance to the goal,
//     and gives a [Solution].
//   - [Solution.Supervisor] gives a [Supervisor], which says at each step which
//     events may happen.
//
// A Solution also answers questions: [Solution.Analyze] tells how long runs
// take, [Solution.Explain] why there is no supervisor, and [Solution.Graph]
// what to draw.
//
// Bad input and passed limits come back as an [*Error]; a refused event is a
// plain error. Long work stops when its context is cancelled. The package reads
// no files and runs the same natively and in WebAssembly.
//
// A Scenario, Solution, Automaton or Classical never changes, and may be shared
// between goroutines; a Supervisor may not. None has a useful zero value.
package engine
