// Starts the engine, and puts the views under one header.

import { Engine } from "./engine";
import { Explore } from "./explore";
import { carriedEngine, carriedExercise } from "./page";
import { StudentView } from "./practise/student";
import { TeacherView } from "./practise/teacher";
import type { Bundle } from "./protocol";
import { button, element } from "./ui/dom";
import { onDrop } from "./ui/files";
import { failure, notice } from "./ui/messages";

interface View {
  root: HTMLElement;
  open?(files: File[], target: EventTarget | null): Promise<void>;
}

function stopBar(engine: Engine): HTMLElement {
  const stop = button("Stop (Esc)", () => engine.stop());
  const bar = element("div", { class: "working", role: "status", hidden: "" }, "Still working… ", stop);
  engine.onSlowChange = (isSlow: boolean): void => {
    bar.hidden = !isSlow;
  };
  addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !bar.hidden) engine.stop();
  });
  return bar;
}

/** Shows the first view, and returns what shows another. */
function mount(engine: Engine, views: Map<string, View>): (view: View) => void {
  const main = element("main");
  const tabs = new Map(Array.from(views, ([name, view]) => [view, button(name, () => show(view))]));
  function show(shown: View): void {
    main.replaceChildren(shown.root);
    tabs.forEach((tab, view) => tab.setAttribute("aria-current", String(view === shown)));
  }
  const navigation = element("nav", { "aria-label": "Views" }, ...tabs.values());
  document.body.prepend(element("header", {}, element("h1", {}, "Warrant"), navigation), main, stopBar(engine));
  show([...views.values()][0]);
  return show;
}

async function startHandOut(engine: Engine, bundle: Bundle): Promise<void> {
  const loaded = await engine.call("sheet", { bundle, own_premise: null });
  if (!("reply" in loaded)) return document.body.prepend(failure(loaded));
  document.title = `${loaded.reply.title} – Warrant`;
  const views = new Map<string, View>([["Practise", new StudentView(engine, bundle, loaded.reply)]]);
  // Explore would write out the answers.
  if (!loaded.reply.is_exam) views.set("Explore", new Explore(engine));
  mount(engine, views);
  onDrop((files, target) => [...views.values()].find((view) => view.root.isConnected)?.open?.(files, target));
}

function startPlain(engine: Engine): void {
  const teacher = new TeacherView(engine);
  const openExercise = (files: File[]): Promise<void> => {
    show(teacher);
    return teacher.open(files);
  };
  const explore = new Explore(engine, openExercise);
  const show = mount(engine, new Map<string, View>().set("Explore", explore).set("Practise", teacher));
  onDrop((files, target) => (teacher.root.isConnected ? teacher.open(files) : explore.open(files, target)));
}

async function start(): Promise<void> {
  const [engine, bundle] = [new Engine(await carriedEngine()), carriedExercise()];
  return bundle ? startHandOut(engine, bundle) : startPlain(engine);
}

start().catch((error: unknown) => {
  document.body.prepend(notice("fails", `Warrant cannot start in this browser: ${String(error)}`));
});
