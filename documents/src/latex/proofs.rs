//! The inference trees of the bussproofs and mathpartir packages.

use super::reader::LatexReader;
use super::tokens::{self, Token};
use crate::document::BAR;

const INFERENCES: [&str; 5] = ["UnaryInfC", "BinaryInfC", "TrinaryInfC", "QuaternaryInfC", "QuinaryInfC"];

#[derive(Default)]
pub struct Proofs {
    /// The formulas that no inference has used yet.
    formulas: Vec<Vec<Token>>,
    /// Whether the last of them is the last line that was written.
    ends_in_conclusion: bool,
    /// The rule of the next inference.
    name: Vec<Token>,
}

impl LatexReader {
    /// Carries out the command, if it is one of bussproofs. A tree is given one inference at a time.
    pub fn proof_command(&mut self, name: &str) -> bool {
        match (name, INFERENCES.iter().position(|inference| *inference == name)) {
            ("AxiomC", _) => {
                self.proofs.formulas.push(self.input.argument());
                self.proofs.ends_in_conclusion = false;
            }
            ("RightLabel", _) => self.proofs.name = self.input.argument(),
            (_, Some(index)) => self.inference(index + 1),
            _ => return false,
        }
        true
    }

    fn inference(&mut self, premise_count: usize) {
        let (conclusion, proofs) = (self.input.argument(), &mut self.proofs);
        let source = |text: &str| tokens::of_line(text, self.page.source_line);
        let premises = proofs.formulas.split_off(proofs.formulas.len().saturating_sub(premise_count));
        let mut lines = source("\\par");
        if premise_count > 1 || !proofs.ends_in_conclusion {
            lines.extend(premises.join(&Token::command("quad", self.page.source_line)));
        }
        lines.extend(source(&format!("\\par{BAR} ")));
        lines.extend([std::mem::take(&mut proofs.name), source("\\par"), conclusion.clone(), source("\\par")].concat());
        proofs.formulas.push(conclusion);
        proofs.ends_in_conclusion = true;
        self.input.put_back(lines);
    }

    /// `\inferrule[right=name]{premises}{conclusion}`, whose premises have `\\` between them.
    pub fn named_inference(&mut self) {
        self.input.take_char('*');
        let options = self.input.option().unwrap_or_default();
        self.proofs.name = options.rsplit(|token| token.is('=')).next().unwrap_or_default().to_vec();
        let is_gap = |token: &Token| token.name() == Some("\\");
        let spaced = |token: Token| if is_gap(&token) { Token::command("quad", token.line) } else { token };
        self.proofs.formulas.push(self.input.argument().into_iter().map(spaced).collect());
        self.proofs.ends_in_conclusion = false;
        self.inference(1);
    }
}
