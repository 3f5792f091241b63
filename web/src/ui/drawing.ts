// Shows what the crates drew. Their styles stay inside a shadow tree.

import type { Drawing } from "../protocol";
import { element } from "./dom";

export class DrawingView {
  readonly root = element("div", { class: "drawing" });
  private readonly content = element("div");
  private shown: Drawing | null = null;

  constructor() {
    this.root.attachShadow({ mode: "open" }).append(element("style", {}, DRAWING_STYLE), this.content);
    // A phone has no hover, so a box's tooltip is also shown under the drawing.
    for (const kind of ["mouseover", "focusin", "click"]) {
      this.content.addEventListener(kind, ({ target }) => {
        const detail = (target as Element).closest(".node")?.querySelector("title")?.textContent;
        if (detail) this.content.querySelector("#detail")?.replaceChildren(detail);
      });
    }
  }

  show(drawing: Drawing | null): void {
    if (drawing === this.shown) return;
    this.shown = drawing;
    const { body } = new DOMParser().parseFromString(drawing ?? "", "text/html");
    // The page has a headline of its own.
    body.querySelectorAll("script, h1").forEach((part) => part.remove());
    this.content.replaceChildren(...body.childNodes);
    for (const area of this.content.querySelectorAll(".scroll")) {
      area.scrollLeft = (area.scrollWidth - area.clientWidth) / 2;
    }
  }
}
