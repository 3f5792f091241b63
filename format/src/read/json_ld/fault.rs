//! Why a document of JSON-LD cannot be read.

use super::misread::Misread;
use crate::support::diagnostic::Diagnostic;
use crate::support::limits;
use crate::support::text::shortened;
use serde_json::value::RawValue;

/// Keys and URLs from the document are already cut to a length that suits a message.
#[derive(Debug, thiserror::Error)]
pub enum JsonLdFault {
    #[error("the key `{0}` occurs twice in this object, and readers differ on which counts")]
    RepeatedKey(String),
    #[error("an object here has a key that cannot be read")]
    UnreadableKey,
    #[error("{0}")]
    UnreadableContext(serde_json::Error),
    #[error("the context is remote and Warrant never uses the network; download it, and add --context {0}=FILE")]
    RemoteContext(String),
    #[error("{0} is not an object with an `@context`")]
    CopyWithoutContext(String),
    #[error("a remote context sets `@propagate`; write that context into the document")]
    RemotePropagation,
    #[error("Warrant cannot read {0}")]
    Misread(Misread),
    #[error("terms are defined through each other more deeply than the limit of {}", limits::CONTEXT_NESTING)]
    DeepAliases,
    #[error("arrays and objects are nested deeper than the limit of {}", limits::JSON_NESTING)]
    DeepValues,
    #[error("contexts refer to each other more deeply than the limit of {}", limits::CONTEXT_NESTING)]
    DeepContexts,
    #[error("the contexts here have more than the limit of {} entries", limits::CONTEXT_ENTRIES)]
    ManyEntries,
    #[error("contexts are applied more often than {}", limits::CONTEXT_WORK_IN_WORDS)]
    TooMuchWork,
}

impl JsonLdFault {
    pub fn remote_context(url: &str) -> Self {
        Self::RemoteContext(shortened(url, 150))
    }

    pub fn at(self, value: &RawValue) -> Refusal<'_> {
        Refusal { fault: self, value }
    }
}

/// A fault, and the value that has it.
pub struct Refusal<'a> {
    fault: JsonLdFault,
    value: &'a RawValue,
}

impl Refusal<'_> {
    /// `text` is the one that holds the value.
    pub fn placed(self, name: &str, text: &str) -> Diagnostic {
        Diagnostic::new(name, self.fault).at(text, offset_in(text, self.value.get()))
    }
}

/// Where a part of the text starts.
pub fn offset_in(text: &str, part: &str) -> usize {
    part.as_ptr().addr() - text.as_ptr().addr()
}
