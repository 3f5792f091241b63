// The notes that stand beside an answer's lines, or under them on a phone.

import { StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { MarkedLine } from "../protocol";
import { element } from "../ui/dom";
import { notice } from "../ui/messages";

const WORDS: Record<MarkedLine["status"], string> = {
  holds: "Holds",
  fails: "Fails",
  doubtful: "In doubt",
  read: "Read",
};

class Note extends WidgetType {
  constructor(private readonly line: MarkedLine) {
    super();
  }

  eq(other: Note): boolean {
    return JSON.stringify(other.line) === JSON.stringify(this.line);
  }

  toDOM(): HTMLElement {
    const { status, read_as, messages } = this.line;
    const word = element("strong", {}, `${WORDS[status]}: `);
    return element("div", { class: "line-note" }, notice(status, word, [read_as, ...messages].join("\n")));
  }
}

const replaceNotes = StateEffect.define<DecorationSet>();

/** Until the new notes come, the old ones move with their lines, so that nothing jumps. */
export const lineNotes = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(notes, transaction) {
    const replaced = transaction.effects.find((effect) => effect.is(replaceNotes));
    if (replaced) return replaced.value as DecorationSet;
    if (!transaction.docChanged) return notes;
    const moved = [];
    for (const cursor = notes.iter(); cursor.value; cursor.next()) {
      const start = transaction.changes.mapPos(transaction.startState.doc.lineAt(cursor.from).from, 1);
      moved.push(cursor.value.range(transaction.newDoc.lineAt(start).to));
    }
    return Decoration.set(moved, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function showNotes(view: EditorView, lines: MarkedLine[]): void {
  const { doc } = view.state;
  const notes = lines
    .filter(({ line }) => line <= doc.lines)
    .map((line) => Decoration.widget({ widget: new Note(line), block: true, side: 1 }).range(doc.line(line.line).to));
  view.dispatch({ effects: replaceNotes.of(Decoration.set(notes, true)) });
}
