// What this file carries, and copies of it with an exercise inside.

import type { Bundle } from "./protocol";

/** The page before any script has changed it. */
const pristine = document.documentElement.cloneNode(true) as HTMLElement;

function carried(id: string): string {
  return document.getElementById(id)?.textContent ?? "";
}

export function carriedExercise(): Bundle | null {
  return JSON.parse(carried("exercise")) as Bundle | null;
}

export function carriedEngine(): Promise<ArrayBuffer> {
  const binary = atob(carried("engine"));
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

export function copyWith(bundle: Bundle): string {
  const copy = pristine.cloneNode(true) as HTMLElement;
  // A `<` in a file's name could end the element.
  copy.querySelector("#exercise")?.replaceChildren(JSON.stringify(bundle).replaceAll("<", "\\u003c"));
  // eslint-disable-next-line no-restricted-properties -- this reads markup, and parses none
  return `<!doctype html>\n${copy.outerHTML}`;
}
