// The panel of one cell.

import * as address from "./address.js";
import { ask, messageOf } from "./api.js";
import { byId, field, fill, html, picture, prettier } from "./dom.js";
import { phasesOfCell } from "./phases.js";
import { badge, button, complaint, copy, copyable, figure, Slot, table } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { About, Answer, Cell, Graph, Ranking } from "./types" */

const FORMATS = { graph6: "graph6", tikz: "TikZ", sage: "Sage", networkx: "networkx" };

export class CellPanel {
  cell = new Slot(byId("cell"));
  phases = new Slot(byId("cell-phases"));
  ranking = new Slot(byId("ranking"));

  /** @param {About} about */
  constructor(about) {
    this.about = about;
    byId("cell-form").onsubmit = (event) => {
      event.preventDefault();
      address.go({ n: field("n").value, m: field("m").value, at: null, solve: null });
    };
  }

  update() {
    const [n, m] = [address.get("n"), address.get("m")];
    [field("n").value, field("m").value] = [n ?? "", m ?? ""];
    if (!n || !m) {
      this.cell.clear(...introduction(this.about));
      this.phases.clear();
      this.ranking.clear();
      return;
    }

    // `solve` is "cell" for the one matrix, and "phases" for every α as well.
    const solve = address.get("solve");
    const query = { n, m, alpha: address.get("alpha") };
    const before = this.cell.key;
    this.cell.show("cell", { ...query, solve: solve !== null }, (cell) => {
      if (cell.answer) this.ranking.show("ranking", query, runnersUp);
      this.phases.show("phases", { n, m, solve: solve === "phases" }, (phases) =>
        phasesOfCell(phases, this.about.families, `${n} ${m}`),
      );
      return described(cell, n, m);
    });
    if (this.cell.key !== before) {
      this.ranking.clear();
      this.phases.clear();
    } else if (solve === "phases") {
      this.phases.show("phases", { n, m, solve: true }, (phases) =>
        phasesOfCell(phases, this.about.families, `${n} ${m}`),
      );
    }
  }
}

/** @param {About} about */
function introduction({ families, range, matrix }) {
  const named = families.slice(0, !range && matrix.includes("adjacency") ? 2 : -1);
  return [
    html(
      "p",
      {},
      "A cell holds the connected graphs with n vertices and m edges. Its maximisers are those with the largest eigenvalue ρ.",
    ),
    html(
      "p",
      {},
      "Click the map until single cells show, or give n and m above. The colours are these families:",
    ),
    html(
      "dl",
      {},
      ...named.flatMap(({ name, in_words }) => [html("dt", {}, name), html("dd", {}, in_words)]),
    ),
    html(
      "p",
      { class: "hint" },
      "G(a, b, c, …) is built in blocks, which are by turns joined to all earlier vertices and to none. The last block is a clique that is joined to all.",
    ),
  ];
}

/** @param {Cell} cell
 * @param {string} n
 * @param {string} m
 * @returns {Child[]} */
function described({ e, matrix, answer, command }, n, m) {
  const heading = html(
    "h2",
    {},
    `n = ${n}, m = ${m}, excess ${e}`,
    badge(answer?.status ?? "not in the table"),
  );
  if (!answer)
    return [
      heading,
      html(
        "p",
        {},
        button("Solve it", () => address.go({ solve: "cell" })),
      ),
      copyable(command),
    ];
  const kind = answer.status === "proved" ? "Maximiser" : "Best found";
  return [
    heading,
    facts(answer, matrix),
    copyable(command),
    ...answer.maximisers.flatMap((graph) => maximiser(kind, graph)),
  ];
}

/** @param {Answer} answer
 * @param {string} matrix */
function facts({ rho, maximisers, why, all_orders, run }, matrix) {
  const origin =
    run &&
    `${run.id}: ${run.command_line}; perron ${run.version}, commit ${run.git_commit.slice(0, 7)}; ${run.started_at.slice(0, 10)}, ${run.state}`;
  /** @type {[string, string | null][]} */
  const lines = [
    ["ρ", `${rho}, for ${prettier(matrix)}`],
    ["tie", maximisers.length > 1 ? `${maximisers.length} graphs have exactly this ρ` : null],
    ["why", prettier(why)],
    ["all orders", all_orders],
    ["run", origin ?? "solved for this page, and not stored"],
  ];
  return html(
    "dl",
    {},
    ...lines.flatMap(([label, text]) =>
      text ? [html("dt", {}, label), html("dd", {}, text)] : [],
    ),
  );
}

/** @param {string} kind
 * @param {Graph} graph */
function maximiser(kind, { name, blocks, polynomial, drawing, staircase }) {
  const copied = html("div", { class: "copied" });
  const copier = (/** @type {[string, string]} */ [format, label]) =>
    button(
      label,
      async () => {
        try {
          const text = await ask("snippet", { blocks, format });
          fill(
            copied,
            html("pre", {}, text),
            html("p", { class: "hint" }, (await copy(text)) ? "Copied." : "Select it to copy it."),
          );
        } catch (error) {
          fill(copied, complaint(messageOf(error)));
        }
      },
      "small",
    );
  return [
    html("h3", {}, `${kind} ${name}`),
    html(
      "div",
      { class: "pair" },
      figure(picture(drawing), `graph ${blocks}`),
      figure(picture(staircase), `matrix ${blocks}`),
    ),
    html("p", {}, "ρ is the largest root of ", html("code", {}, polynomial)),
    html("div", { class: "toolbar" }, "Copy as", ...Object.entries(FORMATS).map(copier)),
    copied,
  ];
}

/** @param {Ranking} ranking */
function runnersUp({ status, graphs, command }) {
  const rows = graphs.map(({ rank, name, rho, gap }) => [String(rank), name, rho, gap]);
  return [
    html("h3", {}, "The best threshold graphs", badge(status)),
    table(["", "graph", "ρ", "gap"], rows),
    html(
      "p",
      { class: "hint" },
      "A graph that is no threshold graph is never a maximiser, but may come before a runner-up.",
    ),
    copyable(command),
  ];
}
