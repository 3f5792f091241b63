// One question: what is asked, the editor, and the feedback.

import type { Result } from "../engine";
import type { MarkedQuestion, SheetQuestion } from "../protocol";
import { type Child, button, element, fill, folded, quiet } from "../ui/dom";
import { DrawingView } from "../ui/drawing";
import { Editor } from "../ui/editor";
import { type Tone, failure, notice, withCode } from "../ui/messages";
import { completion } from "./completion";
import { lineNotes, showNotes } from "./line-notes";

/** A longer premise starts folded, so that the editor stays in sight. */
const OPEN_TRIPLES = 12;

const STATUSES: Record<MarkedQuestion["status"], [Tone, string]> = {
  empty: ["read", "Not answered yet"],
  correct: ["holds", "Correct"],
  faulty: ["fails", "Not right yet"],
  "needs-review": ["doubtful", "As it stands, your teacher would have to mark this"],
};

export function points(score: number): string {
  return String(Math.round(score * 100) / 100);
}

interface Setup {
  question: SheetQuestion;
  answer: string;
  onChange(): void;
  /** Absent in an exam. */
  findHints?: () => Promise<Result<string[]>>;
}

export class QuestionView {
  readonly root: HTMLElement;
  readonly editor: Editor;
  private question: SheetQuestion;
  private readonly statement = element("div");
  private readonly feedback = element("div", { class: "feedback", role: "status" });
  private readonly hints = element("div", { class: "hints", role: "status" });
  private readonly drawing = new DrawingView();
  private readonly givenHints: string[] = [];
  private shownFeedback = "";

  constructor({ question, answer, onChange, findHints }: Setup) {
    this.question = question;
    this.editor = new Editor({
      label: `Answer to question ${question.label}`,
      text: answer,
      placeholder: "Write your answer here.",
      extensions: [lineNotes, completion(() => this.question)],
      onChange,
    });
    const worth = element(
      "span",
      { class: "quiet" },
      `${points(question.points)} point${question.points === 1 ? "" : "s"}`,
    );
    this.root = element(
      "section",
      { class: "question", "aria-label": `Question ${question.label}` },
      element("h3", {}, `Question ${question.label} `, worth),
      this.statement,
      this.editor.view.dom,
      this.feedback,
      this.drawing.root,
      this.hints,
      findHints ? button("Give me a hint", async () => this.showNextHint(await findHints())) : null,
    );
    fill(this.statement, ...statement(question));
  }

  /** A student's own premise changes what is asked. */
  restate(question: SheetQuestion): void {
    if (JSON.stringify(question) !== JSON.stringify(this.question)) fill(this.statement, ...statement(question));
    this.question = question;
  }

  /** Without a marking, no earlier one stays in sight. */
  show(marked: MarkedQuestion | null): void {
    // A screen reader would repeat feedback that is put up again.
    const feedback = JSON.stringify(marked);
    showNotes(this.editor.view, marked?.lines ?? []);
    if (feedback === this.shownFeedback) return;
    this.shownFeedback = feedback;
    this.drawing.show(marked?.drawing ?? null);
    if (!marked) return fill(this.feedback, notice("doubtful", "Not marked."));
    const [tone, words] = STATUSES[marked.status];
    const share = `${points(marked.score)} of ${points(this.question.points)}`;
    const score = marked.status === "empty" ? "." : `: ${share}${marked.status === "needs-review" ? " so far" : ""}.`;
    const remarks = marked.status === "empty" ? [] : marked.remarks.map((remark) => `\n${remark}`);
    // The notes beside the lines are out of a screen reader's way, so the faults are said here too.
    const faults = marked.lines.flatMap(({ line, messages }) => messages.map((message) => ` Line ${line}: ${message}`));
    const spoken = element("span", { class: "spoken" }, ...faults.flatMap(withCode));
    fill(this.feedback, notice(tone, element("strong", {}, words, score), ...remarks, spoken));
  }

  private showNextHint(hints: Result<string[]>): void {
    const next = "reply" in hints ? hints.reply.find((hint) => !this.givenHints.includes(hint)) : undefined;
    if (next !== undefined) this.givenHints.push(next);
    const given = this.givenHints.map((hint, index) =>
      notice("read", element("strong", {}, `Hint ${index + 1}: `), hint),
    );
    const ending = "reply" in hints ? quiet("There are no more hints for your answer as it stands.") : failure(hints);
    fill(this.hints, ...given, next === undefined ? ending : null);
  }
}

function statement({ prompt, semantics, premise, goal, rules, example }: SheetQuestion): Child[] {
  const listed = (triples: string[]): HTMLElement => element("pre", { tabindex: "0" }, triples.join("\n"));
  const graph = (name: string, triples: string[]): Child => {
    const fold = folded(name, listed(triples));
    fold.open = triples.length <= OPEN_TRIPLES;
    return triples.length > 0 ? fold : null;
  };
  const meanings = rules.flatMap(({ name, meaning }) => [element("dt", {}, name), element("dd", {}, meaning)]);
  return [
    ...prompt.map((paragraph) => element("p", {}, paragraph)),
    quiet(`Under ${semantics}.`),
    element("div", { class: "columns" }, graph("Premise", premise), graph("Goal", goal)),
    rules.length > 0 ? folded("Allowed rules", element("dl", {}, ...meanings)) : null,
    folded("How to write the answer", element("pre", {}, example)),
  ];
}
