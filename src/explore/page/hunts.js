// The result of a hunt, and the list of those that a database of `refute` has.

import * as address from "./address.js";
import { byId, fill, html, picture, typeset } from "./dom.js";
import { badge, copyable, figure, list, Slot, table } from "./widgets.js";

/** @import { Hunt } from "./types" */

/** A longer graph6 is left to the command. */
const MAX_GRAPH6 = 1500;

/** @param {Hunt} hunt
 * @param {string} heading */
export function hunted({ verdict, notes, graph6, drawing, command }, heading) {
  return [
    html("h3", {}, heading, badge(verdict)),
    !graph6 && html("p", {}, "No counterexample was found. That is no proof."),
    drawing && figure(picture(drawing), "counterexample"),
    graph6 &&
      !drawing &&
      html("p", { class: "hint" }, "The counterexample has too many edges to be drawn."),
    list(notes),
    graph6 !== null && graph6.length <= MAX_GRAPH6 && copyable(graph6),
    copyable(command),
  ];
}

export class StoredHunts {
  list = new Slot(byId("hunts-view"));

  update() {
    const chosen = Number(address.get("claim") ?? 1);
    this.list.show("hunts", { claim: chosen }, (hunts) => {
      const hunt = hunts[chosen - 1];
      const details = hunt
        ? [html("p", {}, typeset(hunt.typeset)), ...hunted(hunt, hunt.name)]
        : ["The database has no such claim."];
      fill(byId("stored-panel"), ...details);

      const row = (
        /** @type {Hunt} */ { name, typeset: markup, verdict, n },
        /** @type {number} */ index,
      ) => [
        address.link(name, { claim: index + 1, panel: null }),
        typeset(markup),
        badge(verdict),
        n === null ? "" : String(n),
      ];
      const claims = table(["claim", "statement", "verdict", "n"], hunts.map(row));
      const current = claims.querySelectorAll("tbody tr")[chosen - 1];
      current?.setAttribute("aria-current", "true");
      // The list is drawn anew, which must not take the keyboard out of it.
      if (byId("hunts-view").contains(document.activeElement))
        queueMicrotask(() => current?.querySelector("a")?.focus({ preventScroll: true }));
      return [claims];
    });
  }
}
