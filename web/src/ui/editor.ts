// A CodeMirror editor. Tab is left unbound, so that it moves on to the next control.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { turtle } from "@codemirror/legacy-modes/mode/turtle";
import { type Diagnostic, lintGutter, setDiagnostics } from "@codemirror/lint";
import type { Extension } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Message } from "../protocol";

/** Long enough to join the changes of one keystroke, and too short to notice. */
export const TYPING_PAUSE_MILLISECONDS = 10;

/** The stock mode takes a name with a capital for a comment. */
function token(stream: StringStream, state: unknown): string | null {
  const kind = turtle.token(stream, state);
  return kind === "comment" && !stream.current().startsWith("#") ? "keyword" : kind;
}

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--quiet)", fontStyle: "italic" },
  { tag: tags.string, color: "var(--holds)" },
  { tag: [tags.meta, tags.keyword], color: "var(--accent)" },
]);

export const forGraphs: Extension = [
  lineNumbers(),
  lintGutter(),
  StreamLanguage.define({ ...turtle, token }),
  syntaxHighlighting(colours),
];

interface Setup {
  label: string;
  text?: string;
  placeholder: string;
  extensions: Extension;
  onChange(): void;
}

export class Editor {
  readonly view: EditorView;

  constructor(setup: Setup) {
    this.view = new EditorView({
      doc: setup.text,
      extensions: [
        setup.extensions,
        history(),
        highlightSpecialChars(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        placeholder(setup.placeholder),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": setup.label }),
        EditorView.updateListener.of((update) => update.docChanged && setup.onChange()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  set text(insert: string) {
    if (insert !== this.text) this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert } });
  }

  mark(errors: Message[], warnings: Message[] = []): void {
    const diagnostics = [
      ...errors.flatMap((message) => this.diagnostic(message, "error")),
      ...warnings.flatMap((message) => this.diagnostic(message, "warning")),
    ];
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  /** Covers the word that starts at the message's position. */
  private diagnostic({ position, message, hint }: Message, severity: "error" | "warning"): Diagnostic[] {
    if (!position) return [];
    const { doc } = this.view.state;
    const line = doc.line(Math.min(Math.max(position.line, 1), doc.lines));
    const offset = [...line.text].slice(0, position.column - 1).join("").length;
    const from = line.from + offset;
    const to = from + line.text.slice(offset).search(/\s|$/);
    return [{ from, to, severity, message: hint ? `${message}\nHint: ${hint}` : message }];
  }
}
