// Where the teacher is, and what each key and button does.

import { chosen, commentField, drafts, followed, scoreField, showCard, typedScore, wholeHandIn } from "./card.js";
import { allEntries, data, followersOf } from "./data.js";
import { decisionOf, isWaiting, loadEdits, marksFile, noteSaved, setDecision } from "./decisions.js";
import { storage, unsavedCount, wasSentToReview } from "./decisions.js";
import { button, byId, control, counted, element } from "./dom.js";
import { showOverview } from "./overview.js";
import { defaultChoice, groups, isForReview, nextWaiting } from "./queue.js";

/** @import { Decision, Entry, Question } from "./data.js" */
/** @import { Group } from "./queue.js" */

const showAll = control("show-all", HTMLInputElement);

/** @type {Group | undefined} */
let current;
/** @type {{group: Group, before: Map<Entry, Decision | null>}[]} */
const changes = [];

function listed() {
  return groups.filter((group) => showAll.checked || group === current || isForReview(group));
}

/** @param {string} words */
function announce(words) {
  byId("status").textContent = words;
}

/** @param {Question} question */
function questionButton(question) {
  const own = groups.filter(([entry]) => entry.question === question);
  const waiting = own.flat().filter(isWaiting).length;
  const open = () => {
    const first = own.find((group) => group.some(isWaiting)) ?? listed().find((group) => own.includes(group));
    if (!first) showAll.checked = true;
    goTo(first ?? own[0]);
  };
  const made = button("", open, `Q${question.label} `, element("small", "", waiting > 0 ? `${waiting} left` : "✓"));
  made.ariaCurrent = String(current?.[0].question === question);
  return made;
}

function showProgress() {
  const total = allEntries.filter(wasSentToReview).length;
  const done = total - allEntries.filter(isWaiting).length;
  const unsaved = unsavedCount();
  control("progress", HTMLProgressElement).value = total > 0 ? done / total : 1;
  byId("progress-text").textContent = total > 0 ? `${done} of ${total} reviewed` : "Nothing to review";
  byId("unsaved").textContent = unsaved > 0 ? `${counted(unsaved, "change")} not saved` : "";
  byId("save").classList.toggle("primary", unsaved > 0 && done === total);
  byId("finished").hidden = done < total;
  byId("no-storage").hidden = storage.works;
  byId("questions").replaceChildren(...data.questions.map(questionButton));
  const list = listed();
  byId("position").textContent = current ? `Answer ${list.indexOf(current) + 1} of ${list.length}` : "";
  control("undo", HTMLButtonElement).disabled = changes.length === 0;
}

/** @param {"review" | "class"} view */
function showView(view) {
  for (const name of ["review", "class"]) {
    byId(name).hidden = name !== view;
    byId(`show-${name}`).ariaCurrent = String(name === view);
  }
  if (view === "class") showOverview(openEntry);
  showProgress();
}

/**
 * @param {Group | undefined} group
 * @param {Entry[]} [choice]
 */
function goTo(group, choice) {
  current = group;
  byId("card").hidden = !group;
  if (group) showCard(group, choice ?? defaultChoice(group));
  showView("review");
  byId("card").focus({ preventScroll: true });
  if (byId("card").getBoundingClientRect().top < 0) window.scrollTo(0, 0);
}

/** @param {Entry} entry */
function openEntry(entry) {
  const group = groups.find((group) => group.includes(entry));
  goTo(group, [entry]);
}

/** @param {number} step */
function move(step) {
  const list = listed();
  const group = list[current ? list.indexOf(current) + step : 0];
  if (group) goTo(group);
  else announce(step > 0 ? "This is the last one." : "This is the first one.");
}

/**
 * Gives a decision to those who are ticked. Returns whether there were any.
 * @param {(entry: Entry) => Decision | null} decisionFor
 */
function change(decisionFor) {
  if (!current || chosen.size === 0) {
    announce("Nobody is ticked, so nothing was changed.");
    return false;
  }
  const entries = [...chosen];
  const followers = entries.flatMap(followersOf).filter((entry) => isWaiting(entry) && followed.has(entry.question.label));
  const all = [...entries, ...followers];
  changes.push({ group: current, before: new Map(all.map((entry) => [entry, decisionOf(entry)])) });
  for (const entry of all) {
    setDecision(entry, decisionFor(entry));
    drafts.delete(entry);
  }
  const [{ student, question }] = entries;
  const decision = decisionFor(entries[0]);
  const who = entries.length === 1 ? student.name : counted(entries.length, "student");
  const what = decision ? `${decision.score} of ${question.points}` : "decision withdrawn";
  const also = decision && followers.length > 0 ? `, and ${counted(followers.length, "answer")} with it` : "";
  announce(`Question ${question.label}, ${who}: ${what}${also}.`);
  return true;
}

/**
 * After a review it goes on to the next. After any other change it stays, to show the result.
 * @param {(entry: Entry) => number} scoreOf
 */
function decide(scoreOf) {
  const wasWaiting = [...chosen].some(isWaiting);
  if (!change((entry) => ({ score: scoreOf(entry), comment: commentField.value.trim() }))) return;
  const next = current?.some(isWaiting) ? current : nextWaiting(current);
  if (wasWaiting && next) goTo(next);
  else goTo(current, [...chosen]);
}

function withdraw() {
  if (change(() => null)) goTo(current, [...chosen]);
}

function undo() {
  const last = changes.pop();
  if (!last) return;
  last.before.forEach((decision, entry) => setDecision(entry, decision));
  announce("The last change is undone.");
  goTo(last.group, [...last.before.keys()].filter((entry) => last.group.includes(entry)));
}

function save() {
  const link = element("a", "");
  link.href = URL.createObjectURL(new Blob([marksFile()], { type: "application/json" }));
  link.download = "marks.json";
  link.click();
  noteSaved();
  announce("marks.json is among your downloads. Give it to grade with --marks.");
  showProgress();
}

/** @type {Record<string, () => void>} By the id of its button. */
const ACTIONS = {
  accept: () => decide(({ answer }) => answer.proposed),
  full: () => decide(({ question }) => question.points),
  zero: () => decide(() => 0),
  next: () => move(1),
  previous: () => move(-1),
  undo,
  withdraw,
  save,
  "show-review": () => goTo(current),
  "show-class": () => showView("class"),
};

/** @type {Record<string, (() => void) | undefined>} */
const KEYS = {
  a: ACTIONS.accept,
  f: ACTIONS.full,
  z: ACTIONS.zero,
  j: ACTIONS.next,
  k: ACTIONS.previous,
  u: undo,
  x: withdraw,
  s: save,
  c: () => commentField.focus(),
  m: () => showAll.click(),
  o: () => byId("members").querySelector("a")?.click(),
  w: () => wholeHandIn.toggleAttribute("open"),
};

function setTyped() {
  const asked = current?.[0].question;
  const score = asked ? typedScore(asked.points) : null;
  if (!asked || score === null) return;
  const share = asked.points > 0 ? score / asked.points : 1;
  decide(({ question }) => (question === asked ? score : Math.floor(100 * share * question.points + 1e-6) / 100));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  const isInField = event.target === scoreField || event.target === commentField;
  const isOnControl = event.target !== byId("card") && event.target !== document.body;
  let action;
  if (byId("review").hidden) action = event.key === "s" ? save : undefined;
  else if (event.key === "Escape") action = () => byId("card").focus({ preventScroll: true });
  else if (event.key === "Enter") action = !event.shiftKey && (isInField || !isOnControl) ? setTyped : undefined;
  else if (isInField) action = undefined;
  else if (/^\d$/.test(event.key)) action = () => startTyping(event.key);
  else action = KEYS[event.key];
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not decide answers that nobody has seen.
  if (!event.repeat || action === ACTIONS.next || action === ACTIONS.previous) action();
}

/** @param {string} digit */
function startTyping(digit) {
  scoreField.focus();
  scoreField.value = digit;
}

for (const [id, action] of Object.entries(ACTIONS)) byId(id).addEventListener("click", action);
document.addEventListener("keydown", onKey);
showAll.addEventListener("change", () => (current ? showProgress() : goTo(listed()[0])));
byId("decision").addEventListener("submit", (event) => {
  event.preventDefault();
  setTyped();
});
window.addEventListener("storage", () => {
  loadEdits();
  showView(byId("review").hidden ? "class" : "review");
});
window.addEventListener("beforeunload", (event) => {
  if (!storage.works && unsavedCount() > 0) event.preventDefault();
});

byId("title").textContent = data.title;
loadEdits();
goTo(nextWaiting(undefined) ?? listed()[0]);
if (!allEntries.some(isWaiting)) showView("class");
