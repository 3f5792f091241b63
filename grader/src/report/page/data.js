// What `grade` has put in the page. page_data.rs writes these shapes.

/**
 * @typedef {"correct" | "faulty" | "needs-review"} Status
 * @typedef {{label: string, text: string | null, goal: string | null, points: number}} Question
 * @typedef {{number: number, page: number | null, text: string, doubt: string | null}} Line
 * @typedef {{lines: Line[], isCutOff: boolean, hasLineNumbers: boolean}} Extracted
 * @typedef {{kind: "faulty" | "review" | "note", line: number | null, message: string, mistake: string | null}} Remark
 */

/**
 * @typedef {object} Original
 * @property {string} name
 * @property {number | null} document Which of the student's documents holds its text.
 * @property {{mediaType: string, saveAs: string, base64: string} | null} embedded
 * @property {string | null} path The file on disk, or the archive that holds it.
 * @property {string | null} url The same as an address, if a browser may safely open it.
 */

/**
 * @typedef {object} Answer As it was judged, before any decision.
 * @property {Status} status
 * @property {number} score
 * @property {number} proposed
 * @property {"yes" | "no" | "underivable" | null} verdict
 * @property {number | null} document
 * @property {number[]} lines Positions in the document.
 * @property {Remark[]} remarks
 * @property {string} fingerprint
 * @property {string} likeness The same for answers that one decision fits.
 * @property {boolean} needsWholeHandIn
 * @property {string | null} reviewedWith The label of the question whose doubt it shares.
 * @property {boolean} isOutdated Whether the marks file decides on an earlier answer in its place.
 */

/**
 * @typedef {object} Student
 * @property {string} name
 * @property {string} shortName
 * @property {string | null} id
 * @property {boolean} isLate
 * @property {Original[]} files
 * @property {Extracted[]} documents
 * @property {Answer[]} answers
 */

/**
 * @typedef {{score: number, comment: string}} Decision
 * @typedef {{student: string, id: string | null, question: string, fingerprint: string}} Subject
 * @typedef {Subject & Decision} FiledDecision
 * @typedef {{student: Student, question: Question, answer: Answer}} Entry
 */

/**
 * @type {{title: string, key: string, marksFormat: number, questions: Question[], students: Student[],
 *   decisions: FiledDecision[]}}
 */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");

/** @type {Entry[][]} For each student, an entry for each question. */
export const entriesByStudent = data.students.map((student) =>
  student.answers.map((answer, index) => ({ student, question: data.questions[index], answer })),
);

export const allEntries = entriesByStudent.flat();

/**
 * The student's other answers that are in doubt for the same reason as this one.
 * @param {Entry} entry
 */
export function followersOf({ student, question }) {
  const own = entriesByStudent[data.students.indexOf(student)];
  return own.filter(({ answer }) => answer.reviewedWith === question.label);
}
