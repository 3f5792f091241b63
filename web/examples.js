// The menu of examples, from the table in examples/README.md.

import { readFileSync } from "node:fs";

/** Each example has the first options that its row names. */
export function examples() {
  const rows = readFileSync("examples/README.md", "utf8").matchAll(/^\| \[([\w-]+)\]\S+ \| (.+?) \|.*?`(.+?)`/gm);
  return Array.from(rows, ([, name, shows, options]) => {
    const option = (/** @type {string} */ flag) => new RegExp(`--${flag} (\\S+)`).exec(options)?.[1];
    const graph = (/** @type {string} */ role) => readFileSync(`examples/${name}/${role}.ttl`, "utf8");
    return {
      title: `${name}: ${shows}`,
      question: {
        premise: { name: "premise.ttl", text: graph("premise") },
        goal: { name: "goal", text: graph("goal") },
        semantics: {
          regime: option("regime") ?? "rdfs",
          spec: option("spec") ?? "",
          datatypes: option("datatypes") ?? "",
        },
      },
    };
  });
}
