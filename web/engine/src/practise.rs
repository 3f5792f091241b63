//! The requests of the page's Practise half, which the grader answers.

use crate::files::NamedFile;
use crate::message::Message;
use serde::Deserialize;
use serde_json::{Value, json};
use std::cell::RefCell;
use std::rc::Rc;
use warrant_format::Diagnostic;
use warrant_grader::internal::practice::{self, Practice};

#[derive(Deserialize)]
#[serde(tag = "kind", content = "argument", rename_all = "snake_case")]
pub enum Request {
    Sheet { bundle: Bundle, own_premise: Option<String> },
    Preview(Bundle),
    Mark(Work),
    Hints { work: Work, question: usize },
}

#[derive(Clone, PartialEq, Deserialize)]
pub struct Bundle {
    exercise: NamedFile,
    graphs: Vec<NamedFile>,
}

#[derive(Deserialize)]
pub struct Work {
    bundle: Bundle,
    answers: Vec<String>,
    own_premise: Option<String>,
}

impl Work {
    fn written(&self) -> practice::Work<'_> {
        practice::Work { answers: &self.answers, own_premise: self.own_premise.as_deref() }
    }
}

thread_local! {
    /// Loading answers every question, which is too much to do again at each pause in typing.
    static LAST_LOADED: RefCell<Option<(Bundle, Rc<Practice>)>> = const { RefCell::new(None) };
}

pub fn reply(request: Request) -> Result<Value, Diagnostic> {
    Ok(match request {
        Request::Sheet { bundle, own_premise } => json!(load(&bundle)?.sheet(own_premise.as_deref())?),
        Request::Preview(bundle) => {
            let practice = load(&bundle)?;
            let warnings: Vec<Message> = practice.warnings().iter().map(Message::from).collect();
            json!({ "warnings": warnings, "solutions": practice.solutions(), "used_graphs": practice.used_graphs() })
        }
        Request::Mark(work) => {
            let marking = load(&work.bundle)?.mark(work.written());
            let mut reply = json!(marking);
            reply["own_premise_error"] = json!(marking.own_premise_error.as_ref().map(Message::from));
            reply
        }
        Request::Hints { work, question } => json!(load(&work.bundle)?.hints(work.written(), question)),
    })
}

fn load(bundle: &Bundle) -> Result<Rc<Practice>, Diagnostic> {
    LAST_LOADED.with_borrow_mut(|last| {
        if let Some((_, practice)) = last.as_ref().filter(|(loaded, _)| loaded == bundle) {
            return Ok(Rc::clone(practice));
        }
        let graphs = bundle.graphs.iter().map(NamedFile::source).collect::<Result<Vec<_>, _>>()?;
        let practice = Rc::new(Practice::load(bundle.exercise.source()?, &graphs)?);
        *last = Some((bundle.clone(), Rc::clone(&practice)));
        Ok(practice)
    })
}
