// Explore: a premise, a goal and the semantics, answered as they are typed.

import { type Engine, isSuperseded } from "../engine";
import type { Calls, Graph, Question } from "../protocol";
import { type Child, afterPause, button, element, fill, labelled } from "../ui/dom";
import { TYPING_PAUSE_MILLISECONDS } from "../ui/editor";
import { fileButton, named, save } from "../ui/files";
import { failure, notice } from "../ui/messages";
import { AnswerView, checked } from "./answer";
import { GOAL_NAME, GraphField, PREMISE_NAME } from "./graph-field";
import { linkTo, linkedQuestion } from "./link";
import { SemanticsField } from "./semantics-field";

/** Safari refuses more than a few changes of address in a second. */
const LINK_PAUSE_MILLISECONDS = 400;

type Opened = Calls["open"]["reply"];

export class Explore {
  readonly root: HTMLElement;
  private readonly decideSoon = afterPause(TYPING_PAUSE_MILLISECONDS, () => this.decide());
  private readonly linkSoon = afterPause(LINK_PAUSE_MILLISECONDS, () => this.updateAddress());
  private readonly changed = (): void => {
    this.answer.markStale();
    this.decideSoon();
    this.linkSoon();
  };
  private readonly premise = new GraphField("Premise", PREMISE_NAME, "What is known, in Turtle", this.changed);
  private readonly goal = new GraphField("Goal", GOAL_NAME, "Empty: is the premise consistent?", this.changed);
  private readonly semantics = new SemanticsField(this.changed);
  private readonly answer = new AnswerView((format) => this.saveAnswer(format));
  private readonly notices = element("div", { role: "status" });
  private readonly checks = element("div", { role: "status" });
  private certificates: Graph[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly openExercise?: (files: File[]) => Promise<void>,
  ) {
    const opener = fileButton("Open graphs or a certificate…", (files) => this.open(files, null));
    const linker = button("Copy link", () => this.copyLink());
    const tools = element("div", { class: "controls" }, this.exampleMenu(), opener, linker);
    const inputs = element("div", {}, this.semantics.root, this.premise.root, this.goal.root);
    const columns = element("div", { class: "columns" }, inputs, this.answer.root);
    this.root = element("div", {}, tools, this.notices, this.checks, columns);
    addEventListener("hashchange", () => this.ask(linkedQuestion() ?? this.question));
    void this.start();
  }

  async open(files: File[], target: EventTarget | null): Promise<void> {
    const [opened, problems]: [Opened[], Child[]] = [[], []];
    for (const file of files) {
      try {
        const result = await this.engine.call("open", await named(file));
        if ("reply" in result) opened.push(result.reply);
        else problems.push(failure(result));
      } catch (error) {
        problems.push(notice("fails", (error as Error).message));
      }
    }
    const ofKind = (kind: Opened["kind"]): Opened[] => opened.filter((file) => file.kind === kind);
    if (ofKind("exercise").length > 0) {
      if (this.openExercise) return this.openExercise(files);
      problems.push(notice("fails", "This page has its exercise already, and cannot open another."));
    }
    fill(this.notices, ...problems, this.place(ofKind("graph"), target));
    this.certificates = ofKind("certificate");
    this.changed();
  }

  private async start(): Promise<void> {
    const choices = await this.engine.call("choices", null);
    if (!("reply" in choices)) return this.answer.show(choices);
    this.semantics.offer(choices.reply);
    this.ask(linkedQuestion() ?? EXAMPLES[0].question);
  }

  private get question(): Question {
    return { premise: this.premise.graph, goal: this.goal.graph, semantics: this.semantics.semantics };
  }

  private ask({ premise, goal, semantics }: Question): void {
    [this.premise.graph, this.goal.graph, this.semantics.semantics] = [premise, goal, semantics];
    this.changed();
  }

  private exampleMenu(): HTMLElement {
    const options = EXAMPLES.map(({ title }, index) => new Option(title, String(index)));
    const menu = element(
      "select",
      {},
      element("option", { value: "", disabled: "", selected: "" }, "Choose…"),
      ...options,
    );
    menu.addEventListener("change", () => this.ask(EXAMPLES[Number(menu.value)].question));
    return labelled("Examples", menu);
  }

  /** A graph goes to the editor that it was dropped on, or else where its name suggests. */
  private place(graphs: Graph[], target: EventTarget | null): Child {
    const isGoal = (graph: Graph): boolean => /goal|conclusion|\.rq$/i.test(graph.name);
    if (graphs.length === 0) return null;
    if (graphs.length > 2)
      return notice("fails", `Open a premise and a goal at most, and not ${graphs.length} graphs.`);
    if (graphs.length === 1) {
      const aimedAt = [this.premise, this.goal].find((field) => field.root.contains(target as Node | null));
      const field = aimedAt ?? (isGoal(graphs[0]) ? this.goal : this.premise);
      field.graph = graphs[0];
      return notice("read", `${graphs[0].name} is now the ${field === this.goal ? "goal" : "premise"}.`);
    }
    const [premise, goal] = isGoal(graphs[0]) ? [graphs[1], graphs[0]] : graphs;
    [this.premise.graph, this.goal.graph] = [premise, goal];
    return notice("read", `${premise.name} is now the premise, and ${goal.name} the goal.`);
  }

  private async decide(): Promise<void> {
    // The certificates go first, because checking is quick where deciding may not be.
    const checking = this.checkCertificates();
    const result = await this.engine.call("decide", this.question, "decide");
    await checking;
    if (isSuperseded(result)) return;
    const errors = "error" in result ? [result.error] : [];
    const warnings = "reply" in result ? result.reply.warnings : [];
    for (const field of [this.premise, this.goal]) field.mark(errors, warnings);
    this.answer.show(result);
  }

  private async checkCertificates(): Promise<void> {
    const { certificates, question } = this;
    const results = await Promise.all(
      certificates.map((certificate, index) => this.engine.call("check", { certificate, question }, `check ${index}`)),
    );
    if (results.some(isSuperseded)) return;
    const reports = results.flatMap((result, index) =>
      "reply" in result ? checked(certificates[index].name, result.reply) : [failure(result)],
    );
    fill(this.checks, ...reports);
  }

  private async saveAnswer(format: "json" | "text"): Promise<void> {
    const result = await this.engine.call("write", { question: this.question, format });
    if (!("reply" in result)) fill(this.notices, failure(result));
    else if (result.reply === null) fill(this.notices, notice("doubtful", "There is no answer to save."));
    else save(format === "json" ? "certificate.json" : "answer.txt", result.reply);
  }

  private updateAddress(): void {
    if (this.root.isConnected) history.replaceState(null, "", linkTo(this.question) ?? "#");
  }

  private async copyLink(): Promise<void> {
    const link = linkTo(this.question);
    if (link === null) return fill(this.notices, notice("fails", "These graphs are too large for a link."));
    this.updateAddress();
    try {
      await navigator.clipboard.writeText(link);
      fill(this.notices, notice("holds", "The link is copied. It holds the graphs and the semantics."));
    } catch {
      fill(this.notices, notice("doubtful", "The browser refused to copy. The link is in the address bar."));
    }
  }
}
