// Notices. Each tone has a sign of its own, so that none rests on colour.

import type { Result } from "../engine";
import type { Message } from "../protocol";
import { type Child, element } from "./dom";

export type Tone = "holds" | "fails" | "doubtful" | "read";

export const SIGNS: Record<Tone, string> = { holds: "✓", fails: "✗", doubtful: "?", read: "·" };

/** What stands in backticks. The first two forms are a literal and a label, in which a backtick is only text. */
const CODE = /"(?:[^"\\\n]|\\.)*"|‹[^›]*›|`((?:"(?:[^"\\\n]|\\.)*"|‹[^›]*›|[^`"‹])+|[^`]+)`/g;

/** A message, with what it has in backticks as code. */
export function withCode(message: string): Child[] {
  const pieces: Child[] = [];
  let end = 0;
  for (const { 0: whole, 1: code, index } of message.matchAll(CODE)) {
    if (code === undefined) continue;
    pieces.push(message.slice(end, index), element("code", {}, code));
    end = index + whole.length;
  }
  return [...pieces, message.slice(end)];
}

export function notice(tone: Tone, ...children: Child[]): HTMLElement {
  const sign = element("b", { "aria-hidden": "true" }, SIGNS[tone]);
  const pieces = children.flatMap((child) => (typeof child === "string" ? withCode(child) : [child]));
  return element("p", { class: `notice ${tone}` }, sign, element("span", {}, ...pieces));
}

export function sentence({ file, position, message, hint }: Message): string {
  const place = position ? `${file}, line ${position.line}, column ${position.column}` : file;
  return `${place}: ${message}${hint ? `\nHint: ${hint}` : ""}`;
}

export function warning(message: Message): HTMLElement {
  return notice("doubtful", `Warning: ${sentence(message)}`);
}

export function failure(result: Exclude<Result<never>, { reply: never }>): HTMLElement {
  if ("error" in result) return notice("fails", sentence(result.error));
  if ("halted" in result) return notice("doubtful", "Stopped before an answer was found. Edit anything to try again.");
  return notice("fails", `The engine gave up, most likely for lack of memory (${result.crashed}).`);
}
