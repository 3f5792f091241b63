// A teacher's folder: a Moodle download, its worksheet, and `grade` to run on them.

import { parse } from "csv-parse/sync";
import { zipSync } from "fflate";
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** @import { TestContext } from "node:test" */
/** @import { Page } from "playwright-core" */

/**
 * @typedef {{name: string, id: number, file: string, content: Uint8Array}} HandIn
 * @typedef {{question: string, status: string, score: number, max_score: number, proposed: number}} Marked
 * @typedef {{student: string, id: string, max_score: number, questions: Marked[]}} Report
 */

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const GRADE = path.resolve(process.env.GRADE ?? path.join(ROOT, "target/release/grade"));

export class Course {
  /**
   * @param {TestContext} test
   * @param {string} exercise
   * @param {HandIn[]} handIns
   */
  constructor(test, exercise, handIns) {
    this.exercise = exercise;
    this.folder = mkdtempSync(path.join(tmpdir(), "warrant-"));
    test.after(() => rmSync(this.folder, { recursive: true }));
    this.download(handIns);
  }

  /**
   * @param {string} name
   * @param {string | Uint8Array} content
   */
  write(name, content) {
    writeFileSync(path.join(this.folder, name), content);
  }

  /** @param {HandIn[]} handIns */
  download(handIns) {
    const files = handIns.map(({ name, id, file, content }) => [`${name}_${id}_assignsubmission_file/${file}`, content]);
    this.write("download.zip", zipSync(Object.fromEntries(files)));
    const header = "Identifier,Full name,Status,Grade,Maximum grade,Last modified (grade),Feedback comments\n";
    const rows = handIns.map(({ name, id }) => `Participant ${id},${name},Submitted,,100.00,-,\n`);
    this.write("worksheet.csv", header + rows.join(""));
  }

  /** @param {string[]} flags */
  grade(...flags) {
    const done = spawnSync(GRADE, [this.exercise, "download.zip", ...flags], {
      cwd: this.folder,
      encoding: "utf8",
      maxBuffer: 1 << 28,
    });
    assert.ok(done.status === 0 || done.status === 1, done.error?.message ?? done.stderr);
    return done;
  }

  /** @returns {Report[]} */
  reports() {
    const lines = this.grade("--format", "json").stdout.trim().split("\n");
    return lines.map((line) => JSON.parse(line));
  }

  /**
   * Writes the review page, and returns its address.
   * @param {string[]} flags
   */
  reviewPage(...flags) {
    const file = path.join(this.folder, "report.html");
    writeFileSync(file, this.grade("--format", "html", ...flags).stdout);
    return pathToFileURL(file).href;
  }

  /** @param {Page} page */
  async saveMarks(page) {
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("s")]);
    await download.saveAs(path.join(this.folder, download.suggestedFilename()));
  }

  /** The rows of the worksheet, filled in with the saved marks, by the student's name. */
  filledWorksheet() {
    const { stdout, stderr } = this.grade("--marks", "marks.json", "--worksheet", "worksheet.csv");
    /** @type {Record<string, string>[]} */
    const rows = parse(stdout, { columns: true, bom: true });
    return { rows: Object.fromEntries(rows.map((row) => [row["Full name"], row])), messages: stderr };
  }
}
