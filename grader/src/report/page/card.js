// One group of like answers, beside the form that decides it.

import { followersOf } from "./data.js";
import { decisionOf, isWaiting, outdatedDecisionOf, standingOf } from "./decisions.js";
import { byId, control, element } from "./dom.js";
import { answerView, linksTo, wholeView } from "./hand-in.js";

/** @import { Entry } from "./data.js" */
/** @import { Group } from "./queue.js" */

const VERDICTS = { yes: "yes, it follows", no: "no, it does not follow", underivable: "the rules cannot derive it" };

export const scoreField = control("score", HTMLInputElement);
export const commentField = control("comment", HTMLTextAreaElement);
export const wholeHandIn = control("whole", HTMLDetailsElement);

/** @type {Set<Entry>} Those whom the next decision is for. */
export const chosen = new Set();

/** @type {Set<string>} The labels of the questions that share the doubt, and are decided along with it. */
export const followed = new Set();

/** @type {Map<Entry, string>} Comments that were typed without a decision, and are kept while the teacher looks around. */
export const drafts = new Map();
commentField.addEventListener("input", () => chosen.forEach((entry) => drafts.set(entry, commentField.value)));

/** @param {Entry} entry */
function standingInWords(entry) {
  const { status, score } = standingOf(entry);
  if (status === "needs-review") return "needs review";
  return `${score} of ${entry.question.points}, ${decisionOf(entry) ? "decided by you" : "marked automatically"}`;
}

/**
 * @param {Entry} entry
 * @param {boolean} isAlone
 */
function memberRow(entry, isAlone) {
  const box = element("input", "");
  box.type = "checkbox";
  box.checked = chosen.has(entry);
  box.hidden = isAlone;
  box.disabled = isAlone;
  box.addEventListener("change", () => (box.checked ? chosen.add(entry) : chosen.delete(entry)));
  const name = element("label", "", box, ` ${entry.student.name}`);
  const facts = [entry.student.isLate && "late", !isAlone && decisionOf(entry) && standingInWords(entry)];
  return element("li", "", name, ...linksTo(entry), element("span", "quiet", facts.filter(Boolean).join("; ")));
}

/** @param {Entry} entry */
function outdatedNotice(entry) {
  const old = outdatedDecisionOf(entry);
  if (!old) return [];
  const comment = old.comment ? ` (“${old.comment}”)` : "";
  const words = `${entry.student.name}'s answer has changed since you gave it ${old.score}${comment}.`;
  return [element("p", "notice review", words)];
}

/** @param {Entry} entry */
function followerView(entry) {
  const { question, answer } = entry;
  const box = element("input", "");
  box.type = "checkbox";
  box.checked = followed.has(question.label);
  box.addEventListener("change", () => (box.checked ? followed.add(question.label) : followed.delete(question.label)));
  const words = ` Question ${question.label}${question.text ? `: ${question.text}` : ""}`;
  const goal = question.goal ? [" ", element("code", "", question.goal)] : [];
  const proposed = element("span", "quiet", ` proposed: ${answer.proposed} of ${question.points}`);
  return [element("p", "", element("label", "", box, words, ...goal), proposed), ...answerView(entry)];
}

/** @param {Entry} entry */
function showFollowers(entry) {
  const waiting = followersOf(entry).filter(isWaiting);
  followed.clear();
  waiting.forEach(({ question }) => followed.add(question.label));
  const words =
    "These answers are in doubt for the same reason, and those that are ticked are decided too. " +
    "Accept gives each its own proposed mark. Any other mark gives each the same share of its points.";
  const notice = waiting.length > 0 ? [element("p", "notice review", words)] : [];
  byId("followers").replaceChildren(...notice, ...waiting.flatMap(followerView));
}

/**
 * @param {Group} group
 * @param {Entry[]} choice Not empty. The text that is shown is the first one's.
 */
export function showCard(group, choice) {
  chosen.clear();
  choice.forEach((entry) => chosen.add(entry));
  const [entry] = choice;
  const { question, answer } = entry;
  const decision = decisionOf(entry);
  const members = [entry, ...group.filter((other) => other !== entry)];
  const alike = `${group.length} like answers. A decision is for all that are ticked; the text is the first one's.`;

  byId("question").textContent = `Question ${question.label}${question.text ? `: ${question.text}` : ""}`;
  byId("goal").replaceChildren(...(question.goal ? ["Goal: ", element("code", "", question.goal)] : []));
  byId("members").replaceChildren(
    ...(group.length > 1 ? [element("li", "quiet", alike)] : []),
    ...members.map((member) => memberRow(member, group.length === 1)),
  );
  byId("answer").replaceChildren(...group.flatMap(outdatedNotice), ...answerView(entry));
  showFollowers(entry);
  byId("whole-text").replaceChildren(...wholeView(entry));
  wholeHandIn.open = answer.needsWholeHandIn && answer.status !== "correct";

  byId("verdict").textContent = answer.verdict ? VERDICTS[answer.verdict] : "none";
  byId("proposed").textContent = `${answer.proposed} of ${question.points}`;
  byId("standing").replaceChildren(element("span", standingOf(entry).status, standingInWords(entry)));
  byId("score-error").textContent = "";
  scoreField.value = String(decision?.score ?? answer.proposed);
  commentField.value = drafts.get(entry) ?? decision?.comment ?? "";
  byId("work").scrollTop = 0;
  control("withdraw", HTMLButtonElement).disabled = !group.some(decisionOf);
}

/**
 * The mark in the field. If it is none, the form says why.
 * @param {number} points
 */
export function typedScore(points) {
  const typed = scoreField.value.trim().replace(",", ".");
  if (/^(\d+\.?\d*|\.\d+)$/.test(typed) && Number(typed) <= points) return Number(typed);
  byId("score-error").textContent = `The mark must be a number from 0 to ${points}.`;
  scoreField.focus();
  scoreField.select();
  return null;
}
