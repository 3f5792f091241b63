//! Answers the page's requests by calling the crates. `web/src/protocol.ts` gives the shapes of the JSON.

mod explore;
mod exports;
mod files;
mod message;
mod practise;
#[cfg(target_arch = "wasm32")]
mod random;

use message::Message;
use serde::Deserialize;
use serde_json::{Value, json};
use warrant_format::Diagnostic;

#[derive(Deserialize)]
#[serde(tag = "kind", content = "argument", rename_all = "snake_case")]
enum Request {
    Choices,
    Decide(explore::Question),
    Write(explore::Writing),
    Check(explore::Checking),
    Open(files::NamedFile),
    #[serde(untagged)]
    Practise(practise::Request),
}

/// The JSON of the outcome of a request in JSON.
pub fn call(request: &str) -> String {
    let request = serde_json::from_str(request).map_err(|error| Diagnostic::new("the page", error));
    match request.and_then(reply) {
        Ok(reply) => json!({ "reply": reply }),
        Err(error) => json!({ "error": Message::from(&error) }),
    }
    .to_string()
}

fn reply(request: Request) -> Result<Value, Diagnostic> {
    Ok(match request {
        Request::Choices => explore::choices(),
        Request::Decide(question) => json!(explore::decide(&question)?),
        Request::Write(writing) => json!(explore::write(&writing)?),
        Request::Check(checking) => json!(explore::check(&checking)?),
        Request::Open(file) => json!(files::open(&file)?),
        Request::Practise(request) => practise::reply(request)?,
    })
}
