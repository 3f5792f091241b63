//! The small objects of a certificate's JSON, field for field as in certificate.schema.json.

use super::Element;
use crate::support::json::{Text, present};
use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StepJson<'a> {
    pub id: u32,
    #[serde(borrow)]
    pub triple: Text<'a>,
    #[serde(borrow)]
    pub rule: Text<'a>,
    #[serde(default)]
    pub from: Vec<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct MoveJson<'a> {
    #[serde(default, deserialize_with = "present")]
    pub fails: Option<u32>,
    #[serde(borrow, default, deserialize_with = "present")]
    pub narrow: Option<Text<'a>>,
    #[serde(default, deserialize_with = "present")]
    pub by: Option<u32>,
    #[serde(borrow, default, deserialize_with = "present")]
    pub split: Option<Text<'a>>,
    #[serde(default, deserialize_with = "present")]
    pub case: Option<Element>,
}
