// A student's work, kept in the browser under the exercise's fingerprint.

export interface Draft {
  name: string;
  answers: string[];
  ownPremise: string;
}

export class DraftStore {
  private readonly key: string;

  constructor(fingerprint: string) {
    this.key = `warrant practice ${fingerprint}`;
  }

  read(): Draft {
    const text = (value: unknown): string => (typeof value === "string" ? value : "");
    try {
      const { name, answers, ownPremise } = JSON.parse(localStorage.getItem(this.key) ?? "{}") as Record<
        string,
        unknown
      >;
      return {
        name: text(name),
        answers: Array.isArray(answers) ? answers.map(text) : [],
        ownPremise: text(ownPremise),
      };
    } catch {
      return { name: "", answers: [], ownPremise: "" };
    }
  }

  /** Says whether it was kept. A browser may have no room, or be set to store nothing. */
  write(draft: Draft): boolean {
    try {
      localStorage.setItem(this.key, JSON.stringify(draft));
      return true;
    } catch {
      return false;
    }
  }

  /** Another tab has the same exercise, and the two must not overwrite each other. */
  onChangeElsewhere(action: () => void): void {
    addEventListener("storage", (event) => event.key === this.key && action());
  }
}
