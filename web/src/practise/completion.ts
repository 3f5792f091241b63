// Completes the names and the allowed rules of a question.

import { type CompletionContext, type CompletionResult, autocompletion } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import type { SheetQuestion } from "../protocol";

export function completion(question: () => SheetQuestion): Extension {
  function complete(context: CompletionContext): CompletionResult | null {
    const word = context.matchBefore(/[\p{L}_:][\p{L}\p{N}_:-]*/u);
    // The `a` of a triple and the `I` of an interpretation are whole words already.
    if (!context.explicit && (!word || /^\p{L}$/u.test(word.text))) return null;
    const { names, rules } = question();
    const all = [
      ...names.map((label) => ({ label })),
      ...rules.map(({ name, meaning }) => ({ label: name, detail: meaning })),
    ];
    const typed = word?.text ?? "";
    const fits = (label: string): boolean =>
      [label, label.slice(label.indexOf(":") + 1)].some((part) => part.toLowerCase().startsWith(typed.toLowerCase()));
    const options = all.filter(({ label }) => label !== typed && fits(label));
    return { from: word?.from ?? context.pos, options, filter: false };
  }
  // Nothing is chosen until an arrow key says so, or Enter could not end a line.
  return autocompletion({ override: [complete], selectOnOpen: false, icons: false });
}
