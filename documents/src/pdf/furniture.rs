//! Page numbers, and running heads and feet. Losing a real line is worse than keeping one of these.

use super::layout::{Line, PageLines};

/// Words that may stand beside a page's number.
const PAGE_WORDS: [&str; 12] = ["page", "p", "side", "seite", "página", "pagina", "of", "av", "von", "de", "di", "van"];

/// A line that may be furniture, because it stands apart at the top or the foot of its page.
struct Candidate {
    page: usize,
    index: usize,
    baseline: f64,
    /// Its text without the page's number.
    pattern: String,
    /// Whether it is furniture even if no other page has it.
    is_certain: bool,
}

pub fn remove(pages: &mut [PageLines], body_size: f64) {
    let candidates: Vec<Candidate> =
        pages.iter().enumerate().flat_map(|(number, page)| candidates(number, page, body_size)).collect();
    // Going backward keeps the indices of the others true.
    for candidate in candidates.iter().rev() {
        let is_same = |other: &&Candidate| {
            other.pattern == candidate.pattern && (other.baseline - candidate.baseline).abs() < 1.0
        };
        let count = candidates.iter().filter(is_same).count();
        if candidate.is_certain || count >= 2 && 3 * count >= pages.len() {
            pages[candidate.page].lines.remove(candidate.index);
        }
    }
}

fn candidates(number: usize, page: &PageLines, body_size: f64) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for (index, line) in page.lines.iter().enumerate() {
        let is_foot = line.baseline > 0.8 * page.height;
        if !is_foot && line.baseline > 0.15 * page.height || line.size > 1.08 * body_size || may_be_answer(line) {
            continue;
        }
        // A head or a foot has two lines at most, and clear space between it and the text.
        let inward =
            |other: &Line| if is_foot { line.baseline - other.baseline } else { other.baseline - line.baseline };
        let outer_lines = page.lines.iter().filter(|other| inward(other) < -1.0).count();
        let close_lines = page.lines.iter().filter(|other| (1.0..1.7 * body_size).contains(&inward(other))).count();
        let is_in_margin = !(0.065..0.935).contains(&(line.baseline / page.height));
        // A title page is often not counted.
        let is_own_number =
            outer_lines == 0 && page_number(&line.text).is_some_and(|shown| (number..=number + 1).contains(&shown));
        let stands_apart = outer_lines <= 1 && (close_lines == 0 || is_in_margin);
        let is_bare_number = line.text.chars().all(|c| c.is_ascii_digit());
        let may_be_label = (is_bare_number || line.is_bold) && line.left < 0.3 * page.width && !is_in_margin;
        let cells: Vec<&str> = line.text.split("   ").collect();
        let may_be_heading = may_be_label && (cells.len() == 1 || line.is_bold) && !(is_foot && is_own_number);
        if !(stands_apart || is_own_number && is_foot) || may_be_heading {
            continue;
        }
        let pattern: Vec<&str> = cells.into_iter().filter(|cell| page_number(cell).is_none()).collect();
        // A browser prints the date and the address at the paper's very edge.
        let is_at_edge = !(0.035..0.965).contains(&(line.baseline / page.height)) && close_lines == 0;
        let is_certain = is_own_number && !may_be_label || is_at_edge;
        candidates.push(Candidate {
            page: number,
            index,
            baseline: line.baseline,
            pattern: pattern.concat(),
            is_certain,
        });
    }
    candidates
}

/// The number in `3`, `- 3 -`, `3/7` or `Page 3 of 7`.
fn page_number(text: &str) -> Option<usize> {
    let text = text.to_lowercase().replace("p.", "p");
    let words =
        text.split([' ', '-', '–', '—', '/', '|']).filter(|word| !word.is_empty() && !PAGE_WORDS.contains(word));
    let numbers: Vec<usize> = words.map(|word| word.parse().ok()).collect::<Option<_>>()?;
    numbers.first().copied().filter(|&first| numbers.len() <= 2 && first < 1000)
}

/// Students repeat premises, equations and verdicts, which may chance to open or close two pages.
fn may_be_answer(line: &Line) -> bool {
    let text = line.text.to_lowercase();
    let has_name = text.split(':').skip(1).any(|after| after.starts_with(char::is_alphabetic)) || text.contains(" : ");
    let verdicts = ["yes", "no", "not", "true", "false", "entailed", "follows", "holds", "answer", "proof"];
    let has_verdict = text.split(|c: char| !c.is_alphabetic()).any(|word| verdicts.contains(&word));
    has_name || has_verdict || text.contains(['=', '∈', '∉', '⊨', '⊭', '{', '}', '(', '⊑']) || text.starts_with("-----")
}
