// The teacher's side: an exercise's warnings and model answers, and the copy to hand out.

import type { Engine } from "../engine";
import { copyWith } from "../page";
import type { Bundle, NamedFile, Preview, Sheet } from "../protocol";
import { type Child, button, element, fill, folded, quiet } from "../ui/dom";
import { fileButton, named, save, stem } from "../ui/files";
import { failure, notice, warning } from "../ui/messages";
import { StudentView } from "./student";

export class TeacherView {
  readonly root: HTMLElement;
  private readonly report = element("div", { role: "status" });
  private readonly details = element("div");
  private exercise: NamedFile | null = null;
  private readonly graphs = new Map<string, NamedFile>();

  constructor(private readonly engine: Engine) {
    const opener = fileButton("Open an exercise and its graphs…", (files) => this.open(files));
    this.root = element(
      "div",
      { class: "sheet" },
      element("h2", { class: "title" }, "Make a page for your students"),
      element("p", {}, "Students: open the page that your teacher gave you. It has the questions inside."),
      element(
        "div",
        { class: "drop" },
        element("p", {}, "Teachers: drop an exercise (.toml) and its graphs here."),
        opener,
      ),
      this.report,
      this.details,
    );
  }

  /** Files add up, so that a graph which was missing can follow. */
  async open(files: File[]): Promise<void> {
    fill(this.details);
    const isExercise = ({ name }: { name: string }): boolean => /\.toml$/i.test(name);
    if (files.filter(isExercise).length > 1) return fill(this.report, notice("fails", "Open one exercise at a time."));
    try {
      for (const file of await Promise.all(files.map(named))) {
        if (isExercise(file)) this.exercise = file;
        else this.graphs.set(file.name, file);
      }
    } catch (error) {
      return fill(this.report, notice("fails", (error as Error).message));
    }
    if (!this.exercise) return fill(this.report, notice("doubtful", "Now add the exercise file, which ends in .toml."));
    await this.load({ exercise: this.exercise, graphs: [...this.graphs.values()] });
  }

  private async load(given: Bundle): Promise<void> {
    const preview = await this.engine.call("preview", given);
    if (!("reply" in preview)) return fill(this.report, failure(preview));
    // Another file may be a solution, or a student's work.
    const bundle = { ...given, graphs: given.graphs.filter(({ name }) => preview.reply.used_graphs.includes(name)) };
    const sheet = await this.engine.call("sheet", { bundle, own_premise: null });
    if (!("reply" in sheet)) return fill(this.report, failure(sheet));
    const { warnings } = preview.reply;
    const loaded = `“${sheet.reply.title}” is loaded${warnings.length === 0 ? ", with no warnings" : ""}.`;
    fill(this.report, notice("holds", loaded), ...warnings.map(warning));
    fill(this.details, ...this.offer(bundle, sheet.reply, preview.reply));
  }

  private offer(bundle: Bundle, sheet: Sheet, { solutions }: Preview): Child[] {
    const trial = element("div");
    const handOut = (): void => save(`${stem(sheet.title, "exercise")}.html`, copyWith(bundle));
    const tryOut = (): void => fill(trial, new StudentView(this.engine, bundle, sheet).root);
    const names = [bundle.exercise, ...bundle.graphs].map(({ name }) => name).join(", ");
    const buttons = [button("Save the page for students", handOut, "primary"), button("Try it as a student", tryOut)];
    return [
      element("div", { class: "controls" }, ...buttons),
      quiet(
        `The page will hold ${names}, with any comments in them, and a prover. `,
        sheet.is_exam ? "As this is an exam, it gives no hints, but it is " : "It is ",
        "no protection against cheating.",
      ),
      trial,
      element("h3", {}, "Model answers"),
      ...solutions.map(({ label, text }) => folded(`Question ${label}`, element("pre", {}, text))),
    ];
  }
}
