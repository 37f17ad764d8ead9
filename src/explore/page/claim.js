// The panel of a claim: how it is read, its verdict on the table, and the start of a hunt.

import * as address from "./address.js";
import { need, redraw, retry } from "./answers.js";
import { byId, field, fill, follow, html, isNew, prettier, typeset } from "./dom.js";
import { CLAIM_FIELDS, claimFrom } from "./state.js";
import { badge, complaint, copyable, hint, list, marked, part } from "./widgets.js";

/** @import { Answer, Claim, Hunt, Lit, Reading, State, Tested } from "./types" */

/** @type {[string, Claim][]} */
const EXAMPLES = [
  ["Hong's bound", { holds: "rho^2 <= 2m - n + 1" }],
  ["one in LaTeX", { holds: String.raw`E(G) \le 2n-2` }],
  ["one with a condition", { holds: "rho <= sqrt(m)", where: "triangle_free" }],
  ["one on the maximisers", { maximiser: "X or Y" }],
];

const typed = () => claimFrom((name) => field(name).value);
const hasText = (/** @type {Claim} */ claim) => Boolean(claim.holds ?? claim.maximiser);

export class ClaimPanel {
  constructor() {
    const form = /** @type {HTMLFormElement} */ (byId("claim-form"));
    form.oninput = redraw;
    // A box grows with its text, but holds one line.
    field("holds").onkeydown = (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      form.requestSubmit();
    };
  }

  /** Returns the results for the claim of the address.
   * @param {State} state
   * @returns {{ tested: Lit | null, hunt: Answer<Hunt> | null }} */
  draw(state) {
    const { about, claim, alpha } = state;
    const isEdited = this.drawForm(state);

    // A claim with a mistake is sent nowhere else. Its reading shows the mistake in its place.
    const read = hasText(claim) ? need("reading", claim).value : null;
    const isRead = read && "typeset" in read;
    const query = {
      ...claim,
      alpha: isRead && (state.isOneAlpha || read.needs_one_alpha) ? alpha : null,
    };
    const tested = isRead && state.isTested ? need("test", query, about.quiet_stamp) : null;
    const isOutdated = tested?.version !== about.stamp;
    part(byId("tested"), tested, (value) => verdict(value, isOutdated), [isOutdated]);

    const hunt = isRead && state.hunt ? need("hunt", { ...claim, ...state.hunt }) : null;
    part(byId("hunted"), state.view === "hunt" ? null : hunt, summary);
    for (const id of ["tested", "hunted"]) byId(id).hidden = isEdited;

    byId("claim-form").onsubmit = (event) => {
      event.preventDefault();
      start(state, about.kind === "table" ? "test" : "hunt", hunt);
    };
    byId("hunt").onclick = () => start(state, "hunt", hunt);
    return { tested: tested?.value && !isEdited ? { ...tested.value, query } : null, hunt };
  }

  /** Returns whether the boxes hold another claim than the address does.
   * @param {State} state */
  drawForm({ about, claim, alpha, isOneAlpha, panel }) {
    const box = field("one-alpha");
    if (isNew(byId("claim-form"), [JSON.stringify(claim), isOneAlpha])) {
      for (const name of CLAIM_FIELDS) field(name).value = claim[name] ?? "";
      box.checked = isOneAlpha;
    }
    const now = typed();
    if (panel === "claim") {
      fitToItsText(field("holds"));
      drawExamples(about.kind === "table");
      for (const id of ["test", "maximiser-label"]) byId(id).hidden = about.kind !== "table";
      byId("every-label").hidden = !about.range;
      fill(byId("slider-alpha"), alpha);
      follow(field("hunt"), `Hunt among all graphs${alpha === null ? "" : `, for α = ${alpha}`}`);
      const reading = hasText(now) ? need("reading", now) : null;
      part(byId("reading"), reading, (value) => asRead(value, now, alpha), [alpha]);
    }
    return JSON.stringify(now) !== JSON.stringify(claim) || box.checked !== isOneAlpha;
  }
}

/** A result of the other job stays in the address for as long as the claim is the same.
 * @param {State} state
 * @param {"test" | "hunt"} job
 * @param {Answer<Hunt> | null} hunt */
function start(state, job, hunt) {
  const claim = typed();
  if (!hasText(claim)) return field("holds").focus();
  const isSame = JSON.stringify(claim) === JSON.stringify(state.claim);
  const hasOther = isSame && (job === "test" ? state.hunt !== null : state.isTested);
  const [old, isHunt] = [isSame ? state.hunt : null, job === "hunt"];
  const isAgain = isHunt && typeof hunt?.value?.stopped_after === "number";
  address.go({
    ...claim,
    job: hasOther ? "both" : job,
    one_alpha: field("one-alpha").checked ? 1 : null,
    hunt_alpha: isHunt ? state.alpha : (old?.alpha ?? null),
    seed: (old && old.seed + Number(isAgain)) || null,
    view: isHunt ? "hunt" : "map",
    panel: "claim",
  });
  retry();
}

/** @param {HTMLElement} box */
function fitToItsText(box) {
  if (!isNew(box, [field(box.id).value, box.clientWidth])) return;
  box.style.height = "";
  box.style.height = `${box.scrollHeight + 2}px`;
}

/** It fills the boxes even if the address has this claim already.
 * @param {string} label
 * @param {Claim} claim */
function example(label, claim) {
  const link = address.link(label, { ...claim, job: "none", seed: null });
  link.addEventListener("click", () => {
    for (const name of CLAIM_FIELDS) field(name).value = claim[name] ?? "";
    redraw();
  });
  return link;
}

/** @param {boolean} hasTable */
function drawExamples(hasTable) {
  if (!isNew(byId("examples"), [hasTable])) return;
  const blank = Object.fromEntries(CLAIM_FIELDS.map((name) => [name, null]));
  const links = EXAMPLES.filter(([, claim]) => hasTable || !claim.maximiser).flatMap(
    ([label, claim], index) => [
      index === 0 ? "Examples: " : ", ",
      example(label, { ...blank, ...claim }),
    ],
  );
  fill(byId("examples"), ...links, ".");
}

/** @param {Reading} reading
 * @param {Claim} claim
 * @param {string | null} alpha */
function asRead(reading, claim, alpha) {
  if ("typeset" in reading) {
    return [
      html("p", { class: "formula" }, typeset(reading.typeset)),
      hint("Read as ", html("code", {}, reading.plain)),
      reading.definitions.length > 0 && hint(`Here ${prettier(reading.definitions.join("; "))}.`),
      reading.needs_one_alpha &&
        hint(`It can be tested for one α at a time only, so the test is for α = ${alpha}.`),
    ];
  }

  // With several families, a column counts from the start of one of them.
  const text = reading.place && claim[reading.place[0]];
  if (!reading.place || !text || (reading.place[0] === "maximiser" && text.includes(" or ")))
    return [complaint(reading.mistake)];
  return [marked(text, reading.place[1]), complaint(reading.mistake)];
}

/** @param {Tested} tested
 * @param {boolean} isOutdated */
function verdict(tested, isOutdated) {
  const { claim, matrix, subject, details, first_failures, failing, command } = tested;
  const failure = (/** @type {Tested["first_failures"][0]} */ { n, m, alpha, detail }) => {
    const cell = { n, m, at: null, panel: null, solve: null, ...(alpha !== null && { alpha }) };
    return html("li", {}, address.link(`n = ${n}, m = ${m}`, cell), `: ${prettier(detail)}`);
  };
  return [
    html("h3", {}, `On the table, ${prettier(subject)}`, badge(tested.verdict)),
    html(
      "p",
      {},
      html("code", {}, claim),
      !subject.includes(matrix) && `, for ${prettier(matrix)}`,
    ),
    isOutdated &&
      complaint("The table has changed since. The claim is tested again once it is left alone."),
    list(details),
    first_failures.length > 0 && html("p", {}, "The first cells in which it fails:"),
    html("ul", {}, ...first_failures.map(failure)),
    failing.is_cut &&
      hint(
        `The map lights them only below n = ${failing.streaks.at(-1)?.[0]}, since there are so many.`,
      ),
    copyable(command),
  ];
}

/** @param {Hunt} hunt */
function summary({ verdict, matrix }) {
  return [
    html("h3", {}, `Among all graphs, for ${prettier(matrix)}`, badge(verdict)),
    html("p", {}, address.link("Show the hunt.", { view: "hunt" })),
  ];
}
