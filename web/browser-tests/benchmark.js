// How soon the page is ready, and how soon it answers a keystroke: node web/browser-tests/benchmark.js

import { spawnSync } from "node:child_process";
import path from "node:path";
import { openBrowser } from "./browser.js";
import { GRADE } from "./course.js";
import { COURSE, COURSE_FILES, address, handOut, newFolder, settled, write } from "./web-page.js";

/** @import { Page } from "playwright-core" */

const [LOADS, KEYSTROKES] = [7, 60];

/** @type {(() => unknown)[]} */
const cleanUps = [];
const scope = { after: (/** @type {any} */ cleanUp) => void cleanUps.push(cleanUp) };

/** Runs in the page. Feedback counts as there at the first frame after it is put up. */
function watch() {
  let pressedAt = 0;
  addEventListener("keydown", (event) => (pressedAt = event.timeStamp), true);
  const observer = new MutationObserver((changes) => {
    if (!changes.some(({ target }) => /** @type {Element} */ (target).ariaBusy === "false")) return;
    requestAnimationFrame(() => performance.measure("feedback", { start: pressedAt }));
  });
  observer.observe(document, { subtree: true, attributeFilter: ["aria-busy"] });
}

/** @param {Page} page */
async function nextFeedback(page) {
  const duration = await page.waitForFunction(() => performance.getEntriesByName("feedback")[0]?.duration, null, {
    polling: 100,
  });
  await page.evaluate(() => performance.clearMeasures());
  return Number(await duration.jsonValue());
}

/**
 * @param {string} name
 * @param {number[]} times
 */
function report(name, times) {
  const at = (/** @type {number} */ share) =>
    times.sort((a, b) => a - b)[Math.floor(share * (times.length - 1))].toFixed(0);
  console.log(`| ${name} | ${at(0.5)} ms | ${at(0.95)} ms | ${at(1)} ms |`);
}

/**
 * Each load is in a new browser, so nothing is cached.
 * @param {string} link
 */
async function loads(link) {
  const times = [];
  for (let run = 0; run < LOADS; run++) {
    const { page } = await openBrowser(scope);
    await page.addInitScript(watch);
    // A browser that has just started is still busy with itself.
    await page.waitForTimeout(1000);
    await page.goto(link);
    times.push(await nextFeedback(page));
    await cleanUps.pop()?.();
  }
  return times;
}

/**
 * Deletes the editor's last character and types it again.
 * @param {Page} page
 * @param {string} label
 * @param {string} text
 */
async function keystrokes(page, label, text) {
  await write(page, label, text);
  await settled(page);
  await page.waitForTimeout(500);
  await page.evaluate(() => performance.clearMeasures());
  const times = [];
  for (let count = 0; count < KEYSTROKES; count++) {
    await page.keyboard.press(count % 2 === 0 ? "Backspace" : text.slice(-1));
    times.push(await nextFeedback(page));
  }
  return times;
}

function gradeCommand() {
  const start = performance.now();
  const { error } = spawnSync(GRADE, [COURSE_FILES[0], path.join(COURSE, "submissions/all-right.md")]);
  if (error) throw error;
  return performance.now() - start;
}

const { page } = await openBrowser(scope);
await page.addInitScript(watch);
const handedOut = await handOut(page, COURSE_FILES, newFolder(scope));
const solutions = (await page.locator("main details pre").allTextContents()).map((text) => text.trim());

console.log("| the page | median | 95th percentile | worst |\n|---|---|---|---|");
report("Explore is ready", await loads(address()));
report("the students' page is ready", await loads(handedOut));
await page.getByRole("button", { name: "Explore" }).click();
report("a keystroke in Explore", await keystrokes(page, "Goal", ":ingrid a :Sailor"));
await page.goto(handedOut);
for (const [index, text] of solutions.entries()) await write(page, `Answer to question ${index + 1}`, text);
report("a keystroke in a derivation", await keystrokes(page, "Answer to question 1", solutions[0]));
report("a keystroke in a model", await keystrokes(page, "Answer to question 4", solutions[3]));
report("for comparison, the command `grade` on a full sheet", Array.from({ length: KEYSTROKES }, gradeCommand));
for (const cleanUp of cleanUps) await cleanUp();
