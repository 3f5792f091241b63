// The student's sheet: every question, the score so far, and the hand-in.

import { type Engine, isSuperseded } from "../engine";
import type { Bundle, Sheet, Work } from "../protocol";
import { afterPause, button, element, fill, labelled, quiet } from "../ui/dom";
import { Editor, TYPING_PAUSE_MILLISECONDS, forGraphs } from "../ui/editor";
import { named, save, stem } from "../ui/files";
import { failure, notice, sentence } from "../ui/messages";
import { QuestionView, points } from "./question";
import { DraftStore } from "./storage";

const EXAM_NOTICE =
  "This is an exam, so there are no hints. The page is no protection against cheating: " +
  "it holds the exercise, and a prover that can solve it.";

export class StudentView {
  readonly root: HTMLElement;
  private readonly store: DraftStore;
  private readonly questions: QuestionView[];
  private readonly ownPremise: Editor | null = null;
  private readonly ownPremiseError = element("div", { role: "status" });
  private readonly name = element("input", { autocomplete: "name" });
  private readonly total = element("strong", { class: "total" });
  private readonly trouble = element("div", { role: "status" });
  private readonly saved = element("div", { role: "status" });
  private readonly markSoon = afterPause(TYPING_PAUSE_MILLISECONDS, () => this.mark());
  private isKept = true;
  private isRestoring = false;

  constructor(
    private readonly engine: Engine,
    private readonly bundle: Bundle,
    private readonly sheet: Sheet,
  ) {
    this.store = new DraftStore(sheet.fingerprint);
    const [draft, onChange] = [this.store.read(), (): void => this.changed()];
    this.questions = sheet.questions.map((question, index) => {
      const findHints = sheet.is_exam ? undefined : () => engine.call("hints", { work: this.work, question: index });
      return new QuestionView({ question, answer: draft.answers[index] ?? "", onChange, findHints });
    });
    if (sheet.submitted_premise !== null) {
      const [label, placeholder] = ["Your graph", "Write your graph here, in Turtle, or drop its file on the page."];
      this.ownPremise = new Editor({ label, placeholder, text: draft.ownPremise, extensions: forGraphs, onChange });
    }
    this.name.value = draft.name;
    this.name.addEventListener("input", onChange);
    this.store.onChangeElsewhere(() => this.restore());
    this.root = this.layOut();
    void this.mark();
  }

  /** Only the student's own graph can be dropped in. */
  async open(files: File[]): Promise<void> {
    if (!this.ownPremise || files.length !== 1) {
      return fill(this.trouble, notice("doubtful", "Nothing was opened. Type or paste your answers into the editors."));
    }
    try {
      const opened = await this.engine.call("open", await named(files[0]));
      if ("reply" in opened) this.ownPremise.text = opened.reply.text;
      else fill(this.trouble, failure(opened));
    } catch (error) {
      fill(this.trouble, notice("fails", (error as Error).message));
    }
  }

  private layOut(): HTMLElement {
    const graphHeading = element("h3", {}, `Your graph, ${this.sheet.submitted_premise}`);
    const saver = button("Save the hand-in", () => this.saveHandIn(), "primary");
    return element(
      "div",
      { class: "sheet" },
      element("h2", { class: "title" }, this.sheet.title),
      this.sheet.is_exam ? notice("read", EXAM_NOTICE) : null,
      quiet("Each line is marked as you type, and your work is kept in this browser. Save the hand-in at the end."),
      this.ownPremise &&
        element("section", { class: "graph" }, graphHeading, this.ownPremise.view.dom, this.ownPremiseError),
      ...this.questions.map((question) => question.root),
      element("h3", {}, "Hand in"),
      element("div", { class: "controls" }, labelled("Your name", this.name), saver),
      this.saved,
      element("div", { class: "score" }, this.trouble, this.total),
    );
  }

  private get work(): Work {
    const ownPremise = this.ownPremise?.text ?? "";
    const answers = this.questions.map((question) => question.editor.text);
    return { bundle: this.bundle, answers, own_premise: ownPremise.trim() ? ownPremise : null };
  }

  private changed(): void {
    const draft = { name: this.name.value, answers: this.work.answers, ownPremise: this.ownPremise?.text ?? "" };
    if (!this.isRestoring) this.isKept = this.store.write(draft);
    fill(this.saved);
    this.root.setAttribute("aria-busy", "true");
    this.markSoon();
  }

  private restore(): void {
    const { name, answers, ownPremise } = this.store.read();
    this.isRestoring = true;
    this.name.value = name;
    this.questions.forEach((question, index) => (question.editor.text = answers[index] ?? ""));
    if (this.ownPremise) this.ownPremise.text = ownPremise;
    this.isRestoring = false;
  }

  private async mark(): Promise<void> {
    const { work } = this;
    if (this.ownPremise) void this.restate(work);
    const result = await this.engine.call("mark", work, "mark");
    // After a further keystroke, these notes would stand beside the wrong lines.
    if (isSuperseded(result) || this.work.answers.some((answer, index) => answer !== work.answers[index])) return;
    const marking = "reply" in result ? result.reply : null;
    this.questions.forEach((question, index) => question.show(marking?.questions[index] ?? null));
    const error = marking?.own_premise_error;
    this.ownPremise?.mark(error ? [error] : []);
    fill(this.ownPremiseError, error ? notice("fails", sentence(error)) : null);
    const unkept = notice("fails", "This browser does not keep your work. Save the hand-in before you leave.");
    fill(this.trouble, "reply" in result ? null : failure(result), this.isKept ? null : unkept);
    fill(this.total, marking && `${points(marking.score)} of ${points(marking.max_score)} points so far`);
    this.root.setAttribute("aria-busy", "false");
  }

  private async restate({ bundle, own_premise }: Work): Promise<void> {
    const result = await this.engine.call("sheet", { bundle, own_premise }, "sheet");
    if ("reply" in result) result.reply.questions.forEach((question, index) => this.questions[index].restate(question));
  }

  private async saveHandIn(): Promise<void> {
    const { work } = this;
    const result = await this.engine.call("mark", work);
    if (!("reply" in result)) return fill(this.saved, failure(result));
    const files: [string, string][] = [[`${stem(this.name.value, "answers")}.md`, result.reply.hand_in]];
    if (this.sheet.submitted_premise && work.own_premise) files.push([this.sheet.submitted_premise, work.own_premise]);
    for (const [name, text] of files) save(name, text);
    const names = files.map(([name]) => name).join(" and ");
    fill(
      this.saved,
      notice("holds", `Look for ${names} among your downloads, and hand that in. Nothing has been sent.`),
    );
  }
}
