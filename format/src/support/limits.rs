//! The limits on input. Each is far above real use; docs/limits.md lists them.

/// Bytes of text that are held at once: a file that cannot be streamed, or one line or statement of another.
pub const HELD_BYTES: usize = 1 << 30;

/// Triples in a problem or a certificate, and distinct terms in it. Both are numbered in 32 bits.
pub const ITEMS: usize = 2_000_000_000;

/// Bytes of earlier output that an xz or zstd file may have its decoder keep.
pub const WINDOW_BYTES: usize = 128 << 20;

/// Bytes in one literal or IRI.
pub const TERM_BYTES: usize = 16 << 20;

/// Bytes in a literal's language tag or datatype IRI, which each step about the literal may look at.
pub const SUFFIX_BYTES: usize = 2_048;

/// Open brackets of any kind in Turtle.
pub const TURTLE_NESTING: usize = 100_000;

/// Triple terms inside triple terms. Code may recurse on this depth.
pub const TRIPLE_TERM_NESTING: usize = 64;

/// Bytes in a SPARQL query, whose parser recurses on a chain of operators.
pub const QUERY_BYTES: usize = 100_000;

/// Open brackets of any kind in a SPARQL query. Its parser can take twice as long for each one more.
pub const QUERY_NESTING: usize = 16;

/// Open elements in RDF/XML.
pub const XML_NESTING: usize = 25_000;

/// Attributes of an element, and namespaces in scope, in RDF/XML.
pub const XML_ATTRIBUTES: usize = 1_000;

/// XML entities inside entities. A cycle also ends here.
pub const ENTITY_NESTING: usize = 40;

/// Entries of the JSON-LD contexts in force at one place.
pub const CONTEXT_ENTRIES: usize = 20_000;

/// Remote JSON-LD contexts inside remote contexts.
pub const CONTEXT_NESTING: usize = 8;

/// Open arrays and objects in JSON-LD and in an `rdf:JSON` literal.
pub const JSON_NESTING: usize = 100;

/// Tags in an `rdf:HTML` literal, and attributes on them: parsing HTML is quadratic in both.
pub const HTML_TAGS: usize = 1_000;

/// Case splits inside case splits in a proof.
pub const CASE_NESTING: usize = 32;

/// The bytes that `size` bytes of input may yield through compression or prefixes, where they are not kept.
pub fn growth(size: usize) -> usize {
    size.saturating_mul(200).saturating_add(64 << 20)
}

/// The bytes to be kept that `size` bytes of text may expand to through prefixes or XML entities.
pub fn expansion(size: usize) -> usize {
    growth(size).min(size.saturating_mul(8).saturating_add(HELD_BYTES + (64 << 20)))
}

/// [`expansion`], for messages.
pub const EXPANSION_IN_WORDS: &str = "the limit of 200 times its size, or of 8 times its size and 1 GiB";

/// The context entries that reading `size` bytes of JSON-LD may copy.
pub fn context_work(size: usize) -> usize {
    size.saturating_mul(16).saturating_add(1 << 24)
}

/// [`context_work`], for messages.
pub const CONTEXT_WORK_IN_WORDS: &str = "the limit of 2^24 entries, and 16 more for each byte of the file";

/// The element comparisons that `check` spends on a certificate with this many entries (SPEC.md, "Limits").
pub fn check_work(entries: usize) -> u64 {
    (1 << 26) + 64 * entries as u64
}

/// The steps that `check` spends on finding a renaming of blank nodes between two graphs with this many triples in all.
pub fn renaming_work(triples: usize) -> usize {
    triples.saturating_mul(256).saturating_add(1 << 25)
}
