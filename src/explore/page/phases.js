// Phases: those of one cell, and the diagram of one order.

import * as address from "./address.js";
import { byId, field, fill, grouped, html, svg } from "./dom.js";
import { areaOf, INK, legend, multiples, plot, Rectangles, roundStep } from "./plot.js";
import { badge, button, copyable, figure, Slot, save, table } from "./widgets.js";

/** @import { Child } from "./dom.js" */
/** @import { About, CellPhases, Family, Phases } from "./types" */

/** This order is solved in a moment, so it is shown without asking. */
const QUICK_ORDER = 24;

/** @param {Phases} found
 * @param {Family[]} families
 * @param {string} name
 * @returns {Child[]} */
export function phasesOfCell({ range, cells, command }, families, name) {
  const [cell] = cells;
  if (!cell)
    return [
      html("h3", {}, "Every α"),
      button("Solve this cell for every α", () => address.go({ solve: "phases" })),
    ];

  const end = (/** @type {number} */ alpha) =>
    cell.breakpoints.find((point) => point.alpha === alpha)?.text ??
    String(Number(alpha.toFixed(10)));
  const phases = cell.phases.map(({ from, to, name }) => ({
    at: (from + to) / 2,
    row: [`${end(from)} to ${end(to)}`, name],
  }));
  const ties = cell.breakpoints.map(({ alpha, text, names, polynomial }) => {
    const root =
      polynomial &&
      html("details", {}, html("summary", {}, "α is a root of"), html("code", {}, polynomial));
    return { at: alpha, row: [text, html("div", {}, `a tie of ${names.join(" and ")}`, root)] };
  });
  const rows = [...phases, ...ties].sort((a, b) => a.at - b.at).map(({ row }) => row);
  return [
    html("h3", {}, "Every α", badge("proved")),
    figure(bar(cell, range, families), `phases ${name}`),
    table(["α", "maximiser"], rows),
    copyable(command),
  ];
}

/** @param {CellPhases} cell
 * @param {[number, number]} range
 * @param {Family[]} families */
function bar({ phases, breakpoints }, [least, most], families) {
  const across = (/** @type {number} */ alpha) => 15 + (400 * (alpha - least)) / (most - least);
  const fills = new Rectangles();
  for (const { from, to, family } of phases)
    fills.add(families[family].colour, across(from), 8, across(to), 28);
  const lines = breakpoints.map(({ alpha }) => `M${across(alpha)} 3v30`);
  const ticks = multiples(roundStep((most - least) / 6), least, most);
  return svg(
    "svg",
    {
      width: 430,
      height: 52,
      viewBox: "0 0 430 52",
      "font-family": "system-ui, sans-serif",
      "font-size": 12,
    },
    fills.drawn(),
    svg("path", { d: lines.join(""), stroke: INK }),
    ...ticks.map((alpha) =>
      svg(
        "text",
        { x: across(alpha), y: 46, "text-anchor": "middle" },
        String(Number(alpha.toFixed(8))),
      ),
    ),
  );
}

export class PhaseDiagram {
  element = byId("diagram");
  slot = new Slot(this.element);
  /** @type {{ n: number, found: Phases } | null} */
  shown = null;

  /** @param {About} about */
  constructor(about) {
    this.about = about;
    byId("order-form").onsubmit = (event) => {
      event.preventDefault();
      address.go({ order: field("order").value, solve_order: null });
    };
    byId("save-phases").onclick = () =>
      save(this.element.querySelector("svg"), `perron-phases-${field("order").value}`);
    new ResizeObserver(() => this.redraw()).observe(this.element);
  }

  update() {
    if (byId("phases-view").hidden) return this.forget();
    const { range, max_n } = this.about;
    const order =
      address.get("order") ??
      String(range ? Math.min(address.chosenCell()?.n ?? max_n, max_n) : QUICK_ORDER);
    field("order").value = order;

    const before = this.slot.key;
    const solve = address.get("solve_order") !== null || Number(order) <= QUICK_ORDER;
    this.slot.show("order", { n: order, solve }, (found) => {
      fill(byId("diagram-command"), copyable(found.command));
      if (found.cells.length === 0) {
        return [
          html(
            "p",
            {},
            `The table has no phases for n = ${order}. `,
            button("Solve this order for every α", () => address.go({ solve_order: 1 })),
          ),
        ];
      }
      this.shown = { n: Number(order), found };
      return [this.picture(this.shown)];
    });
    if (this.slot.key === before) this.redraw();
    else this.shown = null;
  }

  forget() {
    this.shown = null;
    this.slot.clear();
  }

  redraw() {
    if (this.shown) fill(this.element, this.picture(this.shown));
  }

  /** @param {{ n: number, found: Phases }} shown */
  picture({ n, found: { cells, range } }) {
    const area = areaOf(this.element);
    // For every α the quasi-star is called S, even on the page of an adjacency table.
    const families = this.about.families.map((family) =>
      family.name === "V" ? { ...family, name: "S", in_words: "the quasi-star" } : family,
    );
    const [first, sizes] = [n - 1, ((n - 1) * (n - 2)) / 2 + 1];
    const across = (/** @type {number} */ m) => area.left + (area.width * (m - first)) / sizes;
    const down = (/** @type {number} */ alpha) =>
      area.top + (area.height * (range[1] - alpha)) / (range[1] - range[0]);

    const fills = new Rectangles();
    for (const { m, phases } of cells) {
      for (const { from, to, family } of phases)
        fills.add(families[family].colour, across(m), down(to), across(m + 1), down(from));
    }
    const lines = cells.flatMap(({ m, breakpoints }) =>
      breakpoints.map(
        ({ alpha }) =>
          `M${across(m).toFixed(1)} ${down(alpha).toFixed(1)}H${across(m + 1).toFixed(1)}`,
      ),
    );
    const inside = [
      fills.drawn(),
      svg("path", { d: lines.join(""), stroke: INK, "stroke-width": 1 }),
    ];
    const chosen = address.chosenCell();
    if (chosen?.n === n && Number.isFinite(chosen.m)) {
      const width = Math.max(3, area.width / sizes);
      inside.push(
        svg("rect", {
          x: across(chosen.m + 0.5) - width / 2,
          y: area.top,
          width,
          height: area.height,
          fill: "none",
          stroke: "#fff",
          "stroke-width": 1.5,
        }),
      );
    }

    const used = families.filter((_, index) =>
      cells.some(({ phases }) => phases.some(({ family }) => family === index)),
    );
    const keys = used.map(({ name, colour, in_words }) => ({
      label: name,
      colour,
      meaning: in_words,
    }));
    const missing = cells.length < sizes ? ` White sizes are not in the table.` : "";
    const image = plot(
      area,
      {
        across: multiples(
          Math.max(1, roundStep((sizes * 60) / area.width)),
          first,
          first + sizes - 1,
        ).map((m) => [across(m + 0.5), grouped(m)]),
        up: multiples(roundStep((range[1] - range[0]) / 10), ...range).map((alpha) => [
          down(alpha),
          String(Number(alpha.toFixed(8))),
        ]),
        titles: ["size m", "α"],
        caption: `The family of the maximiser for n = ${n}, proved for every real α. A black line is a tie.${missing}`,
      },
      inside,
      legend(keys, area.left),
    );

    const at = (/** @type {MouseEvent} */ event) => {
      const { left, top } = image.getBoundingClientRect();
      const cell = cells.find(
        ({ m }) => across(m) <= event.clientX - left && event.clientX - left < across(m + 1),
      );
      const phase = cell?.phases.find(
        ({ from, to }) => down(to) <= event.clientY - top && event.clientY - top <= down(from),
      );
      return cell && phase && { m: cell.m, phase };
    };
    image.onpointermove = (event) => {
      const found = at(event);
      fill(
        byId("diagram-pointer"),
        found
          ? `m = ${found.m}: ${found.phase.name} from α = ${found.phase.from.toFixed(4)} to ${found.phase.to.toFixed(4)}`
          : "",
      );
    };
    image.onclick = (event) => {
      const found = at(event);
      if (found) address.go({ order: n, n, m: found.m, at: null, panel: null, solve: "phases" });
    };
    return image;
  }
}
