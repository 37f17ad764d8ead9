// The panel of a claim: how it is read, its verdict on the table, and the hunt.

import * as address from "./address.js";
import { byId, field, html, prettier, typeset } from "./dom.js";
import { hunted } from "./hunts.js";
import { badge, complaint, copyable, list, Slot } from "./widgets.js";

/** @import { About, Reading, Streak, Tested } from "./types" */

/** These name the inputs, the keys of the address and the flags of the command alike. */
const FIELDS = ["holds", "maximiser", "where", "for"];

/** @param {(name: string) => string | null} textOf */
function claimFrom(textOf) {
  return Object.fromEntries(FIELDS.map((name) => [name, textOf(name)?.trim() || null]));
}

const typed = () => claimFrom((name) => field(name).value);

export class ClaimPanel {
  reading = new Slot(byId("reading"));
  tested = new Slot(byId("tested"));
  hunted = new Slot(byId("hunted"));
  /** The claim that the address had when the inputs were last filled. */
  filledFrom = "";
  /** @type {Streak[]} The cells in which the claim of the address fails. */
  failing = [];

  /** @param {About} about
   * @param {(failing: Streak[]) => void} light Marks cells on the map. */
  constructor(about, light) {
    this.about = about;
    this.light = light;
    byId("test").hidden = !about.is_table;
    byId("maximiser-label").hidden = !about.is_table;
    byId("every-label").hidden = !about.range;

    const start = (/** @type {string} */ job) => {
      (job === "hunt" ? this.hunted : this.tested).clear();
      address.go({ ...typed(), job, one_alpha: field("one-alpha").checked ? 1 : null });
      this.update();
    };
    byId("claim-form").oninput = () => this.read();
    byId("claim-form").onsubmit = (event) => {
      event.preventDefault();
      start(about.is_table ? "test" : "hunt");
    };
    byId("hunt").onclick = () => start("hunt");
  }

  /** The α of the slider, if there is one. */
  alpha() {
    return this.about.range ? (address.get("alpha") ?? this.about.alpha) : null;
  }

  /** Results are for the claim of the address, so they are hidden while another is typed. */
  showResults() {
    const isEdited = JSON.stringify([typed(), field("one-alpha").checked]) !== this.filledFrom;
    byId("tested").hidden = isEdited;
    byId("hunted").hidden = isEdited;
    this.light(isEdited ? [] : this.failing);
  }

  /** @param {Streak[]} failing */
  mark(failing) {
    this.failing = failing;
    this.showResults();
  }

  read() {
    const claim = typed();
    this.showResults();
    if (!claim.holds && !claim.maximiser) return this.reading.clear();
    const alpha = field("one-alpha").checked ? this.alpha() : null;
    this.reading.show("reading", { ...claim, alpha }, (reading) => asRead(reading, claim));
  }

  update() {
    const claim = claimFrom(address.get);
    const isOneAlpha = address.get("one_alpha") !== null;
    if (JSON.stringify([claim, isOneAlpha]) !== this.filledFrom) {
      this.filledFrom = JSON.stringify([claim, isOneAlpha]);
      for (const name of FIELDS) field(name).value = claim[name] ?? "";
      field("one-alpha").checked = isOneAlpha;
    }
    this.read();

    const job =
      address.get("job") ??
      (this.about.is_table && (claim.holds || claim.maximiser) ? "test" : null);
    const before = this.tested.key;
    if (job === "test") {
      this.tested.show("test", { ...claim, alpha: isOneAlpha ? this.alpha() : null }, (tested) => {
        this.mark(tested.failing.streaks);
        return verdict(tested);
      });
    } else {
      this.tested.clear();
    }
    if (job !== "test" || this.tested.key !== before) this.mark([]);

    if (job === "hunt")
      this.hunted.show(
        "hunt",
        { ...claim, alpha: this.alpha(), seconds: address.get("seconds") },
        (hunt) => hunted(hunt, "Among all connected graphs"),
      );
    else this.hunted.clear();
  }
}

/** @param {Reading} reading
 * @param {Record<string, string | null>} claim */
function asRead(reading, claim) {
  if ("typeset" in reading) {
    const here =
      reading.definitions.length > 0 &&
      html("p", { class: "hint" }, `Here ${reading.definitions.join("; ")}.`);
    return [
      html("p", {}, typeset(reading.typeset)),
      html("p", { class: "hint" }, "Read as ", html("code", {}, reading.plain)),
      here,
    ];
  }

  // With several families, a column counts from the start of one of them.
  const text = reading.place && claim[reading.place[0]];
  if (!reading.place || !text || (reading.place[0] === "maximiser" && text.includes(" or ")))
    return [complaint(reading.mistake)];
  const [characters, at] = [[...text], reading.place[1] - 1];
  const marked = html(
    "pre",
    {},
    characters.slice(0, at).join(""),
    html("mark", {}, characters[at] ?? " "),
    characters.slice(at + 1).join(""),
  );
  return [marked, complaint(reading.mistake)];
}

/** @param {Tested} tested */
function verdict({ verdict, subject, details, first_failures, failing, command }) {
  const failure = (/** @type {Tested["first_failures"][0]} */ { n, m, detail }) =>
    html(
      "li",
      {},
      address.link(`n = ${n}, m = ${m}`, { n, m, at: null, panel: null, solve: null }),
      `: ${prettier(detail)}`,
    );
  return [
    html("h3", {}, `On the table, ${prettier(subject)}`, badge(verdict)),
    list(details),
    first_failures.length > 0 && html("p", {}, "The first cells in which it fails:"),
    html("ul", {}, ...first_failures.map(failure)),
    failing.is_cut &&
      html(
        "p",
        { class: "hint" },
        `The map lights them only below n = ${failing.streaks.at(-1)?.[0]}, since there are so many.`,
      ),
    copyable(command),
  ];
}
