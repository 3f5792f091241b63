// Chromium, as found on the PATH or named by CHROMIUM.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

/** @import { TestContext } from "node:test" */

function executable() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = process.env.CHROMIUM ?? folders.map((folder) => path.join(folder, "chromium")).find(existsSync);
  assert.ok(found, "chromium is not on the PATH; install it, or name a browser in CHROMIUM");
  return found;
}

/**
 * A page in a new profile, which closes with the test. `incidents` gathers every error and dialog, and every request
 * for anything but a page that the test opens or a blob.
 * @param {Pick<TestContext, "after">} test
 */
export async function openBrowser(test) {
  const browser = await chromium.launch({ executablePath: executable(), args: ["--disable-quic"] });
  test.after(() => browser.close());
  const context = await browser.newContext({ offline: true });
  /** @type {string[]} */
  const incidents = [];
  context.on("request", (request) => {
    const isOwn = request.isNavigationRequest() && request.url().startsWith("file:");
    if (!isOwn && !request.url().startsWith("blob:")) incidents.push(`request for ${request.url()}`);
  });
  context.on("weberror", (error) => incidents.push(error.error().message));
  context.on("dialog", (dialog) => {
    incidents.push(`dialog: ${dialog.message()}`);
    void dialog.dismiss();
  });
  const page = await context.newPage();
  // A request that the page's policy blocks shows up only here.
  page.on("console", (message) => {
    if (message.type() === "error") incidents.push(message.text());
  });
  return { page, incidents };
}
