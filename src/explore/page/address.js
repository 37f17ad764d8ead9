// The address is the state of the page. Whatever changes it makes the page draw itself again.

import { html } from "./dom.js";

/** A null takes a key out.
 * @typedef {Record<string, string | number | null>} Changes */

/** @param {string} key */
export function get(key) {
  return new URLSearchParams(location.search).get(key);
}

/** The cell that is chosen, if the address has one. */
export function chosenCell() {
  const [n, m] = [get("n"), get("m")];
  return n && m ? { n: Number(n), m: Number(m) } : null;
}

/** @param {Changes} changes */
export function changed(changes) {
  const query = new URLSearchParams(location.search);
  for (const [key, value] of Object.entries(changes)) {
    if (value === null || value === "") query.delete(key);
    else query.set(key, String(value));
  }
  return query.size > 0 ? `/?${query}` : "/";
}

/** The gesture that made the last change, and when. */
let last = { gesture: "", time: 0 };

/** The changes of one gesture, such as the notches of a wheel, are one step for the back button.
 * @param {Changes} changes */
export function go(changes, gesture = "") {
  const target = changed(changes);
  if (target === location.pathname + location.search) return;
  if (gesture && gesture === last.gesture && performance.now() - last.time < 1500)
    history.replaceState(null, "", target);
  else history.pushState(null, "", target);
  last = { gesture, time: performance.now() };
  dispatchEvent(new PopStateEvent("popstate"));
}

/** Makes a link change the address without loading the page again.
 * @param {HTMLElement} anchor
 * @param {Changes} changes */
export function aim(anchor, changes) {
  anchor.setAttribute("href", changed(changes));
  anchor.onclick = (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    go(changes);
  };
  return anchor;
}

/** @param {string} text
 * @param {Changes} changes */
export function link(text, changes) {
  return aim(html("a", {}, text), changes);
}
