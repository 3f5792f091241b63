// The licences of the libraries in the page, which must travel with each copy of it.

import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

/** @typedef {{name: string, version: string, license: string, manifest_path: string, source: string | null}} Crate */

const TARGET = "wasm32-unknown-unknown";

/** @param {string[]} scripts the files that went into the page's script */
export function notices(scripts) {
  const packages = new Set(scripts.flatMap((file) => /^web\/node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const libraries = [
    { name: "Warrant", folder: ".", license: "MIT OR Apache-2.0" },
    ...Array.from(packages, (folder) => ({ folder, ...JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) })),
    ...crates().map((crate) => ({ ...crate, folder: path.dirname(crate.manifest_path) })),
  ];
  /** @type {Map<string, string[]>} */
  const namesByText = new Map();
  for (const { name, folder, license } of libraries) {
    const text = licenceText(folder) || `Licence: ${license}`;
    namesByText.set(text, [...(namesByText.get(text) ?? []), name]);
  }
  return Array.from(namesByText, ([text, names]) => `=== ${names.join(", ")}\n\n${text}`).join("\n\n");
}

/** @param {string} line */
function cargo(line) {
  return execFileSync("cargo", [...line.split(" "), "--locked"], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/**
 * The metadata covers the whole workspace, so the engine's own tree says which of its crates are in the page.
 * @returns {Crate[]}
 */
function crates() {
  const tree = cargo(`tree -p warrant-web --target=${TARGET} --edges=no-dev --prefix=none`);
  const used = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {Crate[]} */
  const all = JSON.parse(cargo(`metadata --format-version=1 --filter-platform=${TARGET}`)).packages;
  return all.filter((crate) => crate.source !== null && used.has(`${crate.name} v${crate.version}`));
}

/**
 * Where there is a choice, the MIT licence is the shortest.
 * @param {string} folder
 */
function licenceText(folder) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map((entry) => entry.name).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const hasMit = files.some((name) => /mit/i.test(name));
  const chosen = files.filter((name) => !(hasMit && /apache/i.test(name)));
  return chosen.map((name) => readFileSync(path.join(folder, name), "utf8").trim()).join("\n\n");
}
