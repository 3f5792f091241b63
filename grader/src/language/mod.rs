//! What words mean. The words themselves are data, in a file for each language in the folder `languages`.

mod dictionary;
mod role;
mod split;

pub use dictionary::{CourseWords, Language, Meaning, Tongue, is, is_word, strip_phrase};
pub use role::{Role, Roles};
pub use split::{folded, word_length, words};
