// A question in the fragment of the page's address, which a browser never sends to a server.

import type { Question } from "../protocol";
import { GOAL_NAME, PREMISE_NAME } from "./graph-field";

/** Longer links are cut by some browsers and by most mail programs. */
const MOST_CHARACTERS = 60_000;

/** The link, or null if it would be too long. */
export function linkTo({ premise, goal, semantics }: Question): string | null {
  if (premise.text.length + goal.text.length > MOST_CHARACTERS) return null;
  const fields = new URLSearchParams({ premise: premise.text, goal: goal.text });
  for (const [key, value] of Object.entries(semantics)) if (value) fields.set(key, value);
  if (premise.name !== PREMISE_NAME) fields.set("premise-file", premise.name);
  if (goal.name !== GOAL_NAME) fields.set("goal-file", goal.name);
  const link = `${location.href.split("#")[0]}#${fields}`;
  return link.length > MOST_CHARACTERS ? null : link;
}

export function linkedQuestion(): Question | null {
  const fields = new URLSearchParams(location.hash.slice(1));
  const field = (key: string, fallback = ""): string => fields.get(key) ?? fallback;
  if (!fields.has("premise") && !fields.has("goal")) return null;
  return {
    premise: { name: field("premise-file", PREMISE_NAME), text: field("premise") },
    goal: { name: field("goal-file", GOAL_NAME), text: field("goal") },
    semantics: { regime: field("regime", "rdfs"), spec: field("spec"), datatypes: field("datatypes") },
  };
}
