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
  is_table: boolean;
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
  polynomial: string;
  drawing: string;
  staircase: string;
}

export interface Answer {
  status: string;
  rho: string;
  maximisers: Graph[];
  why: string;
  all_orders: string | null;
  run: Run | null;
}

export interface Cell {
  e: number;
  matrix: string;
  answer: Answer | null;
  command: string;
}

export interface Ranking {
  status: string;
  graphs: { rank: number; name: string; rho: string; gap: string }[];
  command: string;
}

export interface CellPhases {
  m: number;
  phases: { from: number; to: number; name: string; family: number }[];
  breakpoints: { alpha: number; text: string; polynomial: string | null; names: string[] }[];
}

export interface Phases {
  range: [number, number];
  cells: CellPhases[];
  command: string;
}

export type Reading =
  | { typeset: string; plain: string; definitions: string[] }
  | { place: [string, number] | null; mistake: string };

/** An order, a first size and a last. */
export type Streak = [number, number, number];

export interface Tested {
  verdict: string;
  subject: string;
  details: string[];
  first_failures: { n: number; m: number; detail: string }[];
  failing: { streaks: Streak[]; is_cut: boolean };
  command: string;
}

export interface Hunt {
  name: string;
  typeset: string;
  verdict: string;
  n: number | null;
  notes: string[];
  graph6: string | null;
  drawing: string | null;
  command: string;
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
  hunts: Hunt[];
  progress: { unit: string; done: number; total: number | null } | null;
  stop: boolean;
}
