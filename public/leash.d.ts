// The Leash engine with no interface. Each function takes a scenario's text and works off the main thread.

export interface Options {
  /** Stops the work. The promise then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Other values for the constants of the text, by name, as `--set` gives them. */
  set?: Record<string, number>;
  /** The most states for the explicit engine to build before refusing. The default is 20 million. */
  maxStates?: number;
  /** The default is "auto" or, if `maxStates` is given, "explicit". */
  engine?: "auto" | "explicit" | "symbolic";
}

/** A count is exact: a number below 2^53, and a bigint from there on. */
export type Count = number | bigint;

export interface Size {
  states: Count;
  transitions: Count;
}

export interface Result {
  plant: Size;
  dfa: { states: Count };
  product: Size;
  alpha: Count;
  /** The initial state's rank. It equals alpha when the scenario is not solvable. */
  rank: Count;
  winning: Count;
  solvable: boolean;
  /** The engine that was used. */
  engine: "explicit" | "symbolic";
  /** Present when the sizes may not be those with the goal's minimal automaton. */
  note?: string;
  /** Present when the goal has a duty, or rules and no duty. With duties, `rank` is about the first round. */
  ongoing?: "rules" | "duties";
  /** With duties and a supervisor, a length that no round exceeds. */
  roundBound?: number;
  /** With hidden events or choices, the size of the observer. `rank` then counts observed events, and `winning` estimates. */
  estimates?: Size;
  /** Present only when the scenario is not solvable. */
  explanation?: Explanation;
}

export interface Explanation {
  cause: "dead-end" | "violated" | "spec" | "forbidden" | "loop" | "unreachable" | "look-alike" | "hidden-loop";
  text: string;
  /** The line of the violated goal, or of the rule or duty that the play fails. */
  line?: number;
  /** What the plant can force. The events from index `loopFrom` on repeat for ever, unless it is -1. */
  play: { events: string[]; states: number[]; loopFrom: number };
  repairs: Repair[];
  /** Set when the search for repairs stopped at its bound. */
  moreRepairs?: boolean;
  /** With hidden events or choices, what would have to be seen for a supervisor to exist. With "nothing", nothing helps. */
  seeing?: "events" | "state" | "nothing";
  /** Runs that show the same events, and cannot all be served. They hold the hidden events too. */
  lookAlike?: { play: Explanation["play"]; text: string }[];
}

/** A change after which a supervisor exists: events to make controllable or observable, or a goal to drop, counted from 1. */
export interface Repair {
  text: string;
  controllable?: string[];
  observable?: string[];
  goal?: number;
  /** The initial rank after the change. */
  rank: number;
}

export interface Statistics {
  steps: { min: number; max: number; mean: number; sd: number };
  pattern: { mean: number };
}

export interface Run {
  events: string[];
  /** The rank before each event, and after the last. */
  ranks: number[];
  /** With a duty, the round and the level at the same points. */
  rounds?: number[];
  levels?: number[];
  /** With hidden events or choices, all that the plant did, its start first. `events` then holds the observed events alone. */
  moves?: { name: string; event: string; hidden?: boolean; target: number; state: string }[];
}

export interface Status {
  step: number;
  /** Each component's state, by the component's name. With hidden events or choices, only those that are sure. */
  state: Record<string, string>;
  rank: number;
  level: number;
  /** The control pattern. */
  enabled: string[];
  /** Set once the tasks are met. Under rules control goes on, and with a duty it is never set. */
  done: boolean;
  /** With a duty, the round, from 1. */
  round?: number;
  /** With hidden events or choices, how many states the plant may be in short of the goal, and the first hundred of them. */
  possible?: number;
  estimate?: Record<string, string>[];
}

export interface Supervisor {
  /** The status after the last step that has resolved. */
  current(): Status;
  /** Takes an event. An unknown, unobservable, impossible or disabled one rejects with the reason, and changes nothing. */
  step(event: string): Promise<Status>;
}

/** The answer for one property. */
export interface Check {
  holds: boolean;
  /** A shortest counterexample, unless that has more than 100,000 events. */
  trace?: string[];
  /** For `observable`: a run that looks like the trace, and whose last event does happen. */
  lookAlike?: string[];
  /** For `nonblocking`: whether a run from the end of the trace can stop, or all go round. */
  ending?: "deadlock" | "livelock";
  text?: string;
}

export interface Verification {
  controllable: Check;
  nonblocking: Check;
  safe: Check;
  /** Present with a supervisor. */
  maximal?: Check;
  /** Present with a supervisor, if the model has hidden events or choices. */
  observable?: Check;
}

/** The rejection for bad input, a limit or a refused event. */
export interface LeashError extends Error {
  name: "LeashError";
  /** From 1, or 0 when the error has no place in the text. */
  line: number;
  /** From 1, in code points, or 0. */
  column: number;
}

/** The sizes, the initial rank, the verdict and any explanation, as `leash solve --json` prints them. */
export function solve(text: string, options?: Options): Promise<Result>;

/** Exact statistics of random runs, as `leash analyze --json` prints them. */
export function analyze(text: string, options?: Options): Promise<Statistics>;

/**
 * Checks the model as it stands, or under the text of a `supervisor`, as `leash verify --json` prints it.
 * The message of an error in that text opens with `supervisor:LINE:COLUMN:`.
 */
export function verify(text: string, options?: Options & { supervisor?: string }): Promise<Verification>;

/** The size of the classical supervisor: by the goal, or with `marked` by the marked states. */
export function supcon(text: string, options?: Options & { marked?: boolean }): Promise<{ supervisor: Size; setup?: Size; estimates?: Size; engine: Result["engine"] }>;

/**
 * The scenario that other tools' files make together. `files` holds each file's text under its name. A file that
 * another imports is found by its name, with or without its folder. Unobservable events are taken as observable, with a
 * warning, unless `keepUnobservable` is set.
 */
export function convert(
  files: Record<string, string>,
  options?: Pick<Options, "signal" | "set"> & { keepUnobservable?: boolean },
): Promise<{ text: string; warnings: { file?: string; line?: number; column?: number; message: string }[] }>;

/**
 * One random run: for one seed, the same as `leash run --seed`. Give a seed past 2^53 as a bigint.
 * With a duty it lasts `rounds` rounds, 3 by default.
 */
export function run(text: string, options?: Options & { seed?: number | bigint; rounds?: number }): Promise<Run>;

/** The on-line supervisor, at the start of a run. */
export function supervisor(text: string, options?: Options): Promise<Supervisor>;
