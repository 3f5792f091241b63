//! Triples as Turtle's statements, in which a blank node that is used once stands in `[ ]` or `( )`.

use super::BySubject;
use hashbrown::{HashMap, HashSet};
use warrant_format::internal::term::{Term, Terms, Triple};
use warrant_format::internal::vocab::{FIRST, LIST, NIL, REST, TYPE};

/// A node that lies deeper than this keeps its label, and gets a statement of its own. That bounds the recursion.
const DEPTH: usize = 24;

pub struct Statement {
    /// `None` for a blank node that needs no label.
    pub subject: Option<Term>,
    pub properties: Vec<(Term, Node)>,
    /// The first of its triples.
    pub first: Triple,
}

pub enum Node {
    Term(Term),
    Nested(Vec<(Term, Node)>),
    List(Vec<Node>),
    /// Members of a list that are not shown, with their number if that is known.
    Omitted(Option<usize>),
}

/// The statements, with those about names first. Each triple about a name is a statement of its own.
pub fn statements(terms: &Terms, triples: &[Triple], keeps_label: &dyn Fn(Term) -> bool) -> Vec<Statement> {
    let (mut uses, mut seen) = (HashMap::new(), HashSet::new());
    let triples: Vec<Triple> = triples.iter().copied().filter(|&triple| seen.insert(triple)).collect();
    for &[s, p, o] in &triples {
        // Brackets can stand only as an object, so a use in any other place counts as many.
        let others = [s].into_iter().filter(|&s| !terms.is_blank(s)).chain([p]);
        others.for_each(|term| terms.visit(term, &mut |inner| *uses.entry(inner).or_default() += 2));
        terms.visit(o, &mut |inner| *uses.entry(inner).or_default() += if inner == o { 1 } else { 2 });
    }
    let about = BySubject::of_blank_nodes(terms, &triples);
    let mut nester = Nester { terms, about, uses, keeps_label, written: HashSet::new(), broken: HashSet::new() };

    let mut statements = Vec::new();
    for &[s, p, o] in triples.iter().filter(|triple| !terms.is_blank(triple[0])) {
        statements.push(Statement { subject: Some(s), properties: vec![(p, nester.node(o, 0))], first: [s, p, o] });
    }
    let mut subjects: Vec<Term> = triples.iter().map(|triple| triple[0]).filter(|&s| terms.is_blank(s)).collect();
    // A node that could be nested is left over only if it lies too deep, or in a circle.
    subjects.sort_by_key(|&subject| nester.may_nest(subject));
    for subject in subjects {
        if nester.written.insert(subject) {
            let needs_label = nester.uses.contains_key(&subject) || keeps_label(subject);
            let (properties, first) = (nester.properties(subject, 0), nester.about.about(subject)[0]);
            statements.push(Statement { subject: needs_label.then_some(subject), properties, first });
        }
    }
    statements
}

struct Nester<'a> {
    terms: &'a Terms,
    about: BySubject,
    uses: HashMap<Term, usize>,
    keeps_label: &'a dyn Fn(Term) -> bool,
    written: HashSet<Term>,
    /// The cells that are known to lead to something that is no list.
    broken: HashSet<Term>,
}

impl Nester<'_> {
    fn may_nest(&self, node: Term) -> bool {
        let is_used_once = self.terms.is_blank(node) && self.uses.get(&node) == Some(&1);
        is_used_once && !(self.keeps_label)(node) && !self.written.contains(&node)
    }

    fn node(&mut self, term: Term, depth: usize) -> Node {
        if depth == DEPTH || !self.may_nest(term) {
            return Node::Term(term);
        }
        if let Some(cells) = self.cells(term) {
            return self.list(&cells, depth + 1);
        }
        self.written.insert(term);
        Node::Nested(self.properties(term, depth + 1))
    }

    fn properties(&mut self, subject: Term, depth: usize) -> Vec<(Term, Node)> {
        let mut about = self.about.about(subject).to_vec();
        about.sort_by_key(|triple| triple[1] != TYPE);
        about.into_iter().map(|[_, p, o]| (p, self.node(o, depth))).collect()
    }

    /// The cells of the list that starts here, if they can all go without a label. Part of a list will do.
    fn cells(&mut self, head: Term) -> Option<Vec<Cell>> {
        let (mut cells, mut next) = (Vec::<Cell>::new(), Some(head));
        // Each cell is used once, and the head is used from outside, so the list cannot run in a circle.
        while let Some(node) = next.filter(|&node| node != NIL) {
            let may_be_cell = self.may_nest(node) && !self.broken.contains(&node);
            let Some(cell) = Cell::of(node, self.about.about(node)).filter(|_| may_be_cell) else {
                self.broken.extend(cells.iter().map(|cell| cell.node));
                return None;
            };
            next = cell.rest;
            cells.push(cell);
        }
        Some(cells).filter(|cells| cells[0].first.or(cells[0].rest).is_some())
    }

    fn list(&mut self, cells: &[Cell], depth: usize) -> Node {
        self.written.extend(cells.iter().map(|cell| cell.node));
        let is_open = cells.last().is_some_and(|cell| cell.rest.is_none());
        let known = cells.iter().filter(|cell| cell.first.or(cell.rest).is_some());
        let members = known.map(|cell| cell.first.map_or(Node::Nested(Vec::new()), |first| self.node(first, depth)));
        Node::List(members.chain(is_open.then_some(Node::Omitted(None))).collect())
    }
}

/// A node with at most one `rdf:first` and one `rdf:rest`, of which nothing else is said but that it is a list.
struct Cell {
    node: Term,
    first: Option<Term>,
    rest: Option<Term>,
}

impl Cell {
    fn of(node: Term, about: &[Triple]) -> Option<Self> {
        let mut cell = Self { node, first: None, rest: None };
        for &[_, p, o] in about {
            match p {
                FIRST if cell.first.is_none() => cell.first = Some(o),
                REST if cell.rest.is_none() => cell.rest = Some(o),
                TYPE if o == LIST => {}
                _ => return None,
            }
        }
        Some(cell)
    }
}
