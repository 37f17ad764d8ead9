// The pieces that several views are made of.

import { ask } from "./api.js";
import { fill, grouped, html, isNew, prettier } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @import { Answer } from "./types" */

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

/** A formula with one character marked.
 * @param {string} text
 * @param {number} column Counted from 1. */
export function marked(text, column) {
  const characters = [...text];
  return html(
    "pre",
    {},
    characters.slice(0, column - 1).join(""),
    html("mark", {}, characters[column - 1] ?? " "),
    characters.slice(column).join(""),
  );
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

/** @param {Child[]} children */
export function hint(...children) {
  return html("p", { class: "hint" }, ...children);
}

/** A term with no text is left out.
 * @param {[string, string | null][]} lines */
export function definitions(lines) {
  const line = (/** @type {[string, string | null]} */ [term, text]) =>
    text ? [html("dt", {}, term), html("dd", {}, text)] : [];
  return html("dl", {}, ...lines.flatMap(line));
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

/** After so many milliseconds, a job gets its progress and a button that stops it. */
const PATIENCE = 300;

/**
 * Makes an element show an answer. For a moment, what it showed before is only dimmed.
 * @template Value
 * @param {HTMLElement} element
 * @param {Answer<Value> | null} answer
 * @param {(value: Value) => Child[]} render
 * @param {unknown[]} sources Whatever else `render` depends on.
 */
export function part(element, answer, render, sources = []) {
  const { value, error, ticket } = answer ?? {};
  if (!isNew(element, value === undefined ? [error, ticket] : [value, ...sources])) return;
  element.setAttribute("aria-busy", String(ticket !== undefined));
  element.dataset.ticket = ticket ?? "";
  if (ticket !== undefined) watch(element, ticket);
  else if (value !== undefined) fill(element, ...render(value));
  else fill(element, error !== undefined && complaint(error));
}

/** @param {HTMLElement} element
 * @param {string} ticket */
function watch(element, ticket) {
  const status = html("span", { class: "progress" }, "working");
  const stop = button("Stop", () => ask("stop", { ticket }).catch(() => false));
  const line = html("p", { class: "toolbar working" }, stop, html("progress"), status);
  const timer = setInterval(async () => {
    if (element.dataset.ticket !== ticket) return clearInterval(timer);
    if (!line.isConnected) fill(element, line);
    if (element.offsetParent === null) return;
    const progress = await ask("progress", { ticket }).catch(() => null);
    if (!progress?.done) return;
    const total = progress.total ? ` of ${grouped(progress.total)}` : "";
    fill(status, `${grouped(progress.done)}${total} ${progress.unit.split(" ")[0]}`);
  }, PATIENCE);
}
