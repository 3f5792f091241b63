// The built page, and what a person does on it.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./course.js";

/** @import { TestContext } from "node:test" */
/** @import { Locator, Page } from "playwright-core" */

export const COURSE = path.join(ROOT, "examples/course");
export const COURSE_FILES = ["exercise.toml", "port.ttl"].map((name) => path.join(COURSE, name));

/** @param {Record<string, string>} fields */
export function address(fields = {}) {
  const file = path.join(ROOT, "web/dist/warrant.html");
  assert.ok(existsSync(file), "the page is not built; run web/build");
  return `${pathToFileURL(file)}#${new URLSearchParams(fields)}`;
}

/** @param {Pick<TestContext, "after">} test */
export function newFolder(test) {
  const folder = mkdtempSync(path.join(tmpdir(), "warrant-"));
  test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/**
 * Waits until what is shown is about the text as it stands.
 * @param {Page} page
 */
export async function settled(page) {
  await page.locator("[aria-busy=false]").waitFor();
}

/**
 * @param {Page} page
 * @param {string} label
 * @param {string} text
 */
export async function write(page, label, text) {
  await page.getByRole("textbox", { name: label, exact: true }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}

/**
 * Presses a button, and puts what it saves into the folder.
 * @param {Page} page
 * @param {string} name
 * @param {string} folder
 */
export async function saved(page, name, folder) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
  const file = path.join(folder, download.suggestedFilename());
  await download.saveAs(file);
  return file;
}

/**
 * @param {Locator} target
 * @param {Record<string, string>} files texts by name
 */
export async function drop(target, files) {
  await target.evaluate((element, files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    element.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/**
 * Opens the files as a teacher, and returns the address of the page for students.
 * @param {Page} page
 * @param {string[]} files
 * @param {string} folder
 */
export async function handOut(page, files, folder) {
  await page.goto(address());
  await page.getByRole("button", { name: "Practise" }).click();
  await page.locator("input[type=file]").setInputFiles(files);
  return pathToFileURL(await saved(page, "Save the page for students", folder)).href;
}
