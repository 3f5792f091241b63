// The page's Explore view.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { openBrowser } from "./browser.js";
import { ROOT } from "./course.js";
import { address, drop, newFolder, saved, settled, write } from "./web-page.js";

/** @import { TestContext } from "node:test" */
/** @import { Page } from "playwright-core" */

const PREFIX = "@prefix : <http://example.org/ns#> .\n";
const MARKUP = "</script><img src='missing.png' onerror='alert(1)'><script>alert(2)</script>";
const [YES, NO] = ["Yes, the goal follows", "No, the goal does not follow"];

/**
 * @param {TestContext} test
 * @param {Record<string, string>} link
 */
async function explore(test, link = {}) {
  const { page, incidents } = await openBrowser(test);
  await page.goto(address(link));
  await settled(page);
  return { page, incidents };
}

/** @param {Page} page */
async function verdict(page) {
  await settled(page);
  return page.locator(".verdict").innerText();
}

test("a proof is drawn and confirmed, and becomes a counter-model as the goal is typed", async (test) => {
  const { page, incidents } = await explore(test);
  assert.equal(await verdict(page), YES);
  assert.match(await page.locator(".answer .notice").innerText(), /Confirmed by the checker/);
  await page.locator(".node").last().focus();
  assert.match(await page.locator("#detail").innerText(), /:aurora rdf:type :Ship\nrdfs9/);

  await write(page, "Goal", ":aurora a ");
  await page.keyboard.type(":Sailor");
  assert.equal(await verdict(page), NO);
  assert.match(await page.locator(".answer .notice").innerText(), /Confirmed by the checker/);
  const headings = await page.locator(".drawing h2").allInnerTexts();
  assert.ok(headings.includes("Why not") && headings.includes("Counter-model"), String(headings));
  assert.ok((await page.locator("svg .node").count()) > 0);
  assert.deepEqual(incidents, []);
});

test("every example in the menu gets a confirmed answer", async (test) => {
  const { page, incidents } = await explore(test);
  const rows = readFileSync(path.join(ROOT, "examples/README.md"), "utf8").match(/^\| \[.*/gm) ?? [];
  assert.equal(await page.getByLabel("Examples").locator("option:enabled").count(), rows.length);
  for (const [index, row] of rows.entries()) {
    await page.getByLabel("Examples").selectOption(String(index));
    assert.equal(await verdict(page), row.split("|")[3].trim() ? YES : NO, row);
  }
  assert.deepEqual(incidents, []);
});

test("a syntax error is marked in place, and no earlier answer stays", async (test) => {
  const { page, incidents } = await explore(test);
  await write(page, "Premise", `${PREFIX}:a :p "😀", nowhere:b .`);
  assert.equal(await verdict(page), "No answer");
  assert.match(await page.locator(".answer .notice").innerText(), /premise\.ttl, line 2, column 12/);
  assert.equal(await page.locator(".cm-lintRange-error").innerText(), "nowhere:b");
  assert.equal(await page.locator("svg .node").count(), 0);
  assert.deepEqual(incidents, []);
});

test("a goal may be a query, and messages show code in place of backticks", async (test) => {
  const { page, incidents } = await explore(test);
  await write(page, "Goal", "SELECT ?who WHERE { ?who :worksOn [ a :Ship ] }");
  assert.equal(await verdict(page), YES);
  await write(page, "Goal", ":aurora a :Sailor");
  assert.equal(await verdict(page), NO);
  assert.ok((await page.locator(".drawing p code").allInnerTexts()).includes(":Ship rdfs:subClassOf :Sailor"));
  await write(page, "Goal", ":aurora a nope:Sailor");
  await settled(page);
  assert.equal(await page.locator(".answer .notice code").first().innerText(), "nope:");
  assert.doesNotMatch(await page.locator(".answer").innerText(), /`/);
  assert.deepEqual(incidents, []);
});

test("a hard goal can be stopped, or typed over", async (test) => {
  const clique = (/** @type {string} */ stem, /** @type {number} */ size) => {
    const nodes = Array.from({ length: size }, (_, index) => stem + index);
    return nodes.map((node) => `${node} :p ${nodes.filter((other) => other !== node).join(",")} .`).join("\n");
  };
  const { page, incidents } = await explore(test, { premise: PREFIX + clique(":n", 16), goal: ":n0 :p :n1" });
  await write(page, "Goal", clique("_:b", 17));
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await verdict(page), "No answer");
  assert.match(await page.locator(".answer .notice").innerText(), /Stopped/);

  await write(page, "Goal", clique("_:c", 17));
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await write(page, "Goal", ":n0 :p :n2");
  assert.equal(await verdict(page), YES);
  assert.deepEqual(incidents, []);
});

test("markup in a literal and in a link stays text", async (test) => {
  const link = { premise: `${PREFIX}:a :p "${MARKUP}" .`, goal: `[] :p "${MARKUP}"`, "premise-file": `${MARKUP}.ttl` };
  const { page, incidents } = await explore(test, link);
  const injected = page.locator("img[src='missing.png']");
  assert.equal(await verdict(page), YES);
  assert.ok((await page.locator(".drawing table").last().innerText()).includes(MARKUP));
  assert.equal(await injected.count(), 0);

  await write(page, "Goal", `:b :p "${MARKUP}"`);
  assert.equal(await verdict(page), NO);
  assert.equal(await injected.count(), 0);

  await page.goto(address({ ...link, regime: MARKUP }));
  await page.getByText("No answer").waitFor();
  assert.match(await page.locator(".answer .notice").innerText(), /<img src=/);
  assert.equal(await injected.count(), 0);
  assert.deepEqual(incidents, []);
});

test("the link carries the graphs and the semantics", async (test) => {
  const { page, incidents } = await explore(test);
  await write(page, "Goal", ":ingrid a :Sailor # ü & + 100%");
  await page.getByLabel("Regime").selectOption("simple");
  await page.getByRole("button", { name: "Copy link" }).click();
  const other = await page.context().newPage();
  await other.goto(page.url());
  assert.equal(await verdict(other), NO);
  assert.equal(await other.getByRole("textbox", { name: "Goal" }).innerText(), ":ingrid a :Sailor # ü & + 100%");
  assert.deepEqual(incidents, []);
});

test("a dropped certificate is checked, and tied to the editors", async (test) => {
  const { page, incidents } = await explore(test);
  const certificate = readFileSync(await saved(page, "Save the certificate", newFolder(test)), "utf8");
  await drop(page.locator("main"), { "proof.json": certificate });
  await page.getByText("proof.json is valid").waitFor();
  await page.getByText("It is about the graphs in the editors").waitFor();
  await write(page, "Goal", ":aurora a :Sailor");
  await page.getByText("It is not about the graphs in the editors").waitFor();
  await drop(page.locator("main"), { "forged.json": certificate.replace('"rdfs7"', '"rdfs9"') });
  await page.getByText("forged.json is rejected").waitFor();
  assert.deepEqual(incidents, []);
});

test("files in other syntaxes open, compressed or not", async (test) => {
  const { page, incidents } = await explore(test);
  const xml = `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:e="http://e.example/">
    <e:Ship><e:name>Aurora</e:name></e:Ship></rdf:RDF>`;
  await page.locator("input[type=file]").setInputFiles([
    { name: "goal.jsonld", mimeType: "", buffer: Buffer.from('{"@type": "http://e.example/Ship"}') },
    { name: "fleet.rdf.gz", mimeType: "", buffer: gzipSync(xml) },
  ]);
  await page.getByText("is now the premise, and goal.jsonld the goal").waitFor();
  assert.equal(await verdict(page), YES);
  await drop(page.getByRole("textbox", { name: "Goal" }), { "other.ttl": "[] a <http://e.example/Boat> ." });
  await page.getByText("other.ttl is now the goal").waitFor();
  assert.equal(await verdict(page), NO);
  assert.deepEqual(incidents, []);
});

test("Tab passes through the editors, and a phone needs no sideways scrolling", async (test) => {
  const { page } = await explore(test);
  await page.setViewportSize({ width: 360, height: 700 });
  await page.getByLabel("Datatypes").focus();
  for (const label of ["Premise", "Goal"]) {
    await page.keyboard.press("Tab");
    assert.equal(await page.locator(":focus").getAttribute("aria-label"), label);
  }
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});
