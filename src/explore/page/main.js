// Puts the views together, and keeps them in step with the address and with the table.

import * as address from "./address.js";
import { ask, messageOf } from "./api.js";
import { CellPanel } from "./cell.js";
import { ClaimPanel } from "./claim.js";
import { byId, fill, grouped, prettier } from "./dom.js";
import { StoredHunts } from "./hunts.js";
import { TableMap } from "./map.js";
import { PhaseDiagram } from "./phases.js";

/** @import { About } from "./types" */

/** @param {About} about */
function summary({ name, matrix, is_table, orders, orders_read, proved, candidate, trouble }) {
  if (!is_table) return `${name}: a database of refute`;
  const cells = `${grouped(proved)} cells proved${candidate > 0 ? `, ${grouped(candidate)} candidate` : ""}`;
  const state =
    trouble ?? (orders_read < orders ? `reading order ${orders_read + 1} of ${orders}` : cells);
  return `${name}, for ${prettier(matrix)}: ${state}`;
}

/** Shows one of some parts, and marks its link.
 * @param {string} link
 * @param {string} part
 * @param {boolean} isShown
 * @param {address.Changes} changes */
function offer(link, part, isShown, changes) {
  address.aim(byId(link), changes).setAttribute("aria-current", String(isShown));
  byId(part).hidden = !isShown;
}

/** @param {About} about */
function startOnTable(about) {
  const [map, diagram, cell] = [new TableMap(about), new PhaseDiagram(about), new CellPanel(about)];
  const claim = new ClaimPanel(about, (failing) => map.light(failing));
  follow(about, () => map.update());
  return () => {
    const [isDiagram, isClaim] = [
      address.get("view") === "phases",
      address.get("panel") === "claim",
    ];
    offer("to-map", "map-view", !isDiagram, { view: null });
    offer("to-phases", "phases-view", isDiagram, { view: "phases" });
    offer("to-cell", "cell-panel", !isClaim, { panel: null });
    offer("to-claim", "claim-panel", isClaim, { panel: "claim" });
    for (const view of [cell, claim, map, diagram]) view.update();
  };
}

/** @param {About} about */
function startOnHunts(about) {
  const [hunts, claim] = [new StoredHunts(), new ClaimPanel(about, () => {})];
  fill(byId("to-map"), "Claims");
  fill(byId("to-cell"), "Stored claim");
  fill(byId("to-claim"), "New claim");
  byId("to-phases").hidden = true;
  return () => {
    const isClaim = address.get("panel") === "claim";
    offer("to-map", "hunts-view", true, {});
    offer("to-cell", "stored-panel", !isClaim, { panel: null });
    offer("to-claim", "claim-panel", isClaim, { panel: "claim" });
    hunts.update();
    claim.update();
  };
}

/** Keeps `about` up to date while the table is read, or filled by a build.
 * @param {About} about
 * @param {() => void} onChange */
async function follow(about, onChange) {
  for (;;) {
    await new Promise((resolve) =>
      setTimeout(resolve, about.orders_read < about.orders ? 400 : 1500),
    );
    if (document.hidden) continue;
    try {
      const { version } = about;
      Object.assign(about, await ask("about"));
      fill(byId("about"), summary(about));
      if (about.version !== version) onChange();
    } catch (error) {
      fill(byId("about"), messageOf(error));
    }
  }
}

try {
  const about = await ask("about");
  fill(byId("about"), summary(about));
  const update = about.is_table ? startOnTable(about) : startOnHunts(about);
  addEventListener("popstate", update);
  update();
} catch (error) {
  fill(byId("about"), messageOf(error));
}
