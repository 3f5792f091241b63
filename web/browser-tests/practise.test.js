// From a teacher's exercise, through the page for students, to a hand-in that `grade` marks.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { openBrowser } from "./browser.js";
import { GRADE } from "./course.js";
import { COURSE, COURSE_FILES, address, drop, handOut, newFolder, saved, settled, write } from "./web-page.js";

/** @import { TestContext } from "node:test" */
/** @import { Page } from "playwright-core" */
/** @import { Report } from "./course.js" */

const MARKUP = "</script><img src='missing.png' onerror='alert(1)'><script>alert(2)</script>";
const PORT = readFileSync(path.join(COURSE, "port.ttl"), "utf8");
const ONE_SLIP = `1. :ingrid :commands :aurora - premise
2. :commands rdfs:subPropertyOf :worksOn - premise
3. :ingrid :worksOn :aurora - rdfs5, 2, 1
4. :worksOn rdfs:domain :Sailor - premise
5. :ingrid a :Sailor - rdfs2, 4, 3`;

/**
 * The students' page for an exercise about the port.
 * @param {TestContext} test
 * @param {string} exercise
 */
async function studentsPage(test, exercise) {
  const [{ page, incidents }, folder] = [await openBrowser(test), newFolder(test)];
  const files = Object.entries({ "exercise.toml": exercise, "port.ttl": PORT, "solutions.ttl": "# secret" });
  files.forEach(([name, text]) => writeFileSync(path.join(folder, name), text));
  const paths = files.map(([name]) => path.join(folder, name));
  await page.goto(await handOut(page, paths, folder));
  await settled(page);
  return { page, incidents, exercise: paths[0] };
}

/**
 * @param {string} exercise
 * @param {string[]} files
 * @returns {Report["questions"]}
 */
function graded(exercise, ...files) {
  const { stdout } = spawnSync(GRADE, [exercise, ...files, "--one", "--format", "json"], { encoding: "utf8" });
  return [JSON.parse(stdout)].flat()[0].questions;
}

/** @param {Page} page */
async function feedback(page) {
  await settled(page);
  return page.locator(".feedback strong").allInnerTexts();
}

test("grade marks the hand-in as the page did", async (test) => {
  const [{ page, incidents }, folder] = [await openBrowser(test), newFolder(test)];
  const handedOut = await handOut(page, COURSE_FILES, folder);
  const solutions = await page.locator("main details pre").allTextContents();
  assert.equal(solutions.length, 6);

  await page.goto(handedOut);
  const answers = [
    ONE_SLIP,
    solutions[1],
    solutions[2],
    solutions[3],
    "",
    "It follows, as anyone can see from the graph.",
  ];
  for (const [index, answer] of answers.entries()) await write(page, `Answer to question ${index + 1}`, answer);
  await page.getByLabel("Your name").fill("Student Øne");
  const shown = await feedback(page);
  assert.deepEqual(shown.slice(1, 5), [
    "Correct: 4 of 4.",
    "Correct: 4 of 4.",
    "Correct: 2 of 2.",
    "Not answered yet.",
  ]);
  assert.ok((await page.getByRole("region", { name: "Question 4" }).locator("svg .node").count()) > 0);

  await page.reload();
  assert.deepEqual(await feedback(page), shown);
  const handIn = await saved(page, "Save the hand-in", folder);
  assert.equal(path.basename(handIn), "Student-Øne.md");
  const marks = graded(COURSE_FILES[0], handIn);
  const total = marks.reduce((sum, { score }) => sum + score, 0);
  assert.equal(await page.locator(".total").innerText(), `${Math.round(total * 100) / 100} of 16 points so far`);
  for (const [index, { status, score }] of marks.entries()) {
    assert.equal(Number(/: ([\d.]+) of/.exec(shown[index])?.[1] ?? 0), Math.round(score * 100) / 100);
    assert.equal(shown[index].startsWith("Correct"), status === "correct");
    assert.equal(shown[index].includes("your teacher"), status === "needs-review");
  }
  assert.deepEqual(incidents, []);
});

test("each line has its note, names complete, and hints come one at a time", async (test) => {
  const { page, incidents } = await studentsPage(
    test,
    'premise = "port.ttl"\n[[question]]\ngoal = ":ingrid a :Sailor"',
  );
  for (const count of [1, 2]) {
    await page.getByRole("button", { name: "hint" }).click();
    await page.getByText(`Hint ${count}:`).waitFor();
    assert.equal(await page.locator(".hints .notice").count(), count);
  }
  await write(page, "Answer to question 1", ONE_SLIP);
  await settled(page);
  const notes = await page.locator(".line-note").allInnerTexts();
  assert.equal(notes.length, 5);
  assert.match(notes[0], /Holds/);
  assert.match(notes[2], /Fails.*rdfs7/s);

  await write(page, "Answer to question 1", "");
  await page.keyboard.type(":ingr");
  await page.getByRole("option", { name: ":ingrid" }).waitFor();
  // CodeMirror ignores keys just after its list opens.
  await page.waitForTimeout(200);
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.equal(await page.locator(".cm-line").innerText(), ":ingrid");

  await page.setViewportSize({ width: 360, height: 700 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.deepEqual(incidents, []);
});

test("an exam has no hints, its text stays text, and it holds no other file", async (test) => {
  const question = `[[question]]\ntext = "${MARKUP}"\ngoal = ":ingrid a :Sailor"`;
  const { page, incidents } = await studentsPage(
    test,
    `title = "${MARKUP}"\nexam = true\npremise = "port.ttl"\n${question}`,
  );
  assert.equal(await page.locator(".title").innerText(), MARKUP);
  await page.getByText("no protection against cheating").waitFor();
  assert.equal(await page.getByRole("button", { name: /hint|Explore/ }).count(), 0);
  await write(page, "Answer to question 1", `${ONE_SLIP}\n:ingrid :commands "${MARKUP}" - premise`);
  await settled(page);
  assert.doesNotMatch((await page.locator(".line-note").allInnerTexts()).join(), /rdfs7/);
  assert.equal(await page.locator("img[src='missing.png']").count(), 0);
  assert.doesNotMatch((await page.locator("#exercise").textContent()) ?? "", /solutions/);
  assert.deepEqual(incidents, []);
});

test("a teacher is told of a missing graph, and warned of a goal that does not follow", async (test) => {
  const { page, incidents } = await openBrowser(test);
  await page.goto(address());
  await settled(page);
  const exercise = 'premise = "graphs/port.ttl"\n[[question]]\nkind = "derive"\ngoal = ":aurora a :Sailor"';
  await drop(page.locator("main"), { "exercise.toml": exercise });
  await page.getByText("port.ttl is missing").waitFor();
  await drop(page.locator("main"), { "port.ttl": PORT });
  await page.getByText("Warning:").waitFor();
  assert.deepEqual(incidents, []);
});

test("a student's own graph joins the premise, and is handed in with the answers", async (test) => {
  const { page, incidents, exercise } = await studentsPage(
    test,
    'premise = "port.ttl"\nsubmitted_premise = "mine.ttl"\n[[question]]\nkind = "derive"\ngoal = ":ola a :Sailor"',
  );
  await write(page, "Your graph", "@prefix : <http://example.org/ns#> .\n:ola :worksOn :aurora .");
  const answer = [
    ":ola :worksOn :aurora - premise",
    ":worksOn rdfs:domain :Sailor - premise",
    ":ola a :Sailor - rdfs2, 2, 1",
  ];
  await write(page, "Answer to question 1", answer.map((line, index) => `${index + 1}. ${line}`).join("\n"));
  assert.deepEqual(await feedback(page), ["Correct: 1 of 1."]);

  const both = page.waitForEvent("download", (download) => download.suggestedFilename() === "mine.ttl");
  const folder = newFolder(test);
  const handIn = await saved(page, "Save the hand-in", folder);
  await (await both).saveAs(path.join(folder, "mine.ttl"));
  assert.equal(graded(exercise, handIn, path.join(folder, "mine.ttl"))[0].status, "correct");
  assert.deepEqual(incidents, []);
});
