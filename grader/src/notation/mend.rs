//! Closes up the names that typesetting pulls apart. In math mode `rdf:type` comes out as `rdf : type`.

use crate::exercise::Lexicon;

/// How many pieces one name may have fallen into.
const MOST_PIECES: usize = 4;

/// `is_typeset` is whether spaces may also stand inside a word, as in `T weety`.
pub fn mend(text: String, is_typeset: bool, lexicon: &Lexicon) -> String {
    if !is_typeset && !text.contains(": ") {
        return text;
    }
    // Strings stay as they are.
    let mend_part = |(index, part): (usize, &str)| match index % 2 {
        0 if is_typeset => close_colons(&close_words(part, lexicon), lexicon),
        0 => close_colons(part, lexicon),
        _ => part.to_owned(),
    };
    text.split('"').enumerate().map(mend_part).collect::<Vec<_>>().join("\"")
}

fn leading_word(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_alphanumeric()).unwrap_or(text.len())]
}

fn close_colons(text: &str, lexicon: &Lexicon) -> String {
    let mut pieces = text.split(':');
    let mut mended = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let before = mended.trim_end();
        let prefix = before.rsplit(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').next().unwrap_or_default();
        let (local, has_prefix) = (leading_word(piece.trim_start()), !prefix.is_empty() && lexicon.is_prefix(prefix));
        let stands_free = mended.is_empty() || mended.ends_with([' ', '(', '⟨', '{', ',']);
        let is_name = lexicon.is_name(local) || prefix == "_" && !local.is_empty();
        let is_apart = piece.starts_with(' ') && is_name && (has_prefix || stands_free && lexicon.is_own_name(local));
        if is_apart && has_prefix {
            mended.truncate(before.len());
        }
        mended.push(':');
        mended.push_str(if is_apart { piece.trim_start() } else { piece });
    }
    mended
}

fn close_words(text: &str, lexicon: &Lexicon) -> String {
    let (mut mended, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(char::is_alphabetic) {
        mended.push_str(&rest[..start]);
        rest = &rest[start..];
        let first = leading_word(rest);
        let (word, length) = joined_name(rest, lexicon).unwrap_or((first.to_owned(), first.len()));
        mended.push_str(&word);
        rest = &rest[length..];
    }
    mended + rest
}

/// The longest name that the first few words spell together, and their length in the text.
fn joined_name(text: &str, lexicon: &Lexicon) -> Option<(String, usize)> {
    let mut joined = leading_word(text).to_owned();
    let (mut length, mut longest) = (joined.len(), None);
    if lexicon.is_own_name(&joined) {
        return None;
    }
    // After `a`, a name is a class, unless the two are being defined together.
    let may_be_predicate = joined == "a";
    for _ in 1..MOST_PIECES {
        let Some(piece) = text[length..].strip_prefix(' ').map(leading_word).filter(|piece| !piece.is_empty()) else {
            break;
        };
        joined.push_str(piece);
        length += 1 + piece.len();
        let is_name =
            lexicon.is_own_name(&joined) || joined == "rdfs" || joined.starts_with("sub") && lexicon.is_name(&joined);
        if is_name && (!may_be_predicate || text[length..].trim_start().starts_with(['^', '='])) {
            longest = Some((joined.clone(), length));
        }
    }
    longest
}
