// The teacher's decisions: those of the marks file, and over them the edits made in this browser.

import { allEntries, data } from "./data.js";

/** @import { Decision, Entry, FiledDecision, Status, Subject } from "./data.js" */

/**
 * @typedef {object} Edit
 * @property {Decision | null} decision `null` withdraws one.
 * @property {string[]} replaces Every earlier state. A marks file that says something else is newer, and wins.
 * @property {boolean} isSaved
 */

/** @param {Subject} subject */
function questionKey({ student, id, question }) {
  return JSON.stringify([id, id === null ? student : null, question]);
}

/** @param {Subject} subject */
function answerKey(subject) {
  // The first part of a fingerprint is the answer's, and outlasts a change to the rest of the hand-in.
  return `warrant-marks ${data.key} ${questionKey(subject)} ${subject.fingerprint.split(".")[0]}`;
}

/**
 * @param {Entry} entry
 * @returns {Subject}
 */
function subjectOf({ student, question, answer }) {
  return { student: student.shortName, id: student.id, question: question.label, fingerprint: answer.fingerprint };
}

/** @param {Decision | null | undefined} decision */
function stateOf(decision) {
  return JSON.stringify(decision ? [decision.score, decision.comment] : null);
}

const keys = new Map(allEntries.map((entry) => [entry, answerKey(subjectOf(entry))]));
const filed = new Map(data.decisions.map((decision) => [answerKey(decision), decision]));
/** @type {Map<string, Edit>} */
const edits = new Map();

export const storage = { works: true };

/** @param {Entry} entry */
function keyOf(entry) {
  return keys.get(entry) ?? "";
}

/** Takes up what this browser has stored, before a reload or in another tab. */
export function loadEdits() {
  for (const key of keys.values()) {
    try {
      /** @type {Edit | null} */
      const edit = JSON.parse(localStorage.getItem(key) ?? "null");
      if (edit?.replaces.includes(stateOf(filed.get(key)))) edits.set(key, edit);
    } catch {
      storage.works = false;
    }
  }
}

/**
 * @param {string} key
 * @param {Edit} edit
 */
function store(key, edit) {
  edits.set(key, edit);
  try {
    localStorage.setItem(key, JSON.stringify(edit));
  } catch {
    storage.works = false;
  }
}

/**
 * @param {Entry} entry
 * @returns {Decision | null}
 */
export function decisionOf(entry) {
  const edit = edits.get(keyOf(entry));
  return edit ? edit.decision : (filed.get(keyOf(entry)) ?? null);
}

/**
 * @param {Entry} entry
 * @param {Decision | null} decision
 */
export function setDecision(entry, decision) {
  const earlier = edits.get(keyOf(entry))?.replaces ?? [];
  const replaces = [...new Set([...earlier, stateOf(decisionOf(entry))])];
  store(keyOf(entry), { decision, replaces, isSaved: false });
}

/** @param {Entry} entry */
export function wasSentToReview({ answer }) {
  return answer.status === "needs-review" || answer.isOutdated;
}

/** @param {Entry} entry */
export function isWaiting(entry) {
  return wasSentToReview(entry) && decisionOf(entry) === null;
}

/**
 * The mark as `grade --marks` will give it.
 * @param {Entry} entry
 * @returns {{status: Status, score: number}}
 */
export function standingOf(entry) {
  const decision = decisionOf(entry);
  if (decision) return { status: decision.score >= entry.question.points ? "correct" : "faulty", score: decision.score };
  return { status: isWaiting(entry) ? "needs-review" : entry.answer.status, score: entry.answer.score };
}

/**
 * What the marks file says of an earlier answer in this one's place.
 * @param {Entry} entry
 */
export function outdatedDecisionOf(entry) {
  if (!entry.answer.isOutdated) return undefined;
  return data.decisions.find((decision) => questionKey(decision) === questionKey(subjectOf(entry)));
}

export function unsavedCount() {
  const isUnsaved = (/** @type {[string, Edit]} */ [key, edit]) =>
    !edit.isSaved && stateOf(edit.decision) !== stateOf(filed.get(key));
  return [...edits].filter(isUnsaved).length;
}

/** The text of the marks file. Decisions on work that is not in this report are carried over, unless replaced. */
export function marksFile() {
  /** @type {Map<string, FiledDecision>} */
  const current = new Map();
  for (const entry of allEntries) {
    const decision = decisionOf(entry);
    if (decision) current.set(keyOf(entry), { ...subjectOf(entry), score: decision.score, comment: decision.comment });
  }
  const shown = new Set(keys.values());
  const replaced = new Set([...current.values()].map(questionKey));
  const carried = data.decisions.filter((old) => !shown.has(answerKey(old)) && !replaced.has(questionKey(old)));
  const decisions = [...current.values(), ...carried];
  return `${JSON.stringify({ format: data.marksFormat, exercise: data.title, decisions }, null, 2)}\n`;
}

export function noteSaved() {
  for (const [key, edit] of edits) store(key, { ...edit, isSaved: true });
}
