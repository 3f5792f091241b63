// Puts the engine, the scripts, the styles and the examples into one page: node web/bundle.js ENGINE.wasm PAGE.html

import { buildSync } from "esbuild";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { examples } from "./examples.js";
import { notices } from "./notices.js";

/** @import { BuildOptions } from "esbuild" */

const MOST_BYTES = 5_000_000;

/**
 * @param {string} entry
 * @param {BuildOptions} options
 */
function bundled(entry, options = {}) {
  const { outputFiles, metafile } = buildSync({
    entryPoints: [path.join("web/src", entry)],
    target: "es2022",
    legalComments: "none",
    ...options,
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

const [engine, output] = process.argv.slice(2);
const constants = {
  WORKER_SOURCE: bundled("worker.ts").text,
  DRAWING_STYLE: bundled("ui/drawing.css").text,
  EXAMPLES: examples(),
};
const define = Object.fromEntries(Object.entries(constants).map(([name, value]) => [name, JSON.stringify(value)]));
const script = bundled("main.ts", { define });
if (script.text.includes("<!--")) throw new Error("the script has a `<!--`, which would hide the end of its element");

/** @type {Record<string, string>} */
const parts = {
  script: script.text,
  hash: createHash("sha256").update(script.text).digest("base64"),
  style: bundled("style.css").text,
  engine: gzipSync(readFileSync(engine), { level: 9 }).toString("base64"),
  notices: notices(script.inputs).replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
};
const page = readFileSync("web/src/page.html", "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
const bytes = Buffer.byteLength(page);
if (bytes > MOST_BYTES) throw new Error(`the page has ${bytes} bytes, and may have ${MOST_BYTES}`);
mkdirSync(path.dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`${output}: ${(bytes / 1e6).toFixed(2)} MB`);
