//! The answer sheet for students to fill in. Each question stands between `Task:` and `Answer:`, where the reader takes
//! nothing for the student's own, so the sheet is read rightly whatever the teacher's wording.

use super::{Exercise, NoNeeds, Question, QuestionKind, Task};
use warrant_format::internal::text::printable;

/// A larger goal is left to the exercise's own files.
const MOST_GOAL_TRIPLES: usize = 20;

const INSTRUCTIONS: &str = "Keep the headings, and write each answer after its \"Answer:\".
A derivation has one triple to a line, with its rule and the lines that it comes from:
    1. :x a :A - premise
    2. :A rdfs:subClassOf :B - premise
    3. :x a :B - rdfs9, 1, 2
An interpretation has one equation to a line:
    domain = {e, f}
    :x = e
    :A = {e, f}
    :p = {(e, f)}";

/// The language of an answer sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sheet {
    /// Markdown, which is plain text too.
    Markdown,
    /// A whole LaTeX document.
    Latex,
}

/// The paragraphs that put a question to the student.
pub fn prompt(question: &Question, task: Option<&Task>) -> Vec<String> {
    let one_line = |text: &String| printable(&text.split_whitespace().collect::<Vec<_>>().join(" ")).into_owned();
    let mut paragraphs = Vec::from_iter(question.text.iter().map(one_line));
    let demand = match (question.kind, question.no_needs) {
        (QuestionKind::Derive, _) => "Derive the goal.",
        (QuestionKind::Model, _) => "Give a model of the premise.",
        (QuestionKind::NonModel, _) => "Give an interpretation in which the premise is false.",
        (QuestionKind::Decide, NoNeeds::CounterModel) => "Say yes and derive the goal, or no and give a counter-model.",
        (QuestionKind::Decide, NoNeeds::Explanation) => "Say yes and derive the goal, or no and explain why.",
        (QuestionKind::Decide, NoNeeds::Verdict) => "Say yes and derive the goal, or no.",
    };
    paragraphs.push(demand.to_owned());
    match (*question.domain_size.start(), *question.domain_size.end()) {
        _ if question.kind == QuestionKind::Derive => {}
        (0, usize::MAX) => {}
        (least, usize::MAX) => paragraphs.push(format!("The size of a domain is at least {least}.")),
        (least, most) => paragraphs.push(format!("The size of a domain is from {} to {most}.", least.max(1))),
    }
    if let Some(task) = task.filter(|task| (1..=MOST_GOAL_TRIPLES).contains(&task.problem.goal_triples().len())) {
        let mut problem = task.problem.clone();
        problem.prefixes = problem.prefixes.with_standard().familiar();
        let spell = |&triple| problem.speller().triple(triple).replace("_:g.", "_:") + " .";
        paragraphs.push(format!("Goal: {}", problem.goal_triples().iter().map(spell).collect::<Vec<_>>().join(" ")));
    }
    paragraphs
}

impl Exercise {
    /// An answer sheet for students to fill in.
    pub fn template(&self, sheet: Sheet) -> String {
        match sheet {
            Sheet::Markdown => {
                let (head, sections) = self.markdown_sections();
                head + &sections.concat()
            }
            Sheet::Latex => latex(&printable(&self.title), self.prompts()),
        }
    }

    /// The head of the Markdown sheet, and for each question the text that its answer follows.
    pub(crate) fn markdown_sections(&self) -> (String, Vec<String>) {
        let title = markdown_text(&printable(&self.title));
        let section = |(label, paragraphs): (&str, Vec<String>)| {
            format!("\n## Question {label}\n\nTask: {}\n\nAnswer:\n\n", markdown_text(&paragraphs.join(" ")))
        };
        (format!("# {SHEET_HEADING}{title}\n\n<!--\n{INSTRUCTIONS}\n-->\n"), self.prompts().map(section).collect())
    }

    fn prompts(&self) -> impl Iterator<Item = (&str, Vec<String>)> {
        let questions = self.questions.iter().zip(&self.tasks);
        questions.map(|(question, task)| (question.label.as_str(), prompt(question, task.as_deref())))
    }
}

fn markdown_text(text: &str) -> String {
    let escape = |c: char| if "\\`*_<[~$&#".contains(c) { format!("\\{c}") } else { c.to_string() };
    text.chars().map(escape).collect()
}

fn latex<'q>(title: &str, prompts: impl Iterator<Item = (&'q str, Vec<String>)>) -> String {
    let mut sheet =
        "\\documentclass{article}\n\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,amsmath,amssymb}\n".to_owned();
    sheet += "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{1ex}\n\\raggedright\n\\begin{document}\n";
    sheet.extend(INSTRUCTIONS.lines().map(|line| format!("% {line}\n")));
    sheet += &format!("\\section*{{{SHEET_HEADING}{}}}\n", latex_text(title));
    for (label, paragraphs) in prompts {
        sheet +=
            &format!("\n\\subsection*{{Question {label}}}\nTask: {}\n\nAnswer:\n", latex_text(&paragraphs.join(" ")));
        sheet += "\\begin{verbatim}\n\n\\end{verbatim}\n";
    }
    sheet + "\n\\end{document}\n"
}

/// Keeps a title such as "Exercise 2" from being a question's label.
const SHEET_HEADING: &str = "Answers to ";

/// The text as pdflatex prints it. A sign that it has no glyph for is spelt by its code point.
fn latex_text(text: &str) -> String {
    const SIGNS: &[(char, &str)] = &[
        ('\\', "\\textbackslash{}"),
        ('^', "\\textasciicircum{}"),
        ('~', "\\textasciitilde{}"),
        ('⊨', "$\\models$"),
        ('⊭', "$\\nvDash$"),
        ('⊑', "$\\sqsubseteq$"),
        ('∈', "$\\in$"),
        ('∉', "$\\notin$"),
        ('∅', "$\\emptyset$"),
        ('Γ', "$\\Gamma$"),
        ('Δ', "$\\Delta$"),
        ('β', "$\\beta$"),
    ];
    let escape = |c: char| match SIGNS.iter().find(|(sign, _)| *sign == c) {
        Some((_, command)) => (*command).to_owned(),
        None if "#$%&_{}".contains(c) => format!("\\{c}"),
        None if c < 'ſ' || "–—‘’“”…".contains(c) => c.to_string(),
        None => format!("[U+{:04X}]", u32::from(c)),
    };
    text.chars().map(escape).collect()
}
