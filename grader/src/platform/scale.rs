//! A Moodle scale, such as Fail and Pass. The importer takes its words, and drops a number.

#[derive(Debug, thiserror::Error)]
pub enum ScaleError {
    #[error("--scale is given, but the worksheet has no scale")]
    NoScale,
    #[error("the scale has fewer than two words, so it cannot show a mark")]
    TooFewWords,
    #[error("--scale needs one percentage for each of: {0}")]
    WrongCount(String),
    #[error("the percentages of --scale must rise, from above 0 to at most 100")]
    NotRising,
}

/// A scale's cell has a word to a line.
pub fn scale_words(cell: &str) -> Vec<&str> {
    cell.lines().map(str::trim).filter(|word| !word.is_empty()).collect()
}

/// The words from the lowest up, each with the least percentage of the points that earns it.
pub struct Scale(Vec<(String, f64)>);

impl Scale {
    /// Without `thresholds` for the words after the first, all get equal bands.
    pub fn new(cell: &str, thresholds: &[f64]) -> Result<Self, ScaleError> {
        let words = scale_words(cell);
        if words.len() < 2 {
            return Err(ScaleError::TooFewWords);
        }
        let equal_bands: Vec<f64> = (1..words.len()).map(|band| 100.0 * band as f64 / words.len() as f64).collect();
        let thresholds = if thresholds.is_empty() { &equal_bands } else { thresholds };
        if thresholds.len() != words.len() - 1 {
            return Err(ScaleError::WrongCount(words[1..].join(", ")));
        }
        let least: Vec<f64> = [0.0].iter().chain(thresholds).copied().collect();
        if !least.windows(2).all(|pair| pair[0] < pair[1] && pair[1] <= 100.0) {
            return Err(ScaleError::NotRising);
        }
        Ok(Self(words.into_iter().map(str::to_owned).zip(least).collect()))
    }

    /// The word for a share of the points, from 0 to 1.
    pub fn word(&self, share: f64) -> &str {
        // 0.57 × 100 is just below 57 in floating point.
        let percentage = share * 100.0 + 1e-9;
        self.0.iter().rfind(|(_, least)| percentage >= *least).map_or("", |(word, _)| word)
    }

    /// The rule, as in "Fail from 0%, Pass from 50%".
    pub fn in_words(&self) -> String {
        let band = |(word, least): &(String, f64)| format!("{word} from {}%", (least * 10.0).round() / 10.0);
        self.0.iter().map(band).collect::<Vec<_>>().join(", ")
    }
}
