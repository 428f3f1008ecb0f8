// Package engine computes on-line permissive supervisors for discrete event systems,
// after Sakakibara and Ushio (IEEE Control Systems Letters, 2020). A goal is an LTL
// formula: co-safe tasks, with rules to keep and duties to repeat if it has them.
//
// Work goes one way, through three types:
//
//   - [Parse] or [Load] reads a [Scenario]: automata, variables, a goal and a schedule.
//     [Overrides] gives its constants other values.
//   - [Scenario.Solve] ranks every state by its guaranteed distance to the goal,
//     and gives a [Solution].
//   - [Solution.Supervisor] gives a [Supervisor], which says at each step which
//     events may happen.
//
// A Solution also answers questions: [Solution.Analyze] tells how long runs take,
// [Solution.Explain] why there is no supervisor, and [Solution.Graph] what to draw.
// [Solution.Controller] writes the supervisor as a program in C or Python.
//
// # Engines
//
// The explicit engine lists every state, and is used unless [Options.Engine] asks for
// the symbolic one or for [Auto]. A count that is too large for an int is exact in a [Report].
//
// # Hidden events, rules and duties
//
// With hidden events or choices, a Supervisor has only an estimate of the state, and is
// told only the observable events. A [Simulation] plays the plant against it.
// Under rules, control goes on once the tasks are met. With a duty it goes in rounds,
// of which [Solution.RunRounds] plays a number.
//
// # Without a goal
//
// [Scenario.Verify] checks that a model is controllable, nonblocking and safe.
// [Scenario.SupconMarked] computes its classical supervisor, and [Scenario.Guards]
// writes that as a condition for each event.
//
// # Errors and goroutines
//
// Bad input and passed limits come back as an [*Error]; a refused event is a plain
// error. Long work stops when its context is cancelled. The package reads no files
// and runs the same natively and in WebAssembly.
//
// A Scenario, Solution, [Automaton] or [Classical] never changes, and may be shared
// between goroutines; a Supervisor or a Simulation may not. None has a useful zero value.
package engine
