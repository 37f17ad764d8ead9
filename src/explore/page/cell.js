// The panel of one cell.

import * as address from "./address.js";
import { need, retry } from "./answers.js";
import { byId, field, html, isNew, picture, prettier } from "./dom.js";
import { aboutColours, takers } from "./graph.js";
import { phasesOfCell } from "./phases.js";
import { figure } from "./pictures.js";
import { badge, button, copyable, definitions, hint, part, table } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { About, Cell, Graph, Ranking, Solution, State } from "./types" */

export class CellPanel {
  /** Otherwise an α is only that of a visit to one cell. */
  isForARange = false;

  constructor() {
    byId("cell-form").onsubmit = (event) => {
      event.preventDefault();
      const [n, m] = [field("n").valueAsNumber, field("m").valueAsNumber];
      address.go({ n, m, at: null, solve: null, ...(!this.isForARange && { alpha: null }) });
      retry();
    };
  }

  /** @param {State} state */
  draw({ about, cell, cellAlpha, solve }) {
    this.isForARange = about.range !== null;
    if (isNew(byId("cell-form"), [cell?.n, cell?.m, location.search]))
      [field("n").value, field("m").value] = [String(cell?.n ?? ""), String(cell?.m ?? "")];
    holdTheScroll(cell, cellAlpha);
    if (!cell) {
      const sources = [String(about.suggested)];
      part(byId("cell"), { value: about.edition, version: "" }, () => introduction(about), sources);
      for (const id of ["cell-phases", "ranking"]) part(byId(id), null, () => []);
      return;
    }

    // What is stored follows the table. What is not is solved once, if the address says so:
    // `solve` is "cell" for the one matrix, and "phases" for every α as well.
    const query = { ...cell, alpha: cellAlpha };
    let found = need("cell", query, about.stamp);
    if (found.value && !found.value.answer && solve)
      found = need("cell", { ...query, solve: true });
    const isAside = !about.range && cellAlpha !== null;
    part(byId("cell"), found, (value) => described(value, cell, about, isAside));

    let phases = "error" in found ? null : need("phases", cell, about.stamp);
    if (phases?.value?.cells.length === 0 && solve === "phases")
      phases = need("phases", { ...cell, solve: true });
    part(byId("cell-phases"), phases, (value) => phasesOfCell(value, about.families, cell));

    const answer = found.value?.answer;
    const ranking = answer?.rho ? need("ranking", query) : null;
    part(byId("ranking"), ranking, (value) => runnersUp(value, answer), [answer]);
  }
}

/** Another cell starts at the top. For another α the panel stays where it is, however short it is
 * while it waits.
 * @param {State["cell"]} cell
 * @param {string | null} alpha */
function holdTheScroll(cell, alpha) {
  const [side, panel] = [byId("side"), byId("cell-panel")];
  const isOtherAlpha = isNew(panel, [alpha]);
  if (isNew(side, [cell?.n, cell?.m])) {
    panel.style.minHeight = "";
    side.scrollTop = 0;
  } else if (isOtherAlpha && side.scrollTop > 0) {
    panel.style.minHeight = `${side.scrollTop + side.clientHeight}px`;
  }
}

/** @param {About} about */
function introduction({ families, range, matrix, suggested }) {
  const named = families.slice(0, !range && matrix.includes("adjacency") ? 2 : -1);
  const [n, m] = suggested ?? [];
  return [
    html(
      "p",
      {},
      "A cell holds the connected graphs with n vertices and m edges. Its maximisers are those with the largest eigenvalue ρ.",
    ),
    html(
      "p",
      {},
      "Click the map until single cells show, or give n and m above. ",
      n !== undefined &&
        m !== undefined &&
        address.link(`Try n = ${n}, m = ${m}.`, { n, m, at: null }),
    ),
    html("p", {}, "The colours are these families:"),
    definitions(named.map(({ name, in_words }) => [name, in_words])),
    hint(
      "G(a, b, c, …) is built in blocks, which are by turns joined to all earlier vertices and to none. The last block is a clique that is joined to all.",
    ),
  ];
}

/** @param {Cell} found
 * @param {{ n: number, m: number }} cell
 * @param {About} about
 * @param {boolean} isAside Whether it is for another matrix than the table is.
 * @returns {Child[]} */
function described({ e, matrix, answer, command }, { n, m }, about, isAside) {
  const status = badge(answer?.status ?? "not in the table");
  const back = address.link(`Show it for ${prettier(about.matrix)}.`, { alpha: null });
  const heading = [
    html("h2", {}, `n = ${n}, m = ${m}, excess ${e}`, status),
    html("p", {}, `For ${prettier(matrix)}. `, isAside && back),
  ];
  if (!answer) {
    const solver = button("Solve it", () => address.go({ solve: "cell" }));
    return [...heading, html("p", {}, solver), copyable(command)];
  }
  const kind = answer.status === "proved" ? "Maximiser" : "Best found";
  const subject = `n = ${n}, m = ${m}, for ${prettier(matrix)}: ${answer.status}.`;
  return [
    ...heading,
    facts(answer),
    copyable(command),
    ...answer.maximisers.flatMap((graph) => maximiser(kind, graph, subject)),
    aboutColours(),
  ];
}

/** @param {Solution} answer */
function facts({ rho, maximisers, why, all_orders, is_stored, run }) {
  const origin = run
    ? `${run.id}: ${run.command_line}; perron ${run.version}, commit ${run.git_commit.slice(0, 7)}; ${run.started_at.slice(0, 10)}, ${run.state}`
    : `solved ${is_stored ? "for this page" : "just now"}, and not stored`;
  return definitions([
    ["ρ", rho ?? "is given only where α has at most six decimals"],
    ["tie", maximisers.length > 1 ? `${maximisers.length} graphs have exactly this ρ` : null],
    ["why", prettier(why)],
    ["all orders", all_orders],
    ["run", origin],
  ]);
}

/** @param {string} kind
 * @param {Graph} graph
 * @param {string} subject */
function maximiser(kind, { name, blocks, family, polynomial, drawing, staircase }, subject) {
  const [file, caption] = [blocks.replaceAll(",", "-"), [`${kind} ${name}.`, subject]];
  return [
    html("h3", {}, `${kind} ${name}`),
    hint(`It is ${family}.`),
    html(
      "div",
      { class: "pair" },
      figure(picture(drawing), `graph-${file}`, caption),
      figure(picture(staircase), `matrix-${file}`, caption),
    ),
    polynomial && html("p", {}, "ρ is the largest root of ", html("code", {}, polynomial)),
    ...takers({ blocks }, `graph-${file}`),
  ];
}

/** What the fresh proof says of a stored candidate.
 * @param {Ranking["graphs"]} graphs
 * @param {Solution} candidate */
function verdictOn(graphs, candidate) {
  const firsts = graphs.filter(({ rank }) => rank === 1);
  const found = firsts.filter(({ blocks }) =>
    candidate.maximisers.some((graph) => graph.blocks === blocks),
  );
  if (found.length === firsts.length) return "It confirms the candidate above.";
  if (found.length > 0)
    return "It confirms the candidate above, and finds a graph that ties with it.";
  if (firsts.length === graphs.length) return "These graphs tie, and the candidate may be another.";
  return `It beats the candidate above: the maximiser is ${firsts[0].name}.`;
}

/** @param {Ranking} ranking
 * @param {Solution | null | undefined} answer */
function runnersUp({ graphs, command }, answer) {
  const heading = html("h3", {}, "The best threshold graphs");
  if (graphs.length === 0)
    return [heading, html("p", {}, "Ranking them needs a proof, which is past the budget here.")];
  const rows = graphs.map(({ rank, name, rho, gap }) => [String(rank), name, rho, gap]);
  const verdict = answer?.status === "candidate" && html("strong", {}, verdictOn(graphs, answer));
  return [
    heading,
    html("p", {}, "This ranking was proved just now, and is not stored. ", verdict),
    table(["", "graph", "ρ", "gap"], rows),
    hint(
      "A graph that is no threshold graph is never a maximiser, but may come before a runner-up.",
    ),
    copyable(command),
  ];
}
