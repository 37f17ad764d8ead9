// The map: fetching the part that shows, and the mouse and keys that move it.

import * as address from "./address.js";
import { ask, messageOf } from "./api.js";
import { byId, field, fill, grouped } from "./dom.js";
import { cellsIn, mapPicture } from "./map-picture.js";
import { inWords } from "./marks.js";
import { areaOf } from "./plot.js";
import { lastExcess, Viewport } from "./viewport.js";
import { complaint, copyable, save } from "./widgets.js";

/** @import { About, Grid, Streak } from "./types" */

/** The least side of a square, in pixels. */
const SQUARE = 5;
/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class TableMap {
  element = byId("map");
  /** The last grid that came, and the α that it is for.
   * @type {{ grid: Grid, alpha: string | null } | null} */
  shown = null;
  /** @type {Streak[]} */
  failing = [];
  /** The view during a drag, which the address gets only at its end.
   * @type {Viewport | null} */
  dragged = null;
  fetchedFor = "";
  isFetching = false;

  /** @param {About} about */
  constructor(about) {
    this.about = about;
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
    new ResizeObserver(() => this.update()).observe(element);

    byId("zoom-in").onclick = () => this.zoom(2);
    byId("zoom-out").onclick = () => this.zoom(1 / 2);
    byId("zoom-all").onclick = () => address.go({ at: "all" });
    byId("save-map").onclick = () => save(element.querySelector("svg"), "perron-map");
    field("colour").onchange = () => address.go({ colour: field("colour").value });
    this.setUpAlpha();
  }

  setUpAlpha() {
    const { range } = this.about;
    if (!range) return;
    const [slider, text] = [field("alpha-slider"), field("alpha-text")];
    byId("alpha-controls").hidden = false;
    slider.min = String(Math.ceil(range[0] * 100 - 1e-9) / 100);
    slider.max = String(Math.min(0.99, Math.floor(range[1] * 100 + 1e-9) / 100));
    slider.oninput = () => address.go({ alpha: slider.value }, "slider");
    text.onchange = () => address.go({ alpha: text.value.trim() });
  }

  alpha() {
    return this.about.range ? (address.get("alpha") ?? this.about.alpha) : null;
  }

  /** The chosen cell, if it lies on the map. */
  chosen() {
    const cell = address.chosenCell();
    if (!cell) return null;
    const e = cell.m - cell.n + 1;
    return cell.n <= this.about.max_n && e >= 0 && e <= lastExcess(cell.n)
      ? { n: cell.n, e }
      : null;
  }

  view() {
    const [maxN, area] = [Math.max(1, this.about.max_n), areaOf(this.element)];
    const [at, chosen] = [address.get("at"), this.chosen()];
    const numbers = at?.split("_").map(Number) ?? [];
    if (numbers.length === 3 && numbers.every(Number.isFinite))
      return new Viewport(maxN, area, ...numbers);
    const whole = new Viewport(maxN, area);
    return chosen && !at ? whole.around(chosen.n, chosen.e) : whole;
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
      this.update();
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

  /** @param {number} n
   * @param {number} e
   * @param {Viewport} view */
  choose(n, e, view, gesture = "") {
    address.go({ n, m: e + n - 1, at: String(view), panel: null, solve: null }, gesture);
  }

  /** @param {number} across
   * @param {number} down */
  describe(across, down) {
    const square = this.squareAt(across, down);
    if (!square) return fill(byId("pointer"));
    const { orders, excesses, marks, cells } = square;
    const span = (/** @type {number[]} */ [first, next]) =>
      next - first === 1 ? `${first}` : `${first} to ${next - 1}`;
    const words = inWords(marks, this.about.families);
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
    const centred = new Viewport(view.maxN, view.area, n, Math.sqrt(e + 0.5), view.zoom);
    this.choose(n, e, shows(view, { n, e }) ? view : centred, "keys");
  }

  /** @param {Streak[]} failing */
  light(failing) {
    this.failing = failing;
    this.update();
  }

  /** Draws what it has at once, and then what the view needs. */
  update() {
    if (byId("map-view").hidden) return;
    const alpha = this.alpha();
    field("colour").value = address.get("colour") ?? "family";
    if (alpha !== null) {
      const [above, below = 1] = alpha.split("/").map(Number);
      [field("alpha-text").value, field("alpha-slider").value] = [alpha, String(above / below)];
    }
    this.draw();
    this.fetch();
  }

  draw() {
    if (!this.shown) return;
    const { grid, alpha } = this.shown;
    const title =
      alpha === null
        ? `For ${this.about.matrix.replace("A_alpha with alpha", "α")}`
        : `For α = ${alpha}`;
    const scene = {
      grid,
      title,
      families: this.about.families,
      failing: this.failing,
      chosen: this.chosen(),
    };
    fill(
      this.element,
      mapPicture({ ...scene, view: this.dragged ?? this.view(), colouring: field("colour").value }),
    );
  }

  /** One request is under way at a time. When it is answered, the view may need another. */
  async fetch() {
    const view = this.dragged ?? this.view();
    const [columns, rows] = [view.area.width, view.area.height].map((pixels) =>
      Math.min(400, Math.floor(pixels / SQUARE)),
    );
    const query = {
      ...view.window(),
      columns,
      rows,
      alpha: this.alpha(),
      with_rho: field("colour").value === "rho",
    };
    const key = JSON.stringify([query, this.about.version]);
    if (this.isFetching || key === this.fetchedFor) return;

    [this.isFetching, this.fetchedFor] = [true, key];
    this.element.setAttribute("aria-busy", "true");
    try {
      this.shown = { grid: await ask("map", query), alpha: query.alpha };
      fill(byId("map-command"), copyable(this.shown.grid.command));
      this.draw();
    } catch (error) {
      this.shown = null;
      fill(this.element, complaint(messageOf(error)));
    }
    this.element.setAttribute("aria-busy", "false");
    this.isFetching = false;
    this.fetch();
  }
}

/** @param {Viewport} view
 * @param {{ n: number, e: number }} cell */
function shows(view, { n, e }) {
  const y = Math.sqrt(e + 0.5);
  return (
    n > view.left && n < view.left + view.width && y > view.bottom && y < view.bottom + view.height
  );
}
