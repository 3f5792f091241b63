//! Local copies of remote JSON-LD contexts.

use super::Source;
use crate::support::diagnostic::Diagnostic;
use crate::support::text::excerpt;

/// A file that stands for a URL.
#[derive(Debug)]
#[cfg_attr(not(feature = "formats"), allow(dead_code))]
pub struct LocalContext {
    pub url: String,
    pub name: String,
    pub text: String,
}

/// The contexts that the user gave.
#[derive(Debug)]
#[cfg_attr(not(feature = "formats"), allow(dead_code))]
pub struct Contexts(pub Vec<LocalContext>);

impl Contexts {
    pub fn read(given: &[(String, Source)]) -> Result<Self, Diagnostic> {
        let mut contexts: Vec<LocalContext> = Vec::new();
        for (url, source) in given {
            if contexts.iter().any(|context| context.url == *url) {
                return Err(Diagnostic::new("--context", format!("<{}> is given twice", excerpt(url))));
            }
            let (name, text) = source.clone().into_text()?;
            contexts.push(LocalContext { url: url.clone(), name, text });
        }
        Ok(Self(contexts))
    }

    /// The copy for a URL. Documents name the same context with and without a final slash.
    #[cfg(feature = "formats")]
    pub fn find(&self, url: &str) -> Option<&LocalContext> {
        let exact = self.0.iter().find(|context| context.url == url);
        let near = || self.0.iter().find(|context| context.url.trim_end_matches('/') == url.trim_end_matches('/'));
        exact.or_else(near)
    }
}
