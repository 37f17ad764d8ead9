// What the page is to show. It follows from the address and from what the server says of its
// database, and nothing else reads the address.

/** @import { About, Claim, Query, State } from "./types" */

/** These name the boxes, the keys of the address and the flags of the command alike. */
export const CLAIM_FIELDS = ["holds", "maximiser", "where", "for"];

/** The views of each kind of database, and the panels of each view. The first is the usual one.
 * @type {Record<About["kind"], string[]>} */
export const VIEWS = {
  table: ["map", "phases", "hunt", "extremal"],
  hunts: ["claims", "hunt", "extremal"],
  extrema: ["extremal", "hunt"],
};

/** @param {string} view
 * @param {About["kind"]} kind */
export function panelsOf(view, kind) {
  if (view === "claims") return ["list"];
  if (view === "hunt") return ["claim"];
  if (view !== "extremal") return ["cell", "claim"];
  return kind === "extrema" ? ["row", "problems", "problem"] : ["row", "problem"];
}

/** @param {(name: string) => string | null} textOf
 * @returns {Claim} */
export function claimFrom(textOf) {
  const line = (/** @type {string} */ name) => textOf(name)?.replace(/\s+/g, " ").trim() || null;
  return Object.fromEntries(CLAIM_FIELDS.map((name) => [name, line(name)]));
}

/** @param {About} about
 * @returns {State} */
export function stateOf(about) {
  const address = new URLSearchParams(location.search);
  const get = (/** @type {string} */ key) => address.get(key)?.trim() || null;
  /** @type {string[]} */
  const mistakes = [];
  /** @param {string} key
   * @param {RegExp} form
   * @param {string} inWords */
  const number = (key, form = /^\d{1,15}(\.0*)?$/, inWords = "a whole number") => {
    const text = get(key);
    if (text === null || form.test(text)) return text === null ? null : Number(text);
    mistakes.push(`In the address, ${key} must be ${inWords}, and “${text}” is not.`);
    return null;
  };
  const seconds = (/** @type {string} */ key) => number(key, /^\d{1,9}(\.\d*)?$/, "a number");

  const claim = claimFrom(get);
  const hasClaim = claim.holds !== null || claim.maximiser !== null;
  const job = hasClaim ? (get("job") ?? "test") : null;
  const alpha = about.range ? (get("alpha") ?? about.alpha) : null;
  const hunt = { alpha: about.range && (get("hunt_alpha") ?? alpha), seed: number("seed") ?? 0 };

  /** @type {Query | null} */
  let problem = get("problem") === null ? null : { problem: get("problem") };
  if (get("maximise") ?? get("minimise")) {
    problem = {
      maximise: get("maximise"),
      minimise: get("minimise"),
      where: get("class"),
      for: get("class_for"),
      alpha: get("class_alpha"),
      max_n: number("max_n"),
      max_m: number("max_m"),
      seconds: seconds("budget"),
      seed: number("run") ?? 0,
    };
  }

  const views = VIEWS[about.kind];
  const isAboutAHunt = job === "hunt" || (about.kind !== "table" && get("panel") === "claim");
  const implied = isAboutAHunt ? "hunt" : problem ? "extremal" : views[0];
  const view = views.find((own) => own === get("view")) ?? implied;
  const panels = panelsOf(view, about.kind);
  const hasNoProblem = view === "extremal" && !problem && about.kind !== "extrema";
  const [n, m] = [number("n"), number("m")];
  return {
    about,
    view,
    panel: panels.find((own) => own === get("panel")) ?? (hasNoProblem ? "problem" : panels[0]),
    mistakes,
    alpha,
    colour: ["rho", "status"].find((own) => own === get("colour")) ?? "family",
    at: get("at"),
    cell: n !== null && m !== null ? { n, m } : null,
    cellAlpha: alpha ?? get("alpha"),
    solve: get("solve"),
    order: number("order"),
    solvesOrder: address.has("solve_order"),
    claim,
    isOneAlpha: address.has("one_alpha"),
    isTested: about.kind === "table" && (job === "test" || job === "both"),
    hunt: job === "hunt" || job === "both" ? { ...hunt, seconds: seconds("seconds") } : null,
    storedClaim: get("claim"),
    problem,
    row: number("row"),
  };
}
