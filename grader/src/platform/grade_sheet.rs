//! A table that a platform exports, and takes back in the same dialect.

use crate::report::{Report, write_row};
use std::fmt::Display;
use warrant_format::{Diagnostic, Source};

/// A file to upload.
pub struct Filled {
    /// Its content.
    pub bytes: Vec<u8>,
    /// What could not be put in it.
    pub warnings: Vec<Diagnostic>,
}

/// Every row is as long as the header.
pub struct GradeSheet {
    name: String,
    delimiter: u8,
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
}

impl GradeSheet {
    pub fn read(source: Source) -> Result<Self, Diagnostic> {
        let (name, text) = source.into_text()?;
        let ends_inside_quotes = text.matches('"').count() % 2 == 1 && !text.ends_with('\n');
        if ends_inside_quotes {
            return Err(Diagnostic::new(&name, "the file is cut short in its last cell").with_hint("download it again"));
        }
        let first_line = text.lines().next().unwrap_or_default();
        let delimiter = [b'\t', b';', b',']
            .into_iter()
            .max_by_key(|&mark| first_line.matches(char::from(mark)).count())
            .unwrap_or(b',');
        let reader = csv::ReaderBuilder::new().delimiter(delimiter).has_headers(false).from_reader(text.as_bytes());
        let mut rows: Vec<Vec<String>> = reader
            .into_records()
            .map(|record| Ok(record?.iter().map(str::to_owned).collect()))
            .collect::<Result<_, csv::Error>>()
            .map_err(|error| Diagnostic::new(&name, error))?;
        if rows.is_empty() {
            return Err(Diagnostic::new(&name, "the file is empty"));
        }
        Ok(Self { name, delimiter, header: rows.remove(0), rows })
    }

    /// An error or a warning about this file.
    pub fn message(&self, cause: impl Display) -> Diagnostic {
        Diagnostic::new(&self.name, cause)
    }

    /// The warning for a submission that fits no row. That its files cannot be read may well be the cause.
    pub fn no_row_for(&self, report: &Report, why: impl Display) -> Diagnostic {
        let causes = report.problems.iter().cloned().chain([why.to_string()]).collect::<Vec<_>>().join("; ");
        self.message(format!("there is no row for {}: {causes}", report.student.path))
    }

    /// A warning for each file that cannot be read, of a submission that therefore waits for a person.
    pub fn unread_files(&self, report: &Report) -> Vec<Diagnostic> {
        let warning = |problem| self.message(format!("{} needs review: {problem}", report.student.path));
        report.problems.iter().filter(|_| report.needs_review()).map(warning).collect()
    }

    pub fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row[column].as_str())
    }

    /// Moodle's own columns come after the profile fields, which may have the same headers.
    pub fn last_column(&self, header: &str) -> Option<usize> {
        self.header.iter().rposition(|cell| cell.eq_ignore_ascii_case(header))
    }

    pub fn column(&self, header: &str) -> Option<usize> {
        self.header.iter().position(|cell| cell.eq_ignore_ascii_case(header))
    }

    pub fn write(&self, header: Vec<String>, rows: Vec<Vec<String>>) -> Result<Vec<u8>, Diagnostic> {
        // The platforms write a byte-order mark, and Excel needs one.
        let mut table = csv::WriterBuilder::new().delimiter(self.delimiter).from_writer("\u{FEFF}".as_bytes().to_vec());
        for row in [header].into_iter().chain(rows) {
            write_row(&mut table, row).map_err(|error| self.message(error))?;
        }
        table.into_inner().map_err(|error| self.message(error))
    }
}

/// A number with a decimal point or comma. Any earlier mark separates thousands.
pub fn number(cell: &str) -> Option<f64> {
    let plain = match cell.trim().rsplit_once(['.', ',']) {
        Some((whole, decimals)) => format!("{}.{decimals}", whole.replace(['.', ','], "")),
        None => cell.trim().to_owned(),
    };
    plain.parse().ok().filter(|number: &f64| number.is_finite())
}

/// The grade with two decimals, and with a decimal comma if the sample has one.
pub fn written_like(grade: f64, sample: &str) -> String {
    let has_comma = sample.rfind(',') > sample.rfind('.');
    format!("{grade:.2}").replace('.', if has_comma { "," } else { "." })
}
