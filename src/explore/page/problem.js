// The form of a new extremal problem.

import * as address from "./address.js";
import { need, redraw, retry } from "./answers.js";
import { ask } from "./api.js";
import { byId, field, fill, html, isNew } from "./dom.js";
import { complaint, marked, part } from "./widgets.js";

/** @import { Published, Query, State } from "./types" */

/** The boxes, before anything is typed. */
const BLANK = { sense: "maximise", objective: "rho", by: "max_n", last: "20", budget: "10" };
const BOXES = ["sense", "objective", "class", "class-for", "class-alpha", "by", "last", "budget"];

/** Takes a typed problem out of the address. */
export const NO_TYPED_PROBLEM = Object.fromEntries(
  [
    "maximise",
    "minimise",
    "class",
    "class_for",
    "class_alpha",
    "max_n",
    "max_m",
    "budget",
    "run",
  ].map((key) => [key, null]),
);

/** @param {Query} problem */
function fillWith({ maximise, minimise, where, for: parameter, alpha, max_n, max_m, seconds }) {
  /** @type {Query} */
  const values = {
    sense: minimise ? "minimise" : null,
    objective: maximise ?? minimise,
    class: where,
    "class-for": parameter,
    "class-alpha": alpha,
    by: max_m ? "max_m" : null,
    last: max_m ?? max_n,
    budget: seconds,
  };
  for (const box of BOXES)
    field(box).value = String(values[box] ?? /** @type {Query} */ (BLANK)[box] ?? "");
}

/** @param {Published[]} published */
function offerExamples(published) {
  const plain = published.filter((problem) => !problem.for);
  const options = plain.map(({ id }) => html("option", {}, id));
  fill(byId("published"), html("option", { value: "" }, "choose one"), ...options);
  field("published").onchange = () => {
    const problem = plain.find(({ id }) => id === field("published").value);
    if (!problem) return;
    const { maximise, minimise, where, by_size, last } = problem;
    fillWith({ maximise, minimise, where, [by_size ? "max_m" : "max_n"]: last });
  };
}

const text = (/** @type {string} */ box) => field(box).value.trim();

/** The problem of the boxes, as the server takes it.
 * @returns {Record<string, string | number>} */
function typed() {
  return {
    [text("sense")]: text("objective"),
    where: text("class"),
    for: text("class-for"),
    alpha: text("class-alpha"),
    [text("by")]: field("last").valueAsNumber,
    seconds: field("budget").valueAsNumber,
  };
}

export class ProblemForm {
  constructor() {
    byId("problem-form").oninput = redraw;
    byId("problem-form").onsubmit = async (event) => {
      event.preventDefault();
      const { where, for: parameter, alpha, seconds, ...rest } = typed();
      // A run that was stopped is not what the button asks for. A failure shows with the run.
      const run = await ask("run", typed()).catch(() => 0);
      address.go({
        ...NO_TYPED_PROBLEM,
        ...rest,
        class: where,
        class_for: parameter,
        class_alpha: alpha,
        budget: seconds,
        run: run || null,
        problem: null,
        row: null,
        view: "extremal",
        panel: "problem",
      });
      retry();
    };
  }

  /** @param {State} state */
  draw({ about, panel, problem }) {
    if (panel !== "problem") return;
    const asked = problem && !problem.problem ? problem : {};
    if (isNew(byId("problem-form"), [JSON.stringify(asked)])) fillWith(asked);
    const published = need("problems", {}, about.stamp).value?.published;
    if (published && isNew(byId("published"), [])) offerExamples(published);
    drawMistake();
  }
}

function drawMistake() {
  const { max_n, max_m, seconds, ...formulas } = typed();
  const found = text("objective") ? need("mistake", formulas) : null;
  const option = found?.value?.place?.[0];
  const wrong = option && (option === "where" ? "class" : "objective");
  for (const box of ["objective", "class"])
    field(box).setAttribute("aria-invalid", String(box === wrong));
  part(byId("problem-mistake"), found, (value) =>
    value
      ? [
          wrong && value.place ? marked(text(wrong), value.place[1]) : false,
          complaint(value.mistake),
        ]
      : [],
  );
}
