// The values of an extremal table against the order or the size.

import { svg } from "./dom.js";
import { INK, legend, multiples, plot, roundStep } from "./plot.js";

/** @import { Area } from "./plot.js" */
/** @import { Line, Rows } from "./types" */

const COLOURS = { proved: "#009e73", candidate: "#e69f00" };

/** It must fit the margin.
 * @param {number} value */
function label(value) {
  const text = String(Number(value.toPrecision(8)));
  return text.length > 7 ? Number(value.toPrecision(3)).toExponential() : text;
}

/** @param {Rows} found
 * @param {Line} chosen
 * @param {Area} area
 * @param {(row: Line) => void} onClick */
export function valuesPicture({ rows, letter }, chosen, area, onClick) {
  const values = rows.map(({ value }) => value);
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const span = most - least || 1;
  const [bottom, top] = [least - span / 15, least + span * (1 + 1 / 15)];
  const end = rows[rows.length - 1].key + 1;
  const across = (/** @type {number} */ key) => area.left + (area.width * key) / end;
  const down = (/** @type {number} */ value) =>
    area.top + (area.height * (top - value)) / (top - bottom);

  const radius = Math.max(2.5, Math.min(4.5, area.width / end / 2.5));
  const point = (/** @type {Line} */ row) => {
    const colour = COLOURS[row.status];
    const dot = svg(
      "circle",
      {
        class: row.status,
        cx: across(row.key),
        cy: down(row.value),
        r: radius,
        fill: row.status === "proved" ? colour : "#fff",
        stroke: colour,
        "stroke-width": 1.5,
      },
      svg("title", {}, `${letter} = ${row.key}: ${row.decimal}, ${row.reason}`),
    );
    dot.addEventListener("click", () => onClick(row));
    return dot;
  };
  const ring = { cx: across(chosen.key), cy: down(chosen.value), r: radius + 4 };
  return plot(
    area,
    {
      across: multiples(Math.max(1, roundStep((end * 50) / area.width)), 0, end).map((key) => [
        across(key),
        String(key),
      ]),
      up: multiples(roundStep(span / 5), bottom, top).map((value) => [down(value), label(value)]),
      titles: [letter === "n" ? "order n" : "size m", "value"],
      caption: "A candidate is only the best graph that a search found.",
    },
    [svg("circle", { ...ring, fill: "none", stroke: INK }), ...rows.map(point)],
    legend(
      [
        { label: "proved", colour: COLOURS.proved, shape: "dot" },
        { label: "candidate", colour: COLOURS.candidate, shape: "ring" },
      ],
      area.left,
    ),
  );
}
