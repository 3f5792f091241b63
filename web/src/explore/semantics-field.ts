// The choice of regime, edition and datatypes.

import type { Calls, Semantics } from "../protocol";
import { element, labelled } from "../ui/dom";

export class SemanticsField {
  private readonly regime = element("select");
  private readonly spec = element("select", {}, new Option("automatic", ""));
  private readonly datatypes = element("input", { list: "datatypes", placeholder: "default", spellcheck: "false" });
  private readonly suggestions = element("datalist", { id: "datatypes" });
  readonly root = element(
    "div",
    { class: "controls" },
    labelled("Regime", this.regime),
    labelled("Edition", this.spec),
    labelled("Datatypes", this.datatypes),
    this.suggestions,
  );

  constructor(onChange: () => void) {
    this.root.addEventListener("input", onChange);
  }

  offer({ regimes, specs, datatypes }: Calls["choices"]["reply"]): void {
    const options = (names: string[]): HTMLOptionElement[] => names.map((name) => new Option(name, name));
    this.regime.append(...options(regimes));
    this.spec.append(...options(specs));
    this.suggestions.append(...options(["all", "none", ...datatypes]));
  }

  get semantics(): Semantics {
    return { regime: this.regime.value, spec: this.spec.value, datatypes: this.datatypes.value };
  }

  set semantics({ regime, spec, datatypes }: Semantics) {
    choose(this.regime, regime);
    choose(this.spec, spec);
    this.datatypes.value = datatypes;
  }
}

/** A link may name a choice that is not offered. It is kept, so that the engine says what is wrong with it. */
function choose(select: HTMLSelectElement, value: string): void {
  if (![...select.options].some((option) => option.value === value)) select.append(new Option(value, value));
  select.value = value;
}
