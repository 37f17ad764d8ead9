// An extremal table: its rows, its families, the published statement, and the graphs of one row.

import * as address from "./address.js";
import { need } from "./answers.js";
import { byId, fill, html, isNew, prettier, typeset } from "./dom.js";
import { aboutColours, drawn } from "./graph.js";
import { save } from "./pictures.js";
import { areaOf } from "./plot.js";
import { NO_TYPED_PROBLEM } from "./problem.js";
import { valuesPicture } from "./values-picture.js";
import { badge, button, copyable, definitions, hint, part, table } from "./widgets.js";

/** @import { Answer, DrawnGraph, Line, Mined, Problems, Query, Rows, State } from "./types" */

/** Unless another is chosen, the graphs are those of about this order, where a drawing is clear. */
const USUAL_ROW = 12;
const VERDICTS = { "holds-earlier": "holds earlier" };

/** @param {Line} row */
const choose = ({ key }) => ({ row: key, panel: "row" });

/** A typed problem is filled for as long as the address has it, whatever the view. Returns the
 * problem that shows, in plain words.
 * @param {State} state */
export function drawExtremal(state) {
  const { about, view, problem: asked } = state;
  const filling = asked && !asked.problem ? need("fill", asked) : null;
  if (view !== "extremal") return null;

  const listed = about.kind === "extrema" ? need("problems", {}, about.stamp) : null;
  const first = listed?.value?.stored[0];
  const problem = asked ?? (first ? { problem: first.problem } : null);
  const isFilling = filling?.ticket !== undefined;
  const version = filling ? String(isFilling ? about.looks : filling.value) : about.stamp;
  const rows = problem && !filling?.error ? need("rows", problem, version) : null;
  const found = rows?.value;

  byId("extremal-introduction").hidden = problem !== null;
  byId("extremal-table").hidden = !found?.rows.length;
  part(byId("problems-panel"), listed, (value) => choices(value, found?.problem), [found?.problem]);
  part(byId("question"), rows, question);
  part(byId("filling"), filling, (end) => ending(end, Number(problem?.seed)));
  if (!problem || !found?.rows.length) {
    part(byId("row-panel"), null, () => []);
    return found?.problem ?? null;
  }

  // Families are mined once the rows have come, and again if these change.
  const content = JSON.stringify(found.rows);
  const isWhole = !isFilling && rows?.version === version;
  const mined = filling && !isWhole ? null : need("families", problem, content);
  drawStatements(found, mined);
  const exceptions = mined?.version === content ? mined.value?.exceptions : undefined;
  const chosen = found.rows.find(({ key }) => key === state.row) ?? usualRow(found.rows);
  drawRows(found, chosen, exceptions);
  if (state.panel === "row") {
    const graphs = need("row", { ...problem, key: chosen.key }, JSON.stringify(chosen));
    part(byId("row-panel"), graphs, (value) => graphsOf(found, chosen, value), [chosen.reason]);
  }
  return found.problem;
}

/** @param {Line[]} rows */
function usualRow(rows) {
  return rows.findLast(({ key }) => key <= USUAL_ROW) ?? rows[0];
}

/** @param {Problems} problems
 * @param {string | undefined} chosen */
function choices({ stored }, chosen) {
  const choice = (/** @type {Problems["stored"][0]} */ { problem, id, letter, proved }) =>
    html(
      "li",
      { "aria-current": String(problem === chosen) },
      address.link(problem, { ...NO_TYPED_PROBLEM, problem: id ?? problem, row: null }),
      hint(id && `${id}; `, proved ? `proved for ${letter} = ${proved}` : "no row is proved"),
    );
  return [html("ol", { class: "choices" }, ...stored.map(choice))];
}

/** @param {Rows} rows */
function aboutRho({ problem, matrix }) {
  return /\brho\b/.test(problem) && `. Here ρ is for ${prettier(matrix)}.`;
}

/** @param {Rows} rows */
function question(rows) {
  return [
    html("h2", {}, typeset(rows.question_markup)),
    hint("Read as ", html("code", {}, rows.problem), aboutRho(rows)),
    ...rows.remarks.map((sentence) => html("p", {}, sentence)),
  ];
}

/** @param {"finished" | "stopped"} end
 * @param {number} seed */
function ending(end, seed) {
  if (end === "finished")
    return [hint("These rows are not stored. The command below stores them.")];
  const again = button("Run again", () => address.go({ run: seed + 1 }), "small");
  return [
    html("p", {}, html("strong", {}, "The run was stopped, so later rows are missing. "), again),
  ];
}

/** @param {Rows} found
 * @param {Answer<Mined> | null} mined */
function drawStatements({ published, letter }, mined) {
  const statement = (/** @type {Mined["statements"][0]} */ { kind, markup, evidence }) => [
    html("p", { class: "formula" }, html("strong", {}, `${kind}. `), typeset(markup)),
    hint(evidence),
  ];
  const exception = (/** @type {number} */ key, /** @type {number} */ index) => [
    index === 0 ? `In no family: ${letter} = ` : ", ",
    address.link(String(key), { row: key, panel: "row" }),
  ];
  byId("mined-later").hidden = mined !== null;
  part(byId("mined"), mined, ({ statements, fallen, exceptions }) => [
    statements.length === 0 && html("p", {}, "No family of expressions was found."),
    ...statements.flatMap(statement),
    ...fallen.map((sentence) => hint(sentence)),
    html("p", {}, ...exceptions.flatMap(exception)),
  ]);

  if (!isNew(byId("literature"), [JSON.stringify(published)])) return;
  if (!published)
    return fill(byId("literature"), hint("perron knows no statement on this problem."));
  const verdict = /** @type {Query} */ (VERDICTS)[published.verdict] ?? published.verdict;
  fill(
    byId("literature"),
    html("p", { class: "formula" }, typeset(published.markup), badge(String(verdict))),
    hint(published.evidence),
  );
}

/** @param {Rows} found
 * @param {Line} chosen
 * @param {number[] | undefined} exceptions */
function drawRows(found, chosen, exceptions) {
  const [canvas, list] = [byId("values"), byId("rows")];
  const area = areaOf(canvas);
  if (isNew(canvas, [found, chosen, area.width])) {
    fill(
      canvas,
      valuesPicture(found, chosen, area, (row) => address.go(choose(row))),
    );
    const caption = [found.problem + (aboutRho(found) || ".")];
    byId("save-values").onclick = () => save(canvas.querySelector("svg"), "perron-values", caption);
  }

  if (isNew(list, [found, exceptions])) {
    const line = (/** @type {Line} */ row) => [
      address.link(String(row.key), choose(row)),
      String(found.letter === "n" ? row.m : row.n),
      row.decimal,
      html("span", { title: row.reason }, badge(row.status)),
      html(
        "span",
        {},
        typeset(row.markup),
        Boolean(exceptions?.includes(row.key)) && hint("in no family"),
      ),
    ];
    const sizes = found.letter === "n" ? ["n", "m"] : ["m", "n"];
    fill(
      list,
      table([...sizes, "value", "status", "graphs"], found.rows.map(line)),
      hint(found.grounds.join(" ")),
      hint(typeset(found.notation_markup.join(" "))),
      copyable(found.command),
    );
  }
  list.querySelectorAll("tbody tr").forEach((line, index) => {
    line.setAttribute("aria-current", String(found.rows[index] === chosen));
  });
}

/** @param {Rows} found
 * @param {Line} row
 * @param {DrawnGraph[]} graphs */
function graphsOf({ problem, letter }, row, graphs) {
  const kind = row.status === "proved" ? "Extremal graph" : "Best found";
  const one = (/** @type {DrawnGraph} */ graph, /** @type {number} */ index) => {
    const title = `${kind}: ${graph.name ?? "one with no short name"}`;
    const caption = [`${title}.`, `${problem}; n = ${graph.n}, m = ${graph.m}: ${row.reason}.`];
    return [html("h3", {}, title), ...drawn(graph, `extremal-${row.key}-${index + 1}`, caption)];
  };
  const have = row.status === "proved" ? "have exactly" : "were found with";
  const shown = graphs.length < row.count ? `, of which ${graphs.length} are shown` : "";
  return [
    html("h2", {}, `${letter} = ${row.key}`, badge(row.status)),
    definitions([
      ["value", row.decimal],
      ["rests on", row.reason],
      ["searches", row.about_searches],
      ["no proof", row.obstacle],
      ["tie", row.count > 1 ? `${row.count} graphs ${have} this value${shown}` : null],
    ]),
    ...graphs.flatMap(one),
    aboutColours(),
  ];
}
