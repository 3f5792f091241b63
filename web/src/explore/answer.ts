// The verdict, the checker's word on it, and the drawing.

import type { Result } from "../engine";
import type { Check, Decision } from "../protocol";
import { type Child, button, element, fill, folded } from "../ui/dom";
import { DrawingView } from "../ui/drawing";
import { failure, notice, warning } from "../ui/messages";

const HEADLINES: Record<string, string> = {
  entailed: "Yes, the goal follows",
  "not-entailed": "No, the goal does not follow",
  consistent: "The premise is consistent",
  inconsistent: "The premise is inconsistent",
};

export class AnswerView {
  readonly root: HTMLElement;
  private readonly verdict = element("div", { role: "status" });
  private readonly drawing = new DrawingView();
  private readonly saving: HTMLElement;

  constructor(save: (format: "json" | "text") => unknown) {
    const buttons = [button("Save the certificate", () => save("json")), button("Save as text", () => save("text"))];
    this.saving = element("div", { class: "controls", hidden: "" }, ...buttons);
    const parts = [this.verdict, this.drawing.root, this.saving];
    this.root = element("section", { class: "answer", "aria-label": "Answer" }, ...parts);
  }

  /** While it is stale, the answer is about an earlier text. */
  markStale(): void {
    this.root.setAttribute("aria-busy", "true");
  }

  show(result: Result<Decision>): void {
    this.root.setAttribute("aria-busy", "false");
    const answer = "reply" in result && result.reply.kind === "answer" ? result.reply : null;
    fill(this.verdict, ...("reply" in result ? decided(result.reply) : [headline("No answer"), failure(result)]));
    this.drawing.show(answer?.confirmation.is_valid ? answer.drawing : null);
    this.saving.hidden = !answer;
  }
}

function headline(text: string): HTMLElement {
  return element("h2", { class: "verdict" }, text);
}

function decided(decision: Decision): Child[] {
  const warnings = decision.warnings.map(warning);
  if (decision.kind === "unknown") return [headline("Unknown"), notice("doubtful", decision.reason), ...warnings];
  const { confirmation, verdict, is_vacuous } = decision;
  if (!confirmation.is_valid || confirmation.mismatch !== null) {
    const reason = confirmation.mismatch ?? confirmation.summary;
    return [headline("Unknown"), notice("fails", `The checker does not confirm the prover's answer: ${reason}`)];
  }
  return [
    headline(HEADLINES[verdict] ?? verdict),
    // A tick under a no would read as a yes.
    notice(
      verdict === "entailed" || verdict === "consistent" ? "holds" : "read",
      `Confirmed by the checker: ${confirmation.summary}.`,
    ),
    is_vacuous ? notice("doubtful", "The premise contradicts itself, so any goal follows from it.") : null,
    ...warnings,
  ];
}

/** What the checker says of a certificate that was opened. */
export function checked(name: string, { is_valid, summary, semantics, claim, mismatch }: Check): Child[] {
  if (!is_valid) return [notice("fails", `${name} is rejected: ${summary}`)];
  return [
    notice("holds", `${name} is valid: ${summary}, under ${semantics}.`),
    mismatch === null
      ? notice("holds", "It is about the graphs in the editors.")
      : notice("doubtful", `It is not about the graphs in the editors: ${mismatch}`),
    folded("What it claims", element("pre", {}, claim)),
  ];
}
