// The editor of the premise or the goal, with the name that gives its syntax.

import type { Graph, Message } from "../protocol";
import { element } from "../ui/dom";
import { Editor, forGraphs } from "../ui/editor";

export const PREMISE_NAME = "premise.ttl";
/** Without an extension, the goal may use the premise's prefixes. */
export const GOAL_NAME = "goal";

export class GraphField {
  readonly root: HTMLElement;
  private readonly editor: Editor;
  private readonly origin = element("span", { class: "quiet" });
  private name: string;

  constructor(
    label: string,
    private readonly typedName: string,
    placeholder: string,
    onChange: () => void,
  ) {
    this.name = typedName;
    const changed = (): void => {
      // What is typed into an emptied editor is Turtle again.
      if (this.editor.view.state.doc.length === 0) this.rename(typedName);
      onChange();
    };
    this.editor = new Editor({ label, placeholder, extensions: forGraphs, onChange: changed });
    const heading = element("h2", {}, label, " ", this.origin);
    this.root = element("section", { class: "graph" }, heading, this.editor.view.dom);
  }

  get graph(): Graph {
    return { name: this.name, text: this.editor.text };
  }

  set graph({ name, text }: Graph) {
    this.rename(name);
    this.editor.text = text;
  }

  /** Marks those messages that are about this graph. */
  mark(errors: Message[], warnings: Message[]): void {
    const isOwn = (message: Message): boolean => message.file === this.name;
    this.editor.mark(errors.filter(isOwn), warnings.filter(isOwn));
  }

  private rename(name: string): void {
    this.name = name;
    this.origin.textContent = name === this.typedName ? "" : name;
  }
}
