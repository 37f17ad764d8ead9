// The map: fetching the part that shows, and the mouse and keys that move it.

import * as address from "./address.js";
import { need, redraw } from "./answers.js";
import { ask } from "./api.js";
import { byId, field, fill, follow, grouped, isNew, prettier } from "./dom.js";
import { cellsIn, mapPicture } from "./map-picture.js";
import { inWords } from "./marks.js";
import { save } from "./pictures.js";
import { areaOf } from "./plot.js";
import { lastExcess, Viewport } from "./viewport.js";
import { complaint, copyable } from "./widgets.js";

/** @import { Grid, Lit, Query, State } from "./types" */

/** The least side of a square, in pixels. */
const SQUARE = 5;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class TableMap {
  element = byId("map");
  /** What it was last drawn from. Its mouse and keys come only after that. */
  state = /** @type {State} */ ({});
  /** @type {Lit | null} */
  lit = null;
  /** The grid on the screen, which stands in until that of a new view has come.
   * @type {{ grid: Grid, alpha: Query[string], edition: string } | null} */
  shown = null;
  /** The grid that is being waited for.
   * @type {Query | null} */
  awaited = null;
  /** The view during a drag, which the address gets only at its end.
   * @type {Viewport | null} */
  dragged = null;

  constructor() {
    const { element } = this;
    element.onpointerdown = (event) => this.drag(event);
    element.addEventListener("pointermove", (event) => this.describe(...this.pixelOf(event)));
    element.onkeydown = (event) => this.press(event);
    element.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const pixels =
          event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
        this.move(this.view().zoomed(2 ** (-pixels / 200), ...this.pixelOf(event)), "wheel");
      },
      { passive: false },
    );

    byId("zoom-in").onclick = () => this.zoom(2);
    byId("zoom-out").onclick = () => this.zoom(1 / 2);
    byId("zoom-all").onclick = () => address.go({ at: "all" });
    byId("save-map").onclick = () =>
      save(element.querySelector("svg"), "perron-map", this.caption());
    field("colour").onchange = () => address.go({ colour: field("colour").value });
    const [slider, text] = [field("alpha-slider"), field("alpha-text")];
    slider.oninput = () => address.go({ alpha: slider.value }, "slider");
    text.onchange = () => address.go({ alpha: text.value.trim() });
  }

  /** The chosen cell, if it lies on the map. */
  chosen() {
    const { cell, about } = this.state;
    if (!cell) return null;
    const e = cell.m - cell.n + 1;
    return cell.n <= about.max_n && e >= 0 && e <= lastExcess(cell.n) ? { n: cell.n, e } : null;
  }

  view() {
    const [{ about, at }, chosen] = [this.state, this.chosen()];
    const [maxN, area] = [Math.max(1, about.max_n), areaOf(this.element)];
    const whole = new Viewport(maxN, area);
    return (
      Viewport.parse(maxN, area, at) ?? (chosen && !at ? whole.around(chosen.n, chosen.e) : whole)
    );
  }

  /** @param {Viewport} view */
  move(view, gesture = "") {
    address.go({ at: String(view) }, gesture);
  }

  /** About the chosen cell if it shows, and otherwise about the middle.
   * @param {number} factor */
  zoom(factor) {
    const [view, chosen] = [this.view(), this.chosen()];
    const { left, top, width, height } = view.area;
    if (chosen && shows(view, chosen))
      this.move(view.zoomed(factor, view.across(chosen.n + 0.5), view.down(chosen.e + 0.5)));
    else this.move(view.zoomed(factor, left + width / 2, top + height / 2));
  }

  /** @param {MouseEvent} event
   * @returns {[number, number]} */
  pixelOf(event) {
    const { left, top } = this.element.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {PointerEvent} start */
  drag(start) {
    if (start.button !== 0) return;
    const [{ element }, view] = [this, this.view()];
    element.setPointerCapture(start.pointerId);
    element.onpointermove = (event) => {
      const [right, down] = [start.clientX - event.clientX, start.clientY - event.clientY];
      if (!this.dragged && Math.hypot(right, down) < 4) return;
      this.dragged = view.panned(right, down);
      redraw();
    };
    element.onlostpointercapture = () => {
      const { dragged } = this;
      [element.onpointermove, element.onlostpointercapture, this.dragged] = [null, null, null];
      if (dragged) this.move(dragged);
      else this.click(...this.pixelOf(start));
    };
  }

  /** The square at a pixel, if it has a cell.
   * @param {number} across
   * @param {number} down */
  squareAt(across, down) {
    const view = this.view();
    const { left, top, width, height } = view.area;
    if (!this.shown || across < left || across > left + width || down < top || down > top + height)
      return null;
    const { grid } = this.shown;
    const [x, y] = view.pointAt(across, down);
    const column = grid.orders.findLastIndex((n) => n <= x + 0.5);
    const row = grid.excesses.findLastIndex((e) => e <= y * y);
    const marks = grid.marks[column]?.[row];
    if (!marks) return null;
    const [orders, excesses] = [
      grid.orders.slice(column, column + 2),
      grid.excesses.slice(row, row + 2),
    ];
    const isOneCell = orders[1] - orders[0] === 1 && excesses[1] - excesses[0] === 1;
    return { marks, orders, excesses, isOneCell, cells: cellsIn(grid, column, row) };
  }

  /** A cell is chosen, and a coarsened square is opened up.
   * @param {number} across
   * @param {number} down */
  click(across, down) {
    const square = this.squareAt(across, down);
    if (square?.isOneCell) this.choose(square.orders[0], square.excesses[0], this.view());
    else if (square) this.move(this.view().zoomed(6, across, down));
  }

  /** A cell that is lit for a whole range of α opens at an α for which the claim fails.
   * @param {number} n
   * @param {number} e
   * @param {Viewport} view */
  async choose(n, e, view, gesture = "") {
    const [m, { lit, state }] = [e + n - 1, this];
    let { alpha } = state;
    const isLit = lit?.failing.streaks.some((own) => own[0] === n && own[1] <= m && m <= own[2]);
    if (isLit && alpha !== null && lit?.query.alpha === null)
      alpha = (await ask("failing", { ...lit.query, n, m }).catch(() => null)) ?? alpha;
    address.go({ n, m, alpha, at: String(view), panel: null, solve: null }, gesture);
  }

  /** @param {number} across
   * @param {number} down */
  describe(across, down) {
    const square = this.squareAt(across, down);
    if (!square) return fill(byId("pointer"));
    const { orders, excesses, marks, cells } = square;
    const span = (/** @type {number[]} */ [first, next]) =>
      next - first === 1 ? `${first}` : `${first} to ${next - 1}`;
    const words = inWords(marks, this.state.about.families);
    const line = square.isOneCell
      ? `n = ${orders[0]}, m = ${excesses[0] + orders[0] - 1}, e = ${excesses[0]}: ${words}`
      : `${grouped(cells)} cells with n = ${span(orders)} and e = ${span(excesses)}: ${words}. Click to zoom in.`;
    fill(byId("pointer"), line);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const arrow = ARROWS[event.key];
    if (arrow && event.shiftKey)
      this.move(this.view().panned(60 * arrow[0], -60 * arrow[1]), "keys");
    else if (arrow) this.step(arrow);
    else if (event.key === "+" || event.key === "=") this.zoom(2);
    else if (event.key === "-") this.zoom(1 / 2);
    else if (event.key === "0") address.go({ at: "all" });
    else return;
    event.preventDefault();
  }

  /** Chooses the next cell, or at first the one in the middle.
   * @param {[number, number]} arrow */
  step([right, up]) {
    const view = this.view();
    const from = this.chosen() ?? {
      n: Math.round(view.left + view.width / 2),
      e: Math.floor((view.bottom + view.height / 2) ** 2),
    };
    const n = Math.max(1, Math.min(view.maxN, from.n + right));
    const e = Math.max(0, Math.min(lastExcess(n), from.e + up));
    const centred = view.centred(n, Math.sqrt(e + 0.5));
    this.choose(n, e, shows(view, { n, e }) ? view : centred, "keys");
  }

  /** Moves to the first cell in which a new claim fails, unless one shows.
   * @param {Lit} lit */
  findALitCell({ failing: { streaks } }) {
    const view = this.view();
    const lowest = Math.ceil(view.bottom ** 2);
    const isInView = (/** @type {number[]} */ [n, first, last]) =>
      shows(view, { n, e: Math.min(last - n + 1, Math.max(first - n + 1, lowest)) });
    if (streaks.length === 0 || streaks.some(isInView)) return;
    const [n, m] = streaks[0];
    // The page is being drawn, so the address changes afterwards.
    queueMicrotask(() => this.move(view.around(n, m - n + 1)));
  }

  /** What a saved picture must say beside what it shows. */
  caption() {
    if (!this.lit?.failing.streaks.length) return [];
    const { claim, matrix } = this.lit;
    return [`Lit: the cells in which this claim fails, for ${prettier(matrix)}.`, prettier(claim)];
  }

  /** @param {State} state
   * @param {Lit | null} lit */
  draw(state, lit) {
    [this.state, this.lit] = [state, lit];
    drawControls(state);
    if (lit && isNew(byId("map-view"), [lit.claim, lit.matrix])) this.findALitCell(lit);
    const view = this.dragged ?? this.view();
    const error = this.fetch(view);
    const { shown, element } = this;
    const sources = [error, shown?.grid, shown?.alpha, lit?.failing, state.colour];
    if (!isNew(element, [...sources, JSON.stringify([view, this.chosen()])])) return;
    fill(byId("map-command"), shown && copyable(shown.grid.command));
    if (!shown) return fill(element, error !== undefined && complaint(error));

    const { about } = state;
    const matrix = about.matrix.replace("A_alpha with alpha", "α");
    const isForARange = about.range && lit?.query.alpha === null;
    const scene = {
      view,
      grid: shown.grid,
      title: `For ${shown.alpha === null ? matrix : `α = ${shown.alpha}`}`,
      families: about.families,
      colouring: state.colour,
      failing: lit?.failing.streaks ?? [],
      failure: `the claim fails${isForARange ? " for some α" : ""}`,
      chosen: this.chosen(),
    };
    fill(element, mapPicture(scene));
  }

  /** One grid is awaited at a time, however fast the view moves. Returns the error, if any.
   * @param {Viewport} view */
  fetch(view) {
    const { about, alpha, colour } = this.state;
    const [columns, rows] = [view.area.width, view.area.height].map((pixels) =>
      Math.min(400, Math.floor(pixels / SQUARE)),
    );
    const wanted = { ...view.window(), columns, rows, alpha, with_rho: colour === "rho" };
    if (this.shown?.edition !== about.edition) this.shown = null;

    let error;
    for (const query of this.awaited ? [this.awaited, wanted] : [wanted]) {
      const answer = need("map", query, String(about.version));
      this.awaited = answer.ticket === undefined ? null : query;
      if (this.awaited) break;
      error = answer.error;
      this.shown = answer.value
        ? { grid: answer.value, alpha: query.alpha, edition: about.edition }
        : null;
    }
    this.element.setAttribute("aria-busy", String(this.awaited !== null));
    return error;
  }
}

/** @param {State} state */
function drawControls({ about: { range }, alpha, colour }) {
  follow(field("colour"), colour);
  byId("alpha-controls").hidden = !range;
  if (!range || alpha === null) return;
  const slider = field("alpha-slider");
  slider.min = String(Math.ceil(range[0] * 100 - 1e-9) / 100);
  slider.max = String(Math.min(0.99, Math.floor(range[1] * 100 + 1e-9) / 100));
  const [above, below = 1] = alpha.split("/").map(Number);
  follow(slider, above / below);
  follow(field("alpha-text"), alpha);
}

/** @param {Viewport} view
 * @param {{ n: number, e: number }} cell */
function shows(view, { n, e }) {
  const y = Math.sqrt(e + 0.5);
  return (
    n > view.left && n < view.left + view.width && y > view.bottom && y < view.bottom + view.height
  );
}
