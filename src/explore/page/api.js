// Running the server's jobs.

/** @import { Jobs, Query } from "./types" */

export class Unreachable extends Error {}

/**
 * A job that is aborted is stopped on the server too, unless another page waits for it.
 * @template {keyof Jobs} Name
 * @param {Name} name
 * @param {Query} query
 * @param {AbortSignal | null} signal
 * @returns {Promise<Jobs[Name]>}
 */
export async function ask(name, query = {}, signal = null) {
  const given = Object.entries(query).filter(([, value]) => value !== null && value !== "");
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)]));
  const response = await fetch(`/api/${name}?${search}`, { signal }).catch(() => {
    throw new Unreachable("the server does not answer; is perron explore still running?");
  });
  if (!response.ok) throw new Error((await response.text()) || "the request is too long");
  const answer = await response.json();
  if ("error" in answer) throw new Error(answer.error);
  return answer.value;
}

/** @param {unknown} error */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}
