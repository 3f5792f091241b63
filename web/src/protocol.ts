// What the page asks of the engine, and what it gets back. engine/src has the same shapes in Rust.

/** A file that was dropped in. It may be compressed, or in any encoding. */
export interface NamedFile {
  name: string;
  base64: string;
}

/** An error in, or a warning about, an input. */
export interface Message {
  file: string;
  message: string;
  /** Both from 1. The column counts code points. */
  position: { line: number; column: number } | null;
  hint: string | null;
}

/** Markup that the crates wrote, with all the user's text escaped, for the style sheet of the prover's pages. */
export type Drawing = string;

/** The kinds of request, each with its argument and its reply. */
export interface Calls extends ExploreCalls, PractiseCalls {}

/** A reply, or the input that could not be read. */
export type Outcome<Reply> = { reply: Reply } | { error: Message };

export interface Graph {
  /** Its extension gives the syntax. */
  name: string;
  text: string;
}

export interface Semantics {
  regime: string;
  /** Empty for the edition that the inputs need. */
  spec: string;
  datatypes: string;
}

export interface Question {
  premise: Graph;
  /** A blank text asks whether the premise is consistent. */
  goal: Graph;
  semantics: Semantics;
}

export type Decision =
  | { kind: "unknown"; reason: string; warnings: Message[] }
  | {
      kind: "answer";
      verdict: string;
      is_vacuous: boolean;
      summary: string;
      drawing: Drawing;
      confirmation: Check;
      warnings: Message[];
    };

/** What the checker says of a certificate. */
export interface Check {
  is_valid: boolean;
  /** The claim in a sentence, or the reason for the rejection. */
  summary: string;
  /** The whole claim, if it is valid. */
  semantics: string;
  claim: string | null;
  /** For a valid claim: why it is not about the editors' graphs, or null if it is. */
  mismatch: string | null;
}

interface ExploreCalls {
  choices: { argument: null; reply: { regimes: string[]; specs: string[]; datatypes: string[] } };
  decide: { argument: Question; reply: Decision };
  /** The certificate, or the answer as text. */
  write: { argument: { question: Question; format: "json" | "text" }; reply: string | null };
  check: { argument: { certificate: Graph; question: Question }; reply: Check };
  /** A file's text, decompressed and decoded, and what it seems to be. */
  open: { argument: NamedFile; reply: { name: string; text: string; kind: "graph" | "certificate" | "exercise" } };
}

/** An exercise file with the graphs that it names. */
export interface Bundle {
  exercise: NamedFile;
  graphs: NamedFile[];
}

export interface Sheet {
  title: string;
  is_exam: boolean;
  /** The name of the graph file that each student writes, if the exercise asks for one. */
  submitted_premise: string | null;
  /** Changes when the exercise or its graphs do. */
  fingerprint: string;
  questions: SheetQuestion[];
}

export interface SheetQuestion {
  label: string;
  points: number;
  kind: "derive" | "decide" | "model" | "non-model";
  /** The teacher's words, and then what is asked for, as on the answer sheet. */
  prompt: string[];
  semantics: string;
  /** One triple to an entry. The premise is empty while a student's own premise is missing. */
  premise: string[];
  goal: string[];
  /** The names that the question's graphs and its semantics give, as a student would type them. */
  names: string[];
  /** The allowed rules, each with a line such as "c rdfs:subClassOf d and u a c give u a d". */
  rules: { name: string; meaning: string }[];
  /** A few lines that show how an answer of this kind is written, about other names. They give nothing away. */
  example: string;
}

export interface Preview {
  warnings: Message[];
  solutions: { label: string; text: string }[];
  /** The names of the bundle's graphs that the exercise needs. */
  used_graphs: string[];
}

/** A student's work: one answer for each question. */
export interface Work {
  bundle: Bundle;
  answers: string[];
  own_premise: string | null;
}

export interface Marking {
  /** The text to save. The marks below are those that `grade` gives this text. */
  hand_in: string;
  score: number;
  max_score: number;
  /** Why the student's own premise cannot be read, if that is so. */
  own_premise_error: Message | null;
  questions: MarkedQuestion[];
}

export interface MarkedQuestion {
  status: "empty" | "correct" | "faulty" | "needs-review";
  score: number;
  /** The faults and notes that belong to no line. */
  remarks: string[];
  /** One for each line of the answer that is not blank. */
  lines: MarkedLine[];
  /** The interpretation, as far as it is written. */
  drawing: Drawing | null;
}

export interface MarkedLine {
  /** In this question's answer, from 1. */
  line: number;
  /** How it was read: "step 3: :a rdf:type :C, by rdfs9 from 1 and 2", "the set of :C", "a remark". */
  read_as: string;
  /** Only what the checker has accepted "holds". What is "read" has no fault, but was not judged by itself. */
  status: "holds" | "fails" | "doubtful" | "read";
  /** Why it fails or is in doubt. */
  messages: string[];
}

interface PractiseCalls {
  /** Fails with a message that names a graph which the bundle lacks. */
  sheet: { argument: { bundle: Bundle; own_premise: string | null }; reply: Sheet };
  /** What only the teacher sees. */
  preview: { argument: Bundle; reply: Preview };
  mark: { argument: Work; reply: Marking };
  /** All the hints for the answer as it stands, from the gentlest on. None in an exam. */
  hints: { argument: { work: Work; question: number }; reply: string[] };
}
