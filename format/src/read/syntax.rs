//! Which syntax an input is in.

use crate::support::named::named_enum;

named_enum! {
    /// A syntax for RDF.
    #[non_exhaustive]
    InputFormat, "input format" {
        /// Turtle, and N3 that is plain Turtle.
        Turtle = "turtle",
        /// N-Triples. A file that needs more of Turtle is read with a warning.
        NTriples = "ntriples",
        /// RDF/XML.
        RdfXml = "rdfxml",
        /// JSON-LD, with local copies of any remote contexts.
        JsonLd = "jsonld",
        /// TriG.
        TriG = "trig",
        /// N-Quads.
        NQuads = "nquads",
    }
}

const COMPRESSED: [&str; 7] = [".gz", ".gzip", ".bz2", ".bzip2", ".xz", ".zst", ".zstd"];

impl InputFormat {
    /// The formats that a file with this name and this start may be in, the narrowest first.
    pub(super) fn candidates(name: &str, text: &str) -> &'static [Self] {
        let name = name.to_ascii_lowercase();
        let name = COMPRESSED.iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(&name);
        let start = text.trim_start();
        match name.rsplit_once('.').map(|(_, extension)| extension) {
            Some("ttl" | "turtle" | "n3") => &[Self::Turtle],
            Some("nt" | "ntriples") => &[Self::NTriples],
            Some("trig") => &[Self::TriG],
            Some("nq" | "nquads") => &[Self::NQuads],
            Some("jsonld" | "json") => &[Self::JsonLd],
            // .owl, .rdf and .rdfs name a vocabulary more than a syntax, and often hold Turtle.
            _ if looks_like_xml(start) => &[Self::RdfXml],
            _ if looks_like_json(start) => &[Self::JsonLd],
            _ => &[Self::NQuads, Self::Turtle, Self::TriG],
        }
    }
}

/// An XML document opens with a declaration, a comment, or a tag with attributes; an IRI holds no space.
fn looks_like_xml(start: &str) -> bool {
    let tag = start.split('>').next().unwrap_or_default();
    tag.starts_with("<?xml")
        || tag.starts_with("<!")
        || tag.starts_with('<') && tag.contains("xmlns") && tag.contains(char::is_whitespace)
}

fn looks_like_json(start: &str) -> bool {
    let mut marks = start.chars().filter(|c| !c.is_whitespace());
    matches!(
        [marks.next(), marks.next(), marks.next()],
        [Some('{'), Some('"' | '}'), _] | [Some('['), Some('{'), _] | [Some('['), Some(']'), None]
    )
}
