//! Checks that keep oxrdfio within the limits, and that place the errors which it would leave unplaced.

use super::InputFormat;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::turtle::Document;
use hashbrown::HashMap;
use std::borrow::Cow;
use xmlparser::{ElementEnd, EntityDefinition, Token, Tokenizer};

/// The text to give to oxrdfio, unless it is beyond a limit or needs the network.
pub fn checked(document: Document<'_>, format: InputFormat) -> Result<Cow<'_, str>, Diagnostic> {
    let too_deep = |what: &str, limit: usize| {
        Err(Diagnostic::new(document.name, format!("{what} are nested deeper than the limit of {limit}")))
    };
    match format {
        InputFormat::RdfXml => checked_xml(document),
        InputFormat::JsonLd if crate::json::nesting(document.text) > limits::JSON_NESTING => {
            too_deep("arrays and objects", limits::JSON_NESTING)
        }
        InputFormat::TriG | InputFormat::NQuads if triple_term_nesting(document.text) > limits::TRIPLE_TERM_NESTING => {
            too_deep("triple terms", limits::TRIPLE_TERM_NESTING)
        }
        _ => Ok(Cow::Borrowed(document.text)),
    }
}

/// The longest run of `<<(` marks outside strings, IRIs and comments. Only objects nest, so no mark closes between.
fn triple_term_nesting(text: &str) -> usize {
    use crate::turtle::token;
    let (mut rest, mut depth, mut deepest) = (text.as_bytes(), 0, 0);
    loop {
        rest = match token::skip_space(rest) {
            [] => return deepest,
            [b'<', b'<', b'(', after @ ..] => {
                depth += 1;
                after
            }
            [b')', b'>', b'>', after @ ..] => {
                depth = 0;
                after
            }
            [b'<', b'<', after @ ..] | [b'\\', _, after @ ..] => after,
            [b'<', after @ ..] => &after[after.iter().position(|&b| b == b'>').unwrap_or(after.len())..],
            quoted @ [b'"' | b'\'', ..] => token::string(quoted).map_or(&[], |(after, _)| after),
            [_, after @ ..] => after,
        };
        deepest = deepest.max(depth);
    }
}

fn checked_xml(document: Document<'_>) -> Result<Cow<'_, str>, Diagnostic> {
    let Document { name, text, .. } = document;
    let refuse = |offset: usize, message: String| Err(Diagnostic::new(name, message).at(text, offset));
    let (mut entity_sizes, mut expanded, mut depth) = (HashMap::new(), 0usize, 0usize);
    let mut body = Cow::Borrowed(text);
    let mut tokens = Tokenizer::from(text);
    loop {
        let offset = tokens.stream().pos();
        match tokens.next() {
            None if depth > 0 => return refuse(offset, "the file ends inside an element".to_owned()),
            None => return Ok(body),
            Some(Err(error)) => return refuse(offset, format!("not well-formed XML: {error}")),
            // The text is decoded already, and oxrdfio would refuse a declaration that names UTF-16.
            Some(Ok(Token::Declaration { encoding: Some(encoding), span, .. }))
                if !encoding.eq_ignore_ascii_case("utf-8") =>
            {
                body = Cow::Owned(" ".repeat(span.end()) + &text[span.end()..]);
            }
            Some(Ok(Token::EntityDeclaration { name, definition: EntityDefinition::EntityValue(value), .. })) => {
                let size = expanded_size(&value, &entity_sizes);
                expanded = expanded.saturating_add(size);
                entity_sizes.insert(name.as_str(), size);
            }
            Some(Ok(Token::EntityDeclaration { name, span, .. })) => {
                let message =
                    format!("`{name}` is an external entity; Warrant reads neither other files nor the network");
                return refuse(span.start(), message);
            }
            Some(Ok(Token::Attribute { value: content, .. } | Token::Text { text: content })) => {
                expanded = expanded.saturating_add(expanded_size(&content, &entity_sizes));
            }
            Some(Ok(Token::ElementEnd { end: ElementEnd::Open, .. })) => depth += 1,
            Some(Ok(Token::ElementEnd { end: ElementEnd::Close(..), .. })) => depth = depth.saturating_sub(1),
            Some(Ok(_)) => {}
        }
        if expanded > limits::expansion(text.len()).min(limits::FILE_BYTES) {
            return refuse(offset, "entities expand this file beyond the limit of 200 times its size".to_owned());
        }
        if depth > limits::XML_NESTING {
            return refuse(offset, format!("elements are nested deeper than the limit of {}", limits::XML_NESTING));
        }
    }
}

fn expanded_size(text: &str, entity_sizes: &HashMap<&str, usize>) -> usize {
    let references = text.split('&').skip(1).filter_map(|rest| entity_sizes.get(rest.split_once(';')?.0));
    references.fold(text.len(), |size, &entity| size.saturating_add(entity))
}
