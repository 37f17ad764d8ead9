// The pieces that several views are made of.

import { ask, messageOf } from "./api.js";
import { fill, grouped, html, prettier } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { Jobs, Query } from "./types" */

/** @param {string} text
 * @param {() => void} action */
export function button(text, action, kind = "") {
  const element = html("button", { type: "button", class: kind }, text);
  element.onclick = action;
  return element;
}

/** @param {string} verdict */
export function badge(verdict) {
  return html("span", { class: `verdict ${verdict.replace(" ", "-")}` }, verdict);
}

/** @param {string} message */
export function complaint(message) {
  return html("p", { class: "error", role: "alert" }, message);
}

/** Whether the browser let the text be copied.
 * @param {string} text */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** A line to copy, such as the command that gives the same result.
 * @param {string} text */
export function copyable(text) {
  const copier = button(
    "Copy",
    async () => fill(copier, (await copy(text)) ? "Copied" : "Select it to copy"),
    "small",
  );
  return html("div", { class: "command" }, html("code", {}, text), copier);
}

/** @param {Element | null} image
 * @param {string} name */
export function save(image, name) {
  if (!image) return;
  const file = new Blob([new XMLSerializer().serializeToString(image)], { type: "image/svg+xml" });
  const address = URL.createObjectURL(file);
  html("a", { href: address, download: `${name}.svg` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}

/** A picture with its button.
 * @param {Element} image
 * @param {string} name */
export function figure(image, name) {
  image.setAttribute("role", "img");
  image.setAttribute("aria-label", name);
  return html(
    "figure",
    {},
    image,
    button("Save SVG", () => save(image, name.replaceAll(" ", "-")), "small"),
  );
}

/** @param {string[]} headings
 * @param {Child[][]} rows */
export function table(headings, rows) {
  const head = html("tr", {}, ...headings.map((heading) => html("th", {}, heading)));
  const body = rows.map((row) => html("tr", {}, ...row.map((entry) => html("td", {}, entry))));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
}

/** @param {string[]} sentences */
export function list(sentences) {
  return html("ul", {}, ...sentences.map((sentence) => html("li", {}, prettier(sentence))));
}

/** A part of the page that shows the result of one job. A new job stops the one before it. */
export class Slot {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.key = "";
    this.controller = new AbortController();
  }

  /** @param {Child[]} children */
  clear(...children) {
    this.controller.abort();
    this.key = "";
    fill(this.element, ...children);
  }

  /**
   * Does nothing if it has this job already. A slow job gets its progress, and a button that stops it.
   * @template {keyof Jobs} Name
   * @param {Name} name
   * @param {Query} query
   * @param {(value: Jobs[Name]) => Child[]} render
   */
  async show(name, query, render) {
    const key = JSON.stringify([name, query]);
    if (key === this.key) return;
    this.controller.abort();
    this.controller = new AbortController();
    this.key = key;

    const { signal } = this.controller;
    const ticket = String(Math.random());
    const unwatch = this.watch(ticket, signal);
    try {
      const value = await ask(name, { ...query, ticket }, signal);
      if (!signal.aborted) fill(this.element, ...render(value));
    } catch (error) {
      if (!signal.aborted) fill(this.element, complaint(messageOf(error)));
    } finally {
      unwatch();
    }
  }

  /** Returns the function that ends the watch.
   * @param {string} ticket
   * @param {AbortSignal} signal */
  watch(ticket, signal) {
    const status = html("span", { class: "progress" }, "working");
    const stop = button("Stop", () => ask("stop", { ticket }).catch(() => false));
    const line = html("p", { class: "toolbar" }, stop, html("progress"), status);
    const timer = setInterval(async () => {
      if (signal.aborted) return;
      if (!line.isConnected) fill(this.element, line);
      const progress = await ask("progress", { ticket }).catch(() => null);
      if (!progress?.done) return;
      const total = progress.total ? ` of ${grouped(progress.total)}` : "";
      fill(status, `${grouped(progress.done)}${total} ${progress.unit.split(" ")[0]}`);
    }, 300);
    return () => clearInterval(timer);
  }
}
