// What the jobs of src/jobs/views/ answer. The Rust types say what the fields mean.

export type Query = Record<string, string | number | boolean | null>;

export interface Family {
  name: string;
  colour: string;
  in_words: string;
}

export interface About {
  name: string;
  matrix: string;
  kind: "table" | "hunts" | "extrema";
  edition: string;
  stamp: string;
  /** The page adds these two: the last stamp that it saw twice, and how often it has looked. */
  quiet_stamp: string;
  looks: number;
  suggested: [number, number] | null;
  range: [number, number] | null;
  alpha: string;
  families: Family[];
  max_n: number;
  orders: number;
  orders_read: number;
  proved: number;
  candidate: number;
  version: number;
  trouble: string | null;
}

export interface Grid {
  orders: number[];
  excesses: number[];
  marks: number[][];
  counts: [number, number, number[]][];
  rho: (number | null)[][];
  command: string;
}

export interface Run {
  id: number;
  command_line: string;
  version: string;
  git_commit: string;
  started_at: string;
  state: string;
}

export interface Graph {
  name: string;
  blocks: string;
  family: string;
  polynomial: string | null;
  drawing: string;
  staircase: string;
}

export interface Solution {
  status: string;
  rho: string | null;
  is_stored: boolean;
  maximisers: Graph[];
  why: string;
  all_orders: string | null;
  run: Run | null;
}

export interface Cell {
  e: number;
  matrix: string;
  answer: Solution | null;
  command: string;
}

export interface Ranking {
  graphs: { rank: number; name: string; blocks: string; rho: string; gap: string }[];
  command: string;
}

export interface CellPhases {
  m: number;
  phases: { from: number; to: number; example: string; name: string; family: number }[];
  breakpoints: { alpha: number; text: string; polynomial: string | null; names: string[] }[];
}

export interface Phases {
  range: [number, number];
  cells: CellPhases[];
  command: string;
}

export type Reading =
  | { typeset: string; plain: string; definitions: string[]; needs_one_alpha: boolean }
  | { place: [string, number] | null; mistake: string };

/** An order, a first size and a last. */
export type Streak = [number, number, number];

export interface Tested {
  verdict: string;
  claim: string;
  matrix: string;
  subject: string;
  details: string[];
  first_failures: { n: number; m: number; alpha: string | null; detail: string }[];
  failing: { streaks: Streak[]; is_cut: boolean };
  command: string;
}

export interface DrawnGraph {
  n: number;
  m: number;
  graph6: string;
  name: string | null;
  drawing: string | null;
}

export interface Headline {
  name: string;
  typeset: string;
  plain: string;
  matrix: string;
  verdict: string;
  n: number | null;
}

export interface Hunt extends Headline {
  graph: DrawnGraph | null;
  notes: string[];
  stopped_after: number | null;
  command: string;
}

export interface Published {
  id: string;
  maximise: string | null;
  minimise: string | null;
  where: string | null;
  for: string | null;
  by_size: boolean;
  last: number;
}

export interface Problems {
  stored: { problem: string; id: string | null; letter: string; proved: string }[];
  published: Published[];
}

export interface Line {
  key: number;
  n: number;
  m: number;
  value: number;
  decimal: string;
  status: "proved" | "candidate";
  reason: string;
  about_searches: string | null;
  obstacle: string | null;
  count: number;
  markup: string;
}

export interface Rows {
  problem: string;
  question_markup: string;
  matrix: string;
  letter: string;
  rows: Line[];
  remarks: string[];
  grounds: string[];
  notation_markup: string[];
  published: { markup: string; verdict: string; evidence: string } | null;
  command: string;
}

export interface Mined {
  statements: { kind: string; markup: string; evidence: string }[];
  fallen: string[];
  exceptions: number[];
}

export interface Jobs {
  about: About;
  map: Grid;
  cell: Cell;
  ranking: Ranking;
  snippet: string;
  phases: Phases;
  order: Phases;
  reading: Reading;
  test: Tested;
  hunt: Hunt;
  failing: string | null;
  words: [string, string][];
  hunts: Headline[];
  stored: Hunt;
  problems: Problems;
  fill: "finished" | "stopped";
  mistake: Extract<Reading, { mistake: string }> | null;
  run: number;
  rows: Rows;
  row: DrawnGraph[];
  families: Mined;
  progress: { unit: string; done: number; total: number | null } | null;
  stop: boolean;
}

// The page's own types.

/** It has a ticket while it is awaited, and then a value or an error. */
export interface Answer<Value> {
  ticket?: string;
  value?: Value;
  error?: string;
  version: string | null;
}

export type Claim = Record<string, string | null>;

/** The test whose failing cells light up, with what it was asked. */
export type Lit = Tested & { query: Query };

export interface State {
  about: About;
  view: string;
  panel: string;
  /** What is wrong with the address, a sentence each. */
  mistakes: string[];
  /** That of the slider, on a table for a range. */
  alpha: string | null;
  colour: string;
  /** The part of the map that shows. */
  at: string | null;
  cell: { n: number; m: number } | null;
  /** A cell can be shown for any α, on any table. */
  cellAlpha: string | null;
  solve: string | null;
  order: number | null;
  solvesOrder: boolean;
  claim: Claim;
  isOneAlpha: boolean;
  isTested: boolean;
  hunt: { alpha: string | null; seed: number; seconds: number | null } | null;
  storedClaim: string | null;
  /** An extremal problem, stored or typed, and its chosen order or size. */
  problem: Query | null;
  row: number | null;
}
