// From a Moodle download, through the review page, to a filled worksheet.

import assert from "node:assert/strict";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { openBrowser } from "./browser.js";
import { Course, ROOT } from "./course.js";

/** @import { TestContext } from "node:test" */
/** @import { Page } from "playwright-core" */
/** @import { HandIn } from "./course.js" */

const COURSE = path.join(ROOT, "examples/course");
const EXERCISE = path.join(COURSE, "exercise.toml");
const CLASSES = path.join(ROOT, "../shared/cases/class");
const NEEDS_CLASSES = { skip: !existsSync(CLASSES) && "../shared is absent" };
const MARKUP = '</script><img src="missing.png" onerror="alert(1)"><script>alert(2)</script>';
const UNREADABLE = Uint8Array.of(0, 0, 0, 0, 1);

/**
 * @param {string} folder
 * @param {RegExp} pattern
 * @returns {HandIn[]}
 */
function handInsOf(folder, pattern) {
  const files = readdirSync(folder).filter((file) => pattern.test(file));
  return files.map((file, index) => {
    return { name: `Student ${index + 1}`, id: 101 + index, file, content: readFileSync(path.join(folder, file)) };
  });
}

/**
 * @param {string} name
 * @param {number} id
 * @returns {HandIn}
 */
function scan(name, id) {
  return { name, id, file: "scan.heic", content: UNREADABLE };
}

/** @param {Page} page */
async function progress(page) {
  return page.locator("#progress-text").innerText();
}

/**
 * Presses the key until nothing waits.
 * @param {Page} page
 * @param {string} key
 */
async function decideTheRest(page, key) {
  while (!(await page.locator("#finished").isVisible())) {
    const before = await progress(page);
    await page.keyboard.press(key);
    assert.notEqual(await progress(page), before);
  }
}

/**
 * Types a mark and a comment for the first answer, reloads, and accepts what is proposed for all the others.
 * @param {TestContext} context
 * @param {string} exercise
 * @param {HandIn[]} handIns
 */
async function reviewTheClass(context, exercise, handIns) {
  const course = new Course(context, exercise, handIns);
  const reports = course.reports();
  const waiting = reports.flatMap((report) => report.questions).filter((mark) => mark.status === "needs-review").length;
  const { page, incidents } = await openBrowser(context);
  await page.goto(course.reviewPage());
  assert.equal(await progress(page), `0 of ${waiting} reviewed`);

  const firstQuestion = (await page.locator("#question").innerText()).split(/[ :]/)[1];
  const firstStudents = (await page.locator("#members label").allInnerTexts()).map((name) => name.trim());
  await page.keyboard.type("0.25");
  await page.keyboard.press("Escape");
  await page.keyboard.type("cSay <why>.\n");
  await page.reload();
  assert.equal(await progress(page), `${firstStudents.length} of ${waiting} reviewed`);
  assert.match(await page.locator("#unsaved").innerText(), /not saved/);
  await page.locator("#show-review").click();
  await decideTheRest(page, "a");
  await course.saveMarks(page);
  assert.equal(await page.locator("#unsaved").innerText(), "");

  const { rows, messages } = course.filledWorksheet();
  assert.match(messages, / 0 to review/);
  assert.doesNotMatch(messages, /warning/);
  for (const { student, questions, max_score: most } of reports) {
    const isTyped = firstStudents.includes(student);
    const scores = questions.map((mark) => {
      if (isTyped && mark.question === firstQuestion) return 0.25;
      return mark.status === "needs-review" ? mark.proposed : mark.score;
    });
    const expected = (100 * scores.reduce((sum, score) => sum + score)) / most;
    assert.match(rows[student].Grade, /^\d+\.\d\d$/);
    assert.ok(Math.abs(Number(rows[student].Grade) - expected) < 0.0051, `${student}: ${rows[student].Grade}`);
    assert.equal(rows[student]["Feedback comments"].includes("teacher: Say &lt;why&gt;."), isTyped);
  }
  assert.deepEqual(incidents, []);
}

test("the example course goes from its download to a filled worksheet", (context) =>
  reviewTheClass(context, EXERCISE, handInsOf(path.join(COURSE, "submissions"), /./)));

for (const name of ["rdfs", "simplified"]) {
  const folder = path.join(CLASSES, name);
  test(`the invented class "${name}" does too`, NEEDS_CLASSES, (context) =>
    reviewTheClass(context, path.join(folder, "exercise.toml"), [...handInsOf(folder, /^\d+\./), scan("Scan", 99)]),
  );
}

test("like answers are decided at once, and the decisions outlast late and changed work", async (context) => {
  const course = new Course(context, EXERCISE, [scan("Ann", 2), scan("Bob", 3)]);
  const { page, incidents } = await openBrowser(context);
  await page.goto(course.reviewPage());
  await page.keyboard.type("9\n");
  assert.match(await page.locator("#score-error").innerText(), /from 0 to 3/);
  await page.keyboard.press("Escape");
  await page.keyboard.type("cIllegible.");
  await page.keyboard.press("Escape");
  await page.keyboard.type("jk");
  assert.equal(await page.locator("#comment").inputValue(), "Illegible.");
  await page.keyboard.press("z");
  assert.equal(await progress(page), "2 of 12 reviewed");
  await page.keyboard.press("u");
  assert.equal(await progress(page), "0 of 12 reviewed");
  await decideTheRest(page, "f");
  await course.saveMarks(page);

  course.download([scan("Abe", 1), scan("Ann", 2), { ...scan("Bob", 3), content: Uint8Array.of(0, 0, 0, 0, 2) }]);
  const elsewhere = await openBrowser(context);
  await elsewhere.page.goto(course.reviewPage("--marks", "marks.json"));
  assert.equal(await progress(elsewhere.page), "6 of 18 reviewed");
  await elsewhere.page.keyboard.press("z");
  assert.match(await elsewhere.page.locator("#answer").innerText(), /Bob's answer has changed since you gave it 3/);
  await decideTheRest(elsewhere.page, "z");
  await course.saveMarks(elsewhere.page);
  const { rows, messages } = course.filledWorksheet();
  assert.deepEqual([rows.Abe.Grade, rows.Ann.Grade, rows.Bob.Grade], ["0.00", "100.00", "0.00"]);
  assert.doesNotMatch(messages, /warning/);

  // The same hand-in for another exercise starts afresh.
  const other = new Course(context, path.join(course.folder, "other.toml"), [scan("Ann", 2)]);
  course.write("other.toml", "premise_text = '<a:a> <a:b> <a:c> .'\n[[question]]\ngoal = '<a:a> <a:b> []'\npoints = 3");
  await page.goto(other.reviewPage());
  assert.equal(await progress(page), "0 of 1 reviewed");
  assert.deepEqual([...incidents, ...elsewhere.incidents], []);
});

test("answers that are in doubt for one reason are decided with the first of them", async (context) => {
  const reuse = "No, take the model from question 1.";
  const text = `Question 1\nΔ = {x}\n:a = x\n:C = all of it\nQuestion 2\n${reuse}\nQuestion 3\n${reuse}`;
  const handIn = { name: "Ann", id: 1, file: "answer.txt", content: new TextEncoder().encode(text) };
  const course = new Course(context, "shared.toml", [handIn]);
  const questions = ["kind = 'model'\npoints = 2", "goal = ':a a :D'\npoints = 4", "goal = ':a a :E'"];
  const exercise = ["premise_text = '@prefix : <a:> . :a a :C .'", ...questions].join("\n[[question]]\n");
  course.write("shared.toml", exercise);
  const { page, incidents } = await openBrowser(context);
  await page.goto(course.reviewPage());
  assert.equal(await page.locator("#followers input").count(), 2);
  await page.keyboard.press("z");
  assert.equal(await progress(page), "3 of 3 reviewed");
  await page.keyboard.press("u");
  await page.locator("#followers input").last().uncheck();
  await page.locator("#score").fill("1");
  await page.keyboard.press("Enter");
  assert.equal(await progress(page), "2 of 3 reviewed");
  await course.saveMarks(page);
  assert.match(course.grade("--marks", "marks.json").stdout, /1: 1\/2.*2: 2\/4.*3: needs review/s);
  assert.deepEqual(incidents, []);
});

test("an automatic mark can be overridden, and the overview follows", async (context) => {
  const course = new Course(context, EXERCISE, handInsOf(path.join(COURSE, "submissions"), /many-slips/));
  const { page, incidents } = await openBrowser(context);
  await page.goto(course.reviewPage());
  await page.locator("#show-class").click();
  assert.match(await page.locator("#mistakes").innerText(), /Question 1:/);
  const cell = page.getByRole("button", { name: "Student 1, question 1:" });
  await cell.click();
  assert.ok((await page.locator("#answer tr.faulty").count()) > 0);
  await page.keyboard.press("f");
  await page.locator("#show-class").click();
  assert.equal(await cell.innerText(), "3*");
  assert.doesNotMatch(await page.locator("#mistakes").innerText(), /Question 1:/);
  await course.saveMarks(page);
  assert.match(course.grade("--marks", "marks.json").stdout, /Question 1: 3\/3/);
  assert.deepEqual(incidents, []);
});

test("a remark shows code in place of backticks", async (context) => {
  const content = new TextEncoder().encode("Question 1\n1. :aurora a :Ferry - premise\n");
  const course = new Course(context, EXERCISE, [{ name: "Student 1", id: 1, file: "answer.txt", content }]);
  const { page } = await openBrowser(context);
  await page.goto(course.reviewPage());
  await page.locator("#show-class").click();
  await page.getByRole("button", { name: "Student 1, question 1:" }).click();
  assert.ok((await page.locator("main :is(.notice, td div) code").count()) > 0);
  assert.doesNotMatch(await page.locator("main").innerText(), /`/);
});

test("markup stays text, in the page and in the originals", async (context) => {
  const files = {
    "answer.txt": `Question 1\n${MARKUP}`,
    "answer.html": `<html><body><p>Question 1</p>${MARKUP}</body></html>`,
    "answer.svg": '<svg xmlns="http://www.w3.org/2000/svg" onload="alert(3)"/>',
  };
  const handIns = Object.entries(files).map(([file, text], id) => {
    return { name: `<i>${file}`, id, file, content: new TextEncoder().encode(text) };
  });
  const course = new Course(context, EXERCISE, handIns);
  const { page, incidents } = await openBrowser(context);
  await page.goto(course.reviewPage());
  for (const [file, text] of Object.entries(files)) {
    await page.locator("#show-class").click();
    await page.getByRole("button", { name: `<i>${file}, question 1:` }).click();
    if (file === "answer.txt") assert.ok((await page.locator("#whole-text").textContent())?.includes(MARKUP));
    assert.equal(await page.locator("main :is(img, script, svg, i)").count(), 0);
    const [original] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("o")]);
    assert.equal(await original.locator("pre").textContent(), text);
    assert.equal(await original.evaluate(() => document.contentType), "text/plain");
    await original.close();
  }
  assert.deepEqual(incidents, []);
});

test("a PDF in the download is linked at the answer's page", NEEDS_CLASSES, async (context) => {
  const folder = path.join(CLASSES, "rdfs");
  const course = new Course(context, path.join(folder, "exercise.toml"), handInsOf(folder, /^01\.pdf$/));
  const { page } = await openBrowser(context);
  await page.goto(course.reviewPage());
  await page.locator("#show-class").click();
  await page.getByRole("button", { name: "Student 1, question 1:" }).click();
  assert.match((await page.locator("#members a").first().getAttribute("href")) ?? "", /^blob:.*#page=1$/);
});

test("a file too large to carry is linked where it lies", async (context) => {
  const course = new Course(context, EXERCISE, [{ ...scan("Ann", 2), content: Buffer.alloc(17 << 20, UNREADABLE) }]);
  const { page } = await openBrowser(context);
  await page.goto(course.reviewPage());
  const link = page.locator("#members a");
  assert.match(await link.innerText(), /not in this report; see download.zip/);
  assert.ok(existsSync(new URL((await link.getAttribute("href")) ?? "")));
});
