// The class's marks and its commonest mistakes, as the decisions leave them.

import { allEntries, data, entriesByStudent } from "./data.js";
import { decisionOf, standingOf } from "./decisions.js";
import { button, byId, counted, element, withCode } from "./dom.js";

/** @import { Entry, Status } from "./data.js" */

/** @typedef {{status: Status, score: number}} Standing */
/** @typedef {(entry: Entry) => void} Open */

const MISTAKES_SHOWN = 10;

/**
 * @param {Entry[]} entries
 * @returns {Standing}
 */
function totalOf(entries) {
  const standings = entries.map(standingOf);
  /** @type {Status[]} */
  const worstFirst = ["needs-review", "faulty"];
  const status = worstFirst.find((worst) => standings.some((standing) => standing.status === worst)) ?? "correct";
  const sum = standings.reduce((sum, standing) => sum + standing.score, 0);
  return { status, score: Math.round(sum * 1e6) / 1e6 };
}

/** @param {Standing} standing */
function cellText({ status, score }) {
  return status === "needs-review" ? "review" : String(score);
}

/**
 * Marks that need review are left out.
 * @param {Standing[]} standings
 */
function meanCell(standings) {
  const final = standings.filter((standing) => standing.status !== "needs-review");
  const sum = final.reduce((sum, standing) => sum + standing.score, 0);
  return element("th", "", final.length > 0 ? (sum / final.length).toFixed(1) : "–");
}

/**
 * @param {Entry} entry
 * @param {Open} open
 */
function markCell(entry, open) {
  const standing = standingOf(entry);
  const isDecided = decisionOf(entry) !== null;
  const text = cellText(standing) + (isDecided ? "*" : "");
  const link = button(isDecided ? "link decided" : "link", () => open(entry), text);
  link.ariaLabel = `${entry.student.name}, question ${entry.question.label}: ${text}`;
  return element("td", standing.status, link);
}

/** @param {Open} open */
function showMarks(open) {
  const totals = entriesByStudent.map(totalOf);
  const count = (/** @type {Status} */ status) => totals.filter((total) => total.status === status).length;
  byId("summary").textContent =
    `${counted(totals.length, "submission")}: ${count("correct")} with full marks, ${count("needs-review")} to review.`;

  const headings = data.questions.map(({ label, points }) =>
    element("th", "", `Q${label}`, element("small", "", ` /${points}`)),
  );
  const rows = data.students.map((student, index) => {
    const name = element("td", "", student.name, element("small", "", student.isLate ? " late" : ""));
    const total = element("td", totals[index].status, cellText(totals[index]));
    return element("tr", "", name, total, ...entriesByStudent[index].map((entry) => markCell(entry, open)));
  });
  const means = data.questions.map((_, index) => meanCell(entriesByStudent.map((own) => standingOf(own[index]))));
  byId("marks").replaceChildren(
    element("tr", "", element("th", "", "Student"), element("th", "", "Total"), ...headings),
    ...rows,
    element("tr", "", element("th", "", "Mean"), meanCell(totals), ...means),
  );
}

/** @param {Open} open */
function showMistakes(open) {
  /** @type {Map<string, {entries: Set<Entry>, example: Entry, message: string}>} */
  const found = new Map();
  for (const entry of allEntries.filter((entry) => standingOf(entry).status !== "correct")) {
    for (const { mistake, message } of entry.answer.remarks.filter((remark) => remark.mistake)) {
      const heading = `Question ${entry.question.label}: ${mistake}`;
      const tally = found.get(heading) ?? { entries: new Set(), example: entry, message };
      tally.entries.add(entry);
      found.set(heading, tally);
    }
  }
  const commonest = [...found].sort(([, one], [, other]) => other.entries.size - one.entries.size);
  const rows = commonest.slice(0, MISTAKES_SHOWN).map(([heading, { entries, example, message }]) => {
    const link = button("link", () => open(example), "For example");
    const words = element("td", "", heading, element("div", "quiet", link, ": ", ...withCode(message)));
    return element("tr", "", element("td", "count", counted(entries.size, "student")), words);
  });
  byId("mistakes").replaceChildren(rows.length > 0 ? element("table", "", ...rows) : "None.");
}

/** @param {Open} open Shows an answer in the review. */
export function showOverview(open) {
  showMarks(open);
  showMistakes(open);
}
