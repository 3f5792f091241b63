// Links and a marks file as the pages of a release saved them. They must always open whole.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { openBrowser } from "./browser.js";
import { Course, ROOT } from "./course.js";
import { address, settled } from "./web-page.js";

const GOLDEN = path.join(ROOT, "testsuite/golden/pages-1");
const [YES, NO] = ["Yes, the goal follows", "No, the goal does not follow"];

/** What each line of links.txt must show. The editors' texts are those in the link. */
const LINKED = [
  { verdict: YES, semantics: ["rdfs", "", ""], files: [] },
  { verdict: NO, semantics: ["simple", "", ""], files: [] },
  { verdict: YES, semantics: ["rdf", "1.2", "xsd:integer,xsd:decimal"], files: ["crew.nt", "twelve.ttl"] },
];

test("a saved link opens its graphs, their names and its semantics, and gets the same answer", async (test) => {
  const links = readFileSync(path.join(GOLDEN, "links.txt"), "utf8").trim().split("\n");
  assert.equal(links.length, LINKED.length);
  for (const [index, { verdict, semantics, files }] of LINKED.entries()) {
    const fragment = links[index].split("#")[1];
    const { page, incidents } = await openBrowser(test);
    await page.goto(address() + fragment);
    await settled(page);
    assert.equal(await page.locator(".verdict").innerText(), verdict);
    for (const name of ["Premise", "Goal"]) {
      const lines = await page.getByRole("textbox", { name }).locator(".cm-line").allTextContents();
      assert.equal(lines.join("\n"), new URLSearchParams(fragment).get(name.toLowerCase()));
    }
    const chosen = ["Regime", "Edition", "Datatypes"].map((label) => page.getByLabel(label).inputValue());
    assert.deepEqual(await Promise.all(chosen), semantics);
    for (const file of files) await page.getByText(file, { exact: true }).first().waitFor();
    assert.deepEqual(incidents, []);
  }
});

test("the review page takes up a saved marks file, and saves every decision again", async (test) => {
  const download = path.join(GOLDEN, "download");
  const handIns = readdirSync(download).map((folder) => {
    const [[name, id], [file]] = [folder.split("_"), readdirSync(path.join(download, folder))];
    return { name, id: Number(id), file, content: readFileSync(path.join(download, folder, file)) };
  });
  const course = new Course(test, path.join(GOLDEN, "exercise.toml"), handIns);
  const { page, incidents } = await openBrowser(test);
  await page.goto(course.reviewPage("--marks", path.join(GOLDEN, "marks.json")));
  await page.locator("#show-class").click();
  assert.equal(await page.getByRole("button", { name: "Bo Moe, question 6:" }).innerText(), "1.5*");
  await course.saveMarks(page);
  const decisions = (/** @type {string} */ folder) =>
    JSON.parse(readFileSync(path.join(folder, "marks.json"), "utf8")).decisions;
  const [saved, original] = [decisions(course.folder), decisions(GOLDEN)];
  assert.equal(saved.length, original.length);
  for (const [index, decision] of original.entries()) {
    // A fingerprint of one hash is saved with two.
    assert.ok(saved[index].fingerprint.split(".").includes(decision.fingerprint));
    assert.deepEqual({ ...saved[index], fingerprint: decision.fingerprint }, decision);
  }
  assert.deepEqual(incidents, []);
});
