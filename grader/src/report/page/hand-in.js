// A student's text, with what was said about its lines.

import { element, withCode } from "./dom.js";
import { originalLink } from "./originals.js";

/** @import { Entry, Extracted, Line, Original, Remark } from "./data.js" */

/** @param {Entry} entry */
function documentOf({ student, answer }) {
  return answer.document === null ? undefined : student.documents[answer.document];
}

/** @param {Entry} entry */
function fileOf({ student, answer }) {
  return student.files.find((file) => file.document !== null && file.document === answer.document);
}

/**
 * The answer's lines, and any other line that a remark is about.
 * @param {Entry} entry
 */
function linesOf(entry) {
  const positions = new Set(entry.answer.lines);
  const remarked = new Set(entry.answer.remarks.map((remark) => remark.line));
  return (documentOf(entry)?.lines ?? []).filter(
    (line, position) => remarked.has(line.number) || (positions.has(position) && (line.text.trim() || line.doubt)),
  );
}

/**
 * Links to the page where the answer starts, and to the student's other files if they may matter.
 * @param {Entry} entry
 */
export function linksTo(entry) {
  const own = fileOf(entry);
  const others = entry.answer.needsWholeHandIn ? entry.student.files.filter((file) => file !== own) : [];
  const first = own ? [originalLink(own, linesOf(entry)[0]?.page ?? null)] : [];
  return [...first, ...others.map((file) => originalLink(file, null))];
}

/**
 * @param {Line} line
 * @param {Node | string} margin
 * @param {Remark[]} remarks
 */
function lineRow(line, margin, remarks) {
  const messages = [...remarks.map((remark) => remark.message), ...(line.doubt ? [line.doubt] : [])];
  const notes = messages.map((words) => element("div", "", ...withCode(words)));
  const text = element("td", "", element("code", "", line.text), ...notes);
  return element("tr", remarks[0]?.kind ?? (line.doubt ? "review" : ""), element("td", "", margin), text);
}

/**
 * @param {Extracted} extracted
 * @param {Line} earlier
 * @param {Line} later
 */
function hasTextBetween({ lines }, earlier, later) {
  if (later.number === earlier.number + 1) return false;
  return lines.slice(lines.indexOf(earlier) + 1, lines.indexOf(later)).some((line) => line.text.trim());
}

/**
 * The margin has the lines' numbers or, in a file with pages, a link where each page starts.
 * @param {Line[]} lines
 * @param {Extracted} extracted
 * @param {Original | undefined} file
 * @param {Remark[]} remarks
 */
function lineTable(lines, extracted, file, remarks) {
  const table = element("table", "lines");
  for (const [index, line] of lines.entries()) {
    /** @type {Node | string} */
    let margin = extracted.hasLineNumbers ? String(line.number) : "";
    if (line.page && line.page !== lines[index - 1]?.page) {
      margin = file?.embedded ? originalLink(file, line.page, `p. ${line.page}`) : `p. ${line.page}`;
    }
    const own = remarks.filter((remark) => remark.line === line.number);
    const row = lineRow(line, margin, own);
    row.classList.toggle("after-gap", index > 0 && hasTextBetween(extracted, lines[index - 1], line));
    table.append(row);
  }
  return table;
}

/** @param {Extracted | undefined} extracted */
function cutOffNotice(extracted) {
  return extracted?.isCutOff ? [element("p", "notice review", "The file is cut off here; the original has it all.")] : [];
}

/** @param {Entry} entry */
export function answerView(entry) {
  const { remarks } = entry.answer;
  const extracted = documentOf(entry);
  const lines = linesOf(entry);
  const general = remarks.filter((remark) => !lines.some((line) => line.number === remark.line));
  return [
    ...general.map((remark) => element("p", `notice ${remark.kind}`, ...withCode(remark.message))),
    ...(extracted && lines.length > 0 ? [lineTable(lines, extracted, fileOf(entry), remarks)] : []),
    ...cutOffNotice(extracted),
  ];
}

/**
 * Every file, with a bar beside the lines that were taken as the answer.
 * @param {Entry} entry
 */
export function wholeView(entry) {
  const own = new Set(linesOf(entry));
  return entry.student.files.flatMap((file) => {
    const heading = element("h3", "", originalLink(file, null));
    if (file.document === null) return [heading, element("p", "quiet", "No answer was read from this file.")];
    const extracted = entry.student.documents[file.document];
    const lines = extracted.lines.filter((line) => line.text.trim() || line.doubt);
    const table = lineTable(lines, extracted, file, []);
    table.querySelectorAll("tr").forEach((row, index) => row.classList.toggle("own", own.has(lines[index])));
    return [heading, table, ...cutOffNotice(extracted)];
  });
}
